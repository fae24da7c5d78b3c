"""Gas against Cantera's SolutionArray, and Cantera's objects as inputs and outputs."""

import json
import pickle
from pathlib import Path

import cantera as ct
import numpy as np
import pytest

import eddyline
from run.ensembles import TINY

pytestmark = pytest.mark.filterwarnings("ignore::eddyline.FlameWarning")
METHANE = {"mechanism": "gri30.yaml"}


def random_states(solution, shape, pressure):
    random = np.random.default_rng(1)
    states = ct.SolutionArray(solution, shape)
    Y = random.random((*shape, solution.n_species)) ** 6
    states.TPY = random.uniform(400, 2800, shape), pressure, Y
    return states


def assert_near(ours, theirs, tolerance):
    """Rates cancel, so each is measured against the largest of its state."""
    scale = np.abs(theirs).max(axis=-1, keepdims=True)
    np.testing.assert_allclose(ours / scale, theirs / scale, rtol=0, atol=tolerance)


@pytest.mark.parametrize(
    ("mechanism", "shape", "pressure"),
    [("gri30.yaml", (131,), 101325), ("h2o2.yaml", (3, 50), 40e5)],
)
def test_arrays_of_states_agree_with_cantera(mechanism, shape, pressure):
    states = random_states(ct.Solution(mechanism), shape, pressure)
    gas, T, Y = eddyline.Gas(mechanism, pressure=pressure), states.T, states.Y
    assert gas.species == states.species_names
    np.testing.assert_allclose(gas.density(T, Y), states.density, 1e-12)
    np.testing.assert_allclose(gas.cp(T, Y), states.cp_mass, 1e-12)
    np.testing.assert_allclose(gas.enthalpy(T, Y), states.enthalpy_mass, 1e-10)
    np.testing.assert_allclose(gas.temperature(states.enthalpy_mass, Y), T, 1e-6)
    np.testing.assert_allclose(gas.mole_fractions(Y), states.X, 1e-12)
    np.testing.assert_allclose(gas.mass_fractions(states.X), Y, 1e-12)
    assert_near(gas.production_rates(T, Y), states.net_production_rates * gas.molar_masses, 1e-8)
    assert_near(gas.progress_rates(T, Y), states.net_rates_of_progress, 1e-8)
    assert_near(gas.heat_release(T, Y), states.heat_release_rate, 1e-8)
    np.testing.assert_allclose(gas.viscosity(T, Y), states.viscosity, 5e-3)
    np.testing.assert_allclose(gas.conductivity(T, Y), states.thermal_conductivity, 5e-3)
    np.testing.assert_allclose(gas.diffusivities(T, Y), states.mix_diff_coeffs, 5e-3)


def test_equilibria_agree_with_cantera():
    states = ct.SolutionArray(ct.Solution("gri30.yaml"), 3)
    states.TPX = [300, 600, 900], 5e5, "CH4:1, O2:2, N2:7.52"
    gas = eddyline.Gas("gri30.yaml", "5 bar")
    T, Y = gas.equilibrate(states.T, gas.mass_fractions({"CH4": 1, "O2": 2, "N2": 7.52}))
    states.equilibrate("HP")
    np.testing.assert_allclose(T, states.T, 1e-6)
    np.testing.assert_allclose(Y, states.Y, atol=1e-7)


def test_one_state_has_the_bits_of_the_command(command):
    mixture = "H2:2, O2:1, OH:0.1, N2:3"
    words = ("gas", "h2_li2004", "-T", 1500, "-P", "2 bar", "-Y", mixture, "--soret", "--json")
    printed = json.loads(command(*words).stdout)
    found = eddyline.Gas("h2_li2004", "2 bar", soret=True).properties(1500, mixture)
    assert len(found) == 10
    for name, values in found.items():
        assert values.values.tolist() == printed[name], name


def test_a_case_lends_its_gas_which_survives_a_pickle(command):
    case = eddyline.Case(TINY, {"pressure": "7 bar", "transport": "multicomponent", "soret": True})
    gas = pickle.loads(pickle.dumps(eddyline.Gas(case)))
    words = ("gas", "h2_li2004", "-P", "7 bar", "-Y", "H2:1,N2:3", "--multicomponent", "--soret")
    printed = json.loads(command(*words, "--json").stdout)
    assert gas.thermal_diffusion(300, "H2:1,N2:3").tolist() == printed["thermal_diffusion"]
    assert abs(eddyline.to_solution(case).P - 7e5) < 1e-6


def test_any_layout_of_the_arrays_gives_the_same_numbers():
    gas = eddyline.Gas("h2_li2004")
    line = eddyline.Line(TINY).profile
    T, Y = line["T"].values, np.ascontiguousarray(line["Y"].values)
    rates = gas.production_rates(T, Y)
    assert (gas.production_rates(T[::-2], np.asfortranarray(Y)[::-2]) == rates[::-2]).all()
    assert (gas.production_rates(T.tolist(), line["Y"].T[::-1]) == rates).all()
    assert (gas.production_rates(T[:, None], Y)[7, 7] == rates[7]).all()
    assert gas.production_rates(T[:0], Y[:0]).shape == (0, 9)
    assert gas.properties(line["T"], line["Y"])["production_rates"].dims == ("x", "species")
    assert isinstance(gas.density(300, "air"), float)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda gas: gas.density([300, 400], np.ones((9, 2)) / 9), "9 species along the last axis"),
        (lambda gas: gas.density([300, 400], np.ones((3, 9)) / 9), r"shape \(2,\)"),
        (lambda gas: gas.density(300, np.ones(9)), "sum to 1"),
        (lambda gas: gas.density([300, np.nan], "N2"), "state 1: expected T"),
        (lambda gas: gas.density("hot", "N2"), "array of numbers"),
        (lambda gas: gas.density(300, "CH4:1"), "CH4"),
        (lambda gas: gas.equilibrate(-1, "N2"), "expected T"),
        (lambda gas: gas.thermal_diffusion(300, "N2"), "soret=True"),
        (lambda _: eddyline.Gas("h2_li2004", "1 m"), "pressure"),
        (lambda _: eddyline.Gas("h2_li2004", transport="mix"), "transport"),
        (lambda _: eddyline.Gas("h2_li2004", transport="none").viscosity(300, "N2"), "transport"),
        (lambda _: eddyline.Gas({"thermo": "therm.dat"}), "chemkin"),
    ],
)
def test_bad_input_is_an_input_error_that_names_its_cause(call, cause):
    with pytest.raises(eddyline.InputError, match=cause):
        call(eddyline.Gas("h2_li2004"))


@pytest.fixture
def reduced():
    """A mechanism that is in no file: the hydrogen part of GRI-Mech, with one rate doubled."""
    whole = ct.Solution("gri30.yaml")
    species = [
        one for one in whole.species() if set(one.composition) <= {"H", "O"} or one.name == "N2"
    ]
    names = {one.name for one in species}
    reactions = [
        one
        for one in whole.reactions()
        if {*one.reactants, *one.products, one.third_body_name or "M"} <= names | {"M"}
    ]
    branching = next(one for one in reactions if one.equation == "H + O2 <=> O + OH")
    rate = branching.rate
    branching.rate = ct.ArrheniusRate(
        2 * rate.pre_exponential_factor, rate.temperature_exponent, rate.activation_energy
    )
    return ct.Solution(thermo="ideal-gas", kinetics="gas", species=species, reactions=reactions)


def test_a_solution_serves_as_a_mechanism_and_lends_its_pressure(reduced):
    states = random_states(reduced, (20,), 3e5)
    reduced.TP = 300, 3e5
    gas = eddyline.Gas(reduced)
    expected = states.net_production_rates * reduced.molecular_weights
    assert_near(gas.production_rates(states.T, states.Y), expected, 1e-8)
    reduced.set_multiplier(2.0, 0)
    with pytest.raises(eddyline.InputError, match="multipliers"):
        eddyline.Gas(reduced)


def test_a_solution_keeps_every_digit_of_a_lumped_reaction():
    species = [one for one in ct.Solution("gri30.yaml").species() if one.name[0] in "CH"]
    share = 1 / 3
    products = {"C2H4": 1 + share / 2, "CH4": 1 - share, "H2": share}
    lumped = ct.Reaction({"C3H8": 1}, products, ct.ArrheniusRate(1e3, 0, 0))
    lumped.reversible = False
    gas = eddyline.Gas(
        ct.Solution(thermo="ideal-gas", kinetics="gas", species=species, reactions=[lumped])
    )
    moles = gas.production_rates(1000, "C3H8") / gas.molar_masses
    for name, amount in products.items():
        made = moles[gas.species.index(name)] / -moles[gas.species.index("C3H8")]
        assert made == pytest.approx(amount, 1e-14)


def test_solutions_serve_in_a_case_and_in_a_sweep(reduced, tmp_path):
    case = eddyline.Case(TINY, {"mechanism": reduced})
    flame = eddyline.laminar(case)
    assert flame.species == reduced.species_names
    reduced.TP = 900, 2e5
    assert eddyline.Case(TINY, {"mechanism": reduced}).text == case.text
    study = eddyline.run_sweep(TINY, None, {"mechanism": [reduced]}, laminar=True, quiet=True)
    base, varied = study.table["T_max"].values, study.headlines[study.points[1].name]
    assert (len(base), varied) == (2, flame.headlines)


def test_profiles_become_solution_arrays_that_agree_with_them(unbroken):
    case = eddyline.Case("ch4_counterflow", METHANE | {"pressure": "2 bar"})
    flame, line = eddyline.laminar(case), eddyline.Line(case)
    for source, profile in ((flame, flame.group("profile")), (line, line.profile)):
        states = eddyline.to_solution_array(source)
        np.testing.assert_allclose(states.density, profile["rho"], 1e-6)
        assert (states.grid == profile["x"]).all() and (states.velocity == profile["u"]).all()
    rates = eddyline.to_solution_array(flame).heat_release_rate
    assert_near(flame.array("profile/heat_release").values, rates, 1e-5)

    curve = eddyline.flamelet("h2_flamelet", quiet=True)
    np.testing.assert_allclose(eddyline.to_solution_array(curve).T, curve.array("profiles/T"))
    turbulent = eddyline.open(unbroken)
    assert eddyline.to_solution_array(turbulent).shape == (21,)
    with pytest.raises(eddyline.InputError, match="T and Y"):
        eddyline.to_solution_array(turbulent, "series")


def test_chemkin_files_give_the_rates_of_their_yaml(tmp_path):
    from cantera import yaml2ck

    files = {name: tmp_path / name for name in ("chemkin", "thermo", "transport")}
    yaml2ck.convert(Path(ct.__file__).parent / "data/h2o2.yaml", "", *files.values())
    state = (1500, "H2:1, O2:8, H:0.01, N2:20")
    ours = eddyline.Gas(files).production_rates(*state)
    assert_near(ours, eddyline.Gas("h2o2.yaml").production_rates(*state), 1e-6)
