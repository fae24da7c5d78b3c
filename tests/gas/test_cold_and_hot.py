"""The gas far outside the range of its mechanism's data."""

import cantera as ct
import numpy as np
import pytest
import yaml

from steady.flames import AIR, DATA, GRI, H2O2, jet, jets, numbers
from support.cantera_judge import gas_state

CRYOGENIC = jets(H2O2, jet(90, 2, "H2"), jet(300, 1, "O2"))


@pytest.mark.parametrize("T", [60.0, 90.0, 150.0, 230.0, 260.0, 5000.0])
def test_transport_is_that_of_kinetic_theory(eddyline, T):
    # Cantera fits over the range of the thermo data, so these claim a narrow one about T.
    species = []
    for one in ct.Solution(H2O2).species():
        if one.name in ("H2", "O2", "N2"):
            cp = one.thermo.cp(min(T, 3500))
            one.thermo = ct.ConstantCp(0.7 * T, 1.4 * T, ct.one_atm, [T, 0, 0, cp])
            species.append(one)
    judge = ct.Solution(thermo="ideal-gas", species=species, transport_model="mixture-averaged")
    X = {"H2": 0.8, "O2": 0.05, "N2": 0.15}
    judge.TPX = T, 1e4, X
    found = gas_state(eddyline, [H2O2], T, 1e4, X)
    assert found["viscosity"] == pytest.approx(judge.viscosity, rel=0.01)
    ours = dict(zip(found["species"], found["diffusivities"], strict=True))
    assert [ours[one.name] for one in species] == pytest.approx(judge.mix_diff_coeffs, rel=0.01)
    if T < 3500:
        assert found["conductivity"] == pytest.approx(judge.thermal_conductivity, rel=0.01)


@pytest.mark.parametrize(
    "path", [GRI, DATA / "example_data/ammonia-CO-H2-Alzueta-2023.yaml"], ids=["GRI", "ammonia"]
)
@pytest.mark.parametrize("T", [50.0, 6000.0])
def test_no_species_is_unphysical_at_a_temperature_that_a_case_accepts(eddyline, path, T):
    judge = ct.Solution(path)
    for name, molar_mass in list(zip(judge.species_names, judge.molecular_weights, strict=True))[
        ::2
    ]:
        found = gas_state(eddyline, [path], T, 1e3, {name: 1})
        assert found["cp"] * molar_mass / ct.gas_constant > 2.0, name
        assert 0.3 < found["viscosity"] * found["cp"] / found["conductivity"] < 1.5, name
        assert np.min(found["diffusivities"]) >= 0, name


def test_cryogenic_hydrogen_burns_in_every_solver(solve):
    curve = numbers(solve(CRYOGENIC, command="flamelet"))
    assert curve["extinction_strain_rate"] == pytest.approx(1.42e5, rel=0.02)
    assert curve["extinction_T_max"] == pytest.approx(1572, abs=10)
    case = CRYOGENIC | {"flow": {"closure": "strained"}, "mesh": {"min_cell": "auto"}}
    steady = numbers(solve(case))
    keys = ["run={realizations: 1, residence_times: 1, warmup: 8, flamelet_reference: false}"]
    line = numbers(solve(case, command="run", set=keys))
    assert line["T_max_mean"] == pytest.approx(steady["T_max"], abs=10)
    assert line["heat_release_integral"] == pytest.approx(steady["heat_release_integral"], rel=0.03)


@pytest.mark.parametrize(
    ("T", "X", "bar", "words"),
    [
        (90, "H2", 1, None),
        (300, AIR, 70, None),
        (70, "O2", 1, "would condense"),
        (300, "H2O:1, N2:1", 1, "would condense"),
        (170, "O2", 40, "too dense"),
        (300, "H2", 300, "too dense"),
    ],
)
def test_a_stream_that_is_no_ideal_gas_gets_a_warning(eddyline, tmp_path, T, X, bar, words):
    case = jets(H2O2, jet(T, 1, X), jet(600, 1, "N2"), pressure=1e5 * bar)
    (tmp_path / "case.yaml").write_text(yaml.safe_dump(case))
    said = eddyline("check", tmp_path / "case.yaml", "--quick").stderr
    assert words in said if words else "ideal gas" not in said
