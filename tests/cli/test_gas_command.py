"""The options and messages of `eddyline gas`. Its numbers are judged in tests/gas."""

import json

import pytest


def test_the_table_shows_the_flame_temperature(eddyline):
    mixture = "h2:0.42, o2:0.21, n2:0.79"
    done = eddyline("gas", "h2_li2004", "-T", 294, "-X", mixture, "--equilibrate", "hp")
    row = next(line for line in done.stdout.splitlines() if line.startswith("temperature"))
    assert float(row.split()[1]) == pytest.approx(2384.6, abs=0.1)  # Cantera


def test_mass_fractions_are_normalized_and_units_converted(eddyline):
    state = ["-T", "100 degC", "-P", "2 bar", "-Y", "H2:1,O2:3"]
    found = json.loads(eddyline("gas", "h2_li2004", *state, "--json").stdout)
    assert found["mass_fractions"][:2] == [0.25, 0.75]
    assert (found["temperature"], found["pressure"]) == (373.15, 2e5)


def test_without_transport_data_the_rest_is_given(eddyline, root):
    folder = root / "tests/io/mechanisms"
    done = eddyline(
        "gas", folder / "chem.inp", "--thermo", folder / "therm.dat", "-X", "H2", "--json"
    )
    assert json.loads(done.stdout)["viscosity"] is None
    assert "no transport data" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.yaml", "-X", "H2"], "absent.yaml: cannot be read"),
        (["h2_li2004"], "give a mixture"),
        (["h2_li2004", "-X", "H3"], "'H3'"),
        (["h2_li2004", "-X", "H2", "-Y", "H2"], "not both"),
        (["h2_li2004", "-X", "H2", "-T", "0"], "-T: expected from"),
        (["h2_li2004", "-X", "H2", "-P", "1 m"], "-P: expected a number in Pa"),
        (["h2_li2004", "-X", "H2", "--equilibrate", "UV"], "expected HP or TP"),
        (["h2_ffcm1", "-X", "H2", "--phase", "argon"], "'with-noble-gases'"),
    ],
)
def test_bad_input_is_named(eddyline, arguments, message):
    assert message in eddyline("gas", *arguments, status=2).stderr
