"""S-curves, flamelets, their table, and the unsteady flamelet."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from eddyline.plot.canvas import BLUE, GREEN, GUIDE, INK, RED, axes, colour_bar, label_axes
from eddyline.plot.overlay import Shown, remember
from eddyline.quantities import Quantity, describe
from eddyline.result import Result
from eddyline.table import Floats

_RATES = ("strain_rate", "epsilon", "sqrt_epsilon", "chi", "burning_rate", "heat_release")


def _root(result: Result) -> str:
    """A non-premixed ODT result keeps the flamelets of its streams in a group."""
    return "flamelet/" if result.kind == "odt" else ""


def along_curve(result: Result, name: str, group: str = "curve") -> Floats:
    """A column of the S-curve, or `sqrt_epsilon_over_nu`."""
    values: Floats = result.array(f"{_root(result)}{group}/{name.removeprefix('sqrt_')}").values
    return np.sqrt(values) if name.startswith("sqrt_") else values


def _branches(ax: Axes, result: Result, x: Floats, y: Floats, **style: Any) -> None:
    """The stable branch, a dot at extinction, and the unstable branch dashed."""
    stable = int(along_curve(result, "stable").sum())
    (line,) = ax.plot(x[:stable], y[:stable], **style)
    if "extinction_point" in result.attributes(f"{_root(result)}curve"):
        look: dict[str, Any] = {"color": line.get_color(), "linewidth": 0.75 * line.get_linewidth()}
        ax.plot(x[stable - 1 :], y[stable - 1 :], "--o", markevery=[0], **look)


def s_curve(
    result: Result,
    quantity: str = "T_max",
    against: str = "strain_rate",
    *,
    log: bool = True,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """One column of `/curve` against another. `log` puts rates on logarithmic axes."""
    ax = axes(ax)
    _branches(ax, result, along_curve(result, against), along_curve(result, quantity), **style)
    if f"{_root(result)}cool" in result:
        x, y = (along_curve(result, name, "cool/curve") for name in (against, quantity))
        ax.plot(x, y, "-s", markevery=[-1], color=ax.lines[-1].get_color(), linewidth=1.1)
    remember(ax, Shown(against, quantity))
    scales = "x" * against.startswith(_RATES) + "y" * quantity.startswith(_RATES)
    return label_axes(ax, describe(against), describe(quantity), scales if log else "")


def flamelet_profile(
    result: Result,
    quantity: str,
    against: str = "Z",
    *,
    strain_rate: float | None = None,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """A profile against `Z` or `y`, of the stable flamelet whose S* is nearest to `strain_rate`.

    Without one it is the case's operating point, or else the last stable flamelet.
    """
    ax = axes(ax)
    group, row = f"{_root(result)}profiles", int(along_curve(result, "stable").sum()) - 1
    if strain_rate is not None:
        rates = along_curve(result, "strain_rate")[: row + 1]
        row = int(np.abs(np.log(rates / strain_rate)).argmin())
    elif "operating_point" in result:
        group, row = "operating_point", 0
    ax.plot(*(result.array(f"{group}/{name}").values[row] for name in (against, quantity)), **style)
    remember(ax, Shown(against, quantity))
    return label_axes(ax, describe(against), describe(quantity))


def flamelet_table(
    result: Result, quantity: str = "T", *, ax: Axes | None = None, **style: Any
) -> Axes:
    """The table over Z and ε/ν, with the stoichiometric Z dotted."""
    ax = axes(ax)
    table = result.array(f"{_root(result)}table/{quantity}")
    rates = table["epsilon_over_nu"].values
    # Look-up holds the last row beyond the table, so the picture does too.
    rows, values = np.append(rates, 4 * rates[-1]), np.vstack([table.values, table.values[-1]])
    look: dict[str, Any] = {"cmap": "inferno", "shading": "gouraud", "rasterized": True} | style
    colour_bar(ax, ax.pcolormesh(table["Z"], rows, values, **look), describe(quantity))
    ax.axvline(result.attributes(f"{_root(result)}table")["Z_st"], **GUIDE)
    return label_axes(ax, describe("Z"), describe("epsilon_over_nu"), "y")


def time_scales(result: Result, against: str = "chi_st", *, ax: Axes | None = None) -> Axes:
    """The flamelet's times along the stable branch; it is quasi-steady below the external ones."""
    ax = axes(ax)
    stable = along_curve(result, "stable") > 0
    x = along_curve(result, against)[stable]
    names = ("chi_st", "flamelet_time", "pitsch_time")
    _flamelet_times(ax, x, *(along_curve(result, name)[stable] for name in names))
    external = 4 * along_curve(result, "kolmogorov_time")[stable]
    ax.plot(x, external, "--", color=INK, linewidth=1, label="$4τ_η$")
    about = result.attributes(f"{_root(result)}curve")
    for name, label, dashes in (
        ("lagrangian_time", "Lagrangian time", "-."),
        ("forcing_time", "time of the forcing", ":"),
    ):
        if name in about:
            ax.axhline(about[name], color=INK, linewidth=1, linestyle=dashes, label=label)
    return label_axes(ax, describe(against), Quantity("time", "s"), "xy")


def _flamelet_times(ax: Axes, x: Floats, chi_st: Floats, flamelet: Floats, pitsch: Floats) -> None:
    weak = 2 / np.where(chi_st > 0, chi_st, np.nan)
    ax.plot(x, weak, color=RED, label=r"$2/χ_\mathrm{st}$ (weak)")
    ax.plot(x, flamelet, color=BLUE, label="flamelet time (strong)")
    ax.plot(x, pitsch, color=GREEN, label="Pitsch's time")


def unsteady(
    result: Result,
    quantity: str = "T_max",
    against: str = "t",
    *,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """A column of `/unsteady`, beside that of the steady flamelet at the same χ_st."""
    ax = axes(ax)
    x = result.array(f"unsteady/{against}")
    style.setdefault("label", "unsteady")
    ax.plot(x, result.array(f"unsteady/{quantity}"), **style)
    if (steady := f"unsteady/steady_{quantity}") in result:
        order = np.argsort(x.values)
        ax.plot(x[order], result.array(steady)[order], "--", color=INK, linewidth=1, label="steady")
    return label_axes(ax, describe(against), describe(quantity))


def unsteady_time_scales(result: Result, *, ax: Axes | None = None) -> Axes:
    """The unsteady flamelet's times, the external time, and the measured time of relaxation."""
    ax = axes(ax)
    names = ("t", "external_time", "chi_st", "flamelet_time", "pitsch_time")
    t, external, *own = (result.array(f"unsteady/{name}").values for name in names)
    _flamelet_times(ax, t, *own)
    shown = np.where(external > 0, external, np.nan)
    ax.plot(t, shown, "--", color=INK, linewidth=1, label="external time")
    if (measured := result.attributes("unsteady").get("relaxation_time", 0)) > 0:
        ax.axhline(measured, label="measured relaxation", **GUIDE)
    return label_axes(ax, describe("t"), Quantity("time", "s"), "y")
