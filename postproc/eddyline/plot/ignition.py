"""A line that starts unlit."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from eddyline.plot.canvas import GUIDE, axes, label_axes
from eddyline.quantities import Quantity, describe
from eddyline.result import Result


def _moments(result: Result) -> tuple[str, Quantity]:
    """The column of the moments of ignition, and its name."""
    if "ignition/x" in result:
        return "ignition/x", describe("ignition_distance")
    return "ignition/time", describe("ignition_time")


def ignition(result: Result, *, ax: Axes | None = None, **style: Any) -> Axes:
    """The share of the realizations that have lit by a time, or in a spatial jet by a distance."""
    ax = axes(ax)
    path, name = _moments(result)
    lit = np.sort(result.array(path).values)
    reached = result.array(path.replace("ignition", "realizations")).values
    end = 1.2 * lit[-1] if lit.size == reached.size > 0 else reached.max(initial=0.0)
    shares = np.arange(lit.size + 1) / max(reached.size, 1)
    ax.step([0.0, *lit, end], [*shares, shares[-1]], where="post", **style)
    ax.set_ylim(0, 1.05)
    return label_axes(ax, name, Quantity("share that has lit"))


def ignition_places(result: Result, *, ax: Axes | None = None, **style: Any) -> Axes:
    """The moment of each ignition, against the mixture fraction at which it came."""
    ax = axes(ax)
    path, name = _moments(result)
    look: dict[str, Any] = {"marker": "o", "linestyle": "none", "label": "realizations"} | style
    ax.plot(result.array("ignition/Z"), result.array(path), **look)
    if "stoichiometric/Z_st" in result:
        ax.axvline(float(result.array("stoichiometric/Z_st")), label="stoichiometric", **GUIDE)
    ax.set_xlim(left=min(0.0, ax.get_xlim()[0]))
    ax.set_ylim(0, 1.1 * ax.get_ylim()[1])
    return label_axes(ax, describe("Z"), name)
