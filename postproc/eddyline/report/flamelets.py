"""The sections on flamelets. Figure numbers are those of Sirignano, Hellwig and Walsh."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from eddyline import plot
from eddyline.plot.canvas import GUIDE, INK, curve, label_axes
from eddyline.plot.flamelets import along_curve
from eddyline.quantities import Quantity, describe
from eddyline.regimes import MIXED, REGIMES, table_error
from eddyline.report.document import Panel, Plate, Section, Table
from eddyline.report.summary import telling_species
from eddyline.result import Result
from eddyline.units import rounded

# The ordinate and the abscissa of each of the paper's figures.
S_CURVES = {
    2: ("T_max", "chi_st"),
    3: ("T_max", "strain_rate"),
    4: ("T_max", "epsilon_over_nu"),
    5: ("chi_st", "strain_rate"),
    6: ("chi_st", "epsilon_over_nu"),
    7: ("chi_st", "sqrt_epsilon_over_nu"),
    8: ("burning_rate", "strain_rate"),
    9: ("burning_rate", "epsilon_over_nu"),
}
Curves = list[tuple[Result, Mapping[str, Any]]]  # each result, with the style of its lines


def s_curves(curves: Curves, figure: int, ax: Axes) -> None:
    """One of the paper's Figs. 2 to 9. Linear axes show whether χ_st is proportional to a rate."""
    for result, style in curves:
        plot.s_curve(result, *S_CURVES[figure], log=figure < 5, ax=ax, **style)


def dissipation_profiles(curves: Curves, ax: Axes) -> None:
    """χ(Z) of the last stable flamelet of each curve, or of its operating point."""
    for result, style in curves:
        plot.flamelet_profile(result, "chi", ax=ax, **style)
    has_point = all("operating_point" in result for result, _ in curves)
    ax.set_title("at the operating point" if has_point else "last stable flamelet")


def s_curve_plate(curves: Curves) -> Plate:
    """The paper's Figs. 2 to 10."""
    panels: list[Panel] = [partial(s_curves, curves, figure) for figure in S_CURVES]
    caption = (
        "(a–c) The peak temperature, (d–f) the stoichiometric scalar dissipation rate and (g, h) "
        "the heat release integrated over Z, along the S-curve; a dot marks extinction, and the "
        "unstable branch is dashed. (i) The scalar dissipation rate across one flamelet. Compare "
        "Figs. 2 to 11 of Sirignano, Hellwig and Walsh (2024)."
    )
    if any("cool" in result for result, _ in curves):
        caption += " The cool flames end in a square."
    return Plate("s_curves", caption, [*panels, partial(dissipation_profiles, curves)])


def flamelet_sections(result: Result, species: list[str] | None) -> list[Section]:
    """Everything that `eddyline flamelet` computes."""
    stable = along_curve(result, "strain_rate")[along_curve(result, "stable") > 0]
    wanted = stable[-1] * np.array([0.01, 0.1, 0.4, 1.0])
    rates = np.unique([stable[np.abs(np.log(stable / rate)).argmin()] for rate in wanted])

    def family(quantity: str, against: str, ax: Axes) -> None:
        for rate, shade in zip(rates, np.linspace(0.0, 0.85, len(rates)), strict=True):
            look = {
                "color": colormaps["viridis"](shade),
                "label": f"S* = {rounded(rate, 's-1')}",
            }
            plot.flamelet_profile(result, quantity, against, strain_rate=rate, ax=ax, **look)

    names = ["T", "heat_release", "chi", *(species or telling_species(result, "profiles/Y", 6))]
    profiles = Plate(
        "flamelets",
        "Flamelets along the stable branch, up to the last.",
        [partial(family, name, "Z") for name in names],
    )
    table = Plate(
        "table",
        "The table for RANS and LES codes. Past extinction it holds the unburnt mixture. The "
        "dotted line is the stoichiometric Z.",
        [partial(lambda q, ax: plot.flamelet_table(result, q, ax=ax), q) for q in names[:2]],
        columns=2,
        row_height=3.0,
    )
    return [
        Section("The S-curve", [s_curve_plate([(result, {})])]),
        Section("Flamelets", [profiles, table]),
        Section("Quasi-steadiness", [quasi_steadiness_plate(result)]),
        Section("The unsteady flamelet", unsteady_plates(result) if "unsteady" in result else []),
    ]


def quasi_steadiness_plate(result: Result) -> Plate:
    """Hu and Rutland's criteria along the S-curve."""

    def widths(ax: Axes) -> None:
        for name, label in (
            ("diffusion_width", "diffusion layer"),
            ("reaction_width", "reaction layer"),
        ):
            plot.s_curve(result, name, "chi_st", ax=ax, label=label)
        label_axes(ax, describe("chi_st"), Quantity("width in $Z$"))

    caption = (
        "(a) Time scales along the stable branch. A criterion of Hu and Rutland (2013) is met "
        "where its line lies below the external time, in black. (b) The widths that set the "
        "flamelet time."
    )
    panels = [lambda ax: plot.time_scales(result, ax=ax), widths]
    return Plate("quasi_steadiness", caption, panels, 2, 3.1, own_legends=True)


def unsteady_plates(result: Result) -> list[Plate]:
    """The response to χ_st(t), and what the criteria say of it."""

    def history(quantity: str, against: str, ax: Axes) -> None:
        plot.unsteady(result, quantity, against, ax=ax)

    def departure(ax: Axes) -> None:
        plot.unsteady(result, "departure", ax=ax, color=INK, linewidth=1.2, label="")
        fails = result.array("unsteady/strong_criterion").values == 0
        shade: dict[str, Any] = {"color": "0.88", "step": "mid", "label": "strong criterion fails"}
        t = result.array("unsteady/t").values
        ax.fill_between(t, 0, 1, where=fails.tolist(), transform=ax.get_xaxis_transform(), **shade)

    pairs = [("chi_st", "t"), ("T_max", "t"), ("burning_rate", "t"), ("T_max", "chi_st")]
    if result.attributes("unsteady")["forcing"] == "step":  # χ_st is constant
        pairs = pairs[1:3]
    return [
        Plate(
            "unsteady",
            "The unsteady flamelet, beside the steady one at the same scalar dissipation rate.",
            [partial(history, *pair) for pair in pairs],
            columns=2,
        ),
        Plate(
            "unsteady_criteria",
            "(a) The RMS over Z of the temperature less the steady flamelet's. (b) A criterion is "
            "met while its line lies below the external time.",
            [departure, lambda ax: plot.unsteady_time_scales(result, ax=ax)],
            columns=2,
            row_height=3.1,
        ),
    ]


def regime_items(result: Result) -> list[Plate | Table]:
    """A non-premixed ODT result against the flamelets of its streams."""
    if "stoichiometric/pdf_chi" not in result or not result.array("stoichiometric/pdf_chi").any():
        return []

    def temperatures(ax: Axes) -> None:
        data = result.group("stoichiometric")
        curve(ax, data["temperature"], data["pdf_temperature"], data["pdf_temperature_error"])
        reached = data["temperature"].values[data["pdf_temperature"].values > 0]
        ax.set_xlim(reached[0] - 100, reached[-1] + 100)
        label_axes(ax, describe("T"), Quantity("PDF", "K-1"))

    maps = [
        partial(lambda y, ax: plot.regime_map(result, y, ax=ax), y) for y in ("tau_eta", "epsilon")
    ]
    means = [
        partial(lambda q, ax: plot.crossings(result, q, ax=ax), q) for q in ("T", "heat_release")
    ]
    items: list[Plate | Table] = [
        Plate(
            "regime_map",
            "The regime map: joint PDFs at the stoichiometric crossings of the line. Crossings "
            "above a line meet that criterion of Hu and Rutland (2013).",
            maps,
            columns=2,
            row_height=3.2,
        ),
        Plate(
            "crossings",
            "(a, b) The mean state at the crossings, and (c) the PDF of its temperature, in which "
            "local extinction shows as a cold tail.",
            [*means, temperatures],
        ),
    ]
    if "flamelet/table" in result and "regimes" in result:
        items += [*_table_plates(result), regime_error_table(result)]
    return items


def _table_plates(result: Result) -> list[Plate]:
    weight = result.array("regimes/all/weight").sel(Z=slice(*MIXED)).sum("Z")
    below = weight.cumsum().values / max(float(weight.sum()), 1e-300)
    rows = np.minimum(np.searchsorted(below, [0.2, 0.6, 0.92]), len(below) - 1)
    rates = np.unique(weight["epsilon_over_nu"].values[rows])
    quantities = ("T", "heat_release")

    def beside(quantity: str, rate: float, ax: Axes) -> None:
        plot.against_table(result, quantity, rate, ax=ax)
        ax.axvline(float(result.array("stoichiometric/Z_st")), **GUIDE)
        ax.set_title(f"ε/ν ≈ {rounded(rate, 's-2', 2)}")

    def difference(quantity: str, regime: str, ax: Axes) -> None:
        whole = table_error(result, quantity, "all")
        limit = 2.5 * whole.error_of_means if whole else None
        plot.table_difference(result, quantity, regime, limit=limit, ax=ax)
        ax.set_title(f"{regime} the regime")

    return [
        Plate(
            "against_table",
            "ODT's temperature and heat release, conditioned on Z and ε, beside the flamelet "
            "table's. The columns are a low, a middling and a high ε of the mixed fluid.",
            [partial(beside, name, rate) for name in quantities for rate in rates],
            columns=len(rates),
        ),
        Plate(
            "table_difference",
            "ODT's conditional means less the table, inside and outside the quasi-steady regime. "
            "No sample reached the grey bins.",
            [partial(difference, name, regime) for name in quantities for regime in REGIMES[:2]],
            columns=2,
            row_height=2.8,
        ),
    ]


def regime_error_table(result: Result) -> Table:
    """The error of the flamelet table inside and outside the quasi-steady regime."""
    rows = []
    for name, quantity in (("temperature", "T"), ("heat release", "heat_release")):
        for regime in REGIMES:
            if error := table_error(result, quantity, regime):
                sizes = (error.bias, error.error_of_means, error.error_of_states)
                cells = [rounded(x, describe(quantity).unit) for x in sizes]
                rows.append([name, regime, f"{100 * error.share:.1f} %", *cells])
    return Table(
        ["quantity", "regime", "share", "ODT − table", "RMS, of means", "RMS, of states"],
        rows,
        f"The error of the table over the fluid with {MIXED[0]} < Z < {MIXED[1]}, weighted by "
        "length: its mean, its RMS against ODT's conditional means, and against single states.",
    )
