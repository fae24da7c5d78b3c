"""Thermo, kinetics, transport and equilibrium of Cantera YAML files, judged by Cantera."""

from itertools import cycle, product
from pathlib import Path

import cantera as ct
import pytest
from numpy.testing import assert_allclose

from gas.reactions import CHEBYSHEV, LI, PLOG, REACTIONS, small_mechanism
from support.cantera_judge import assert_matches_cantera, assert_state_matches, gas_state

ROOT = Path(__file__).resolve().parents[2]
CANTERA_DATA = Path(ct.__file__).parent / "data"
FFCM = ROOT / "inputs/mechanisms/h2_ffcm1.yaml"
GRI = CANTERA_DATA / "gri30.yaml"
KINDS = ROOT / "tests/io/mechanisms/kinds.yaml"

UNITS = [
    "{}",
    "{length: cm, quantity: molec, activation-energy: K}",
    "{length: mm, time: ms, quantity: mol, energy: cal, pressure: atm, mass: g}",
    "{length: dm, time: min, activation-energy: kJ/kmol, pressure: bar}",
]


@pytest.fixture(scope="module")
def simd_targets(eddyline):
    """Every instruction set of this machine, from the message that refuses an unknown one."""
    done = eddyline("gas", LI, "-X", "H2", env={"EDDYLINE_SIMD": "?"}, status=2)
    targets = done.stderr.split("one of: ")[1].strip().split(", ")
    assert targets[-1] in ("scalar", "SSE2", "NEON_WITHOUT_AES")
    return [{"EDDYLINE_SIMD": target} for target in targets]


@pytest.mark.parametrize("path", [LI, FFCM, GRI, KINDS], ids=lambda path: path.stem)
def test_mechanism_matches_on_every_simd_target(eddyline, simd_targets, path):
    judge = ct.Solution(path)
    for env in simd_targets:
        assert_matches_cantera(eddyline, [path], judge, env)


@pytest.mark.filterwarnings("ignore:.*T2=0")
@pytest.mark.parametrize("kind", REACTIONS)
def test_reaction_type_matches_on_every_simd_target(eddyline, simd_targets, tmp_path, kind):
    path = small_mechanism(tmp_path, REACTIONS[kind])
    judge = ct.Solution(path)
    for env in simd_targets:
        assert_matches_cantera(eddyline, [path], judge, env)


@pytest.mark.parametrize("units", UNITS)
def test_default_units_apply_to_every_rate(eddyline, tmp_path, units):
    kinds = ["elementary", "irreversible", "three-body", "Troe-4", "activated", "orders"]
    reactions = [REACTIONS[kind][0] for kind in kinds]
    reactions.append(
        f"{PLOG} [{{P: 0.5, A: 1.0e+13, b: 0, Ea: 0}}, {{P: 2.0e+05, A: 1.0e+14, b: 0, Ea: 0}}]"
    )
    reactions.append(f"{CHEBYSHEV} [[12.5, 0.3]]")
    path = small_mechanism(tmp_path, reactions, units)
    assert_matches_cantera(eddyline, [path], ct.Solution(path))


def test_an_ammonia_mechanism_with_the_linear_mixture_rule_matches(eddyline):
    path = CANTERA_DATA / "example_data/ammonia-CO-H2-Alzueta-2023.yaml"
    assert_matches_cantera(
        eddyline, [path, "--phase", "linear-Burke"], ct.Solution(path, "linear-Burke")
    )


@pytest.mark.parametrize("model", ["mixture-averaged", "multicomponent"])
@pytest.mark.parametrize("path", [LI, GRI], ids=lambda path: path.stem)
def test_thermal_diffusion_and_conductivity_match(eddyline, simd_targets, path, model):
    judge = ct.Solution(path, transport_model=model)
    options = ["--soret"] + ["--multicomponent"] * (model == "multicomponent")
    mixtures = [
        {"H2": 0.3, "O2": 0.15, "N2": 0.55},
        {"H2": 0.95, "H": 0.01, "H2O": 0.04},
        dict.fromkeys(judge.species_names, 1),
    ]
    for env, (T, X) in zip(cycle(simd_targets), product((500.0, 1200.0, 2500.0), mixtures)):
        judge.TPX = T, 3e5, X
        found = gas_state(eddyline, [path], T, 3e5, X, *options, env=env)
        theirs = judge.thermal_diff_coeffs
        assert found["conductivity"] == pytest.approx(judge.thermal_conductivity, rel=0.01)
        assert_allclose(found["thermal_diffusion"], theirs, atol=0.01 * abs(theirs).max())


def test_nasa9_air_matches(eddyline):
    path = CANTERA_DATA / "airNASA9.yaml"
    assert_matches_cantera(eddyline, [path], ct.Solution(path))


def test_a_named_phase_of_a_shipped_mechanism_matches(eddyline):
    files = ["h2_ffcm1", "--phase", "with-noble-gases"]
    assert_matches_cantera(eddyline, files, ct.Solution(FFCM, "with-noble-gases"))


@pytest.mark.parametrize(
    "X", [{"H2": 2, "O2": 1}, {"H2O": 1, "N2": 1e-3}, {"CH4": 1, "O2": 2, "N2": 7.52}]
)
@pytest.mark.parametrize("T", [300.0, 1200.0, 2400.0])
def test_absent_species_match(eddyline, T, X):
    judge = ct.Solution(GRI)
    judge.TPX = T, ct.one_atm, X
    assert_state_matches(gas_state(eddyline, [GRI], T, "1 atm", X), judge)


@pytest.mark.parametrize("hold", ["HP", "TP"])
@pytest.mark.parametrize(
    ("path", "T", "P", "X"),
    [
        (LI, 294.0, 101325.0, {"H2": 0.168, "O2": 0.21, "N2": 0.79}),
        (LI, 294.0, 101325.0, {"H2": 0.42, "O2": 0.21, "N2": 0.79}),
        (LI, 1475.0, 101325.0, {"H2": 0.42, "O2": 0.21, "N2": 0.79}),
        (FFCM, 3000.0, 5e6, {"H2": 2, "O2": 1}),
        (GRI, 300.0, 101325.0, {"CH4": 1, "O2": 2, "N2": 7.52}),
        (GRI, 1800.0, 2e4, {"CH4": 3, "O2": 2, "N2": 7.52, "AR": 0.1}),
        (GRI, 900.0, 101325.0, {"C3H8": 1}),
        (KINDS, 3000.0, 1e3, {"NO": 1, "Q": 1}),
    ],
)
def test_equilibrium_matches(eddyline, path, T, P, X, hold):
    judge = ct.Solution(path)
    judge.TPX = T, P, X
    judge.equilibrate(hold)
    found = gas_state(eddyline, [path], T, P, X, "--equilibrate", hold)
    assert found["temperature"] == pytest.approx(judge.T, abs=0.1)
    assert_allclose(found["mass_fractions"], judge.Y, rtol=1e-4, atol=1e-8)
