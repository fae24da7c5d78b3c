"""CHEMKIN files as they are, judged by Cantera and its converter."""

import re
from pathlib import Path

import cantera as ct
import pytest
from cantera import ck2yaml

from support.cantera_judge import assert_matches_cantera

OURS = Path(__file__).parent / "mechanisms"

# Mechanism, thermo and transport
PUBLISHED = {
    "burke2012": ("chem.inp", None, "tran.dat"),
    "ffcm1": ("mech-FFCM1", "thermdat", "trandat-d"),
    "gri30": ("grimech30.dat", "thermo30.dat", "transport.dat"),
    "hashemi2016": ("mech.inp", "therm.dat", "trans.dat"),
    "li2004": ("mechanism.inp", "therm.dat", "tran.dat"),
    "usc2": ("USC_Mech_ver_II.txt", "thermdat.txt", "trandat.txt"),
}


def arguments(mechanism, thermo, transport):
    return [mechanism, *(["--thermo", thermo] if thermo else []), "--transport", transport]


def converted(folder, *files):
    """Cantera's reading of copies that stop at a database's END, which its converter needs."""
    copies = []
    for index, file in enumerate(files):
        copies.append(file and str(folder / f"clean{index}"))
        if file:
            text = file.read_text(encoding="latin-1").replace("\nTRANS ALL", "\nTRANSPORT ALL")
            if index > 0:
                text = re.split(r"(?m)^END", text)[0] + ("END\n" if index == 1 else "")
            Path(copies[-1]).write_text(text, encoding="ascii", errors="replace")
    output = folder / "converted.yaml"
    ck2yaml.convert(*copies, out_name=str(output), quiet=True, permissive=True)
    return ct.Solution(output)


@pytest.mark.parametrize(
    "units",
    ["", "KCAL/MOLE", "JOULES/MOLE", "KJOULES/MOLE MOLES", "KELVINS", "EVOLTS", "MOLECULES"],
)
def test_every_reaction_type_matches_in_every_unit(eddyline, tmp_path, units):
    text = (OURS / "chem.inp").read_text().replace("CAL/MOLE MOLES", units)
    # Activation energies shrink with the unit, so that no rate vanishes.
    scale = {"KCAL/MOLE": "E-3", "KJOULES/MOLE MOLES": "E-3", "EVOLTS": "E-5"}.get(units, "")
    text = re.sub(r"(?m)^((?!  (?:TROE|SRI|.?CHEB|H2)).* -?\d{3,}\.0)(/?)$", rf"\1{scale}\2", text)
    files = (tmp_path / "chem.inp", OURS / "therm.dat", OURS / "tran.dat")
    files[0].write_text(text)
    assert_matches_cantera(eddyline, arguments(*files), converted(tmp_path, *files))


@pytest.mark.filterwarnings("ignore:.*NasaPoly2")
@pytest.mark.parametrize("name", PUBLISHED)
def test_published_chemkin_files_match_untouched(eddyline, shared, tmp_path, name):
    files = [file and shared / "mechanisms" / name / file for file in PUBLISHED[name]]
    assert_matches_cantera(eddyline, arguments(*files), converted(tmp_path, *files))


@pytest.mark.filterwarnings("ignore:.*NasaPoly2")
def test_published_yaml_files_match_untouched(eddyline, shared):
    paths = sorted((shared / "mechanisms").glob("*/*.yaml"))
    assert paths
    for path in paths:
        assert_matches_cantera(eddyline, [path], ct.Solution(path))


def test_shipped_li_has_the_published_constants(eddyline, shared):
    judge = ct.Solution(shared / "mechanisms/li2004/mechanism.yaml")
    assert_matches_cantera(eddyline, ["h2_li2004"], judge)


@pytest.mark.filterwarnings("ignore:.*NasaPoly2")
def test_shipped_ffcm1_has_the_published_constants(eddyline, shared, tmp_path):
    converted(tmp_path, *(shared / "mechanisms/ffcm1" / file for file in PUBLISHED["ffcm1"]))
    subset = tmp_path / "subset.yaml"
    subset.write_text(
        "phases:\n"
        "- {name: gas, thermo: ideal-gas, kinetics: gas, transport: mixture-averaged,\n"
        "   species: [{converted.yaml/species: [H2, O2, H2O, H, O, OH, HO2, H2O2, N2, AR, HE]}],\n"
        "   reactions: [{converted.yaml/reactions: declared-species}],\n"
        "   skip-undeclared-third-bodies: true}\n"
    )
    assert_matches_cantera(
        eddyline, ["h2_ffcm1", "--phase", "with-noble-gases"], ct.Solution(subset)
    )


def test_nine_coefficient_thermo_matches(eddyline, tmp_path):
    assert_matches_cantera(eddyline, [OURS / "nasa9.inp"], converted(tmp_path, OURS / "nasa9.inp"))
