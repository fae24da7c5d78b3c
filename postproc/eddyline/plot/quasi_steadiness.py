"""A non-premixed ODT line against the flamelets of its streams."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import CenteredNorm, LogNorm

from eddyline.plot.canvas import (
    INK,
    RED,
    axes,
    colour_bar,
    curve,
    label_axes,
    one_station,
    refuse_jet,
    well_sampled,
)
from eddyline.plot.flamelets import along_curve
from eddyline.plot.joint import bin_picture, crop
from eddyline.quantities import Quantity, describe
from eddyline.regimes import tabulated
from eddyline.result import Result


def regime_map(
    result: Result,
    against: str = "tau_eta",
    *,
    station: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """The joint PDF of χ and `tau_eta` or `epsilon` at the stoichiometric crossings.

    Against τ_η, the crossings above each line meet that criterion.
    """
    result = one_station(result, station)
    ax = axes(ax)
    density = result.array(f"stoichiometric/pdf_chi_{against}")
    highest = float(density.max()) or 1.0
    look = {"cmap": "Blues", "norm": LogNorm(1e-3 * highest, highest)}
    picture = bin_picture(ax, result, "stoichiometric", density.where(density > 0), **look)
    crop(ax, result, "stoichiometric", density.where(density > 0))
    colour_bar(ax, picture, Quantity("PDF, per decade²"))
    ax.set_ylim(top=3 * ax.get_ylim()[1])
    for name, colour in (("weak", RED), ("strong", INK)):
        if against == "tau_eta" and (path := f"stoichiometric/{name}_boundary") in result:
            ax.plot(density["chi"], result.array(path), color=colour, label=f"{name} criterion")
    return label_axes(ax, describe("chi_st"), describe(against), "xy")


def crossings(
    result: Result,
    quantity: str = "T",
    *,
    station: float | None = None,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """Mean `T` or `heat_release` at the crossings against χ, beside the steady flamelets'."""
    result = one_station(result, station)
    ax = axes(ax)
    path = f"stoichiometric/mean/{quantity}"
    mean = result.array(path).where(well_sampled(result, "stoichiometric/mean"))
    curve(ax, mean["chi"], mean, result.error(path), **{"label": "ODT"} | style)
    if "flamelet" in result:
        Z_st = float(result.array("stoichiometric/Z_st"))
        Z, values = (result.array(f"flamelet/profiles/{name}").values for name in ("Z", quantity))
        steady = [np.interp(Z_st, *flamelet) for flamelet in zip(Z, values, strict=True)]
        look: dict[str, Any] = {"color": INK, "linewidth": 1, "label": "steady flamelets"}
        ax.plot(along_curve(result, "chi_st"), steady, "--", **look)
    return label_axes(ax, describe("chi_st"), describe(quantity), "x")


def against_table(
    result: Result, quantity: str, epsilon_over_nu: float, *, ax: Axes | None = None
) -> Axes:
    """Mean `T` or `heat_release` against Z in the bin of this ε/ν, by regime, and the table's."""
    refuse_jet(result, "only a counterflow is set against tables")
    ax = axes(ax)
    rates = result.array("regimes/epsilon_over_nu").values
    row = int(np.abs(np.log(rates / epsilon_over_nu)).argmin())
    for regime, label in (("inside", "ODT, quasi-steady"), ("outside", "ODT, outside the regime")):
        group = f"regimes/{regime}/mean"
        means = result.group(group).where(well_sampled(result, group)).isel(epsilon_over_nu=row)
        curve(
            ax, means["mixture_fraction"], means[quantity], means[f"{quantity}_error"], label=label
        )
    Z = result.array("regimes/all/mean/mixture_fraction")[row]
    ax.plot(Z, tabulated(result, quantity)[row], "--", color=INK, linewidth=1, label="table")
    return label_axes(ax, describe("Z"), describe(quantity))


def table_difference(
    result: Result,
    quantity: str = "T",
    regime: str = "all",
    *,
    limit: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """ODT's conditional mean less the table, over Z and ε/ν; the colours span ±`limit`."""
    refuse_jet(result, "only a counterflow is set against tables")
    ax = axes(ax)
    mean = result.array(f"regimes/{regime}/mean/{quantity}")
    difference = (mean - tabulated(result, quantity, regime)).T
    look = {"cmap": "RdBu_r", "norm": CenteredNorm(halfrange=limit)}
    ax.set_facecolor("#e4e4e4")
    name = describe(quantity)
    picture = bin_picture(ax, result, "regimes", difference, **look)
    crop(ax, result, "regimes", result.array("regimes/all/mean/T").T)  # alike for every regime
    colour_bar(ax, picture, Quantity(f"{name.label}, ODT − table", name.unit))
    return label_axes(ax, describe("Z"), describe("epsilon_over_nu"), "y")
