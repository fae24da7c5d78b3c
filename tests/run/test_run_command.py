"""`eddyline run` and `eddyline info`."""

import json
import shutil

import h5py
import numpy as np
import pytest
from ensembles import TINY, contents, differences, fixed_contents, settings

RESIDENCE_TIME = 4e-3 / (2 * 14.0)


def test_bits_do_not_depend_on_threads_and_a_result_reruns_from_itself(
    eddyline, unbroken, tmp_path
):
    done = eddyline("run", unbroken, "-o", tmp_path / "again.h5", "--threads", 3)
    assert differences(tmp_path / "again.h5", unbroken) == []
    assert [path.name for path in tmp_path.iterdir()] == ["again.h5"]
    assert "4 of 4 finished" in done.stdout
    assert "too short" in done.stdout


def test_samples_come_at_fixed_times_after_the_warmup(unbroken):
    with h5py.File(unbroken) as file:
        assert list(file["series/realization"]) == [0] * 8 + [1] * 8 + [2] * 8 + [3] * 8
        times = np.tile(0.2 + 0.1 * np.arange(1, 9), 4) * RESIDENCE_TIME
        assert file["series/t"][:] == pytest.approx(times, rel=1e-12)
        assert len(set(file["series/stagnation_point"])) == 32
        assert file["profile/T"][:].max() == file["series/T_max"][7]
        assert file["profile/dx"][:].sum() == pytest.approx(4e-3)
        assert file["profile/Y"][:].sum(axis=0) == pytest.approx(1.0)


@pytest.mark.parametrize("amount", ["mass", "enthalpy", "elements"])
def test_budgets_close(unbroken, amount):
    with h5py.File(unbroken) as file:
        initial, entered, sideways, stored = (
            file[f"budget/{amount}_{term}"][:]
            for term in ("initial", "entered", "sideways", "stored")
        )
    assert len(stored) == 4
    assert initial + entered - sideways == pytest.approx(stored, abs=1e-10 * abs(entered).max())


def test_logs_agree_with_the_counters_and_the_profile(unbroken):
    with h5py.File(unbroken) as file:
        logged = file["eddies/realization"][:]
        assert list(np.bincount(logged)) == list(file["counters/eddies"][:3])
        after_warmup = (logged == 0) & (file["eddies/time"][:] > 0.21 * RESIDENCE_TIME)
        assert after_warmup.any()
        assert set(file["eddies/size"][after_warmup]) <= set(file["xt/eddies/size"])
        assert file["xt/T"].shape == (len(file["xt/t"]), len(file["xt/x"]))
        last_line = np.interp(file["xt/x"], file["profile/x"], file["profile/T"])
        assert file["xt/T"][-1] == pytest.approx(last_line)

        assert list(file["snapshots/realization"]) == [0, 0, 1, 1, 2, 2]
        ends = np.cumsum(file["snapshots/cell_count"])
        assert ends[-1] == len(file["snapshots/cells/T"])
        assert np.array_equal(file["snapshots/cells/Y"][ends[0] : ends[1]].T, file["profile/Y"])


def test_recording_changes_no_statistic(eddyline, unbroken, tmp_path):
    bare = settings("output.snapshots=0", "output.eddy_log=false", "output.xt_residence_times=0")
    eddyline("run", TINY, "-o", tmp_path / "bare.h5", *bare)
    kept = {name.split("/")[0] for name in differences(tmp_path / "bare.h5", unbroken)}
    assert kept == {"snapshots", "eddies", "xt", "state"}


def test_laminar_flame_is_stored_and_sets_the_extinction_threshold(eddyline, tmp_path):
    case = settings(
        "flow.bulk_strain_rate=2000", "run.realizations=1", "run.laminar_reference=true"
    )
    eddyline("run", TINY, "-o", tmp_path / "odt.h5", *case)
    eddyline("laminar", TINY, "-o", tmp_path / "laminar.h5", *case)
    with h5py.File(tmp_path / "odt.h5") as odt, h5py.File(tmp_path / "laminar.h5") as laminar:
        assert np.array_equal(odt["laminar/T"], laminar["profile/T"])
        peak = laminar["profile/heat_release"][:].max()
        assert odt["pdf/heat_release/threshold"][()] == pytest.approx(0.005 * peak, rel=0.01)


def test_a_nonpremixed_run_holds_the_flamelets_of_its_streams(eddyline, tmp_path):
    case = settings(
        'left.mixture={X: "H2:1, N2:1"}',
        'right.mixture={X: "O2:0.21, N2:0.79"}',
        "right.temperature=300",
        "right.velocity=10",
        "run.realizations=1",
    )
    eddyline("run", TINY, "-o", tmp_path / "flame.h5", *case)
    with h5py.File(tmp_path / "flame.h5") as file:
        assert file["flamelet/table/T"][:].max() > 1800
        assert "stoichiometric/strong_boundary" in file


def test_summary_says_when_the_flame_has_gone_out(eddyline, tmp_path):
    case = settings(
        "right.temperature=400",
        "flow.bulk_strain_rate=50000",
        "run.warmup=3",
        "run.residence_times=1.5",
        "run.realizations=1",
    )
    done = eddyline("run", TINY, "-o", tmp_path / "out.h5", *case)
    assert "gone out" in done.stdout


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--set", "eddies.c_=1"), "eddies.c_"),
        (("--only", "2:9"), "run.realizations"),
        (("--only", ""), "A:B"),
        (("--threads", "0"), "--threads"),
        (("--walltime", "soon"), "--walltime"),
        (("--checkpoint-interval", "0"), "--checkpoint-interval"),
        (("--resume", "--force"), "not both"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(eddyline, tmp_path, options, message):
    assert message in eddyline("run", TINY, "-o", tmp_path / "a.h5", *options, status=2).stderr
    assert not list(tmp_path.iterdir())


def test_an_unwritable_output_is_refused(eddyline, tmp_path):
    for output in (tmp_path / "missing" / "a.h5", tmp_path, tmp_path / ("a" * 300)):
        assert str(output) in eddyline("run", TINY, "-o", output, "--force", status=2).stderr


def test_only_force_replaces_an_output_and_never_the_case(eddyline, unbroken, tmp_path):
    case, output = shutil.copy(TINY, tmp_path), tmp_path / "flame.h5"
    output.write_text("precious")
    assert "--force" in eddyline("run", case, "-o", output, status=2).stderr
    assert "HDF5" in eddyline("run", case, "-o", output, "--resume", status=2).stderr
    assert output.read_text() == "precious"
    assert "is an input" in eddyline("run", case, "-o", case, "--force", status=2).stderr
    eddyline("run", case, "-o", output, "--force", "--set", "run.seed=2")
    assert contents(output)["series/T_max"] != fixed_contents(unbroken)["series/T_max"]


def test_info_gives_the_headline_numbers_of_the_file(eddyline, unbroken):
    info = json.loads(eddyline("info", unbroken, "--json").stdout)
    assert (info["kind"], info["complete"], info["samples"]) == ("odt", True, 32)
    with h5py.File(unbroken) as file:
        stored = dict(zip(file["headline/name"].asstr(), file["headline/value"], strict=True))
    assert {name: entry["value"] for name, entry in info["headlines"].items()} == stored
    text = eddyline("info", unbroken).stdout
    assert all(name in text for name in stored)


def test_info_refuses_what_is_no_whole_result(eddyline, unbroken, tmp_path):
    cut, newer = tmp_path / "cut.h5", shutil.copy(unbroken, tmp_path / "newer.h5")
    cut.write_bytes(unbroken.read_bytes()[:100_000])
    with h5py.File(newer, "r+") as file:
        file.attrs["format_version"] = 2
    for path in (cut, newer, TINY, tmp_path, tmp_path / "missing.h5"):
        assert str(path) in eddyline("info", path, status=2).stderr
