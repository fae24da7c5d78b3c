"""Statistics over two variables at once."""

from collections.abc import Hashable
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.colors import CenteredNorm, LogNorm

from eddyline.plot.canvas import axes, colour_bar, is_logarithmic, label_axes, one_station
from eddyline.quantities import Quantity, describe
from eddyline.result import Result
from eddyline.table import Floats


def _edges(result: Result, group: str, axis: Hashable) -> Floats:
    lower, upper = (result.array(f"{group}/{axis}_{side}_edge") for side in ("lower", "upper"))
    return np.append(lower.values, upper.values[-1])


def bin_picture(
    ax: Axes, result: Result, group: str, values: xr.DataArray, **style: Any
) -> QuadMesh:
    """Values over two axes of bins, the first across."""
    edges = (_edges(result, group, axis) for axis in values.dims)
    return ax.pcolormesh(*edges, values.values.T, rasterized=True, **style)


def crop(ax: Axes, result: Result, group: str, values: xr.DataArray) -> None:
    """To the bins that have values."""
    for axis, other, limit in zip(values.dims, values.dims[::-1], ("xlim", "ylim"), strict=True):
        filled = np.flatnonzero(values.notnull().any([other]).values)
        if filled.size:
            ax.set(**{limit: _edges(result, group, axis)[[filled[0], filled[-1] + 1]]})


def joint(
    result: Result,
    pair: str | None = None,
    quantity: str = "pdf",
    *,
    station: float | None = None,
    key: bool = True,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """The joint PDF of a pair such as `Z,T`, the first by default; or the mean of a quantity.

    Along a logarithmic axis, the PDF is per decade. `key` adds the key to the colours.
    """
    result = one_station(result, station)
    group = f"joint/{pair or result.names('joint')[0]}"
    pdf = result.array(f"{group}/pdf")
    decades = [str(axis) for axis in pdf.dims if is_logarithmic(pdf[axis])]
    look: dict[str, Any]
    if quantity == "pdf":
        values = pdf.where(pdf > 0)
        for axis in decades:
            edges = _edges(result, group, axis)
            values = values * xr.DataArray(np.diff(edges) / np.diff(np.log10(edges)), dims=axis)
        # The unmixed streams would take up the whole scale.
        top = float(values.quantile(0.99)) if (pdf > 0).any() else 1.0
        look = {"cmap": "Blues", "norm": LogNorm(1e-3 * top, top)}
        name = Quantity("PDF, per decade" if decades else "PDF")
    else:
        values = result.array(f"{group}/mean/{quantity}")
        is_signed = values.min() < -0.1 * values.max()
        look = {"cmap": "RdBu_r", "norm": CenteredNorm()} if is_signed else {"cmap": "viridis"}
        name = describe(quantity, values.attrs["units"])
    ax = axes(ax)
    picture = bin_picture(ax, result, group, values, **look | style)
    if key:
        colour_bar(ax, picture, name)
    x, y = (describe(str(axis), pdf[axis].attrs["units"]) for axis in pdf.dims)
    log = "".join(side for side, axis in zip("xy", pdf.dims, strict=True) if axis in decades)
    label_axes(ax, x, y, log)
    crop(ax, result, group, values)
    return ax
