"""The statistics of real runs, read as users read them and recomputed from the snapshots."""

import h5py
import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose

SAMPLES = 12


def run_case(eddyline, case, output, *settings):
    eddyline("run", case, "-o", output, *(f"--set={setting}" for setting in settings))
    return output


def headlines_of(file):
    return dict(zip(file["headline/name"].asstr(), file["headline/value"], strict=True))


@pytest.fixture(scope="module", params=["h2_counterflow", "h2_nonpremixed"])
def result(request, eddyline, root, tmp_path_factory):
    """A short run that keeps a snapshot of every sample."""
    path = run_case(
        eddyline,
        root / "inputs" / f"{request.param}.yaml",
        tmp_path_factory.mktemp("statistics") / "flame.h5",
        "run.realizations=1",
        "run.warmup=0.5",
        f"run.residence_times={SAMPLES / 10}",
        f"output.snapshots={SAMPLES}",
        "statistics.scatter_points=200",
    )
    with h5py.File(path) as file:
        yield file


def test_every_dataset_is_finite_with_units_and_axes(result):
    names = []
    result.visit(names.append)
    datasets = [result[name] for name in names if isinstance(result[name], h5py.Dataset)]
    assert len(datasets) > 400
    for dataset in datasets:
        assert dataset.attrs["units"], dataset.name
        if dataset.dtype.kind == "f":
            assert np.isfinite(dataset[()]).all(), dataset.name
        if not dataset.is_scale:
            assert tuple(len(axis[0]) for axis in dataset.dims) == dataset.shape, dataset.name


def test_every_moment_has_its_standard_error(result):
    for parent in [result["spatial"], *result["conditional"].values()]:
        for name in ("mean", "rms", "favre_mean", "favre_rms"):
            moments, errors = parent[name], parent[name]["stderr"]
            assert set(moments) - {"stderr"} == set(errors)
            assert errors["Y"].shape == moments["Y"].shape
            assert errors["heat_release"][:].max() > 0


def test_xarray_labels_the_axes(result):
    with xr.open_dataset(result.filename, group="spatial/favre_mean", engine="h5netcdf") as means:
        assert means.Y.dims == ("species", "x")
        assert_allclose(means.Y.sum("species"), 1, atol=1e-9)


def test_conditional_means_are_those_of_the_snapshots(result):
    cells, group = result["snapshots/cells"], result["conditional/T"]
    edges = np.append(group["lower_edge"], group["upper_edge"][-1])
    ends = np.cumsum(result["snapshots/cell_count"])[:-1]
    x, dx, T, q = (np.split(cells[name][:], ends) for name in ("x", "dx", "T", "heat_release"))
    places = (np.arange(400) + 0.5) / 400 - 0.5

    def within_cells(x, dx, values):
        """At 400 places in each, on slopes by the monotonized central limiter."""
        down, up = 2 * np.diff(values[:-1]), 2 * np.diff(values[1:])
        central = dx[1:-1] * (values[2:] - values[:-2]) / (x[2:] - x[:-2])
        rise = (down * up > 0) * np.sign(up) * np.abs([down, up, central]).min(axis=0)
        return (values[:, None] + np.pad(rise, 1)[:, None] * places).ravel()

    T, q = (np.concatenate(list(map(within_cells, x, dx, field))) for field in (T, q))
    dx = np.repeat(np.concatenate(dx), places.size) / places.size
    length, heat = (np.histogram(T, edges, weights=weights)[0] for weights in (dx, dx * q))
    assert_allclose(group["weight"], length / dx.sum(), atol=1e-5)
    assert_allclose(group["mean/heat_release"] * length, heat, atol=1e-3 * heat.max())


def test_favre_moments_are_those_of_the_snapshots(result):
    ends = np.cumsum(result["snapshots/cell_count"])[:-1]
    x, T, rho = (np.split(result["snapshots/cells"][name][:], ends) for name in ("x", "T", "rho"))
    T, rho = (
        np.array([np.interp(result["spatial/x"], *line) for line in zip(x, field, strict=True)])
        for field in (T, rho)
    )
    mean = np.average(T, axis=0, weights=rho)
    rms = np.sqrt(np.average((T - mean) ** 2, axis=0, weights=rho))
    assert_allclose(result["spatial/favre_mean/T"], mean, rtol=1e-10)
    assert_allclose(result["spatial/favre_rms/T"], rms, atol=1e-4)

    headlines = headlines_of(result)
    assert headlines["T_rms_peak"] == pytest.approx(rms.max())
    assert headlines["T_max"] == result["series/T_max"][:].max()
    assert headlines["stagnation_point_rms"] == pytest.approx(
        np.std(result["series/stagnation_point"])
    )


@pytest.mark.validation
def test_the_non_premixed_case_goes_out_locally_in_both_regimes(eddyline, root, tmp_path):
    case = root / "inputs" / "h2_nonpremixed.yaml"
    with h5py.File(run_case(eddyline, case, tmp_path / "flame.h5")) as file:
        headlines = headlines_of(file)
        assert file["convergence"].attrs["realizations_out"] == 0
    assert headlines["fraction_quenched_st"] > 0.01
    assert 0 < headlines["fraction_weak_criterion"] < headlines["fraction_strong_criterion"] < 1
