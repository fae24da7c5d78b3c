"""A user's data over the curves that it belongs to."""

from collections.abc import Iterable
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from matplotlib.axes import Axes

from eddyline.plot.canvas import INK
from eddyline.quantities import literal
from eddyline.reference import Reference, Series


class Shown(NamedTuple):
    """What a curve shows. A value v of the abscissa is drawn at (v - origin)/x_scale."""

    abscissa: str
    quantity: str
    statistic: str = "mean"
    origin: float = 0.0
    x_scale: float = 1.0
    y_scale: float = 1.0
    station: float | None = None


_SHOWN: WeakKeyDictionary[Axes, list[Shown]] = WeakKeyDictionary()


def remember(ax: Axes, shown: Shown) -> None:
    """Notes what these axes show, so that `reference` can find the data that go with it."""
    _SHOWN.setdefault(ax, []).append(shown)


def matches(data: Reference, ax: Axes) -> list[tuple[Series, Shown]]:
    """Each series that belongs on these axes, with the first curve that it goes with."""
    found = []
    for series in [] if data.misfit else data.series:
        for shown in _SHOWN.get(ax, []):
            same = (shown.abscissa, shown.quantity) == (data.abscissa, series.quantity)
            if same and shown.station == data.station and series.goes_with(shown.statistic):
                found.append((series, shown))
                break
    return found


def reference(data: Reference | Iterable[Reference], ax: Axes, **style: Any) -> Axes:
    """Adds what goes with the curves on the axes, of `read_reference` or `read_measurements`."""
    if not isinstance(data, Reference):
        for one in data:
            reference(one, ax, **style)
        return ax
    for series, shown in matches(data, ax):
        is_rms = series.statistic.endswith("rms")
        look: dict[str, Any] = {
            "label": literal(data.label) + (", RMS" if is_rms else ""),
            "color": INK,
            "marker": "^" if is_rms else "o",
            "markersize": 3.5 if np.isfinite(series.values).sum() < 300 else 1.2,
            "markerfacecolor": "none",
            "markeredgewidth": 0.8,
            "linestyle": "none",
            "zorder": 4,
        } | style
        x, y = (data.at - shown.origin) / shown.x_scale, series.values / shown.y_scale
        ax.plot(x, y, **look)
        if series.errors is not None:
            reach = series.errors / shown.y_scale
            ax.vlines(x, y - reach, y + reach, color=look["color"], linewidth=0.7, zorder=4)
    return ax
