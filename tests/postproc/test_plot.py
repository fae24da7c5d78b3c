"""The plotting functions draw the numbers of the file, under the right units."""

import numpy as np
import pytest

from eddyline import Result, Sweep, plot


def ticks(axis):
    texts = (label.get_text().replace("−", "-") for label in axis.get_ticklabels())
    return np.array([float(text) for text in texts])


def test_axes_hold_si_values_under_ticks_in_the_unit_of_the_label(premixed):
    result = Result(premixed)
    ax = plot.profile(result, "heat_release", "laminar")
    np.testing.assert_array_equal(ax.lines[0].get_ydata(), result["laminar/heat_release"])
    np.testing.assert_allclose(ticks(ax.xaxis) * 1e-3, ax.get_xticks(), atol=1e-12)
    np.testing.assert_allclose(ticks(ax.yaxis) * 1e9, ax.get_yticks(), atol=1)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("$x$ [mm]", "heat release [GW/m³]")
    ax.set_xlabel("distance [m]")
    np.testing.assert_allclose(ticks(ax.xaxis), ax.get_xticks(), atol=1e-12)


def test_a_band_reaches_two_standard_errors(premixed, ax):
    result = Result(premixed)
    plot.profile(result, "u", ax=ax)
    u = result["spatial/favre_mean"].isel(x=3)
    outline = ax.collections[0].get_paths()[0].vertices
    reach = outline[outline[:, 0] == float(u.x), 1] - float(u.u)
    np.testing.assert_allclose(sorted(reach), [-2 * u.u_error, 2 * u.u_error])


def test_a_pdf_integrates_to_one(premixed, ax):
    T, density = plot.pdf(Result(premixed), "T", ax=ax).lines[0].get_data()
    assert np.nansum(density) * (T[1] - T[0]) == pytest.approx(1)


def test_the_picture_has_a_bar_for_each_eddy(premixed, ax):
    result = Result(premixed)
    bars = np.array(plot.space_time(result, ax=ax).collections[1].get_segments())
    np.testing.assert_array_equal(bars[:, 0, 0], result["xt/eddies/time"])
    np.testing.assert_allclose(bars[:, 1, 1] - bars[:, 0, 1], result["xt/eddies/size"])


def test_the_branches_of_an_s_curve_meet_at_extinction(flamelets, ax):
    result = Result(flamelets)
    stable, unstable = plot.s_curve(result, ax=ax).lines
    turn = [result.headlines[f"extinction_{name}"].value for name in ("strain_rate", "T_max")]
    assert list(stable.get_xydata()[-1]) == list(unstable.get_xydata()[0]) == turn


def test_a_headline_is_drawn_against_the_points_that_vary_its_key(study, ax):
    sweep = Sweep(study)
    (line,) = plot.headline(sweep, "T_rms_peak", "eddies.max_size", ax=ax).lines
    assert list(line.get_xdata()) == [1e-3, 1.5e-3, 2e-3]
    assert line.get_ydata()[1] == sweep["base"].headlines["T_rms_peak"].value
