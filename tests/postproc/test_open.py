"""Results and sweeps as labelled arrays, and as CSV."""

import csv
import shutil

import h5py
import numpy as np
import pytest
import xarray as xr

import eddyline as package
from eddyline.export import write_csv
from eddyline.regimes import table_error, tabulated
from eddyline.units import with_error


def test_an_array_has_the_values_axes_and_units_of_the_file(premixed):
    result = package.open(premixed)
    OH = result["spatial/favre_mean/Y_OH"]
    with h5py.File(premixed) as file:
        row = list(file["species"].asstr()).index("OH")
        np.testing.assert_array_equal(OH, file["spatial/favre_mean/Y"][row])
        np.testing.assert_array_equal(OH.x, file["spatial/x"])
        error = file["spatial/favre_mean/stderr/Y"][row]
    np.testing.assert_array_equal(result.error("spatial/favre_mean/Y_OH"), error)
    np.testing.assert_array_equal(result["spatial/favre_mean"].Y_error.sel(species="OH"), error)
    assert (OH.dims, OH.x.units, result["spatial/mean/T"].units) == (("x",), "m", "K")
    shift = result.headlines["stagnation_point"].value
    np.testing.assert_allclose(OH.x_from_stagnation, OH.x - shift, atol=1e-15)
    assert result.case["left"]["temperature"] == 294


@pytest.mark.parametrize("name", ["premixed", "nonpremixed", "flamelets"])
def test_every_group_opens(name, request):
    result = package.open(request.getfixturevalue(name))
    tops = [top for top in result.names() if top not in ("species", "mechanism")]
    for group in (group for top in tops for group in result.groups(top)):
        assert all("units" in array.attrs for array in result[group].data_vars.values()), group


def test_a_result_of_format_1_opens(root):
    (file,) = (root / "tests/run/format1").glob("*.h5")
    assert package.open(file)["spatial/mean/T"][0] == pytest.approx(294, abs=1)


def test_bins_that_no_sample_reached_are_nan_and_not_zero(premixed):
    result = package.open(premixed)
    empty = result["conditional/T/weight"] == 0
    assert empty.any()
    for path in ("conditional/T/mean/T", "conditional/T/rms/stderr/Y_OH"):
        np.testing.assert_array_equal(result[path].isnull(), empty)


def test_the_laminar_flame_runs_from_0_to_1_in_progress_and_in_Z(premixed):
    for name in ("progress", "Z"):
        assert package.open(premixed)[f"laminar/{name}"].values[[0, -1]] == pytest.approx(
            [0, 1], abs=1e-3
        )


def test_a_result_stays_as_it_was_opened_while_a_run_replaces_it(premixed, flamelets, tmp_path):
    result = package.open(shutil.copy(premixed, tmp_path / "a.h5"))
    shutil.copy(flamelets, tmp_path / "b.h5").replace(tmp_path / "a.h5")
    assert result["spatial/mean/T"].size == 21


def test_a_wrong_name_suggests_the_right_one(premixed):
    with pytest.raises(KeyError, match="did you mean 'favre_mean'"):
        package.open(premixed)["spatial/favre_means/T"]


def test_what_is_not_a_result_is_refused_by_its_cause(premixed, tmp_path):
    (tmp_path / "case.yaml").write_text("pressure: 1 atm")
    (tmp_path / "cut.h5").write_bytes(premixed.read_bytes()[:5000])
    h5py.File(tmp_path / "other.h5", "w").close()
    with h5py.File(shutil.copy(premixed, tmp_path / "later.h5"), "r+") as file:
        file.attrs["format_version"] = 2
    causes = {
        "absent.h5": "No such file",
        "case.yaml": "not an HDF5 file",
        "cut.h5": "cut short",
        "other.h5": "not a result",
        "later.h5": "format version 2",
        ".": "no sweep.json",
    }
    for name, cause in causes.items():
        with pytest.raises(package.InputError, match=cause):
            package.open(tmp_path / name)


def test_a_sweep_lines_up_its_points(study):
    sweep = package.open(study)
    (line,) = sweep.lines("eddies.max_size")
    assert [point.values["eddies.max_size"] for point in line] == [1e-3, 1.5e-3, 2e-3]
    assert [point.name for point in sweep.lines("transport")[0]] == [
        "base",
        "transport=unity-lewis",
    ]
    T = sweep.array("spatial/mean/T")
    for name in sweep:
        np.testing.assert_array_equal(T.sel(point=name), sweep[name]["spatial/mean/T"])
        assert sweep.table.T_max.sel(point=name) == sweep[name].headlines["T_max"].value


def read_rows(path):
    with path.open(newline="") as stream:
        return list(csv.DictReader(stream))


def test_csv_has_every_digit_with_units_errors_and_a_column_for_each_species(premixed, tmp_path):
    result = package.open(premixed)
    result.to_csv("conditional/T/mean", tmp_path / "a.csv")
    rows = read_rows(tmp_path / "a.csv")
    paths = {"bins [K]": "bins", "Y_OH": "mean/Y_OH", "rho_error [kg m-3]": "mean/stderr/rho"}
    for heading, path in paths.items():
        column = [float(row[heading] or "nan") for row in rows]
        np.testing.assert_array_equal(column, result[f"conditional/T/{path}"])


def test_csv_text_is_never_a_formula(tmp_path):
    data = xr.Dataset({"=name": ("point", [-1.0, 2.0])}, {"point": ["=1+1", 'a,"b"']})
    write_csv(data, tmp_path / "a.csv")
    assert read_rows(tmp_path / "a.csv") == [
        {"point": "'=1+1", "'=name": "-1.0"},
        {"point": 'a,"b"', "'=name": "2.0"},
    ]


def test_a_line_that_is_the_table_plus_50_K_has_that_error(nonpremixed, tmp_path):
    offset = tabulated(package.open(nonpremixed), "T").fillna(0) + 50
    with h5py.File(shutil.copy(nonpremixed, tmp_path / "a.h5"), "r+") as file:
        file["regimes/all/mean/T"][:] = offset
        file["regimes/all/rms/T"][:] = 120
    error = table_error(package.open(tmp_path / "a.h5"), "T", "all")
    assert list(vars(error).values()) == pytest.approx([1, 50, 50, 130])


@pytest.mark.parametrize(
    ("number", "text"),
    [
        ((5.2763e-3, 5.4e-5, "m"), "5.276 ± 0.054 mm"),
        ((4.7e-4, 9.1e-5, "1"), "(4.70 ± 0.91) × 10⁻⁴"),
        ((-1.77e9, 0, "W m-3"), "−1.77 GW/m³"),
        ((1475.0000001, 1e-9, "K"), "1475 K"),
        ((7.0254e5, 0, "s-1"), "7.025 × 10⁵ s⁻¹"),
        ((0, 0, "1"), "0"),
    ],
)
def test_a_number_is_written_to_the_digits_of_its_error(number, text):
    assert with_error(*number) == text
