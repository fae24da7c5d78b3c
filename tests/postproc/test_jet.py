"""The result of a jet: its arrays, its figures and its page."""

import shutil
from contextlib import ExitStack

import h5py
import numpy as np
import pytest

from eddyline import InputError, Result, Sweep, plot, write_report
from eddyline.jets import virtual_origin
from eddyline.report.command import describe
from eddyline.report.document import Plate, draw, house_style
from eddyline.report.page import render

CASE = "tests/postproc/tiny_jet.yaml"
COLD = ("chemistry=frozen", "jet.mixture={X: air}", "stations=[2, 4]", "eddies.C=5")
ONE_THREAD = ["--threads", 1]
D = 4e-3


def plates_of(source):
    return {plate.name: plate for plate in describe(source, None, ExitStack()).plates}


def test_a_radial_profile_has_the_radii_of_its_own_station(jet):
    result = Result(jet)
    T = result["radial/favre_mean/T"]
    assert T.dims == T["r"].dims == ("station", "point")
    assert list(T["station"]) == list(result["stations"]) == result.stations == [2, 7.5]
    with h5py.File(jet) as file:
        r, OH = file["radial/r"][1], file["radial/mean/Y"][result.species.index("OH"), 1]
    here = result.at_station(7.5)["radial/mean/Y_OH"]
    assert here.dims == ("r",)
    np.testing.assert_array_equal([here["r"], here], [r, OH])
    assert result["conditional/Z/mean"]["T_error"].dims == ("station", "bins")


def test_the_axis_meets_each_radial_profile(jet):
    result = Result(jet)
    on_axis = result["axis/favre_mean/u"].interp(x=[2 * D, 7.5 * D * (1 - 1e-12)])
    np.testing.assert_allclose(on_axis, result["radial/favre_mean/u"].isel(point=0), rtol=1e-6)


def test_a_station_with_no_sample_holds_nan_and_is_not_drawn(jet, tmp_path):
    with h5py.File(shutil.copy(jet, tmp_path), "r+") as file:
        for path in ("radial/mean/rho", "by_station/T_max", "by_station/crossings"):
            file[path][1] = 0
    result = Result(tmp_path / jet.name)
    for path in ("radial/favre_rms/Y_OH", "by_station/T_max_mean", "quenched_share"):
        assert result[path][0].notnull().all() and result[path][1].isnull().all()
    assert plates_of(result)["radial"].columns == 1


def test_plots_hold_the_numbers_of_their_station(jet, ax):
    result = Result(jet)
    plot.radial(result, "T", "rms", station=7.5, scaled=True, ax=ax)
    plot.axial(result, "Z", scaled=True, ax=ax)
    plot.conditional(result, "T", "Z", station=2, ax=ax)
    plot.along_stations(result, ax=ax)
    radial, axial, conditional, share = (line.get_xydata().T for line in ax.lines)
    T = result["radial/rms/T"][1]
    np.testing.assert_allclose(radial, [T["r"] / D, T])
    np.testing.assert_allclose(axial[:, -1], [7.5, result["axis/favre_mean/Z"][-1]])
    drawn = np.isfinite(conditional[1])
    assert drawn.any()
    np.testing.assert_array_equal(conditional[1, drawn], result["conditional/Z/mean/T"][0][drawn])
    np.testing.assert_allclose(share, [[2 * D, 7.5 * D], result["quenched_share"]])


def test_similarity_is_measured_from_the_virtual_origin(jet, tmp_path, ax):
    with h5py.File(shutil.copy(jet, tmp_path), "r+") as file:
        file["axis/favre_mean/u"][:] = 1 + 79 * 6 * D / (file["axis/x"][:] + 3 * D)
    result = Result(tmp_path / jet.name)
    assert virtual_origin(result) == pytest.approx(-3 * D)
    eta, u = plot.similarity(result, station=2, ax=ax).lines[0].get_data()
    np.testing.assert_allclose(eta, result["radial/r"][0] / (5 * D))
    assert (u[0], u[-1]) == pytest.approx((1, 0), abs=0.01)


@pytest.mark.parametrize(
    ("function", "options", "cause"),
    [
        (plot.profile, {}, "use plot.radial or plot.axial"),
        (plot.conditional, {}, "give station=, as one of 2, 7.5"),
        (plot.radial, {"station": 3}, "no station 3; it has 2, 7.5"),
        (plot.table_errors, {}, "only a counterflow"),
    ],
)
def test_a_plot_that_a_jet_cannot_give_says_what_to_do(jet, ax, function, options, cause):
    with pytest.raises(InputError, match=cause):
        function(Result(jet), "T", ax=ax, **options)


def test_the_page_of_a_flame_and_its_tables(jet, tmp_path):
    page = write_report(jet, tmp_path / "a.html", species="OH", csv=tmp_path).read_text()
    for name in ("picture", "axis", "quenched_share", "radial", "conditional_Z"):
        assert f'<figure id="{name}">' in page
    assert page.count("<figure") == 6 and "Round jet" in page
    assert (tmp_path / "radial-mean.csv").read_text().startswith("station,point,r [m],")


def test_a_row_of_panels_has_one_unit(jet):
    def panel(size):
        return lambda ax: plot.axial(Result(jet), "heat_release", ax=ax).set_ylim(0, size)

    figure = draw(Plate("", "", [panel(2e9), panel(4e7)], 2, matrix=True))
    figure.draw_without_rendering()
    assert "GW" in figure.axes[0].get_ylabel()
    assert float(figure.axes[1].get_yticklabels()[-1].get_text()) == 0.04


def test_a_cold_temporal_jet_is_drawn_in_time(compute):
    planar = ["jet.geometry=planar", "jet.frame=temporal"]
    plates = plates_of(Result(compute("run", CASE, *COLD, *planar, options=ONE_THREAD)))
    assert list(plates) == ["picture", "axis", "radial"]
    picture, bar = draw(plates["picture"]).axes
    assert picture.get_xlim() == pytest.approx((0, 4), rel=0.01)
    assert bar.get_ylabel() == "jet fluid"
    with house_style():
        assert draw(plates["radial"]).axes[1].get_title("left") == "t ΔU/d = 4"


def test_a_sweep_of_jets_has_a_curve_for_each_point(compute):
    options = ["--vary", "jet.geometry=planar", *ONE_THREAD]
    sweep = Sweep(compute("sweep", CASE, *COLD, options=options, name="study"))
    on_axis = draw(plates_of(sweep)["profiles_jet.geometry"]).axes[0]
    curves = [line.get_ydata() for line in on_axis.lines]
    np.testing.assert_array_equal(curves, sweep.array("axis/favre_mean/u"))


def test_a_stopped_jet_says_once_that_it_is_partial(eddyline, root, tmp_path):
    many = ["--set", "chemistry=frozen", "--set", "run.realizations=10000", "--walltime", "0.5 s"]
    eddyline("run", root / CASE, "-o", tmp_path / "a.h5", *many, *ONE_THREAD, status=None)
    result = Result(tmp_path / "a.h5")
    assert sum("of 10000 realizations" in text for text in result.warnings) == 1
    assert render(describe(result, None, ExitStack()), {}).count("of 10000 realizations") == 1
