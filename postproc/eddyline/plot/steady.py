"""The extinction curve and the sensitivities of a steady flame."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from eddyline.plot.canvas import BLUE, INK, RED, axes, label_axes, label_axis
from eddyline.plot.overlay import Shown, remember
from eddyline.quantities import Quantity, describe, literal
from eddyline.result import Result


def extinction_curve(
    result: Result,
    quantity: str = "T_max",
    against: str = "bulk_strain_rate",
    *,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """One column of `/extinction` against another: dashed past the dot at extinction."""
    ax = axes(ax)
    x, y, stable = (
        result.array(f"extinction/{name}").values for name in (against, quantity, "stable")
    )
    last = int(stable.sum()) - 1
    (line,) = ax.plot(x[: last + 1], y[: last + 1], **style)
    ax.plot(x[last:], y[last:], "--o", markevery=[0], color=line.get_color(), linewidth=1.1)
    remember(ax, Shown(against, quantity))
    wide = against.endswith("strain_rate") and bool(x.max() > 30 * x.min())
    return label_axes(ax, describe(against), describe(quantity), "x" * wide)


def sensitivities(
    result: Result, output: str, *, most: int = 12, ax: Axes | None = None, **style: Any
) -> Axes:
    """The reactions to which an output is most sensitive, as bars."""
    ax = axes(ax)
    values = result.array(f"sensitivity/{output}").values
    equations = result.array("sensitivity/equation").values
    order = np.argsort(-np.abs(values), kind="stable")[:most]
    look: dict[str, Any] = {
        "color": [BLUE if value > 0 else RED for value in values[order]]
    } | style
    ax.barh(range(len(order)), values[order], **look)
    for row, reaction in enumerate(order):  # each name stands across the axis from its bar
        name = literal(str(equations[reaction]).replace("<=>", "⇌").replace("=>", "→"))
        side, align = (-1, "right") if values[reaction] > 0 else (1, "left")
        ax.annotate(
            name,
            (0, row),
            (4 * side, 0),
            textcoords="offset points",
            ha=align,
            va="center",
            size=6.5,
        )
    ax.set_yticks([])
    ax.spines["left"].set_visible(False)
    reach = 1.05 * np.abs(values).max() or 1.0
    ax.set_xlim(-reach, reach)
    ax.set_ylim(len(order) - 0.4, -0.6)
    ax.axvline(0, color=INK, linewidth=0.7)
    ax.set_title(describe(output).label)
    label_axis(ax.xaxis, Quantity("∂ ln(output) / ∂ ln $A$"))
    return ax
