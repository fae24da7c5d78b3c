"""Extinction, flame speeds, sensitivities, walls and inlets, against Cantera and bisection."""

import json

import cantera as ct
import h5py
import numpy as np
import pytest
import yaml

import eddyline as package
from steady.cantera_jets import exact_flame, exact_flame_speed, free_flame_on_grid
from steady.flames import AIR, GRI, H2O2, LI, jet, jets, numbers

OXYGEN = jets(H2O2, jet(300, 6.187, "H2"), jet(500, 3.898, "O2"), 0.018, 1e5)
LEAN = jet(300, 8, fuel="H2", oxidizer=AIR, equivalence_ratio=0.5)
RICH = jet(300, 8, fuel="H2", oxidizer=AIR, equivalence_ratio=3.5)
PRODUCTS = jet(1475, 20, fuel="H2", oxidizer=AIR, equivalence_ratio=1, equilibrate=True)
FLAMES = {
    "non-premixed": OXYGEN,
    "twin": jets(LI, LEAN, LEAN),
    "rich twin": jets(LI, RICH, RICH),
    "against nitrogen": jets(LI, LEAN, jet(300, 8, "N2")),
    "against products": jets(LI, LEAN, PRODUCTS),
    "against a wall": jets(LI, LEAN, {"wall": True, "temperature": 500}),
}


@pytest.mark.parametrize("kind", FLAMES)
def test_extinction_lies_between_a_burning_flame_and_a_dead_one(solve, kind):
    limit = solve(FLAMES[kind], "--extinction")
    rate = limit.headlines["extinction_bulk_strain_rate"].value
    for factor, state in ((0.99, "burning"), (1.01, "extinguished")):
        flame = solve(FLAMES[kind], set=[f"flow.bulk_strain_rate={factor * rate}"])
        assert flame.attributes("profile")["state"] == state
    curve = limit.group("extinction")
    rates, stable = curve["bulk_strain_rate"].values, curve["stable"].values > 0
    assert rates[stable][-1] == pytest.approx(rate)
    assert np.all(np.diff(rates[stable]) > 0)
    assert (~stable).any() != any("fades" in note for note in limit.notes)
    assert limit.array("profile/u")[0] == pytest.approx(
        0.5 * rate * limit.case["domain"]["length"], rel=1e-3
    )


def test_extinction_is_canteras_from_either_side(solve):
    for start in (1e3, 2.2e5):
        limit = solve(OXYGEN, "--extinction", set=[f"flow.bulk_strain_rate={start}"])
        # The last flame of Cantera's own search
        assert limit.headlines["extinction_bulk_strain_rate"].value == pytest.approx(
            2.025e5, rel=0.01
        )


def test_the_strain_rates_follow_their_definitions(solve):
    result = solve(jets(LI, jet(300, 3, "H2:1, N2:1"), jet(300, 2, AIR), 0.03))
    found, profile = numbers(result), result.group("profile")
    thrust = 2 + 3 * np.sqrt(float(profile["rho"][0] / profile["rho"][-1]))
    assert found["bulk_strain_rate"] == pytest.approx(2 * 3 / 0.03)
    assert found["global_strain_rate"] == pytest.approx(2 * thrust / 0.03)
    # In a thin layer, the global rate is that of the oxidizer, and ρ a² is the same on both sides.
    assert found["right_strain_rate"] == pytest.approx(found["global_strain_rate"], rel=0.1)
    assert found["left_strain_rate"] / found["right_strain_rate"] == pytest.approx(
        3 / (thrust - 2), rel=0.05
    )
    stoichiometric = np.interp(0.0, *_demand_and_gradient(result))
    assert found["stoichiometric_strain_rate"] == pytest.approx(abs(stoichiometric), rel=0.01)


def _demand_and_gradient(result):
    gas, profile = ct.Solution(str(LI)), result.group("profile")
    spare = [
        (gas.n_atoms(k, "O") - gas.n_atoms(k, "H") / 2) / gas.molecular_weights[k]
        for k in range(gas.n_species)
    ]
    excess = np.maximum.accumulate(np.dot(spare, profile["Y"].values))
    return excess, np.gradient(profile["u"].values, profile["x"].values)


def stream_of(gas, nozzle):
    gas.TPX = nozzle["temperature"], ct.one_atm, nozzle["mixture"]["X"]
    return gas.TPY, nozzle["velocity"], nozzle.get("spread_rate", 0)


@pytest.mark.parametrize(
    "right",
    [jet(300, 3, AIR) | {"spread_rate": 150}, {"wall": True, "temperature": 490}],
    ids=["spread rates", "wall"],
)
def test_inlets_and_walls_match_cantera(solve, right):
    gas = ct.Solution(str(LI))
    left = jet(300, 3, f"H2:0.25, {AIR}" if "wall" in right else "H2:1, N2:1") | {
        "spread_rate": 100
    }
    result = solve(jets(LI, left, right, 0.012))
    inlets = [
        stream_of(gas, left),
        right["temperature"] if "wall" in right else stream_of(gas, right),
    ]
    with h5py.File(result.path) as file:
        exact = exact_flame(gas, inlets, file["profile"], 300)
    found = numbers(result)
    assert found["T_max"] == pytest.approx(exact.pop("T_max"), abs=3)
    assert {name: found[name] for name in exact} == pytest.approx(exact, rel=0.01)


def test_a_mass_flux_stands_for_a_velocity(solve):
    gas = ct.Solution(str(H2O2))
    gas.TPX = 300, 1e5, "H2:1"
    by_flux = solve(
        OXYGEN, set=["left.velocity=null", f"left.mass_flux={100 * 6.187 * gas.density} mg/cm2/s"]
    )
    assert numbers(by_flux) == pytest.approx(numbers(solve(OXYGEN)), rel=1e-5)
    assert "not both" in solve(OXYGEN, set=["left.mass_flux=1"], status=2).stderr


def test_the_line_refuses_a_wall(solve):
    assert "right.wall" in solve(FLAMES["against a wall"], command="run", status=2).stderr


def free(mechanism, X, pressure=ct.one_atm):
    return {
        "mechanism": str(mechanism),
        "pressure": pressure,
        "left": {"temperature": 300, "mixture": {"X": X}},
    }


@pytest.mark.parametrize(
    ("mechanism", "X", "atmospheres"),
    [
        (LI, f"H2:0.42, {AIR}", 1),
        (LI, f"H2:0.2, {AIR}", 10),
        pytest.param(GRI, f"CH4:0.105, {AIR}", 1, marks=pytest.mark.validation),
    ],
)
def test_the_flame_speed_matches_cantera(solve, mechanism, X, atmospheres):
    result = solve(
        free(mechanism, X, atmospheres * ct.one_atm), "--free", set=["laminar.points=600"]
    )
    gas = ct.Solution(str(mechanism))
    gas.TPX = 300, atmospheres * ct.one_atm, X
    speed, heat_release = exact_flame_speed(gas, result, 800)
    print(result.headlines["flame_speed"].value, speed)
    assert result.headlines["flame_speed"].value == pytest.approx(speed, rel=0.005)
    assert result.headlines["heat_release_integral"].value == pytest.approx(heat_release, rel=0.01)


def test_check_takes_its_flame_speed_from_the_free_flame(eddyline, solve):
    result = solve(FLAMES["twin"], "--free")
    described = json.loads(eddyline("check", result.path, "--json").stdout)
    assert described["flame"]["flame_speed"] == pytest.approx(result.headlines["flame_speed"].value)


def test_a_mixture_that_cannot_burn_has_no_flame_speed(solve):
    assert "does not burn" in solve(free(LI, AIR), "--free", status=1).stderr


def test_the_sensitivities_of_the_flame_speed_match_cantera(solve):
    X = f"H2:0.3, {AIR}"
    result = solve(free(H2O2, X), "--free", "--sensitivity")
    gas = ct.Solution(str(H2O2))
    gas.TPX = 300, ct.one_atm, X
    theirs = free_flame_on_grid(gas, result, 600).get_flame_speed_reaction_sensitivities()
    assert result.array("sensitivity/flame_speed").values == pytest.approx(theirs, abs=0.005)
    assert result.array("sensitivity/equation").size == gas.n_reactions


def with_quicker_reaction(case, reaction, factor, folder):
    gas = ct.Solution(case["mechanism"])
    gas.write_yaml(folder / "changed.yaml")
    text = yaml.safe_load((folder / "changed.yaml").read_text())
    for key, rate in text["reactions"][reaction].items():
        if key.endswith("rate-constant"):
            rate["A"] = float(rate["A"]) * float(factor)
    (folder / "changed.yaml").write_text(yaml.safe_dump(text))
    return case | {"mechanism": str(folder / "changed.yaml")}


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("non-premixed", ()),
        ("twin", ()),
        ("against a wall", ()),
        ("twin", ("--free",)),
        ("non-premixed", ("--extinction",)),
        ("against products", ("--extinction",)),
    ],
)
def test_sensitivities_match_finite_differences(solve, tmp_path, kind, options):
    case = FLAMES[kind] | {"laminar": {"points": 400}}
    result = solve(case, *options, "--sensitivity")
    outputs = [name for name in result.names("sensitivity") if name in result.headlines]
    assert outputs
    step = 0.1
    for reaction in {
        int(np.abs(result.array(f"sensitivity/{name}").values).argmax()) for name in outputs
    }:
        up, down = (
            numbers(
                solve(with_quicker_reaction(case, reaction, np.exp(change), tmp_path), *options)
            )
            for change in (step, -step)
        )
        for name in outputs:
            values = result.array(f"sensitivity/{name}").values
            difference = np.log(up[name] / down[name]) / (2 * step)
            print(name, values[reaction], difference)
            assert values[reaction] == pytest.approx(
                difference, abs=0.02 * np.abs(values).max() + 1e-4
            )


@pytest.mark.parametrize(
    ("flag", "headline", "words"),
    [
        ("--extinction", "extinction_bulk_strain_rate", "through extinction"),
        ("--free", "flame_speed", "laminar flame"),
    ],
)
def test_a_sweep_asks_each_point_and_its_report_draws_them(
    eddyline, solve, tmp_path, flag, headline, words
):
    alone = solve(FLAMES["twin"], flag, "--sensitivity", set=["pressure=2e5"])
    sweep = (
        "sweep",
        alone.path,
        "-o",
        tmp_path / "sweep",
        "--laminar",
        "--grid",
        "--vary",
        "pressure=1e5,2e5",
    )
    eddyline(*sweep, flag, "--sensitivity")
    point = package.open(tmp_path / "sweep")["pressure=2e5"]
    assert point.headlines[headline].value == alone.headlines[headline].value
    assert np.array_equal(
        point.array(f"sensitivity/{headline}"), alone.array(f"sensitivity/{headline}")
    )
    assert "cannot resume" in eddyline(*sweep, "--resume", status=2).stderr
    for source, text in ((tmp_path / "sweep", words), (alone.path, "matter most")):
        eddyline("report", source, "-o", tmp_path / "page.html", "--force")
        assert text in (tmp_path / "page.html").read_text()
