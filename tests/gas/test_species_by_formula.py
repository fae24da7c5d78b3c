"""Renaming the species of a mechanism changes nothing but the names."""

import json
from contextlib import ExitStack

import cantera as ct
import h5py
import numpy as np
import pytest
from matplotlib.figure import Figure

import eddyline as package
from eddyline.report.summary import telling_species
from eddyline.report.sweeps import sweep_document
from eddyline.species import COMMON_FORMULAS, common_species
from eddyline.table import CfdTable
from run.ensembles import TINY, settings
from steady.flames import GRI, jet, jets
from support.renamed import MISLEADING, NUMBERED, PLAIN, write_renamed

IN_AIR = ("left.mixture.oxidizer=air", "right.mixture.oxidizer=air")


def mole_fractions(eddyline, mechanism, X):
    state = json.loads(eddyline("gas", mechanism, "-X", X, "--json").stdout)
    return {k: x for k, x in zip(state["species"], state["mole_fractions"], strict=True) if x}


@pytest.mark.parametrize("names", [NUMBERED, MISLEADING, {"O2": "o2", "N2": "n2"}])
def test_air_is_ground_state_oxygen_and_nitrogen(eddyline, tmp_path, names):
    mechanism = write_renamed(tmp_path / "m.yaml", names, excited=["O2", "N2"])
    found = mole_fractions(eddyline, mechanism, "air")
    assert found == pytest.approx({names["O2"]: 0.21, names["N2"]: 0.79})


def test_a_name_wins_over_a_formula_and_no_formula_picks_an_isomer(eddyline, tmp_path):
    assert mole_fractions(eddyline, write_renamed(tmp_path / "m.yaml", MISLEADING), "OH") == {
        "OH": 1
    }
    assert "no species 'C2H4O'" in eddyline("gas", GRI, "-X", "C2H4O", status=2).stderr


def test_python_and_the_program_know_the_same_formulas(eddyline, tmp_path):
    gri = ct.Solution(GRI)
    helium = ct.Species.from_dict(
        gri.species("AR").input_data | {"name": "HE", "composition": {"He": 1}}
    )
    species = [*gri.species(), helium]
    numbered = [
        ct.Species.from_dict(one.input_data | {"name": f"S{k}"}) for k, one in enumerate(species)
    ]
    ct.Solution(thermo="ideal-gas", species=numbered).write_yaml(tmp_path / "m.yaml")
    X = ",".join(f"{formula}:{n}" for n, formula in enumerate(COMMON_FORMULAS, start=1))
    found = mole_fractions(eddyline, tmp_path / "m.yaml", X)
    names = [species[int(name[1:])].name for name in sorted(found, key=found.get)]
    assert names == [formula.upper() for formula in COMMON_FORMULAS]


def run_renamed(eddyline, folder, names):
    changes = settings(f"mechanism={write_renamed(folder / 'm.yaml', names)}", *IN_AIR)
    eddyline("run", TINY, "-o", folder / "a.h5", *changes, "--set", "run.realizations=1")
    return package.open(folder / "a.h5")


@pytest.fixture(scope="module")
def plain(eddyline, tmp_path_factory):
    return run_renamed(eddyline, tmp_path_factory.mktemp("plain"), {})


@pytest.mark.parametrize("names", [NUMBERED, MISLEADING])
def test_a_run_has_the_same_headlines_figures_and_overlays(eddyline, plain, tmp_path, names):
    renamed = run_renamed(eddyline, tmp_path, names)

    def own(quantity):
        return f"Y_{names.get(quantity[2:], quantity[2:])}"

    expected = {k.replace("Y_OH", own("Y_OH")): v.value for k, v in plain.headlines.items()}
    assert {k: v.value for k, v in renamed.headlines.items()} == pytest.approx(expected, rel=1e-9)
    assert np.array_equal(renamed["spatial/mean/Z_N2"], plain["spatial/mean/Z_N2"])
    drawn = [telling_species(one, "spatial/favre_mean/Y") for one in (plain, renamed)]
    assert drawn[1] == [own(quantity) for quantity in drawn[0]]
    (tmp_path / "dns.csv").write_text(f"x [mm], HO2, {own('Y_OH')}\n1, 0, 0\n2, 1e-4, 1e-3\n")
    overlaid = package.read_reference(tmp_path / "dns.csv", renamed).series
    assert [series.quantity for series in overlaid] == [own("Y_HO2"), own("Y_OH")]


def test_a_state_saved_without_the_peak_of_oh_still_loads(eddyline, tmp_path):
    """As release 1.0 saved it, if no species had the name OH."""
    with run_renamed(eddyline, tmp_path, NUMBERED) as whole:
        old = whole.path
    with h5py.File(old, "r+") as file:
        paths = []
        file.visit(paths.append)
        (added,) = [path for path in paths if path.endswith("spatial.hydroxyl")]
        del file[added]
    eddyline("merge", old, "-o", tmp_path / "merged.h5")
    merged = package.open(tmp_path / "merged.h5")
    assert merged.headlines["T_rms_peak"] == package.open(old).headlines["T_rms_peak"]
    assert any(note.startswith("Y_S(5)_mean_peak is left out") for note in merged.notes)


def test_a_mechanism_without_oh_gets_a_note(eddyline, tmp_path):
    species = [one for one in ct.Solution(PLAIN).species() if one.name in ("H2", "O2", "H2O", "N2")]
    step = ct.Reaction(equation="2 H2 + O2 => 2 H2O", rate=ct.ArrheniusRate(1e12, 0, 1e8))
    gas = ct.Solution(thermo="ideal-gas", kinetics="gas", species=species, reactions=[step])
    gas.write_yaml(tmp_path / "m.yaml")
    changes = settings(f"mechanism={tmp_path / 'm.yaml'}", "run.realizations=1")
    eddyline("run", TINY, "-o", tmp_path / "a.h5", *changes)
    assert any("peak of OH is left out" in note for note in package.open(tmp_path / "a.h5").notes)


def test_the_progress_variable_is_ground_state_water(solve, eddyline, tmp_path):
    mechanism = write_renamed(tmp_path / "m.yaml", NUMBERED, excited=["H2O", "OH"])
    streams = {
        side: {"temperature": 300, "mixture": {"X": X}}
        for side, X in (("fuel", "H2:1, N2:1"), ("oxidizer", "air"))
    }
    case = {"mechanism": str(mechanism), "pressure": "1 atm", "transport": "unity-lewis", **streams}
    flamelets = solve(case, command="flamelet", set=["solver.points=60", "curve.step=0.5"])
    eddyline("table", flamelets.path, "-o", tmp_path / "t.h5", "--over", "Z,C", "--species", "OH")
    table = CfdTable(tmp_path / "t.h5")
    assert table.weights == {NUMBERED["H2O"]: 1}
    assert f"Y_{NUMBERED['OH']}" in table.quantities
    assert common_species(flamelets) == NUMBERED


def test_a_sweep_over_mechanisms_draws_the_oh_of_each(eddyline, tmp_path):
    mechanism = write_renamed(tmp_path / "m.yaml", MISLEADING)
    varied = ["--laminar", "--vary", f"mechanism={mechanism}", "--set", "laminar.points=60"]
    slow = settings("left.velocity=2", "right.velocity=5", *IN_AIR)
    eddyline("sweep", TINY, "-o", tmp_path / "study", *varied, *slow, "--threads", 1)
    sweep, ax = package.open(tmp_path / "study"), Figure().subplots()
    with ExitStack() as files:
        sweep_document(sweep, None, files).plates[-1].panels[2](ax)
    peak = float(sweep["base"]["profile/Y_OH"].max())
    assert [max(line.get_ydata()) for line in ax.lines] == pytest.approx([peak, peak])


@pytest.mark.parametrize(
    ("mixture", "undiluted"),
    [
        ({"X": "H2:2, O2:1"}, {"H2": 2, "O2": 1}),
        ({"Y": "H2:2.016, O2:31.998"}, {"H2": 1, "O2": 1}),
        ({"fuel": "H2", "oxidizer": "O2", "equivalence_ratio": 0.8}, {"H2": 1.6, "O2": 1}),
    ],
)
def test_dilution_is_by_moles_of_the_whole(solve, mixture, undiluted):
    diluted = jet(400, 1)
    diluted["mixture"] = mixture | {"diluent": "N2:3, H2O:1", "dilution": "60 %"}
    case = jets(PLAIN, diluted, jet(400, 1, "air")) | {"chemistry": "frozen"}
    flame = solve(case, set=["laminar.points=40"])
    gas = ct.Solution(PLAIN)
    gas.X = {k: 0.4 * x / sum(undiluted.values()) for k, x in undiluted.items()} | {
        "N2": 0.45,
        "H2O": 0.15,
    }
    assert flame["profile/Y"].values[:, 0] == pytest.approx(gas.Y, abs=1e-7)
    assert solve(flame.case).case_text == flame.case_text


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (["diluent=N2"], "left.mixture.diluent: expected its share"),
        (["dilution=0.3"], "left.mixture.dilution: expected what to dilute with"),
        (["diluent=N2", "dilution=1"], "left.mixture.dilution: expected"),
        (["diluent=CO2", "dilution=0.3"], "left.mixture.diluent: the mechanism has no species"),
    ],
)
def test_a_bad_dilution_is_refused(eddyline, keys, message):
    changes = settings(*(f"left.mixture.{key}" for key in keys))
    assert message in eddyline("check", TINY, "--quick", *changes, status=2).stderr
