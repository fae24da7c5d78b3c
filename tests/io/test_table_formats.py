"""Tables for other programs, read as their sources read them. docs/tables.md names those."""

import re

import numpy as np
import pytest

import eddyline as package
from eddyline.table import CfdTable


@pytest.fixture
def flamelets(root):
    return root / "tests/steady/format1/flamelets.h5"


def read_pele(path):
    with path.open("rb") as file:

        def names(count):
            return [file.read(64).decode().rstrip(" ") for _ in range(count)]

        dimensions = names(np.fromfile(file, np.int32, 1)[0])
        *lengths, variables = np.fromfile(file, np.int32, len(dimensions) + 1)
        axes = {
            name: np.fromfile(file, float, n) for name, n in zip(dimensions, lengths, strict=True)
        }
        fields = {
            name: np.fromfile(file, float, np.prod(lengths)).reshape(lengths, order="F")
            for name in names(1 + variables)[1:]
        }
        assert not file.read()
    return axes, fields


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
    eddyline("table", flamelets, "-o", folder, "--format", "flamemaster", "--weights", "H2O")
    files = sorted(folder.iterdir())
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
    again = ["table", flamelets, "-o", folder, "--format", "flamemaster", "--over", "Z,epsilon"]
    assert "--force" in eddyline(*again, status=2).stderr
    eddyline(*again, "--force")
    assert len(list(folder.iterdir())) == int(source["curve/stable"].sum()) + 1
