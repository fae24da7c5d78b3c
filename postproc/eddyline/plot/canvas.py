"""What all figures share: the style, axes with units, and curves with error bands."""

from collections.abc import Sequence
from typing import Any, cast

import numpy as np
import xarray as xr
from matplotlib import cycler  # type: ignore[attr-defined]
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.cm import ScalarMappable
from matplotlib.lines import Line2D
from matplotlib.ticker import Formatter, LogFormatter, MaxNLocator, NullFormatter
from numpy.typing import ArrayLike

from eddyline import units
from eddyline.errors import InputError
from eddyline.quantities import Quantity
from eddyline.result import Result

# Okabe and Ito's palette, which readers with any colour vision can tell apart.
BLUE, RED, GREEN, AMBER, PINK, SKY = (
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#e69f00",
    "#cc79a7",
    "#56b4e9",
)
INK, GREY = "#1a1a1a", "#808080"
COLOURS = (BLUE, RED, GREEN, AMBER, PINK, SKY, GREY)

STYLE: dict[str, Any] = {
    "axes.edgecolor": "#555555",
    "axes.linewidth": 0.7,
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 9.5,
    "axes.xmargin": 0.02,
    "font.size": 9.5,
    "legend.fontsize": 9,
    "legend.frameon": False,
    "lines.linewidth": 1.5,
    "lines.markersize": 4.5,
    "pdf.fonttype": 42,
    "savefig.dpi": 200,
    "svg.hashsalt": "eddyline",
    "xtick.labelsize": 8.5,
    "ytick.labelsize": 8.5,
}
GUIDE: dict[str, Any] = {"color": GREY, "linewidth": 0.9, "linestyle": ":"}


def axes(ax: Axes | None) -> Axes:
    """The given axes, or those of a new figure."""
    if ax is not None:
        return ax
    import matplotlib.pyplot as plt  # slow, and reports do without it

    return plt.subplots(figsize=(4.8, 3.5), layout="constrained")[1]


def one_station(result: Result, station: float | None) -> Result:
    """A jet at the station that was asked for, or at its only one. Any other result as it is."""
    if station is not None:
        return result.at_station(station)
    if not result.is_jet or result.station is not None:
        return result
    if len(result.stations) > 1:
        listed = ", ".join(f"{one:g}" for one in result.stations)
        raise InputError(f"{result.path.name} is a jet: give station=, as one of {listed}")
    return result.at_station(result.stations[0])


def refuse_jet(result: Result, advice: str) -> None:
    """For a figure that only a counterflow has."""
    if result.is_jet:
        raise InputError(f"{result.path.name} is a jet, which has no such figure; {advice}")


class _UnitFormatter(Formatter):
    """Ticks in the unit that suits their range, which it writes into the label of the axis."""

    def __init__(self, quantity: Quantity) -> None:
        self.quantity = quantity
        self.label = _with_unit(quantity.label, units.pretty(quantity.unit))
        self.size, self.decimals = 1.0, 2
        self.largest = 0.0  # of the axes that share its unit
        self.gap = " "  # between the name and the unit

    def set_locs(self, locs: Sequence[float]) -> None:
        axis = cast(Axis, self.axis)
        if axis.get_label_text() == self.label:  # one that the user has set goes with SI ticks
            largest = self.largest or np.abs(axis.get_view_interval()).max()
            self.size, unit = units.readable(self.quantity.unit, largest)
            self.label = _with_unit(self.quantity.label, unit, self.gap)
            axis.label.set_text(self.label)
        elif axis.get_label_text():
            self.size = 1.0
        ticks = np.asarray(locs) / self.size
        slack = 1e-3 * (np.ptp(ticks) if len(ticks) > 1 else 1.0)
        exact = (n for n in range(12) if np.allclose(ticks.round(n), ticks, 0, slack))
        self.decimals = next(exact, 12)

    def __call__(self, x: float, pos: int | None = None) -> str:
        tick = round(x / self.size, self.decimals) + 0.0
        plain = abs(tick) < 1e6 and self.decimals < 7
        return self.fix_minus(f"{tick:.{self.decimals}f}" if plain else f"{x / self.size:.6g}")


class _DecadeFormatter(LogFormatter):
    """10⁻⁴ in plain text, which is drawn many times faster than mathtext."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        if not super().__call__(x, pos):
            return ""
        decade = int(np.floor(np.log10(x) + 1e-9))
        lead = x / 10.0**decade
        return ("" if np.isclose(lead, 1) else f"{lead:.3g}×") + units.power_of_ten(decade)


def _with_unit(label: str, unit: str, gap: str = " ") -> str:
    return f"{label}{gap}[{unit}]" if unit else label


def label_axis(axis: Axis, quantity: Quantity) -> None:
    """Names an axis that holds SI values. Set its scale first."""
    formatter = _UnitFormatter(quantity)
    axis.set_label_text(formatter.label)
    if axis.get_scale() == "log":
        axis.set_major_formatter(_DecadeFormatter())
        axis.set_minor_formatter(_DecadeFormatter(minor_thresholds=(0, -1)))
    else:
        axis.set_major_formatter(formatter)
        axis.set_minor_formatter(NullFormatter())
        axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], min_n_ticks=3))


def share_ordinate(row: Sequence[Axes]) -> None:
    """Gives some panels one unit, which only the first of them names.

    Each keeps its range, but one that is over 100 times smaller than the largest is widened.
    """
    largest = max(np.abs(ax.get_ylim()).max() for ax in row)
    for ax in row:
        if np.abs(ax.get_ylim()).max() < 0.01 * largest:
            ax.set_ylim(-0.0005 * largest, 0.01 * largest)
        if isinstance(formatter := ax.yaxis.get_major_formatter(), _UnitFormatter):
            formatter.largest = largest
            formatter.gap = "\n" if len(formatter.quantity.label) > 8 else " "
        ax.yaxis.label.set_visible(ax is row[0])


def label_axes(ax: Axes, x: Quantity, y: Quantity, log: str = "") -> Axes:
    """Names both axes, and makes those in `log` ("x", "y" or "xy") logarithmic."""
    if "x" in log:
        ax.set_xscale("log")
    if "y" in log:
        ax.set_yscale("log")
    label_axis(ax.xaxis, x)
    label_axis(ax.yaxis, y)
    return ax


def colour_bar(ax: Axes, picture: ScalarMappable, quantity: Quantity) -> None:
    """Adds the key to the colours of a picture."""
    width = ax.bbox.width / ax.figure.dpi  # [in]
    bar = ax.figure.colorbar(picture, ax=ax, pad=0.02, aspect=25, fraction=0.4 / width)
    bar.ax.spines["outline"].set_visible(False)
    label_axis(bar.ax.yaxis, quantity)


def curve(ax: Axes, x: ArrayLike, y: ArrayLike, error: ArrayLike | None, **style: Any) -> Line2D:
    """A line, in a band of two standard errors on each side: of ln y, on a logarithmic axis."""
    (line,) = ax.plot(x, y, **style)
    if error is not None:
        middle, reach = np.asarray(y), 2 * np.asarray(error)
        if ax.get_yscale() == "log":
            low, high = middle * np.exp(-reach / middle), middle * np.exp(reach / middle)
        else:
            is_signed = np.any(middle < -0.01 * np.nanmax(np.abs(middle), initial=0.0))
            floor = -np.inf if is_signed else np.minimum(middle, 0.0)
            low, high = np.maximum(middle - reach, floor), middle + reach
        ax.fill_between(x, low, high, color=line.get_color(), alpha=0.2, linewidth=0)
    return line


def band(result: Result, path: str) -> xr.DataArray | None:
    """The standard error to draw. One realization of a jet has none that means anything."""
    is_alone = result.is_jet and (result.array("realizations/samples") > 0).sum() < 2
    return None if is_alone else result.error(path)


def well_sampled(result: Result, group: str) -> xr.DataArray:
    """The bins of a group of conditional means that more than one batch of samples has reached.

    The others have an error as large as their value. If no bin has more, all count.
    """
    T = result.array(f"{group}/T")
    several = result.array(f"{group}/stderr/T") < 0.99 * T
    return several if several.any() else T.notnull()


def is_logarithmic(bins: ArrayLike) -> bool:
    """Whether the centres of bins are a geometric series."""
    centres = np.asarray(bins)
    if len(centres) < 3 or centres[0] <= 0:
        return False
    return bool(np.allclose(centres[1:] / centres[:-1], centres[1] / centres[0]))
