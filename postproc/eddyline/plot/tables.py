"""Tables for CFD, and how well they and their β-PDF fit an ODT line."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from eddyline.plot.canvas import BLUE, GUIDE, INK, RED, axes, colour_bar, label_axes, refuse_jet
from eddyline.quantities import Quantity, describe
from eddyline.regimes import TABLES, departures, mean_over_pdfs, measured_tables
from eddyline.result import Result
from eddyline.table import FlameletTable


def cfd_table(
    result: Result, quantity: str = "T", Zvar: float = 0.0, *, ax: Axes | None = None
) -> Axes:
    """A result of `eddyline table` over Z and its last axis, at the nearest Zvar that it has."""
    ax = axes(ax)
    values = result.array(f"table/{quantity}")
    if "Zvar" in values.dims:
        values = values.sel(Zvar=Zvar, method="nearest")
        ax.set_title(f"Zvar = {float(values['Zvar']):.2g}")
    control = str(values.dims[-1])
    picture = ax.pcolormesh(
        values["Z"], values[control], values.T, shading="gouraud", cmap="inferno", rasterized=True
    )
    colour_bar(ax, picture, describe(quantity))
    return label_axes(ax, describe("Z"), describe(control), "" if control == "C" else "y")


def table_errors(
    result: Result, quantity: str = "T", against: str = "epsilon_over_nu", *, ax: Axes | None = None
) -> Axes:
    """The RMS difference of the mixed fluid from each table, against `epsilon_over_nu` or `Z`."""
    refuse_jet(result, "only a counterflow is set against tables")
    ax = axes(ax)
    for table, colour in zip(measured_tables(result), (RED, BLUE), strict=False):
        bins = departures(result, quantity, "all", table)
        others = [axis for axis in bins.dims if axis != against]
        weight = bins["weight"].sum(others)
        squares = (bins["weight"] * (bins["mean"] ** 2 + bins["rms"] ** 2)).sum(others)
        error = ((squares / weight) ** 0.5).where(weight > 1e-3 * weight.sum(), drop=True)
        ax.plot(error[against], error, color=colour, label=TABLES[table])
    if against == "Z":
        ax.axvline(float(result.array("stoichiometric/Z_st")), **GUIDE, label="stoichiometric")
    elif np.isfinite(limit := FlameletTable(result).extinction):
        ax.axvline(limit, color=INK, linewidth=0.9, linestyle="--", label="extinction")
    ax.set_ylim(bottom=0)
    name = describe(quantity)
    log = "" if against == "Z" else "x"
    return label_axes(ax, describe(against), Quantity(f"{name.label}, RMS error", name.unit), log)


def mixing_pdf(result: Result, x: float, *, ax: Axes | None = None) -> Axes:
    """The Favre PDF of Z at the place nearest to x, and the β-PDF of the same mean and variance."""
    refuse_jet(result, "only a counterflow is set against tables")
    ax = axes(ax)
    here = result.group("mixing").sel(x=x, method="nearest")
    edges = np.append(here["Z_lower_edge"].values, here["Z_upper_edge"].values[-1]).clip(0, 1)
    looks: dict[str, dict[str, Any]] = {
        "probability": {"color": BLUE, "fill": True, "alpha": 0.45, "label": "ODT"},
        "beta_probability": {"color": INK, "linewidth": 1.2, "baseline": None, "label": "β-PDF"},
    }
    for name, look in looks.items():
        ax.stairs(here[name].values / np.diff(edges), edges, **look)
    label_axes(ax, describe("Z"), describe("pdf"), "y")
    ax.set_ylim(bottom=1e-2)
    return ax


def pdf_means(result: Result, quantity: str = "T", *, ax: Axes | None = None) -> Axes:
    """What the β-PDF does to a Favre mean along the line, with all else as the line has it."""
    refuse_jet(result, "only a counterflow is set against tables")
    ax = axes(ax)
    means = mean_over_pdfs(result, quantity)
    ax.plot(means["x"], means["line"], color=BLUE, label="ODT")
    ax.plot(means["x"], means["beta"], color=INK, linewidth=1.2, label="β-PDF")
    return label_axes(ax, describe("x"), describe(quantity))
