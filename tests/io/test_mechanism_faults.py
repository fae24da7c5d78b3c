"""Mechanisms that are easy to misread: each is read rightly, or with a word, or not at all."""

import json

import cantera as ct
import h5py
import numpy as np
import pytest
import yaml

from gas.reactions import CHEBYSHEV, FALLOFF, LI, LIMITS, PLOG, RATE, REACTIONS, small_mechanism
from steady.flames import AIR, jet, jets
from support.cantera_judge import assert_matches_cantera, gas_state

X = {"H": 1, "O2": 1, "N2": 1, "HO2": 0.5}
C = {name: moles / 3.5 * ct.one_atm / ct.gas_constant / 1000 for name, moles in X.items()}
ARGON = {
    "name": "AR",
    "composition": {"Ar": 1},
    "thermo": {"model": "constant-cp", "cp0": 20786.0},
    "transport": {"geometry": "atom", "well-depth": 136.5, "diameter": 3.33, "model": "gas"},
}


def peroxy_rate(eddyline, path):
    """[kmol/m³/s]"""
    found = gas_state(eddyline, [path], 1000, ct.one_atm, X)
    return found["production_rates"][found["species"].index("HO2")] / 33.006


def said_of(eddyline, path, *options, status=0):
    return eddyline("gas", path, "-X", "H:1", *options, status=status).stderr


def chemkin_file(folder, reactions):
    lines = ["ELEMENTS H O N END", "SPECIES H O2 HO2 N2 END", "THERMO ALL", "200.0 1000.0 4000.0"]
    for name, atoms in (("H", "H   1"), ("O2", "O   2"), ("HO2", "H   1O   2"), ("N2", "N   2")):
        numbers = [f"{value:15.8E}" for value in [3.5, 0, 0, 0, 0, 0, 0] * 2]
        lines.append(f"{name:24}{atoms:20}G{200:10.3f}{4000:10.3f}{1000:8.2f}      1")
        lines += [f"{''.join(numbers[5 * i : 5 * i + 5]):79}{i + 2}" for i in range(3)]
    (folder / "chem.inp").write_text("\n".join([*lines, "END", "REACTIONS", reactions, "END", ""]))
    return folder / "chem.inp"


def with_phase(path, **keys):
    text = yaml.safe_load(path.read_text())
    text["phases"][0] |= {key.replace("_", "-"): value for key, value in keys.items()}
    path.write_text(yaml.safe_dump(text))
    return path


def bare_gas(folder, species, **sections):
    text = {"phases": [{"name": "gas", "thermo": "ideal-gas"}], "species": species} | sections
    (folder / "gas.yaml").write_text(yaml.safe_dump(text))
    return folder / "gas.yaml"


def table(sign):
    return f"H+O2=>HO2 1 0 0\nPLOG/1 {sign}e12 0 0/\nPLOG/10 {sign}e13 0 0/\nDUP\n"


@pytest.mark.parametrize(
    ("reactions", "rate", "warning"),
    [
        ("H+O2=>9.0E-1HO2+1e-1H+0.1O2 1e12 0 0", 0.9e9 * C["H"] * C["O2"], None),
        ("H+O2=>HO2 1e12 0 0\nREV/1e6 0 0/", 1e9 * C["H"] * C["O2"] - 1e6 * C["HO2"], "REV gives"),
        (table(1) + table(-0.25), 0.75e9 * C["H"] * C["O2"], "as one table"),
        (table(-0.25) + table(1), 0.75e9 * C["H"] * C["O2"], "as one table"),
    ],
)
def test_unusual_chemkin_has_the_rate_of_mass_action(eddyline, tmp_path, reactions, rate, warning):
    path = chemkin_file(tmp_path, reactions)
    assert peroxy_rate(eddyline, path) == pytest.approx(rate, rel=1e-9)
    assert warning is None or warning in said_of(eddyline, path)


def test_tables_whose_sum_is_negative_are_refused(eddyline, tmp_path):
    for reactions in (table(-1), table(1) + table(-2)):
        assert "negative sum" in said_of(eddyline, chemkin_file(tmp_path, reactions), status=2)


def test_a_table_that_turns_negative_is_refused_at_the_pressures_that_use_it(eddyline, tmp_path):
    levels = [(1, 1e12, 0), (1, -4.6e8, 1), (10, 1e13, 0), (100, 1e13, 0)]
    rates = ", ".join(f"{{P: {p} atm, A: {A:.1e}, b: {b}, Ea: 0}}" for p, A, b in levels)
    path = small_mechanism(tmp_path, [f"{PLOG} [{rates}]"])
    assert "negative sum at 2175 K" in said_of(eddyline, path, "-P", "3 atm", status=2)
    assert "negative sum at 2175 K" in said_of(eddyline, path, "-P", "30 atm")


@pytest.mark.parametrize(
    ("reaction", "words"),
    [
        (REACTIONS["Troe-zeros"][0], "T2 is zero"),
        (f"{FALLOFF}, Troe: {{A: 1.5, T3: 1.0e+04, T1: 500}}", "not positive at"),
        (f"{FALLOFF}, Tsang: {{A: 0.9, B: -1.0e-03}}", "not positive at"),
        ("equation: H2O2 => 2 OH, rate-constant: {A: 1, b: 0, Ea: 0, w: 5}", "'w' is ignored"),
        (f"{PLOG} [{{P: 1 atm, A: 1, b: 0, Ea: 0, n: 2}}]", "'n' is ignored"),
        (f"{CHEBYSHEV.replace('0.01 atm', '10 atm')} [[12.5]]", "outside the Chebyshev fit"),
    ],
)
def test_nothing_changes_a_rate_without_a_word(eddyline, tmp_path, reaction, words):
    assert words in said_of(eddyline, small_mechanism(tmp_path, [reaction]))


@pytest.mark.parametrize("key", ["efficiencies", "orders"])
def test_two_spellings_of_a_species_are_not_summed(eddyline, tmp_path, key):
    def path(entries):
        return small_mechanism(
            tmp_path, [f"equation: H + O2 + M => HO2 + M, {key}: {{{entries}}}, {RATE}"]
        )

    assert peroxy_rate(eddyline, path("O2: 0.5, o2: 0.5")) == peroxy_rate(eddyline, path("O2: 0.5"))
    assert "another spelling" in said_of(eddyline, path("O2: 0.5, o2: 2"), status=2)


@pytest.mark.filterwarnings("ignore:.*[Dd]uplicate")
def test_a_collider_beside_the_general_form_counts_in_both(eddyline, tmp_path):
    reactions = [
        f"equation: H + O2 + M => HO2 + M, {RATE}",
        f"equation: H + O2 + N2 => HO2 + N2, efficiencies: {{N2: 0.7}}, {RATE}",
    ]
    path = small_mechanism(tmp_path, reactions)
    assert_matches_cantera(eddyline, [path], ct.Solution(path))
    assert "counts in both" in said_of(eddyline, path)


def test_undeclared_colliders_are_skipped_on_request(eddyline, tmp_path):
    reactions = [
        FALLOFF,
        f"equation: H + O2 (+HE) <=> HO2 (+HE), type: falloff, {LIMITS}",
        f"equation: 2 O + HE <=> O2 + HE, {RATE}",
    ]
    path = small_mechanism(tmp_path, reactions)
    assert "'HE' is not declared" in said_of(eddyline, path, status=2)
    with_phase(path, skip_undeclared_third_bodies=True)
    assert_matches_cantera(eddyline, [path], ct.Solution(path))


def test_an_element_has_its_own_mass_only_in_a_phase_that_lists_it(eddyline, tmp_path):
    path = bare_gas(tmp_path, [ARGON], elements=[{"symbol": "Ar", "atomic-weight": 36.0}])
    for mass in (39.95, 36.0):
        assert ct.Solution(path).mean_molecular_weight == pytest.approx(mass)
        assert gas_state(eddyline, [path], 300, 1e5, {"AR": 1})["molar_mass"] == pytest.approx(mass)
        with_phase(path, elements=["Ar"])


def test_ions_and_other_transport_models_get_a_warning(eddyline, tmp_path):
    ion = ARGON | {"name": "AR+", "composition": {"Ar": 1, "E": -1}}
    path = with_phase(bare_gas(tmp_path, [ARGON, ion]), transport="ionized-gas")
    said = eddyline("gas", path, "-X", "AR:1,AR+:1e-6").stderr
    assert "as if they were neutral" in said
    assert "'ionized-gas' is ignored" in said


@pytest.mark.parametrize("mixture", ["a:b", "a:b:1", "a:0,a:b:2", "a:b: 1, a:0"])
def test_a_name_may_hold_a_colon(eddyline, tmp_path, mixture):
    path = bare_gas(tmp_path, [ARGON | {"name": "a"}, ARGON | {"name": "a:b"}])
    assert json.loads(eddyline("gas", path, "-X", mixture, "--json").stdout)["mole_fractions"] == [
        0,
        1,
    ]


def test_shomate_thermo_matches(eddyline, tmp_path):
    data = [
        [25.6, 6.1, 4.05, -2.67, 0.131, -118.0, 227.4],
        [35.2, 1.3, -0.21, 0.014, -3.28, -127.8, 231.7],
    ]
    thermo = {"model": "Shomate", "temperature-ranges": [298.0, 1000.0, 6000.0], "data": data}
    species = [
        {"name": "CO", "composition": {"C": 1, "O": 1}, "thermo": thermo},
        {
            "name": "OC",
            "composition": {"C": 1, "O": 1},
            "thermo": {"model": "constant-cp", "cp0": 3e4, "h0": -1e8, "s0": 2e5},
        },
    ]
    reactions = [{"equation": "CO <=> OC", "rate-constant": [1.0, 0.0, 0.0]}]
    path = with_phase(bare_gas(tmp_path, species, reactions=reactions), kinetics="gas")
    assert_matches_cantera(eddyline, [path], ct.Solution(path))


def test_a_refusal_names_a_phase_that_would_load(eddyline, tmp_path):
    phases = [
        {"name": "all", "thermo": "ideal-gas", "species": ["AR", "XE"]},
        {"name": "real", "thermo": "Redlich-Kwong"},
        {"name": "argon", "thermo": "ideal-gas"},
    ]
    path = bare_gas(tmp_path, [ARGON], phases=phases)
    assert "The phase 'argon' of this file would load" in said_of(eddyline, path, status=2)


def test_files_are_looked_for_on_cantera_data(eddyline, tmp_path):
    for folder in ("first", "second"):
        (tmp_path / folder).mkdir()
    small_mechanism(tmp_path / "first", REACTIONS["elementary"])
    (tmp_path / "first/li.yaml").rename(tmp_path / "second/li.yaml")
    env = {"CANTERA_DATA": f"{tmp_path}/none:{tmp_path}/first:{tmp_path}/second"}
    assert "1 reactions" in eddyline("gas", "small.yaml", "-X", "H2", env=env).stdout
    case = jets({"yaml": "small.yaml"}, jet(300, 1, "H2"), jet(300, 1, AIR))
    (tmp_path / "case.yaml").write_text(yaml.safe_dump(case))
    eddyline("check", tmp_path / "case.yaml", "--quick", env=env)
    eddyline("check", tmp_path / "case.yaml", "--quick", env={"CANTERA_DATA": ""}, status=2)


STORED = REACTIONS | {
    "reversible orders": [
        f"equation: H + O2 <=> HO2, orders: {{O2: 0.5}}, {RATE}",
        f"equation: 2 OH (+M) <=> H2O2 (+M), type: falloff, orders: {{OH: 1.8}}, {LIMITS}",
    ]
}


@pytest.mark.filterwarnings("ignore:.*T2=0")
@pytest.mark.parametrize("kind", STORED)
def test_cantera_reads_a_stored_mechanism_with_our_rates(eddyline, solve, tmp_path, kind):
    path = small_mechanism(tmp_path, STORED[kind])
    case = jets(path, jet(300, 1, "N2"), jet(400, 1, "N2")) | {"chemistry": "frozen"}
    with h5py.File(solve(case).path) as result:
        text = np.asarray(result["mechanism"].asstr()[()]).item()
    (tmp_path / "stored.yaml").write_text(text)
    judge = ct.Solution(tmp_path / "stored.yaml", transport_model=None)
    assert_matches_cantera(eddyline, [path], judge)
    everything = dict.fromkeys(ct.Solution(LI).species_names, 1)
    assert gas_state(eddyline, [path], 1500, 2e5, everything) == gas_state(
        eddyline, [tmp_path / "stored.yaml"], 1500, 2e5, everything
    )
