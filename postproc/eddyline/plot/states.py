"""The spread of states: scatter plots and PDFs."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from eddyline import units
from eddyline.plot.canvas import (
    GREY,
    GUIDE,
    RED,
    axes,
    curve,
    is_logarithmic,
    label_axes,
    one_station,
)
from eddyline.plot.overlay import Shown, remember
from eddyline.plot.profiles import has_laminar
from eddyline.quantities import Quantity, describe
from eddyline.result import Result

_MOST_DOTS = 50_000


def scatter(
    result: Result, quantity: str, against: str = "T", *, ax: Axes | None = None, **style: Any
) -> Axes:
    """The scatter sample of one quantity against another."""
    ax = axes(ax)
    x, y = (result.array(f"scatter/{name}").values[:_MOST_DOTS] for name in (against, quantity))
    dots: dict[str, Any] = {
        "marker": ".",
        "markersize": 2.6,
        "markeredgewidth": 0,
        "alpha": 0.55,
        "label": "ODT",
    }
    ax.plot(x, y, linestyle="none", rasterized=True, **dots | style)
    remember(ax, Shown(against, quantity))
    return label_axes(ax, describe(against), describe(quantity))


def equilibrium(result: Result, *, ax: Axes | None = None, **style: Any) -> Axes:
    """The temperature that each state would reach; one below the diagonal is superadiabatic."""
    ax = scatter(result, "T_equilibrium", ax=ax, **style)
    T, reached = (result.array(f"scatter/{name}").values for name in ("T", "T_equilibrium"))
    counts, limits = np.histogram(T, 30)
    totals = np.histogram(T, limits, weights=reached)[0]
    centres = np.histogram(T, limits, weights=T)[0]
    filled = counts >= 5
    ax.plot(centres[filled] / counts[filled], totals[filled] / counts[filled], RED, label="mean")
    span = [T.min(), T.max()]
    ax.plot(span, span, color=GREY, linewidth=0.9, label="at equilibrium")
    highest = float(result.array("scatter/T_adiabatic_max"))
    ax.axhline(highest, label="hottest mixture of the streams", **GUIDE)
    return ax


def pdf(
    result: Result,
    variable: str = "T",
    *,
    station: float | None = None,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """The PDF of a conditioning variable over the whole line; in a jet, at one `station`."""
    result = one_station(result, station)
    ax = axes(ax)
    bins = result.group(f"conditional/{variable}")
    width = bins["upper_edge"] - bins["lower_edge"]
    density = (bins["weight"] / width).where(bins["weight"] > 0)
    name = describe(variable)
    log = "xy" if is_logarithmic(bins["bins"].values) else "y"
    label_axes(ax, name, Quantity("PDF", units.reciprocal(name.unit)), log)
    curve(ax, bins["bins"], density, bins["weight_error"] / width, **style)
    remember(ax, Shown(variable, "pdf", station=result.station))
    return ax


def heat_release_pdf(
    result: Result,
    window: int = 0,
    *,
    guides: bool = True,
    station: float | None = None,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """The PDF of the heat release in one window of the progress variable.

    The guides are the threshold of extinction and the laminar flame's range in the same window.
    """
    result = one_station(result, station)
    ax = axes(ax)
    data = result.group("pdf/heat_release").isel(window=window)
    low, high = float(data["progress_min"]), float(data["progress_max"])
    density = data["density"].where(data["density"] > 0)
    log = "xy" if is_logarithmic(data["bins"].values) else "y"
    label_axes(ax, describe("heat_release"), Quantity("PDF", "m3 W-1"), log)
    style = {"label": f"progress {low:g} to {high:g}"} | style
    curve(ax, data["bins"], density, data["density_error"], **style)
    remember(ax, Shown("heat_release", "pdf", station=result.station))
    if guides and "threshold" in data:
        ax.axvline(float(data["threshold"]), label="threshold of extinction", **GUIDE)
    if guides and has_laminar(result, "progress"):
        progress = result.array("laminar/progress").values
        rates = result.array("laminar/heat_release").values[(progress >= low) & (progress <= high)]
        if rates.size and rates.min() > 0:
            span: dict[str, Any] = {"color": GREY, "alpha": 0.35, "label": "laminar range"}
            ax.axvspan(rates.min(), rates.max(), **span)
    return ax
