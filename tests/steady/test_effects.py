"""Soret diffusion, multicomponent transport and radiation, in every solver."""

import cantera as ct
import h5py
import numpy as np
import pytest

from steady.cantera_jets import exact_flame, exact_flame_speed
from steady.flames import AIR, GRI, LI, jet, jets, numbers

# Ours, and Cantera's. Its surroundings are cold.
RADIATION = {"radiation": "optically-thin", "surroundings_temperature": 0}
EFFECTS = {
    "soret": ({"soret": True}, {"soret_enabled": True}),
    "multicomponent": ({"transport": "multicomponent"}, {"transport_model": "multicomponent"}),
    "both": (
        {"transport": "multicomponent", "soret": True},
        {"transport_model": "multicomponent", "soret_enabled": True},
    ),
    "radiation": (RADIATION, {"radiation_enabled": True}),
}
LEAN = jet(300, 4, f"H2:0.17, {AIR}")
FLAMES = {
    "hydrogen": jets(LI, jet(300, 0.6, "H2"), jet(300, 0.15, AIR), 0.04),
    "lean hydrogen": jets(LI, LEAN, LEAN),
    "methane": jets(GRI, jet(300, 0.2, "CH4"), jet(300, 0.15, AIR)),
}
KINDS = ["hydrogen", "lean hydrogen", pytest.param("methane", marks=pytest.mark.validation)]
LINE = [
    "flow.closure=strained",
    "mesh.min_cell=auto",
    "run={realizations: 1, residence_times: 1, warmup: 12, laminar_reference: false}",
    "run.flamelet_reference=false",
]


@pytest.mark.parametrize("effect", EFFECTS)
@pytest.mark.parametrize("kind", KINDS)
def test_a_steady_flame_matches_cantera(solve, kind, effect):
    case, (keys, options) = FLAMES[kind], EFFECTS[effect]
    result = solve(case | keys, set=["laminar.points=400"])
    gas, inlets = ct.Solution(case["mechanism"]), []
    for nozzle in (case["left"], case["right"]):
        gas.TPX = (
            300,
            ct.one_atm,
            nozzle["mixture"]["X"] + ":1" * (":" not in nozzle["mixture"]["X"]),
        )
        inlets.append((gas.TPY, nozzle["velocity"]))
    with h5py.File(result.path) as file:
        exact = exact_flame(
            gas, inlets, file["profile"], 200 if kind == "methane" else 600, **options
        )
    found = numbers(result)
    print({name: (round(found[name], 1), round(exact[name], 1)) for name in list(exact)[:3]})
    assert found["T_max"] == pytest.approx(exact.pop("T_max"), abs=5)
    assert {name: found[name] for name in exact} == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize("effect", ["soret", "both"])
def test_the_flame_speed_matches_cantera(solve, effect):
    keys, options = EFFECTS[effect]
    X = f"H2:0.42, {AIR}"
    result = solve(jets(LI, jet(300, 1, X), LEAN) | keys, "--free")
    gas = ct.Solution(str(LI))
    gas.TPX = 300, ct.one_atm, X
    speed, _ = exact_flame_speed(gas, result, 400, **options)
    assert numbers(result)["flame_speed"] == pytest.approx(speed, rel=0.005)


@pytest.mark.parametrize("effect", ["soret", "radiation"])
@pytest.mark.parametrize("kind", KINDS)
def test_the_line_without_eddies_is_the_steady_flame(solve, kind, effect):
    case = FLAMES[kind] | EFFECTS[effect][0]
    steady = numbers(solve(case, set=["laminar.points=400"]))
    line = numbers(solve(case, command="run", set=LINE))
    print(line["T_max_mean"], steady["T_max"], numbers(solve(FLAMES[kind]))["T_max"])
    assert line["T_max_mean"] == pytest.approx(steady["T_max"], abs=5)
    assert line["heat_release_integral"] == pytest.approx(
        steady["heat_release_integral"], rel=0.015
    )


def test_a_turbulent_line_closes_its_budgets_with_both_effects(solve):
    keys = [
        *LINE,
        "run.warmup=2",
        "left.turbulence={intensity: 0.3, integral_length: 4 mm}",
        "output.snapshots=5",
    ]
    result = solve(FLAMES["lean hydrogen"] | RADIATION | {"soret": True}, command="run", set=keys)
    with h5py.File(result.path) as file:
        budget = {name: values[...] for name, values in file["budget"].items()}
        assert file["snapshots/cells/Y"][...].min() >= 0
    for amount, scale in (("elements", 1), ("enthalpy", 1e6)):
        left = (
            budget[f"{amount}_initial"] + budget[f"{amount}_entered"] - budget[f"{amount}_sideways"]
        )
        assert left == pytest.approx(
            budget[f"{amount}_stored"], abs=1e-11 * scale * budget["mass_entered"][0]
        )
    assert budget["enthalpy_radiated"][0] > 1e-5 * 1e6 * budget["mass_entered"][0]


@pytest.mark.parametrize("surroundings", [300, 1200, 1500])
def test_hot_steam_radiates_as_the_formula_says(solve, surroundings):
    steam = jet(1200, 1, "H2O")
    case = (
        jets(LI, steam, steam)
        | RADIATION
        | {"chemistry": "frozen", "surroundings_temperature": surroundings}
    )
    gas = ct.Solution(str(LI))
    gas.TPX = 1200, ct.one_atm, "H2O:1"
    absorption = np.polyval([-1.8684e-5, 0.51382, -2.9988, 9.4153, -1.1239, -0.23093], 1000 / 1200)
    cooling = (
        4 * ct.stefan_boltzmann * absorption * (1200**4 - surroundings**4) / (gas.density * gas.cp)
    )
    steady = solve(case, set=["laminar.points=400"]).group("profile")
    line = solve(case, command="run", set=LINE).group("profile")
    for profile in (steady, line):  # it takes 1.02 ms from 1 to 2 mm
        first, second = np.interp([1e-3, 2e-3], profile["x"], profile["T"])
        assert first - second == pytest.approx(1.02e-3 * cooling, rel=0.05, abs=1e-3)


@pytest.mark.parametrize("model", ["rotational", "classical"])
def test_radiation_gives_an_s_curve_a_second_turning_point(solve, model):
    case = {
        "mechanism": str(LI),
        "pressure": ct.one_atm,
        "fuel": {"temperature": 300, "mixture": {"X": "H2:0.25, N2:0.75"}},
        "oxidizer": {"temperature": 300, "mixture": {"X": AIR}},
        "flamelet": {"model": model},
        "radiation": "optically-thin",
    }
    result = solve(case, command="flamelet")
    least = numbers(result)["radiative_extinction_strain_rate"]
    curve = result.group("curve")
    T = curve["T_max"].values[curve["stable"].values > 0]
    assert curve["strain_rate"][0] == least
    assert T.max() > max(T[0], T[-1]) + 100
    for factor in (0.98, 1.02):
        keys = [
            f"operating_point.strain_rate={factor * least}",
            f"curve.min_strain_rate={least / 10}",
        ]
        near = numbers(solve(case, command="flamelet", set=keys))
        assert ("operating_T_max" in near) == (factor > 1)
        assert near["radiative_extinction_strain_rate"] == pytest.approx(least, rel=0.005)


def test_the_rotational_flamelet_feels_each_effect_as_the_opposed_jets_do(solve):
    case = jets(LI, jet(300, 4, "H2:1, N2:1"), jet(300, 3, AIR), 0.04)
    point = "operating_point.strain_rate=" + str(numbers(solve(case))["right_strain_rate"])
    streams = {
        side: {key: case[nozzle][key] for key in ("temperature", "mixture")}
        for side, nozzle in (("fuel", "left"), ("oxidizer", "right"))
    }
    flamelet = {"mechanism": str(LI), "pressure": ct.one_atm} | streams
    effects = ({}, *(EFFECTS[name][0] for name in ("soret", "multicomponent", "both")))
    ours = [
        numbers(solve(flamelet | keys, command="flamelet", set=[point]))["operating_T_max"]
        for keys in effects
    ]
    theirs = [numbers(solve(case | keys))["T_max"] for keys in effects]
    assert np.diff(ours) == pytest.approx(np.diff(theirs), abs=2)
    assert np.abs(np.diff(ours)).min() > 10


def test_what_cannot_be_done_is_refused(solve):
    case = FLAMES["hydrogen"]
    assert (
        "multicomponent is for"
        in solve(case | {"transport": "multicomponent"}, command="run", status=2).stderr
    )
    assert "soret:" in solve(case | {"transport": "unity-lewis", "soret": True}, status=2).stderr
