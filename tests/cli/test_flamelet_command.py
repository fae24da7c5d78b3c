"""`eddyline flamelet`: its case file, its result file and the look-up in its table."""

import h5py
import numpy as np
import pytest
import xarray as xr
import yaml
from scipy.integrate import trapezoid

from eddyline.table import FlameletTable

COARSE = ("solver.points=64", "curve.unstable_extent=0.3")


@pytest.fixture(scope="module")
def case(root):
    return root / "inputs" / "h2_flamelet.yaml"


@pytest.fixture(scope="module")
def flamelet(eddyline, case, tmp_path_factory):
    """Runs the shipped case with these settings, and gives the path of the result."""

    def run(*settings, source=case):
        path = tmp_path_factory.mktemp("flamelet") / "result.h5"
        eddyline("flamelet", source, "-o", path, *(f"--set={setting}" for setting in settings))
        return path

    return run


@pytest.fixture(scope="module")
def spinning(flamelet):
    return flamelet(
        "flamelet.C_vd=0.9",
        "flamelet.C_ke=0.6",
        "operating_point.epsilon=2e5",
        "operating_point.viscosity=6e-6",
    )


def group(path, name):
    return xr.load_dataset(path, group=name, engine="h5netcdf")


def test_the_curve_follows_equation_29(spinning):
    curve = group(spinning, "curve")
    rate = curve.epsilon_over_nu
    np.testing.assert_allclose(curve.strain_rate, np.sqrt(0.9 * rate / 3))
    np.testing.assert_allclose(curve.vorticity, curve.strain_rate)
    np.testing.assert_allclose(curve.pressure_laplacian, (0.6 - 0.9) * rate)
    np.testing.assert_allclose(curve.viscous_dissipation, 0.9 * rate)
    np.testing.assert_allclose(curve.epsilon, rate * curve.reference_kinematic_viscosity)


def test_extinction_is_the_last_stable_point_and_has_the_highest_strain(spinning):
    curve = group(spinning, "curve")
    last = curve.isel(point=curve.extinction_point)
    np.testing.assert_array_equal(curve.stable, curve.point <= curve.extinction_point)
    assert curve.extinction_strain_rate == last.strain_rate == curve.strain_rate.max()
    assert (curve.extinction_T_max, curve.extinction_chi_st) == (last.T_max, last.chi_st)


def test_the_curve_sums_up_its_profiles(spinning):
    curve, profiles = group(spinning, "curve"), group(spinning, "profiles")
    q = profiles.heat_release
    np.testing.assert_allclose(trapezoid(q, profiles.Z), curve.burning_rate, rtol=5e-3)
    np.testing.assert_allclose(trapezoid(q, profiles.y), curve.heat_release_integral, rtol=5e-3)
    np.testing.assert_allclose(profiles["T"].max("node"), curve.T_max, atol=2)
    np.testing.assert_allclose(profiles.Y.sum("species"), 1, atol=1e-6)


def test_the_criteria_along_the_curve_are_those_of_hu_and_rutland(spinning):
    curve = group(spinning, "curve")
    tau_eta = curve.epsilon_over_nu**-0.5
    time = 2 * np.maximum(curve.reaction_width, curve.diffusion_width) ** 2 / curve.chi_st
    np.testing.assert_allclose(curve.flamelet_time, time)
    np.testing.assert_allclose(curve.pitsch_time, curve.reaction_width**2 / curve.chi_st)
    np.testing.assert_array_equal(curve.strong_criterion, time < 4 * tau_eta)
    np.testing.assert_array_equal(curve.weak_criterion, curve.chi_st > 1 / (2 * tau_eta))


def test_the_table_gives_the_flamelet_of_the_operating_point(spinning):
    headlines = group(spinning, "headline").value
    assert headlines.sel(name="operating_strain_rate").item() == pytest.approx(1e5)
    table = FlameletTable(spinning)
    direct = group(spinning, "operating_point").isel(point=0)
    np.testing.assert_allclose(table.lookup("T", 2e5 / 6e-6, direct.Z), direct["T"], atol=2)
    OH = direct.Y.values[table.quantities.index("Y_OH") - 3]
    np.testing.assert_allclose(table.lookup("Y_OH", 2e5 / 6e-6, direct.Z), OH, atol=0.01 * OH.max())


def test_the_table_is_unburnt_past_extinction_and_holds_at_its_edges(spinning):
    table = FlameletTable(spinning)
    rates = table.extinction * np.array([1, 1 + 1e-9, np.inf])
    np.testing.assert_array_equal(table.is_burning(rates), [True, False, False])
    T = table.lookup("T", rates, table.Z_st)
    assert T[0] > 1500
    np.testing.assert_allclose(T[1:], 300, atol=0.01)
    assert table.lookup("T", 0, 0.3) == table.lookup("T", table.epsilon_over_nu[0], 0.3)
    np.testing.assert_allclose(table.lookup("Y_O2", 1e9, [-1, 2]), [1, 0], atol=1e-6)
    assert np.isnan(table.lookup("T", [np.nan, 1e9], [0.3, np.nan])).all()
    with pytest.raises(KeyError, match="Y_OH"):
        table.lookup("OH", 1e9, 0.3)


@pytest.mark.parametrize("locking", [True, False])
def test_the_table_loads_while_its_file_is_open(spinning, locking):
    with h5py.File(spinning, locking=locking) as file:
        np.testing.assert_array_equal(FlameletTable(spinning).Z, file["table/Z"])


def test_a_series_and_a_velocity_history_are_kept_so_that_the_result_reruns(flamelet, tmp_path):
    chi, velocity = tmp_path / "chi.csv", tmp_path / "jet.csv"
    chi.write_text("\ufeffProbe 3\r\nTime [ms];CHI [1/s]\r\n0;1e4\r\n0,1;1,5e4\r\n", "utf-8")
    velocity.write_text("x [mm],u\n0,10\n1,20\n")
    first = flamelet(
        *COARSE,
        f"unsteady.series={chi}",
        "unsteady.samples=5",
        f"quasi_steadiness.velocity_history={velocity}",
    )
    curve, unsteady = group(first, "curve"), group(first, "unsteady")
    np.testing.assert_allclose(unsteady.chi_st, np.linspace(1e4, 1.5e4, 5))
    assert curve.lagrangian_time == pytest.approx(1e-4 * np.log(2))
    assert curve.forcing_time == pytest.approx(2e-4)
    for name in ("lagrangian", "forcing"):
        time = curve.attrs[f"{name}_time"]
        np.testing.assert_array_equal(curve[f"strong_criterion_{name}"], curve.flamelet_time < time)
        np.testing.assert_array_equal(curve[f"weak_criterion_{name}"], 2 / curve.chi_st < time)

    chi.unlink()
    velocity.unlink()
    again = flamelet(source=first)
    xr.testing.assert_identical(group(again, "curve"), curve)
    xr.testing.assert_identical(group(again, "unsteady"), unsteady)


def test_a_counterflow_case_gives_the_flamelets_of_its_streams(flamelet, root):
    with h5py.File(flamelet(source=root / "inputs" / "h2_nonpremixed.yaml")) as file:
        case = yaml.safe_load(file.attrs["case"])
        nozzles = sorted(case[side]["temperature"] for side in ("left", "right"))
        np.testing.assert_allclose(sorted(file["profiles/T"][0][[0, -1]]), nozzles)
        assert file["curve"].attrs["vorticity_ratio"] == 0


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (["flamelet.C_ke=0.4"], "flamelet.C_ke: no counterflow exists"),
        (["flamelet.C_ke=1"], "pressure has no maximum"),
        (["flamelet.vorticity=2"], "no counterflow exists"),
        (["flamelet.vorticity=1", "flamelet.C_ke=0.6"], "either the vorticity or C_ke"),
        (["flamelet.modle=classical"], "model"),
        (["fuel.mixture.X=N2"], "fuel: expected a rich stream"),
        (["oxidizer.mixture.X=H2"], "oxidizer: expected a lean stream"),
        (["operating_point.viscosity=1e-5"], "either epsilon or strain_rate"),
        (["unsteady.samples=9"], "one of step, sine and series"),
        (["unsteady.step.from=1e7", "unsteady.step.to=1e4"], "past the extinction"),
        (["unsteady.series=absent.csv"], "absent.csv"),
    ],
)
def test_bad_input_is_refused_with_its_reason(eddyline, case, tmp_path, settings, words):
    options = [f"--set={setting}" for setting in (*COARSE, *settings)]
    done = eddyline("flamelet", case, "-o", tmp_path / "out.h5", *options, status=2)
    assert words in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_premixed_case_has_no_flamelets(eddyline, root, tmp_path):
    case = root / "inputs" / "h2_counterflow.yaml"
    assert "no flamelets" in eddyline("flamelet", case, "-o", tmp_path / "o.h5", status=2).stderr
