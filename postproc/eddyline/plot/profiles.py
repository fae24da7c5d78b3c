"""Profiles along the line, and statistics conditioned on another variable."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from eddyline.errors import InputError
from eddyline.jets import JetScales
from eddyline.plot.canvas import (
    BLUE,
    GUIDE,
    INK,
    RED,
    axes,
    band,
    curve,
    is_logarithmic,
    label_axes,
    label_axis,
    one_station,
    refuse_jet,
    well_sampled,
)
from eddyline.plot.overlay import Shown, remember
from eddyline.quantities import Quantity, describe
from eddyline.reference import scales_of
from eddyline.result import Result

STATISTIC_NAMES = {
    "favre_mean": "Favre mean",
    "favre_rms": "Favre RMS",
    "mean": "mean",
    "rms": "RMS",
    "last": "ODT line",
}
_LAMINAR: dict[str, Any] = {"color": INK, "linewidth": 1.0, "linestyle": "--", "label": "laminar"}
_NORMALIZED = {"T": ("T_u", "$T/T_u$"), "u": ("U_u", "$u/U_u$"), "u_advect": ("U_u", "$u_A/U_u$")}


def laminar_group(result: Result) -> str:
    """Where a result keeps its steady laminar flame."""
    return "profile" if result.kind == "laminar" else "laminar"


def has_laminar(result: Result, *quantities: str) -> bool:
    """Whether the result has a steady laminar flame with all these quantities."""
    return all(f"{laminar_group(result)}/{quantity}" in result for quantity in quantities)


def profile(
    result: Result,
    quantity: str,
    statistic: str = "favre_mean",
    *,
    from_stagnation: bool = False,
    normalized: bool = False,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """A quantity against x.

    `statistic` is `favre_mean`, `favre_rms`, `mean`, `rms`, `last` for the last line of the first
    realization, or `laminar` for the steady flame, which is all that a laminar result has.
    `normalized` divides x by the nozzle's diameter, and T and u by those of the left stream.
    """
    refuse_jet(result, "use plot.radial or plot.axial")
    ax = axes(ax)
    if result.kind == "laminar" or statistic == "laminar":
        group, statistic = laminar_group(result), "mean"
        flame = result.attributes(group)
        stagnation = flame.get("stagnation_point", 0.0)
        from_stagnation = from_stagnation and "stagnation_point" in flame
        style = (_LAMINAR if result.kind == "odt" else {}) | style
    else:
        group = "profile" if statistic == "last" else f"spatial/{statistic}"
        style = {"label": STATISTIC_NAMES.get(statistic)} | style
        mean = result.headlines.get("stagnation_point")
        stagnation = mean.value if mean else 0.0
        from_stagnation = from_stagnation and mean is not None
    values, error = result.array(f"{group}/{quantity}"), result.error(f"{group}/{quantity}")

    origin = stagnation if from_stagnation else 0.0
    x_name, y_name = describe("x_from_stagnation" if from_stagnation else "x"), describe(quantity)
    x_scale = y_scale = 1.0
    if normalized:
        scales = scales_of(result)
        if "D" not in scales:
            raise InputError(f"{result.path}: normalized profiles need domain.nozzle_diameter")
        x_scale = scales["D"]
        x_name = Quantity(r"$(x - x_\mathrm{stag})/D$" if from_stagnation else "$x/D$")
        if quantity in _NORMALIZED:
            scale, label = _NORMALIZED[quantity]
            y_scale, y_name = scales[scale], Quantity(label)

    x = (values["x"].values - origin) / x_scale
    curve(ax, x, values / y_scale, None if error is None else error / y_scale, **style)
    if statistic != "last":
        for abscissa, zero in (("x", origin), ("x_from_stagnation", origin - stagnation)):
            remember(ax, Shown(abscissa, quantity, statistic, zero, x_scale, y_scale))
    return label_axes(ax, x_name, y_name)


def conditional(
    result: Result,
    quantity: str,
    on: str = "T",
    statistic: str = "mean",
    *,
    station: float | None = None,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """A statistic conditioned on the variable `on`; in a jet, at one `station`.

    Bins that rest on a single batch of samples are left out.
    """
    result = one_station(result, station)
    ax = axes(ax)
    path = f"conditional/{on}/{statistic}/{quantity}"
    values = result.array(path).where(well_sampled(result, f"conditional/{on}/mean"))
    bins = values["bins"].values
    curve(ax, bins, values, band(result, path), **{"label": STATISTIC_NAMES[statistic]} | style)
    remember(ax, Shown(on, quantity, statistic, station=result.station))
    return label_axes(ax, describe(on), describe(quantity), "x" if is_logarithmic(bins) else "")


def budget(
    result: Result,
    name: str,
    on: str = "T",
    *,
    station: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """The conditional means of the production and the diffusion of a species, or of `heat`."""
    ax = axes(ax)
    for term, colour in (("production", RED), ("diffusion", BLUE)):
        conditional(result, f"{term}_{name}", on, station=station, ax=ax, color=colour, label=term)
    ax.axhline(0.0, **GUIDE)
    label, unit = describe(f"production_{name}")
    label_axis(ax.yaxis, Quantity(label.removeprefix("production of "), unit))
    return ax


def front_density(
    result: Result,
    *,
    station: float | None = None,
    scaled: bool = False,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """The crossings of the front in a unit of length, against x, or r; with `scaled`, r/d."""
    result, ax = one_station(result, station), axes(ax)
    group, across = ("radial", "r") if result.is_jet else ("spatial", "x")
    density = result.array(path := f"{group}/front_density")
    unit, name = 1.0, describe(across)
    if scaled:
        unit, name = JetScales.of(result).diameter, Quantity("$r/d$")
    curve(ax, density[across] / unit, density, band(result, path), **style)
    return label_axes(ax, name, describe("front_density"))


def laminar(
    result: Result, quantity: str, against: str = "T", *, ax: Axes | None = None, **style: Any
) -> Axes:
    """One quantity of the steady laminar flame against another, to lay over a conditional mean."""
    refuse_jet(result, "plot.flamelet_profile draws the flamelets of its streams")
    ax = axes(ax)
    x, y = (result.array(f"{laminar_group(result)}/{name}").values for name in (against, quantity))
    if ax.get_xscale() == "log":  # the bins set the range, not the flame's far tails
        x = np.where(x >= ax.dataLim.minposx, x, np.nan)
    ax.plot(x, y, **(_LAMINAR if result.kind == "odt" else {}) | style)
    remember(ax, Shown(against, quantity))
    return label_axes(ax, describe(against), describe(quantity))
