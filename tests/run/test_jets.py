"""A jet through every command, and its refusals."""

import json
import pickle
import re
import signal
from pathlib import Path

import numpy as np
import pytest

import eddyline as package
from run.ensembles import RESTLESS, background, checkpoint, differences, settings, wait_for
from run.test_many_machines import mpirun  # noqa: F401

pytestmark = pytest.mark.filterwarnings("ignore:.*Mach")

JET = Path(__file__).with_name("tiny_jet.yaml")


@pytest.fixture(scope="module")
def whole(eddyline, tmp_path_factory):
    path = tmp_path_factory.mktemp("jet") / "jet.h5"
    eddyline("run", JET, "-o", path, "--threads", 1)
    return package.open(path)


def test_threads_and_job_arrays_give_the_same_bits(eddyline, whole, tmp_path):
    parts = [tmp_path / "a.h5", tmp_path / "b.h5"]
    for part, only in zip(parts, ("3:4", "0:3"), strict=True):
        eddyline("run", JET, "-o", part, "--only", only, "--threads", 2)
    eddyline("merge", *parts, "-o", tmp_path / "all.h5")
    assert differences(tmp_path / "all.h5", whole.path) == []


def test_ranks_give_the_same_bits(mpirun, whole, tmp_path):  # noqa: F811
    mpirun("run", JET, "-o", tmp_path / "jet.h5")
    assert differences(tmp_path / "jet.h5", whole.path) == []


def test_a_run_that_is_stopped_as_it_heals_has_the_same_bits(program, eddyline, whole, tmp_path):
    output = tmp_path / "jet.h5"
    words = ("run", JET, "-o", output, "--threads", 1, "--resume")
    for realization in (0, 1):
        with background(program, *words, *RESTLESS) as process:
            wait_for(process, checkpoint(output, realization))
            process.send_signal(signal.SIGTERM)
            assert process.wait() == 128 + signal.SIGTERM
    eddyline(*words)
    assert whole.headlines["healing_frequency"].value > 0
    assert differences(output, whole.path) == []


def test_a_point_of_a_sweep_is_the_run_of_its_case(eddyline, whole, tmp_path):
    eddyline("sweep", JET, "-o", tmp_path, "--vary", "eddies.C=0")
    sweep = package.Sweep(tmp_path)
    assert differences(sweep["base"].path, whole.path) == []
    assert sweep["eddies.C=0"].array("counters/eddies").sum() == 0


def test_a_line_has_the_bits_of_the_run_through_a_pickle(whole):
    line = package.Line(JET)
    for index, x in enumerate(whole.array("axis/x").values):
        line.advance_to(x, quiet=True)
        if index == 50:
            line = pickle.loads(pickle.dumps(line))
    assert np.array_equal(line.profile["T"], whole.array("profile/T"))
    assert np.array_equal(line.profile["r"], whole.array("profile/r"))


def test_the_statistics_at_a_station_are_those_of_both_sides_of_its_lines(whole):
    r = whole.array("radial/r").values[0]
    rho, T = [], []
    for index in range(4):
        line = package.Line(JET, index)
        for x in whole.array("axis/x").values:
            if x <= 4e-3 * (1 + 1e-9):
                line.advance_to(x, quiet=True)
        now = line.profile
        for side in (r, -r):
            rho.append(np.interp(side, now["r"], now["rho"]))
            T.append(np.interp(side, now["r"], now["T"]))
    assert whole.array("radial/mean/T").values[0] == pytest.approx(np.mean(T, 0))
    assert whole.array("radial/rms/T").values[0] == pytest.approx(np.std(T, 0), abs=0.01)
    favre = np.average(T, 0, rho)
    assert whole.array("radial/favre_mean/T").values[0] == pytest.approx(favre)
    at_station = np.argmin(abs(whole.array("axis/x").values - 4e-3))
    assert whole.array("axis/favre_mean/T").values[at_station] == pytest.approx(favre[0])


def test_info_and_check_take_a_jet(eddyline, whole):
    assert "decay_rate" in eddyline("info", whole.path).stdout
    sheet = json.loads(eddyline("check", whole.path, "--json", "--quick").stdout)
    assert sheet["jet"]["Re_jet"] == pytest.approx(200 * 1e-3 / sheet["jet"]["kinematic_viscosity"])
    assert sheet["flame"]["kind"] == "non-premixed"


def test_a_jet_that_blows_off_is_reported(eddyline, tmp_path):
    keys = settings("healing=false", "jet.velocity=600", "jet.diameter=0.3 mm", "stations=[30]")
    eddyline("run", JET, "-o", tmp_path / "out.h5", *keys, *settings("run.realizations=1"))
    result = package.open(tmp_path / "out.h5")
    assert result.headlines["fraction_blown_off"].value == 1
    assert any("blown off" in warning for warning in result.warnings)


def test_a_jet_that_stays_laminar_is_reported(eddyline, tmp_path):
    keys = settings("jet.velocity=10", "chemistry=frozen", "healing=null", "run.realizations=1")
    eddyline("run", JET, "-o", tmp_path / "slow.h5", *keys)
    assert any("stayed laminar" in one for one in package.open(tmp_path / "slow.h5").warnings)


def test_the_reference_method_gives_the_same_laminar_flame():
    keys = {"eddies.enabled": False, "healing": False, "mesh.cells_per_range": 12}
    keys |= {"jet.diameter": 5e-3, "jet.velocity": 10, "jet.mixture.X": "H2:1, N2:1"}
    keys |= {"soret": True, "radiation": "optically-thin", "solver.tolerance": 0.002}
    peaks = []
    for method in ("fast", "reference"):
        line = package.Line(package.Case(JET, keys | {"solver.method": method}))
        line.advance_to(2e-3, quiet=True)
        peaks.append(float(line.profile["T"].max()))
    assert peaks[1] > 1500  # it burns
    assert peaks[0] == pytest.approx(peaks[1], abs=5)


def test_the_archives_profile_is_read_as_it_is(tmp_path):
    """Its RMS has the name of its mean, but for a quotation mark."""
    rows = "".join(f"  {r:.4f}  {u}  5.0\n" for r, u in ((0, 300), (0.0005, 150), (0.0006, 8)))
    (tmp_path / "X0.dat").write_text(
        f' flame name : a jet [V1]\n data rows : 3\n\n  r[m]  <U>[m/s]  <u">[m/s]\n{rows}'
    )
    now = package.Line(package.Case(JET, {"jet.profile": tmp_path / "X0.dat"})).profile
    assert np.interp(2e-4, now["r"], now["u"]) == pytest.approx(240, rel=0.01)
    with pytest.warns(package.FlameWarning, match="its mean over the nozzle is 200 m/s"):
        package.Line(package.Case(JET, {"jet.profile": tmp_path / "X0.dat", "jet.velocity": 90}))


PILOT = "{diameter: 0.8 mm, velocity: 10, temperature: 1800, mixture: {X: air}}"


@pytest.mark.parametrize(
    ("key", "message"),
    [
        ("coflow.velocity=0", "coflow.velocity: expected more than 0 m/s"),
        (f"pilot={PILOT}", "pilot.diameter: expected the outer diameter, above the jet's"),
        ("stations=[10, 5]", "stations: expected them in rising order, but 5 follows 10"),
        ("jet.profile=back.csv", "jet.profile: expected no flow toward the nozzle"),
        ("jet.profile=order.csv", "order.csv:3: expected radii that rise"),
        ("jet.frame=temporal", "jet.frame: a temporal jet is planar"),
        ("run.warmup=5", "run.warmup: unknown key"),
    ],
)
def test_bad_input_is_refused_before_any_work(eddyline, tmp_path, key, message):
    (tmp_path / "back.csv").write_text("r,u\n0,250\n0.0004,200\n0.0005,-3\n")
    (tmp_path / "order.csv").write_text("r,u\n0.0005,250\n0.0004,200\n")
    done = eddyline("run", JET, "-o", "out.h5", "--set", key, status=2, cwd=tmp_path)
    assert message in done.stderr
    assert not list(tmp_path.glob("out*"))


def test_the_manual_has_every_key_of_a_jet(eddyline, root):
    manual = "".join((root / "docs" / page).read_text() for page in ("jets.md", "case-file.md"))
    for section in ("", "jet", "pilot", "coflow", "eddies", "mesh", "run", "output"):
        assignment = f"{section}={{qqq: 1}}" if section else "qqq=1"
        message = eddyline("check", JET, "--set", assignment, status=2).stderr
        for key in re.search(r"The keys here are (.*)\.", message)[1].split(", "):
            assert re.search(rf"[`.{{ ]{key}[`:.]", manual), f"{section}.{key}"
