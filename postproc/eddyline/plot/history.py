"""Single realizations in time."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from eddyline.plot.canvas import axes, colour_bar, label_axes
from eddyline.plot.jets import jet_picture
from eddyline.quantities import describe
from eddyline.result import Result


def space_time(
    result: Result, *, eddies: bool = True, ax: Axes | None = None, **style: Any
) -> Axes:
    """The temperature of the first realization over t and x. Each bar is an eddy."""
    if result.is_jet:
        return jet_picture(result, "T", eddies=eddies, ax=ax, **style)
    ax = axes(ax)
    T = result.array("xt/T")
    look: dict[str, Any] = {"cmap": "inferno", "shading": "nearest", "rasterized": True} | style
    if "T_max" in result.headlines:  # a hot inlet would otherwise be the brightest colour
        look.setdefault("vmax", max(result.headlines["T_max"].value, float(T.max())))
    picture = ax.pcolormesh(T["t"], T["x"], T.values.T, **look)
    ax.set(xlim=T["t"].values[[0, -1]], ylim=(0, result.case["domain"]["length"]))
    if eddies:
        log = result.group("xt/eddies")
        ends = log["left"], log["left"] + log["size"]
        ax.vlines(log["time"], *ends, color="#1f9bff", linewidth=0.8)
    colour_bar(ax, picture, describe("T"))
    return label_axes(ax, describe("t"), describe("x"))


def series(
    result: Result, quantity: str, *, realizations: int = 4, ax: Axes | None = None, **style: Any
) -> Axes:
    """A column of `/series` against time, or along a jet, for the first few realizations."""
    ax = axes(ax)
    along = "t" if "series/t" in result else "x"
    index, t = result.array("series/realization").values, result.array(f"series/{along}").values
    values = result.array(f"series/{quantity}")
    for one in np.unique(index)[:realizations]:
        look: dict[str, Any] = {"linewidth": 0.7, "label": f"realization {one}"} | style
        ax.plot(t[index == one], values.values[index == one], **look)
    return label_axes(ax, describe(along), describe(quantity, values.attrs["units"]))
