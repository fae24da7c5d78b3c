"""`eddyline check`, and case files as users save them."""

import json
import re

import cantera as ct
import h5py
import numpy as np
import pytest
import yaml

import eddyline as package
from steady.cantera_jets import exact_flame_speed


@pytest.fixture(scope="module")
def paper(root):
    return root / "inputs" / "h2_counterflow.yaml"


@pytest.fixture(scope="module")
def check(eddyline):
    return lambda case, *options: json.loads(eddyline("check", case, "--json", *options).stdout)


def test_scales_are_those_of_the_papers_table(check, paper):
    """Jozefik et al. (2015), Table 1, which gives two or three figures."""
    sheet = check(paper, "--quick", "--flame-speed", "22 cm/s")
    assert sheet["flow"]["bulk_strain_rate"] == pytest.approx(2400, rel=0.01)
    assert sheet["left"]["Re_jet"] == pytest.approx(10400, rel=0.02)
    assert sheet["left"]["Re_t"] == pytest.approx(1100, rel=0.02)
    assert sheet["left"]["eta"] == pytest.approx(0.00157 * 0.0127, rel=0.02)
    assert sheet["flame"]["Da"] == pytest.approx(1.2, rel=0.1)
    assert sheet["left"]["adiabatic_temperature"] == pytest.approx(1423.0, abs=0.1)


def test_a_full_check_finds_the_regime_and_the_cost(check, paper):
    sheet = check(paper, "--set", "run={warmup: 0, residence_times: 0.1, realizations: 3}")
    assert sheet["flame"]["flame_speed"] == pytest.approx(0.22, rel=0.2)  # the paper's
    assert sheet["cost"]["trial_residence_times"] == pytest.approx(0.1)
    assert sheet["cost"]["smallest_cell"] >= 8e-6  # the case's


def test_a_nonpremixed_flame_takes_its_time_from_its_flamelet(check, root):
    """Cantera's opposed-jet flame of these streams goes out at χ_st = 4.10e5 1/s."""
    changes = [
        "mechanism=h2_ffcm1",
        "transport=unity-lewis",
        "pressure=10 atm",
        "left.mixture.X=H2:1, N2:1",
        "right={temperature: 300, velocity: 14, mixture: {X: O2}}",
        "run={warmup: 0, residence_times: 0.001}",
    ]
    sheet = check(root / "inputs" / "h2_nonpremixed.yaml", *(f"--set={one}" for one in changes))
    assert sheet["flame"]["extinction_chi_st"] == pytest.approx(4.10e5, rel=0.03)
    # Only the fuel is turbulent, with u′ = 0.3 × 12 m/s and L = 3.8 mm, and τ_η = √(ν L/u′³).
    gas = ct.Solution(root / "inputs" / "mechanisms" / "h2_ffcm1.yaml")
    gas.TPX = 300, 10 * ct.one_atm, "H2:1, N2:1"
    tau_eta = np.sqrt(gas.viscosity / gas.density * 3.8e-3 / 3.6**3)
    rate = sheet["flame"]["extinction_strain_rate"]
    assert sheet["flame"]["Ka"] == pytest.approx(1 / (rate * tau_eta), rel=0.005)
    assert sheet["flame"]["Da"] == pytest.approx(rate * 3.8e-3 / 3.6, rel=0.005)


def test_a_result_reruns_from_itself(eddyline, paper, tmp_path):
    short = "run={realizations: 1, warmup: 0, residence_times: 0.2, laminar_reference: false}"
    first, again = tmp_path / "first.h5", tmp_path / "again.h5"
    eddyline("run", paper, "-o", first, "--set", short, "--set", "flow.bulk_strain_rate=3333")
    eddyline("run", first, "-o", again)
    with h5py.File(first) as a, h5py.File(again) as b:
        assert a.attrs["case"] == b.attrs["case"]
        np.testing.assert_array_equal(a["profile/Y"], b["profile/Y"])


@pytest.mark.validation
@pytest.mark.parametrize("ratio", [0.4, 1.0, 3.0])
def test_the_flame_speed_is_canteras(eddyline, check, root, paper, tmp_path, ratio):
    gas = ct.Solution(root / "inputs" / "mechanisms" / "h2_li2004.yaml")
    gas.TP = 294, ct.one_atm
    gas.set_equivalence_ratio(ratio, "H2", "O2:0.21, N2:0.79")
    changes = ("--set", f"left.mixture.equivalence_ratio={ratio}", "--set", "laminar.points=auto")
    eddyline("laminar", paper, "-o", tmp_path / "start.h5", "--free", *changes)
    speed, _ = exact_flame_speed(gas, package.open(tmp_path / "start.h5"), 800)
    assert check(paper, *changes)["flame"]["flame_speed"] == pytest.approx(speed, rel=0.005)


FREE = """mechanism: h2_li2004
pressure: 1 atm
left: {temperature: 300 K, mixture: {fuel: H2, oxidizer: air, equivalence_ratio: 1}}
"""


def test_a_free_flame_is_checked_without_a_gap_or_a_jet(eddyline, check, tmp_path):
    case, result, again = (tmp_path / name for name in ("case.yaml", "a.h5", "again.yaml"))
    case.write_text(FREE)
    sheet = check(case)
    assert list(sheet) == ["gas", "left", "flame"]
    assert "velocity" not in sheet["left"]
    eddyline("laminar", case, "-o", result, "--free")
    assert sheet["flame"]["flame_speed"] == package.open(result).headlines["flame_speed"].value
    again.write_text(eddyline("check", case, "--resolved").stdout)
    assert check(result) == check(again) == sheet
    assert "autoignition" in eddyline("check", case, "--set", "left.temperature=1200").stderr
    assert "--free" in eddyline("run", case, "-o", tmp_path / "b.h5", status=2).stderr


def test_a_counterflow_without_its_second_nozzle_is_no_free_flame(eddyline, paper):
    assert "right" in eddyline("check", paper, "--set", "right=null", status=2).stderr


def test_every_shipped_case_is_valid(eddyline, root):
    for case in (root / "inputs").glob("*.yaml"):
        if "\n  chemkin:" in case.read_text():  # a template, for the user's own files
            assert "chem.inp" in eddyline("check", case, status=2).stderr
        else:
            done = eddyline("check", case, "--quick")
            assert done.stdout.endswith("is valid.\n")
            assert not done.stderr


def test_the_chemkin_template_takes_a_users_files(check, root, shared, tmp_path):
    folder = shared / "mechanisms" / "gri30"
    files = {"chemkin": "grimech30.dat", "thermo": "thermo30.dat", "transport": "transport.dat"}
    mechanism = json.dumps({key: str(folder / name) for key, name in files.items()})
    case = root / "inputs" / "ch4_counterflow.yaml"
    sheet = check(case, "--quick", "--set", f"mechanism={mechanism}")
    assert (sheet["gas"]["species"], sheet["gas"]["reactions"]) == (53, 325)


def test_the_species_no_is_no_boolean(eddyline, paper, tmp_path):
    gri = next(p for d in ct.get_data_directories() if (p := tmp_path / d / "gri30.yaml").exists())
    case = tmp_path / "case.yaml"
    case.write_text(paper.read_text() + "statistics: {peak_species: [NO, no], fuel: NO}\n")
    options = ["--set", f"mechanism={gri}", "--set", "left.mixture={X: {NO: 1, O2: 9}}"]
    resolved = yaml.safe_load(eddyline("check", case, "--resolved", *options).stdout)
    assert resolved["left"]["mixture"]["X"] == {"NO": 1, "O2": 9}
    assert resolved["statistics"]["peak_species"] == ["NO", "NO"]
    assert resolved["mesh"]["min_cell"] == 8e-6  # and a number is no text


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode("utf-16-be"),
        lambda text: text.replace("8 um", "8 µm").encode("latin-1"),
        lambda text: re.sub(r"\w+:", lambda key: key[0].upper(), text).encode(),
        lambda text: text.replace("H2", "h2").replace("true", "True").encode(),
    ],
)
def test_a_case_saved_another_way_is_the_same(eddyline, paper, tmp_path, save):
    case = tmp_path / "case.yaml"
    case.write_bytes(save(paper.read_text()))
    clean = eddyline("check", paper, "--resolved").stdout
    assert eddyline("check", case, "--resolved").stdout == clean


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("velocity: 49.97", "velocty: 49.97", "right.velocty: unknown key; did you mean"),
        ("1 atm", "1 m", "pressure: "),
        ("14.47 m/s", "14,47 m/s", "left.velocity: "),
        ("fuel: H2", "fuel: CH4", "left.mixture.fuel: the mechanism has no species 'CH4'"),
        ("intensity: 0.35", "intensity: 35", "left.turbulence.intensity: expected a number from"),
    ],
)
def test_a_fault_is_named_with_its_line(eddyline, paper, tmp_path, right, wrong, message):
    text = paper.read_text()
    line = text[: text.index(right)].count("\n") + 1
    case = tmp_path / "case.yaml"
    case.write_text(text.replace(right, wrong))
    assert f"{case}:{line}: {message}" in eddyline("check", case, status=2).stderr


def test_a_measured_sine_has_its_own_scales(check, paper, tmp_path):
    """The autocorrelation of A sin(ωt) is cos(ωt), whose integral to the first zero is 1/ω."""
    t, omega = np.linspace(0, 0.1, 10001), 2 * np.pi * 1000
    series = tmp_path / "wire.csv"
    columns = np.column_stack([t, 14 + 2 * np.sin(omega * t), 0 * t, 0 * t])
    np.savetxt(series, columns, delimiter=",", header="t,u,v,w", comments="")
    left = check(paper, "--quick", "--set", f"left.turbulence.series={series}")["left"]
    assert left["rms_velocity"] == pytest.approx(2 / np.sqrt(2), rel=1e-3)
    assert left["integral_length"] == pytest.approx(14.47 / omega, rel=0.01)


def test_a_series_whose_time_goes_back_is_refused(eddyline, paper, tmp_path):
    (tmp_path / "wire.csv").write_text("t,u,v,w\n0,1,1,1\n2,1,1,1\n1,1,1,1\n")
    done = eddyline(
        "check", paper, "--set", "left.turbulence.series=wire.csv", status=2, cwd=tmp_path
    )
    assert "wire.csv:4: expected times that rise" in done.stderr


def test_the_manual_has_every_key(eddyline, root, paper):
    manual = (root / "docs" / "case-file.md").read_text()
    nozzle = ["left", "left.mixture", "left.turbulence"]
    others = ["domain", "flow", "eddies", "mesh", "solver", "run", "output", "laminar"]
    for section in [
        "",
        "healing",
        "mechanism",
        "statistics",
        "statistics.heat_release_pdf",
        *nozzle,
        *others,
    ]:
        assignment = f"{section}={{qqq: 1}}" if section else "qqq=1"
        message = eddyline("check", paper, "--set", assignment, status=2).stderr
        for key in re.search(r"The keys here are (.*)\.", message)[1].split(", "):
            assert re.search(rf"[`.{{ ]{key}[`:.]", manual), f"{section}.{key}"
