"""The key `healing`: its scales, its statistics and its refusals."""

import json

import cantera as ct
import numpy as np
import pytest
import yaml

import eddyline as package
from gas.reactions import LI
from run.ensembles import settings

pytestmark = pytest.mark.filterwarnings("ignore:The (run is too short|mesh is too coarse)")

QUICK = {
    "run": {"realizations": 1, "residence_times": 8, "warmup": 1, "laminar_reference": False},
    "mesh": {"min_cell": "30 um", "cells_per_range": 10},
    "statistics": {"scatter_points": 0, "grid_points": 21},
    "solver.tolerance": 0.02,
}


@pytest.fixture(scope="module")
def case():
    return package.Case("h2_nonpremixed_cold", QUICK | {"flow.bulk_strain_rate": 6000})


@pytest.fixture(scope="module")
def healed(case, tmp_path_factory):
    case = case.replace({"run.residence_times": 60})  # about eight healings
    with pytest.warns(package.FlameWarning, match="A real flame is probably out"):
        return package.run(case, tmp_path_factory.mktemp("healed") / "flame.h5", quiet=True)


def test_the_scales_are_those_of_the_flamelet_and_the_free_flame(eddyline, healed):
    mixture = {"fuel": "H2:0.3, N2:0.7", "oxidizer": "air", "equivalence_ratio": 1}
    fresh = {"temperature": 300, "mixture": mixture}
    case = package.Case({"mechanism": "h2_li2004", "pressure": "1 atm", "left": fresh})
    free = package.laminar(case, free=True, quiet=True)
    x, T = (free.array(f"profile/{name}").values for name in ("x", "T"))
    thickness = (T[-1] - 300) / np.gradient(T, x).max()
    time = healed.headlines["healing_time"].value
    assert time == pytest.approx(2 * thickness / free.headlines["flame_speed"].value, rel=0.005)

    sheet = json.loads(eddyline("check", healed.path, "--json").stdout)["flame"]
    assert sheet["healing_time"] == time
    assert sheet["quenching_temperature"] == healed.array("healing/temperature").item()


def test_a_flame_that_burns_far_from_stoichiometry_is_left_alone(case):
    """Thin hydrogen against oxygen is 500 K colder at Z_st than at its peak."""
    keys = {
        "left.mixture.X": "H2:0.15, N2:0.85",
        "right.mixture.X": "O2",
        "healing": {"time": 1e-6},
    }
    still = case.replace(keys | {"left.turbulence": None, "right.turbulence": None})
    limit = package.laminar(still, extinction=True, quiet=True).headlines
    rate = 0.7 * limit["extinction_bulk_strain_rate"].value
    line = package.Line(still.replace({"flow.bulk_strain_rate": rate}))
    line.advance(5 * line.residence_time, quiet=True)
    assert line.burning
    assert line.healings == 0


def test_a_line_heals_as_the_run_does_and_the_frequency_counts_it(case, healed):
    line, times = package.Line(case), healed.array("series/t").values
    counts = []
    for t in times:
        line.advance_to(t, quiet=True)
        counts.append(line.healings)
    assert np.array_equal(line.profile["T"], healed.array("profile/T"))
    assert counts[-1] > counts[0]
    assert healed.headlines["healing_frequency"].value == pytest.approx(
        (counts[-1] - counts[0]) / (times[-1] - times[0])
    )
    assert not any("run.relight" in warning for warning in healed.warnings)


def test_healing_makes_no_oxide_of_nitrogen_and_keeps_what_there_is(case):
    """No reaction makes or takes NO here, and the air carries a trace. Equilibrium has far more."""
    hydrogen, gri = ct.Solution(LI), ct.Solution("gri30.yaml")
    gas = ct.Solution(
        thermo="ideal-gas",
        kinetics="gas",
        transport_model="mixture-averaged",
        species=[*hydrogen.species(), *map(gri.species, ("NO", "NO2", "N2O", "NH3"))],
        reactions=hydrogen.reactions(),
    )
    doped = {"O2": 0.233, "N2": 0.767 - 1e-6, "NO": 1e-6}
    keys = {"mechanism": gas, "transport": "unity-lewis", "right.mixture": {"Y": doped}}
    keys |= {"left.mixture": {"X": "H2"}, "healing": {"time": 1e-5, "temperature": 2000}}
    line = package.Line(case.replace(keys))
    line.advance(15 * line.residence_time, quiet=True)  # until the first layer has left
    now = line.profile
    assert line.healings > 3
    assert now["Y"].sel(species="NO").values == pytest.approx(
        1e-6 * (1 - now["Z"].values), abs=5e-8
    )
    assert now["Y"].sel(species=["NO2", "N2O", "NH3"]).max() < 1e-12


def test_it_is_the_default_in_a_jet_and_under_general_unless_the_line_is_relit():
    def heals(name, keys=None):
        return package.Case(name, keys).resolved.get("healing", False)

    assert heals("h2_jet")
    assert heals("h2_nonpremixed_cold", {"run.relight": None})
    assert not heals("h2_nonpremixed_cold")
    assert not heals("h2_nonpremixed_cold", {"run.relight": None, "defaults": "paper"})
    assert not heals("h2_twin_premixed")
    assert not heals("cold_jet")


@pytest.mark.parametrize(
    ("name", "key", "message"),
    [
        ("h2_nonpremixed_cold", "healing=true", "healing: expected either this or run.relight"),
        ("h2_twin_premixed", "healing={time: 1 ms}", "expected false in a premixed flame"),
        ("h2_jet", "healing={time: -1}", "healing.time: expected"),
        ("h2_jet", "healing=2 ms", "healing: expected"),
    ],
)
def test_a_key_that_makes_no_sense_is_refused(eddyline, root, name, key, message):
    assert message in eddyline("check", root / f"inputs/{name}.yaml", "--set", key, status=2).stderr


def test_streams_without_an_extinction_point_say_so_and_take_a_given_time(eddyline, case, tmp_path):
    hot = case.resolved
    hot["right"]["temperature"], hot["run"]["residence_times"] = 1500, 0.2
    (tmp_path / "hot.yaml").write_text(yaml.safe_dump(hot))
    done = eddyline("run", tmp_path / "hot.yaml", "-o", tmp_path / "a.h5")
    assert "does not heal, since the flamelets of these streams have no extinction" in done.stderr
    assert "healing_time" not in package.open(tmp_path / "a.h5").headlines
    eddyline(
        "run", tmp_path / "hot.yaml", "-o", tmp_path / "b.h5", *settings("healing={time: 1 ms}")
    )
    assert package.open(tmp_path / "b.h5").headlines["healing_time"].value == 1e-3
