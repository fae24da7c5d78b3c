"""Consumption speeds, emission indices and budgets, against Cantera and the steady flame."""

from pathlib import Path

import cantera
import numpy as np
import pytest

import eddyline

pytestmark = pytest.mark.filterwarnings("ignore::eddyline.FlameWarning")

GRI = Path(cantera.__file__).parent / "data" / "gri30.yaml"
STILL = {
    "left.turbulence": {"intensity": 0},
    "right.turbulence": {"intensity": 0},
    "run": {"realizations": 1, "warmup": 4, "residence_times": 1, "samples_per_residence_time": 40},
}


def production(flame):
    """Cantera's net rate of each species [kg/m²/s], on the profile of our steady flame."""
    profile = flame["profile"]
    gas = eddyline.to_solution(flame)
    states = cantera.SolutionArray(gas, profile["x"].size)
    states.TPY = profile["T"].values, flame.case["pressure"], profile["Y"].values.T
    rates = np.trapezoid(states.net_production_rates * gas.molecular_weights, profile["x"], axis=0)
    return dict(zip(gas.species_names, rates, strict=True))


def test_a_free_flame_consumes_the_gas_at_its_own_speed():
    case = eddyline.Case("h2_twin_premixed", {"laminar.points": 400})
    numbers = eddyline.laminar(case, free=True, quiet=True).headlines
    assert numbers["consumption_speed"].value == pytest.approx(numbers["flame_speed"].value, 3e-3)


def test_each_of_twin_flames_has_the_speed_of_one_against_a_wall_of_its_own_heat():
    twins = eddyline.laminar(eddyline.Case("h2_twin_premixed"), quiet=True)
    fresh = twins["profile"].isel(x=0)
    fuel = float(fresh["rho"] * fresh["Y"].sel(species="H2"))
    speed = twins.headlines["consumption_speed"].value
    assert speed == pytest.approx(-0.5 * production(twins)["H2"] / fuel, 2e-3)
    wall = {"wall": True, "temperature": twins.headlines["T_max"].value}
    half = eddyline.Case("h2_twin_premixed", {"right": wall, "domain.length": 6e-3})
    assert eddyline.laminar(half, quiet=True).headlines["consumption_speed"].value == pytest.approx(
        speed, 0.1
    )


@pytest.mark.parametrize("name", ["h2_counterflow_strained", "h2_twin_premixed"])
def test_a_laminar_line_burns_at_the_speed_of_the_steady_flame(name):
    line = eddyline.run(eddyline.Case(name, STILL | {"statistics.grid_points": 2001}), quiet=True)
    steady = line.attributes("laminar")["consumption_speed"]
    assert line.headlines["consumption_speed"].value == pytest.approx(steady, 0.02)
    assert line.headlines["consumption_speed_ratio"].value == pytest.approx(1, 0.02)
    slope = np.gradient(line["laminar/progress"], line["laminar/x"])
    assert line.headlines["brush_thickness"].value == pytest.approx(1 / abs(slope).max(), 0.02)
    fronts = np.trapezoid(line["spatial/front_density"], line["spatial/x"])
    assert fronts == pytest.approx(2 if "twin" in name else 1)


def blend_in_air():
    fuel = {"temperature": 300, "velocity": 0.7, "mixture": {"X": "CH4:3, H2:1, N2:3"}}
    keys = {"mechanism": GRI, "domain.length": 6e-3, "left": fuel, "right.velocity": 0.6}
    keys |= {"run.warmup": 6, "run.flamelet_reference": False}
    return eddyline.Case("h2_nonpremixed_cold", STILL | keys)


def test_an_emission_index_is_over_all_the_fuels_of_a_blend():
    steady = eddyline.laminar(blend_in_air(), quiet=True)
    made = production(steady)
    for species in ("NO", "CO"):
        index = steady.headlines[f"emission_index_{species}"].value
        assert index == pytest.approx(-made[species] / (made["CH4"] + made["H2"]), 1e-3)
    assert "consumption_speed" not in steady.headlines


@pytest.mark.validation
def test_a_laminar_line_emits_what_the_steady_flame_does():
    case = blend_in_air()
    steady, line = eddyline.laminar(case, quiet=True), eddyline.run(case, quiet=True)
    for name in ("emission_index_NO", "emission_index_CO"):
        print(f"{name}: {line.headlines[name]} against {steady.headlines[name]}")
        assert line.headlines[name].value == pytest.approx(steady.headlines[name].value, 0.02)


def test_a_jet_has_made_the_CO_that_it_carries():
    """At its last station: the flux of CO over that of the carbon in the products."""
    jet = {"diameter": 1e-3, "velocity": 10, "temperature": 300, "mixture": {"X": "CH4:1, N2:1"}}
    coflow = {"velocity": 1, "temperature": 1200, "mixture": {"X": "air"}}
    keys = {"mechanism": GRI, "jet": jet, "coflow": coflow, "stations": [2, 5], "healing": False}
    keys |= {"run": {"realizations": 1, "flamelet_reference": False}, "mesh.cells_per_range": 10}
    result = eddyline.run(eddyline.Case("h2_jet", keys), quiet=True)
    start = eddyline.Line(result).profile

    def flux(line, species):
        mass = line["rho"] * line["u"] * abs(line["r"]) * line["dr"]
        return float((mass * line["Y"].sel(species=species)).sum())

    CO, CH4 = (flux(result["profile"], k) - flux(start, k) for k in ("CO", "CH4"))
    assert result.headlines["emission_index_CO"].value == pytest.approx(-CO / CH4, 5e-3)
    assert result["by_station/emission_index_CO"][-1] == result.headlines["emission_index_CO"].value


def largest_imbalance(case):
    line = eddyline.run(case, quiet=True)
    mean = line["spatial/mean"]
    states = cantera.SolutionArray(eddyline.to_solution(line), mean["x"].size)
    states.TPY = mean["T"].values, line.case["pressure"], mean["Y"].values.T
    flux = mean["rho"] * mean["u_advect"]
    species = line.case["statistics"]["budgets"]
    advection = {k: flux * mean["Y"].sel(species=k).differentiate("x") for k in species}
    advection["heat"] = flux * states.cp_mass * mean["T"].differentiate("x")

    def imbalance(name):
        made, diffused = mean[f"production_{name}"], mean[f"diffusion_{name}"]
        return abs(made + diffused - advection[name]).sum() / (abs(made) + abs(diffused)).sum()

    return float(max(map(imbalance, advection)))


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("h2_counterflow_strained", {"soret": True}),
        ("h2_nonpremixed_cold", {"radiation": "optically-thin", "run.flamelet_reference": False}),
    ],
)
def test_production_and_diffusion_balance_the_advection_of_a_steady_line(name, keys):
    """What is left is the error of the line's own steps and cells, so finer ones shrink it."""
    keys = STILL | keys | {"statistics": {"budgets": ["H2", "OH", "H2O", "H"], "grid_points": 1201}}
    finer = {"solver.tolerance": 5e-4, "mesh.cells_per_range": 80, "mesh.min_cell": 4e-6}
    usual, fine = (largest_imbalance(eddyline.Case(name, keys | more)) for more in ({}, finer))
    assert fine < min(usual, 0.02)


def test_weak_strain_leads_back_to_the_free_flame_along_the_markstein_line(tmp_path):
    """Lean hydrogen has a Lewis number below one, so strain quickens it."""
    case = eddyline.Case("h2_twin_premixed", {"domain.length": 0.04, "laminar.points": 400})
    vary = {"flow.bulk_strain_rate": [80, 120, 160]}
    sweep = eddyline.run_sweep(case, tmp_path / "s", vary, laminar=True, grid=True, quiet=True)
    fit = sweep.markstein()
    assert fit.length.value < 0
    free = eddyline.laminar(case, free=True, quiet=True).headlines["flame_speed"].value
    assert fit.unstrained_speed == pytest.approx(free, 0.05)
    eddyline.write_report(sweep, tmp_path / "s.html")
    assert f"Markstein length L is {fit.length}" in (tmp_path / "s.html").read_text()
