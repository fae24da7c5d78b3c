"""Thermo, kinetics, transport and equilibrium of Cantera YAML files, judged by Cantera."""

from pathlib import Path

import cantera as ct
import pytest
from numpy.testing import assert_allclose

from support.cantera_judge import assert_matches_cantera, assert_state_matches, gas_state

ROOT = Path(__file__).resolve().parents[2]
CANTERA_DATA = Path(ct.__file__).parent / "data"
LI = ROOT / "inputs/mechanisms/h2_li2004.yaml"
FFCM = ROOT / "inputs/mechanisms/h2_ffcm1.yaml"
GRI = CANTERA_DATA / "gri30.yaml"
KINDS = ROOT / "tests/io/mechanisms/kinds.yaml"

RATE = "rate-constant: {A: 2.0e+12, b: 0.3, Ea: 4000.0}"
LIMITS = (
    "low-P-rate-constant: {A: 6.0e+20, b: -1.7, Ea: 500.0}, "
    "high-P-rate-constant: {A: 1.5e+12, b: 0.6, Ea: 100.0}"
)
FALLOFF = f"equation: H + O2 (+M) <=> HO2 (+M), type: falloff, {LIMITS}"
ACTIVATED = (
    "equation: H + HO2 (+M) <=> 2 OH (+M), type: chemically-activated, "
    "low-P-rate-constant: [6.0e+12, 0.1, 500.0], high-P-rate-constant: [2.0e+07, 0.3, 100.0]"
)
PLOG = "equation: H + HO2 <=> 2 OH, type: pressure-dependent-Arrhenius, rate-constants:"
CHEBYSHEV = (
    "equation: H + HO2 <=> 2 OH, type: Chebyshev, temperature-range: [290.0, 3000.0], "
    "pressure-range: [0.01 atm, 100 atm], data:"
)
REACTIONS = {
    "elementary": [f"equation: H + O2 <=> O + OH, {RATE}"],
    "irreversible": [f"equation: H2O2 => 2 OH, {RATE}"],
    "four-products": [f"equation: 2 H2O2 <=> 4 OH, {RATE}"],
    "three-body": [
        f"equation: 2 O + M <=> O2 + M, type: three-body, efficiencies: {{H2O: 12}}, {RATE}"
    ],
    "default-efficiency": [
        f"equation: 2 O + M = O2 + M, default-efficiency: 0.2, efficiencies: {{H2: 3}}, {RATE}"
    ],
    "explicit-collider": [f"equation: H + O2 + N2 <=> HO2 + N2, {RATE}"],
    "weighted-collider": [
        f"equation: H + 2 O2 <=> HO2 + O2, type: three-body, efficiencies: {{O2: 3}}, {RATE}"
    ],
    "Lindemann": [f"{FALLOFF}, efficiencies: {{H2O: 11, N2: 0}}"],
    "named-collider": [f"equation: H + O2 (+ N2) <=> HO2 (+ N2), type: falloff, {LIMITS}"],
    "Troe-3": [f"{FALLOFF}, Troe: {{A: 0.7, T3: 100.0, T1: 2000.0}}"],
    "Troe-4": [f"{FALLOFF}, Troe: {{A: 0.7, T3: 100.0, T1: 2000.0, T2: 5000.0}}"],
    "Troe-zeros": [f"{FALLOFF}, Troe: {{A: 0.7, T3: 0.0, T1: 2000.0, T2: 0.0}}"],
    "Troe-negative": [f"{FALLOFF}, Troe: {{A: 1.2, T3: 300.0, T1: -9000.0, T2: 7000.0}}"],
    "SRI-3": [f"{FALLOFF}, SRI: {{A: 0.45, B: 800.0, C: 980.0}}"],
    "SRI-5": [f"{FALLOFF}, SRI: {{A: 0.45, B: -80.0, C: 980.0, D: 1.1, E: 0.05}}"],
    "activated": [ACTIVATED],
    "activated-Troe": [f"{ACTIVATED}, Troe: {{A: 0.7, T3: 100.0, T1: 2000.0}}"],
    "PLOG": [
        f"{PLOG} [{{P: 30 atm, A: 1.0e+13, b: 0.2, Ea: 600}},"
        " {P: 0.1 atm, A: 7.0e+13, b: 0, Ea: 300}, {P: 1 atm, A: 2.0e+13, b: -0.1, Ea: 0}]"
    ],
    "PLOG-sums": [
        f"{PLOG} [{{P: 0.1 atm, A: 7.0e+13, b: 0, Ea: 300}}, {{P: 2 atm, A: 3.0e+13, b: 0, Ea: 0}},"
        " {P: 2 atm, A: -1.0e+12, b: 0.1, Ea: 900}, {P: 30 atm, A: 1.0e+13, b: 0.2, Ea: 600}]"
    ],
    "Chebyshev": [f"{CHEBYSHEV} [[12.5, 0.3, -0.04], [0.8, -0.1, 0.01], [-0.05, 0.02, 0.003]]"],
    "Chebyshev-1x1": [f"{CHEBYSHEV} [[12.5]]"],
    "duplicates": [
        f"equation: H + O2 <=> O + OH, duplicate: true, {RATE}",
        "equation: H + O2 <=> O + OH, duplicate: true, negative-A: true, "
        "rate-constant: [-1.0e+11, 0, 5000]",
    ],
    "orders": [f"equation: 2 H2 + O2 => 2 H2O, orders: {{H2: 0.7, O2: 1.4}}, {RATE}"],
    "zero-order": [f"equation: 2 H2 + O2 => 2 H2O, orders: {{H2: 1, O2: 0}}, {RATE}"],
    "unusual-orders": [
        "equation: 2 H2 + O2 => 2 H2O, orders: {H2: -0.3, N2: 0.5}, negative-orders: true, "
        f"nonreactant-orders: true, {RATE}"
    ],
    "fractional": [f"equation: H2 + 0.5 O2 <=> H2O, {RATE}"],
    "fractional-products": [f"equation: H2O2 + H => 1.2 H2O + 0.6 OH + 0.1 O2, {RATE}"],
    "own-units": [
        "equation: H + O2 <=> O + OH, rate-constant: {A: 2.0e-11 cm^3/molec/s, b: 0, Ea: 0.2 eV}",
        "equation: H2O2 => 2 OH, rate-constant: {A: 3.0e+07 1/ms, b: 0, Ea: 40 kcal/mol}",
        f"equation: O + H2 <=> H + OH, units: {{length: mm, activation-energy: K}}, {RATE}",
    ],
}
CGS = "{length: cm, quantity: mol, activation-energy: cal/mol}"
UNITS = [
    "{}",
    "{length: cm, quantity: molec, activation-energy: K}",
    "{length: mm, time: ms, quantity: mol, energy: cal, pressure: atm, mass: g}",
    "{length: dm, time: min, activation-energy: kJ/kmol, pressure: bar}",
]


def small_mechanism(folder, reactions, units=CGS):
    """These reactions among the species of Li's mechanism, which stay in a file of their own."""
    (folder / "li.yaml").write_bytes(LI.read_bytes())
    path = folder / "small.yaml"
    path.write_text(
        f"units: {units}\n"
        "phases:\n"
        "- {name: gas, thermo: ideal-gas, kinetics: gas, species: [{li.yaml/species: all}]}\n"
        "reactions:\n" + "".join(f"- {{{reaction}}}\n" for reaction in reactions)
    )
    return path


@pytest.fixture(scope="module")
def simd_targets(eddyline):
    """Every instruction set of this machine, from the message that refuses an unknown one."""
    done = eddyline("gas", LI, "-X", "H2", env={"EDDYLINE_SIMD": "?"}, status=2)
    targets = done.stderr.split("one of: ")[1].strip().split(", ")
    assert "scalar" in targets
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
