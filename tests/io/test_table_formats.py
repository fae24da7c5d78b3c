"""Tables for other programs, read as their sources read them. docs/tables.md names those."""

import re
import shutil

import cantera as ct
import h5py
import numpy as np
import pytest

import eddyline as package
from eddyline.table import CfdTable
from support.pele import read_pele
from support.renamed import NUMBERED, write_renamed


@pytest.fixture
def flamelets(root):
    return root / "tests/steady/format1/flamelets.h5"


def test_a_pele_table_is_ours_in_cgs_units(eddyline, flamelets, tmp_path):
    for name, kind in (("ours.h5", "hdf5"), ("pele.ctb", "pele")):
        eddyline(
            "table",
            flamelets,
            "-o",
            tmp_path / name,
            "--over",
            "Z,C",
            "--size",
            "30,20",
            "--format",
            kind,
        )
    axes, fields = read_pele(tmp_path / "pele.ctb")
    ours = package.open(tmp_path / "ours.h5")
    assert list(axes) == ["ZMIX", "PROG"]
    assert np.array_equal(axes["PROG"], ours["table/C"])
    g, cm, erg = 1e-3, 1e-2, 1e-7
    for theirs, name, unit in (
        ("RHO", "rho", g / cm**3),
        ("T", "T", 1),
        ("SRC_PROG", "source", g / cm**3),
        ("VISC", "viscosity", g / cm),
        ("DIFF", "rho_D", g / cm),
        ("HRR", "heat_release", erg / cm**3),
        ("CP", "cp", erg / g),
        ("WBAR", "molar_mass", 1),
        ("Y-OH", "Y_OH", 1),
    ):
        np.testing.assert_allclose(fields[theirs] * unit, ours[f"table/{name}"], rtol=1e-12)
    np.testing.assert_allclose(fields["RHO"] * fields["invRHO"], 1)


def test_the_second_axis_of_a_pele_table_is_the_variance_itself(eddyline, flamelets, tmp_path):
    options = ["--over", "Z,Zvar,epsilon", "--species", "none"]
    eddyline(
        "table",
        flamelets,
        "-o",
        tmp_path / "pele.ctb",
        *options,
        "--size",
        "30,8,6",
        "--format",
        "pele",
    )
    eddyline("table", flamelets, "-o", tmp_path / "ours.h5", *options, "--size", "30,400,6")
    axes, fields = read_pele(tmp_path / "pele.ctb")
    assert list(axes) == ["ZMIX", "ZMIXVAR", "EPS_OVER_NU"]
    Z, variance, rate = np.meshgrid(*axes.values(), indexing="ij")
    expected = CfdTable(tmp_path / "ours.h5").lookup(
        "T", Z, variance / (Z * (1 - Z) + 1e-300), rate
    )
    assert axes["ZMIXVAR"][[0, -1]].tolist() == [0, 0.25]
    np.testing.assert_allclose(fields["T"], expected, atol=0.5)


def read_flamemaster(path):
    header, body, trailer = re.split(r"^(?:body|trailer)\n", path.read_text(), flags=re.MULTILINE)
    points = int(re.search(r"gridPoints = (\d+)", header)[1])
    lines, rows = body.splitlines(), -(-points // 5)
    arrays = {
        lines[start].split()[0]: np.array(
            "".join(lines[start + 1 : start + 1 + rows]).split(), float
        )
        for start in range(0, len(lines), rows + 1)
    }
    assert {len(values) for values in arrays.values()} == {points}
    assert not re.search(r"e[+-]\d{3}", body)
    return header, arrays, dict(line.split() for line in trailer.splitlines())


def test_flamemaster_files_hold_the_flamelets(eddyline, flamelets, tmp_path):
    folder, source = tmp_path / "library", package.open(flamelets)
    eddyline(
        "table", flamelets, "-o", folder, "--format", "flamemaster-numbered", "--weights", "H2O"
    )
    files = sorted(folder.iterdir())
    assert files[3].name == "flamelet_0003"
    assert len(files) == source.array("curve/point").size + 1
    header, arrays, lewis = read_flamemaster(files[3])
    one = source.group("profiles").isel(point=3)
    assert (
        header.startswith("header\n")
        and 'fuel = "H2"' in header
        and "pressure = 10.1325 [bar]" in header
    )
    assert float(re.search(r"chi_st = (\S+)", header)[1]) == pytest.approx(
        source["curve/chi_st"].values[3], rel=1e-5
    )
    assert arrays["Z"][[0, -1]].tolist() == [0, 1] and (np.diff(arrays["Z"]) > 0).all()
    for theirs, ours in (
        ("temperature", one["T"]),
        ("density", one["rho"]),
        ("HeatRelease", one["heat_release"]),
        ("chi", one["chi"]),
        ("massfraction-OH", one["Y"].sel(species="OH")),
        ("ProgVar", one["Y"].sel(species="H2O")),
    ):
        assert arrays[theirs].max() == pytest.approx(float(ours.max()), rel=1e-5)
    assert 0.15 < float(lewis["H"]) < 0.3
    assert read_flamemaster(files[-1])[1]["ProdRateProgVar"].max() == 0

    # A new export replaces every file of the old one, and nothing else.
    (folder / "notes.txt").write_text("mine")
    (folder / "H2_p10_1chi00010tf0300to0300Tst2800").write_text("header\n\nFlameMaster's own")
    again = ["table", flamelets, "-o", folder, "--format", "flamemaster", "--over", "Z,epsilon"]
    assert "--force" in eddyline(*again, status=2).stderr
    eddyline(*again, "--force")
    assert len(list(folder.iterdir())) == int(source["curve/stable"].sum()) + 2
    eddyline("table", flamelets, "-o", folder, "--format", "flamemaster-numbered", "--force")
    assert len(list(folder.iterdir())) == len(files) + 2


def test_flamemaster_names_give_the_fuel_the_streams_chi_and_t(solve, tmp_path):
    streams = {
        side: {"temperature": T, "mixture": {"X": X}}
        for side, T, X in (("fuel", 294, "H2:1, N2:1"), ("oxidizer", 450, "air"))
    }
    mechanism = str(write_renamed(tmp_path / "m.yaml", NUMBERED))
    case = {"mechanism": mechanism, "pressure": "2.5 atm", "transport": "unity-lewis", **streams}
    source = solve(case, command="flamelet", set=["solver.points=60", "curve.step=0.5"])
    files = list(package.export_table(source, tmp_path / "library", "flamemaster").iterdir())
    assert len(files) == source.array("curve/point").size + 1
    for file in files:
        chi, T = re.fullmatch(r"H2_p02_5chi(.{5,})tf0294to0450Tst(\d{4})", file.name).groups()
        header, arrays, _ = read_flamemaster(file)
        assert chi == "%05g" % float(re.search(r"chi_st = (\S+)", header)[1])  # noqa: UP031
        T_st = np.interp(source.headlines["Z_st"].value, arrays["Z"], arrays["temperature"])
        assert int(T) == pytest.approx(T_st, abs=0.51)


def test_flamelets_that_agree_in_every_digit_get_names_of_their_own(eddyline, flamelets, tmp_path):
    twins = shutil.copy(flamelets, tmp_path / "twins.h5")
    with h5py.File(twins, "r+") as file:
        for path in ("curve/chi_st", "profiles/Z", "profiles/T"):
            file[path][1] = file[path][0]
        count = len(file["curve/point"])
    eddyline(
        "table", twins, "-o", tmp_path / "library", "--format", "flamemaster", "--weights", "H2O"
    )
    assert len(list((tmp_path / "library").iterdir())) == count + 1


@pytest.mark.filterwarnings("ignore:C is not monotonic")
@pytest.mark.parametrize(("over", "species"), [("Z,Zvar,C", ["OH", "H2O"]), ("Z,C", [])])
def test_a_pele_table_has_its_metadata_beside_it(flamelets, tmp_path, over, species):
    axes = over.split(",")
    package.export_table(
        flamelets, tmp_path / "t.ctb", "pele", over=over, size=[8] * len(axes), species=species
    )
    text = (tmp_path / "t.ctb.metadata").read_text()
    keys = dict(line.split(" = ") for line in text.splitlines() if line and line[0] != "#")
    assert keys.pop("manifold.has_species_mw") == ("true" if species else "false")
    gas = ct.Solution("h2o2.yaml")
    masses = {f"manifold.{name}_mw": gas.species(name).molecular_weight for name in species}
    assert {key: float(value) for key, value in keys.items()} == pytest.approx(
        masses | {"manifold.nominal_pressure_cgs": 10 * 1013250}
    )
    assert f"Manifold_Dim = {len(axes)}" in text and "prob.P_mean = 1013250" in text
    assert ("peleLM.les_model" in text) == ("Zvar" in axes)
