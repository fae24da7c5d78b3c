"""A jet: across it at a station, and along its axis."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import PowerNorm

from eddyline.errors import InputError
from eddyline.jets import JetScales, slowing, virtual_origin
from eddyline.plot.canvas import RED, axes, band, colour_bar, curve, label_axes, one_station
from eddyline.plot.overlay import Shown, remember
from eddyline.plot.profiles import STATISTIC_NAMES
from eddyline.quantities import Quantity, describe
from eddyline.result import Result


def _along(jet: JetScales, scaled: bool) -> tuple[float, Quantity]:
    """The unit of the places along a jet, and their name."""
    if not scaled:
        return 1.0, describe(jet.along)
    return jet.unit, Quantity(r"$t\,ΔU/d$" if jet.temporal else "$x/d$")


def _across(jet: JetScales, scaled: bool) -> tuple[float, Quantity]:
    return (jet.diameter, Quantity("$r/d$")) if scaled else (1.0, describe("r"))


def radial(
    result: Result,
    quantity: str,
    statistic: str = "favre_mean",
    *,
    station: float | None = None,
    scaled: bool = False,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """A quantity against r at one station. `scaled` divides r by the diameter.

    `statistic` is `favre_mean`, `favre_rms`, `mean` or `rms`.
    """
    unit, name = _across(JetScales.of(result), scaled)
    result, path = one_station(result, station), f"radial/{statistic}/{quantity}"
    values, ax = result.array(path), axes(ax)
    style = {"label": STATISTIC_NAMES[statistic]} | style
    curve(ax, values["r"] / unit, values, band(result, path), **style)
    remember(ax, Shown("r", quantity, statistic, x_scale=unit, station=result.station))
    return label_axes(ax, name, describe(quantity, values.attrs["units"]))


def axial(
    result: Result,
    quantity: str,
    statistic: str = "favre_mean",
    *,
    scaled: bool = False,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """A quantity on the axis against x, or in a temporal jet t. `scaled` gives them as stations."""
    jet, path = JetScales.of(result), f"axis/{statistic}/{quantity}"
    unit, name = _along(jet, scaled)
    values, ax = result.array(path), axes(ax)
    style = {"label": STATISTIC_NAMES[statistic]} | style
    curve(ax, values[jet.along] / unit, values, band(result, path), **style)
    remember(ax, Shown(jet.along, quantity, statistic, x_scale=unit))
    return label_axes(ax, name, describe(quantity, values.attrs["units"]))


def decay(result: Result, *, scaled: bool = False, ax: Axes | None = None, **style: Any) -> Axes:
    """U0/Uc along the axis: the nozzle's bulk velocity over the Favre mean, both less the coflow.

    It is a straight line where a round jet is self-similar, and its square is in a planar one.
    """
    jet = JetScales.of(result)
    unit, name = _along(jet, scaled)
    places, ratio, error = slowing(result)
    ax = axes(ax)
    has_band = band(result, "axis/favre_mean/u") is not None
    curve(ax, places / unit, ratio, error if has_band else None, **style)
    remember(ax, Shown(jet.along, "slowing", "favre_mean", x_scale=unit))
    return label_axes(ax, name, describe("slowing"))


def similarity(
    result: Result,
    quantity: str = "u",
    statistic: str = "favre_mean",
    *,
    station: float | None = None,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """A velocity over Uc against r/(x − x0). The stations of a self-similar jet then coincide.

    Uc is the Favre mean of u on the axis, less the coflow; x0 is `jets.virtual_origin`.
    """
    jet = JetScales.of(result)
    if quantity not in ("u", "v", "w"):
        raise InputError(f"expected the velocity u, v or w, not '{quantity}'")
    if jet.temporal:
        raise InputError(f"{result.path.name}: a temporal jet has no x; use plot.radial")
    result, path = one_station(result, station), f"radial/{statistic}/{quantity}"
    distance = float(result.array("station")) * jet.unit - virtual_origin(result)
    if not distance > 0:
        raise InputError(
            f"{result.path.name}: the jet has no virtual origin upstream of the station "
            f"{result.station:g}; use plot.radial"
        )
    values, error = result.array(path), band(result, path)
    Uc = float(result.array("radial/favre_mean/u")[0]) - jet.coflow
    is_rms = statistic.endswith("rms")
    y = values / abs(Uc) if is_rms else (values - jet.coflow * (quantity == "u")) / Uc
    ax = axes(ax)
    style = {"label": f"x/d = {result.station:g}"} | style
    curve(ax, values["r"] / distance, y, None if error is None else error / abs(Uc), **style)
    remember(ax, Shown("eta", quantity, statistic))
    name = f"RMS of ${quantity}$ over $U_c$" if is_rms else f"${quantity}/U_c$"
    return label_axes(ax, describe("eta"), Quantity(name))


def along_stations(
    result: Result,
    name: str = "quenched_share",
    *,
    scaled: bool = False,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """`quenched_share`, or a number of `/by_station`, with bars of two standard errors."""
    jet = JetScales.of(result)
    unit, abscissa = _along(jet, scaled)
    path = name if name == "quenched_share" else f"by_station/{name}"
    values, error, ax = result.array(path), band(result, path), axes(ax)
    x = values["station"].values * jet.unit / unit
    look: dict[str, Any] = {"marker": "o", "clip_on": False} | style
    (line,) = ax.plot(x, values, **look)
    if error is not None:
        most = 1.0 if name.startswith(("quenched", "fraction")) else None
        low, high = (np.clip(values.values + n * error.values, 0.0, most) for n in (-2, 2))
        ax.vlines(x, low, high, color=line.get_color(), linewidth=1)
    remember(ax, Shown(jet.along, name, x_scale=unit))
    return label_axes(ax, abscissa, describe(name, values.attrs["units"]))


def jet_picture(
    result: Result,
    quantity: str | None = None,
    *,
    eddies: bool = False,
    scaled: bool = False,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """The first realization along and across the jet, with a bar for each eddy if asked.

    `quantity` is `T` or `jet_fluid`: by default T, unless that hardly varies.
    """
    jet = JetScales.of(result)
    (x_unit, x_name), (r_unit, r_name) = _along(jet, scaled), _across(jet, scaled)
    quantity = quantity or pictured(result)
    field, ax = result.array(f"xt/{quantity}"), axes(ax)
    x, r = field[jet.along].values / x_unit, field["r"].values / r_unit
    look: dict[str, Any] = {"cmap": "inferno", "shading": "nearest", "rasterized": True}
    if quantity == "jet_fluid":  # which thins as 1/x
        look |= {"cmap": "Blues", "norm": PowerNorm(0.5, 0.0, 1.0)}
    picture = ax.pcolormesh(x, r, field.values.T, **look | style)
    fluid = result.array("xt/jet_fluid").values
    reach = min(1.25 * np.abs(r[(fluid > 1e-3).any(axis=0)]).max(initial=0.0), r[-1]) or r[-1]
    ax.set(xlim=(0, x[-1]), ylim=(-reach, reach))
    if eddies:
        log = result.group("xt/eddies")
        ends = log["left"] / r_unit, (log["left"] + log["size"]) / r_unit
        places = log["time" if jet.temporal else "x"] / x_unit
        ax.vlines(places, *ends, color="#1f9bff" if quantity == "T" else RED, linewidth=0.4)
    colour_bar(ax, picture, describe(quantity))
    return label_axes(ax, x_name, r_name)


def pictured(result: Result) -> str:
    """The field that shows a jet best: `T` if it varies by a fifth, and else `jet_fluid`."""
    T = result.array("xt/T")
    return "T" if T.max() > 1.2 * T.min() else "jet_fluid"
