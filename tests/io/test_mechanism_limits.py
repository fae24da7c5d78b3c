"""Large mechanisms load, and inputs past the limits are refused in bounded memory."""

import json
import resource
from pathlib import Path

import pytest

THERMO = (Path(__file__).parent / "mechanisms/therm.dat").read_text().splitlines(keepends=True)
HYDROGEN = "".join(THERMO[3:7])[24:]
MEBIBYTE = 2**20


def isomers(count):
    """A CHEMKIN chain of species that all have the data of hydrogen."""
    names = [f"S{k}" for k in range(count)]
    return "".join(
        [
            "ELEMENTS H END\nSPECIES\n",
            *(f"{name}\n" for name in names),
            "END\nTHERMO\n",
            *(f"{name:24}{HYDROGEN}" for name in names),
            "END\nREACTIONS\n",
            *(f"S{k}=S{k + 1} 2.0 0 0\n" for k in range(count - 1)),
            "END\n",
        ]
    )


def alias_bomb():
    levels = (f"k{i + 1}: &k{i + 1} [{', '.join([f'*k{i}'] * 9)}]\n" for i in range(20))
    return "phases: &k0 [x]\n" + "".join(levels)


def limit_memory():
    resource.setrlimit(resource.RLIMIT_DATA, (600 * MEBIBYTE, 600 * MEBIBYTE))


def test_five_thousand_species_load(eddyline, tmp_path):
    (tmp_path / "chem.inp").write_text(isomers(5000))
    found = json.loads(eddyline("gas", tmp_path / "chem.inp", "-X", "S4999", "--json").stdout)
    assert (len(found["species"]), found["reaction_count"]) == (5000, 4999)
    assert found["production_rates"][4998] == pytest.approx(2.0 * found["density"])


EXCESSES = {
    "species": (lambda: isomers(10_001), "limit of 10000 species"),
    "reactions": (
        lambda: isomers(2)[:-4] + "S0=>S1 1 0 0\n" * 200_000,
        "limit of 200000 reactions",
    ),
    "line": (lambda: "SPECIES\n" + "A " * MEBIBYTE, ":2: the line is longer"),
    "nesting": (lambda: "phases: " + "[" * 100_000, "nesting deeper"),
    "block-nesting": (lambda: "phases:\n" + "- " * 100_000, "nesting deeper"),
    "brackets": (lambda: "phases: " + "[" * (8 * MEBIBYTE), "limit of 1 MiB"),
    "alias-bomb": (alias_bomb, "aliases expand past"),
    "aliases": (lambda: "a: &a 1\nphases:\n" + "- *a\n" * 100_001, "limit of 100000 aliases"),
}


@pytest.mark.parametrize("excess", EXCESSES)
def test_input_past_a_limit_is_refused(eddyline, tmp_path, excess):
    text, message = EXCESSES[excess]
    (tmp_path / "mechanism").write_text(text())
    done = eddyline("gas", tmp_path / "mechanism", status=2, preexec_fn=limit_memory)
    assert message in done.stderr


def test_a_huge_file_is_refused_unread(eddyline, tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(1024 * MEBIBYTE)
    done = eddyline("gas", tmp_path / "huge", status=2, preexec_fn=limit_memory)
    assert "larger than the limit of 64 MiB" in done.stderr
