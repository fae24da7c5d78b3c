"""Orders below one, with which a cell burns at its full rate until a reactant is gone."""

import numpy as np
import pytest
import yaml

import eddyline
from gas.global_mechanisms import global_gas, speed_by_shooting
from gas.reactions import LI

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def methane_in_air(gas, ratio):
    gas.TP = 300, 101325
    gas.set_equivalence_ratio(ratio, "CH4", "O2:0.21, N2:0.79")
    return {"fuel": "CH4", "oxidizer": "air", "equivalence_ratio": ratio}


def case_of(gas, **keys):
    common = {"defaults": "general", "transport": "unity-lewis", "pressure": "1 atm"}
    return eddyline.Case({"mechanism": gas} | common | keys)


def against_its_products(gas, ratio=0.8):
    mixture = methane_in_air(gas, ratio)
    return case_of(
        gas,
        domain={"length": "8 mm"},
        left={"temperature": 300, "velocity": 1.2, "mixture": mixture},
        right={"temperature": 300, "velocity": 3, "mixture": mixture | {"equilibrate": "HP"}},
    )


@pytest.mark.parametrize(
    ("order", "ratio"), [(-0.3, 0.5), (-0.3, 0.7), (-0.3, 0.8), (-0.1, 0.9), (0, 0.8), (0.1, 0.6)]
)
def test_the_flame_speed_is_that_of_shooting(order, ratio):
    gas = global_gas(order)
    case = case_of(gas, left={"temperature": 300, "mixture": methane_in_air(gas, ratio)})
    speed = eddyline.laminar(case, free=True, quiet=True).headlines["flame_speed"].value
    methane_in_air(gas, ratio)
    assert speed == pytest.approx(speed_by_shooting(gas), rel=0.01)


@pytest.mark.parametrize(("order", "two_steps"), [(-0.3, False), (0, False), (0.1, True)])
def test_at_unity_lewis_number_no_gas_passes_the_adiabatic_temperature(order, two_steps):
    gas = global_gas(order, two_steps=two_steps)
    turbulence = {"intensity": 0.25, "integral_length": "2 mm"}
    line = eddyline.Line(against_its_products(gas).replace({"left.turbulence": turbulence}))
    methane_in_air(gas, 0.8)
    gas.equilibrate("HP")
    while line.time < line.residence_time or line.counters["eddies"] < 2:
        assert line.time < 10 * line.residence_time
        line.advance(0.05 * line.residence_time, quiet=True)
        assert float(line.profile["T"].max()) < gas.T + 0.5
    assert line.burning


@pytest.mark.parametrize("order", [-0.3, 0.1])
def test_the_line_releases_the_heat_of_the_steady_flame(order):
    case = against_its_products(global_gas(order))
    steady = eddyline.laminar(case, quiet=True).headlines["heat_release_integral"].value
    line, heat = eddyline.Line(case), []
    line.advance(3 * line.residence_time, quiet=True)
    for _ in range(20):
        line.advance(0.02 * line.residence_time, quiet=True)
        heat.append(float((line.profile["heat_release"] * line.profile["dx"]).sum()))
    assert np.mean(heat) == pytest.approx(steady, rel=0.015)


def test_fuel_that_has_run_out_is_not_overdrawn():
    """An overdrawn cell falls to CVODE, and costs as much as hundreds of others."""
    case = case_of(
        global_gas(1, 1, factor=1.7e7, barrier=0),
        jet={"diameter": "8 mm", "velocity": 40, "temperature": 300, "mixture": {"X": "CH4:1"}},
        coflow={"velocity": 0.3, "temperature": 300, "mixture": {"X": "O2:0.21, N2:0.79"}},
        stations=[100],
        healing=False,
    )
    line = eddyline.Line(case)
    line.advance(0.8, quiet=True)
    assert float(line.profile["T"].max()) > 2000
    assert line.counters["cvode_cells"] < 1e-3 * line.counters["reacting_cells"]


def test_a_negative_order_has_flamelets_that_burn_all_but_completely():
    gas = global_gas(-0.3)
    streams = {
        "fuel": {"temperature": 300, "mixture": {"X": "CH4"}},
        "oxidizer": {"temperature": 300, "mixture": {"X": "air"}},
    }
    flamelets = eddyline.flamelet(case_of(gas, **streams), quiet=True)
    methane_in_air(gas, 1.0)
    gas.equilibrate("HP")
    assert gas.T - 150 < float(flamelets["curve/T_max"].max()) < gas.T + 1
    assert flamelets.headlines["extinction_strain_rate"].value > 0


def test_the_line_goes_out_where_a_branch_of_order_zero_ends_in_a_corner():
    gas = global_gas(0, 0.65, two_steps=True)
    fresh = {"temperature": 300, "velocity": 2, "mixture": methane_in_air(gas, 0.65)}
    case = case_of(gas, domain={"length": "18 mm"}, left=fresh, right=fresh)
    flame = eddyline.laminar(case.replace({"laminar.points": 200}), extinction=True, quiet=True)
    limit = flame.headlines["extinction_bulk_strain_rate"].value
    for share, burns in ((0.9, True), (1.1, False)):
        line = eddyline.Line(case.replace({"flow.bulk_strain_rate": share * limit}))
        line.advance(10 * line.residence_time, quiet=True)
        assert line.burning == burns


def test_above_a_part_in_a_million_the_rates_are_canteras():
    gas = global_gas(-0.3, two_steps=True)
    ours = eddyline.Gas(gas)
    for trace in (2e-6, 1e-4, 1e-2):
        gas.TPX = 1800, 101325, {"CH4": trace, "O2": trace, "CO": 0.01, "CO2": 0.1, "N2": 0.89}
        expected = gas.net_production_rates * gas.molecular_weights
        assert np.asarray(ours.production_rates(gas.T, gas.Y)) == pytest.approx(expected, rel=1e-6)


def test_a_rate_constant_beyond_single_precision_changes_nothing(tmp_path):
    """The limit at high pressure is so high that this falloff reaction is the one it replaces."""
    mechanism = yaml.safe_load(LI.read_text())
    reaction = next(r for r in mechanism["reactions"] if r["equation"] == "H + OH + M <=> H2O + M")
    reaction |= {
        "equation": "H + OH (+M) <=> H2O (+M)",
        "type": "falloff",
        "low-P-rate-constant": reaction.pop("rate-constant"),
        "high-P-rate-constant": {"A": 1e46, "b": -2.0, "Ea": 0.0},
    }
    (tmp_path / "wide.yaml").write_text(yaml.safe_dump(mechanism, sort_keys=False))
    laminar = {"left.velocity": 4, "left.turbulence": None, "right.turbulence": None}
    peaks = []
    for file in (LI, tmp_path / "wide.yaml"):
        line = eddyline.Line(eddyline.Case("h2_nonpremixed_cold", laminar | {"mechanism": file}))
        line.advance(3 * line.residence_time, quiet=True)
        peaks.append(float(line.profile["T"].max()))
    assert peaks[1] == pytest.approx(peaks[0], abs=1)
