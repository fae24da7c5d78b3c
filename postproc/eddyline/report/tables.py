"""The sections on tables for CFD: one by itself, and those of a run against its line."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from eddyline import plot
from eddyline.plot.canvas import BLUE, label_axes
from eddyline.quantities import Quantity, describe
from eddyline.regimes import SIDES, TABLES, mean_over_pdfs, measured_tables, table_error
from eddyline.report.document import Panel, Plate, Section, Table
from eddyline.result import Result
from eddyline.units import rounded

_NAMES = {"T": "temperature", "heat_release": "heat release"}


def table_sections(result: Result, species: list[str] | None) -> list[Section]:
    """A result of `eddyline table`."""

    def picture(quantity: str, Zvar: float, ax: Axes) -> None:
        plot.cfd_table(result, quantity, Zvar, ax=ax)

    variances = [0.0, 0.1] if "table/Zvar" in result else [0.0]
    names = ["T", "source", "heat_release", *((species or []) if "table/Y" in result else [])]
    caption = "The table. Beyond the most burnt flamelet it holds that flamelet's state."
    if "table/C" not in result:
        caption = "The table. Past extinction it holds the unburnt mixture."
    panels = [partial(picture, name, Zvar) for name in names for Zvar in variances]
    return [
        Section("The table", [Plate("table", caption, panels, 2 if len(variances) > 1 else 3, 2.8)])
    ]


def judgement_items(result: Result) -> list[Plate | Table]:
    """Which table suits the flame of a non-premixed run, and whether a β-PDF does."""
    items: list[Plate | Table] = []
    if "flamelet/table" in result and "regimes" in result and table_error(result, "T", "all"):

        def errors(quantity: str, against: str, ax: Axes) -> None:
            plot.table_errors(result, quantity, against, ax=ax)

        caption = (
            "Which table suits the flame: the RMS difference of the line's mixed fluid from each, "
            f"looked up at the line's own Z and ε or C. {_verdict(result)}"
        )
        panels = [
            partial(errors, name, axis) for name in _NAMES for axis in ("epsilon_over_nu", "Z")
        ]
        items += [
            Plate("which_table", caption, panels, columns=2, row_height=2.7),
            errors_about_extinction(result),
        ]
    if "mixing" in result:
        items.append(_pdf_plate(result))
    return items


def _verdict(result: Result) -> str:
    if "C" not in measured_tables(result):
        return "This run did not measure a table in C."
    by_epsilon, by_C = (table_error(result, "T", "extinguished", table) for table in TABLES)
    if not by_epsilon or not by_C:
        return "No mixed fluid lay past extinction."
    better = "better" if by_C.error_of_states < by_epsilon.error_of_states else "no better"
    return (
        f"Past extinction the table in C does {better}: "
        f"it errs by {rounded(by_C.error_of_states, 'K')}, "
        f"and the table in ε by {rounded(by_epsilon.error_of_states, 'K')}."
    )


def errors_about_extinction(result: Result) -> Table:
    """The errors of each table, below and past the extinction of the steady flamelet."""
    places = dict(zip((*SIDES, "all"), ("below extinction", "past extinction", "all"), strict=True))
    rows = []
    for quantity, name in _NAMES.items():
        for side, place in places.items():
            errors = [
                error
                for table in measured_tables(result)
                if (error := table_error(result, quantity, side, table))
            ]
            sizes = [size for error in errors for size in (error.bias, error.error_of_states)]
            if len(errors) == len(measured_tables(result)):
                cells = [rounded(size, describe(quantity).unit) for size in sizes]
                rows.append([name, place, f"{100 * errors[0].share:.1f} %", *cells])
    headings = [
        text for table in measured_tables(result) for text in (f"ODT − {TABLES[table]}", "its RMS")
    ]
    caption = (
        "The same in numbers. The line gives the table in C its true C, which a CFD code must find "
        "from the tabulated source: so the error of the heat release is the harder test."
    )
    return Table(["quantity", "ε", "share", *headings], rows, caption)


def _pdf_plate(result: Result) -> Plate:
    mixing = result.group("mixing")
    mean_Z = (mixing["probability"] * mixing["Z"]).sum("Z")
    places = sorted(
        {float(mixing["x"][np.abs(mean_Z.values - Z).argmin()]) for Z in (0.2, 0.5, 0.8)}
    )

    def at_place(x: float, ax: Axes) -> None:
        plot.mixing_pdf(result, x, ax=ax)
        ax.set_title(f"x = {rounded(x, 'm')}")

    def distance(ax: Axes) -> None:
        ax.plot(mixing["x"], mixing["distance"], color=BLUE)
        label_axes(ax, describe("x"), Quantity("largest gap of the CDFs"))

    def means(quantity: str, ax: Axes) -> None:
        plot.pdf_means(result, quantity, ax=ax)

    T = mean_over_pdfs(result, "T")
    shift = float(abs(T["beta"] - T["line"]).max())
    caption = (
        "The Favre PDF of Z at fixed places, and the β-PDF of the same mean and variance. Then "
        "their Kolmogorov–Smirnov distance, and the line's conditional means averaged over each. "
        f"The β-PDF shifts the mean temperature by at most {rounded(shift, 'K')}."
    )
    panels: list[Panel] = [*(partial(at_place, x) for x in places), distance]
    return Plate("beta_pdf", caption, panels + [partial(means, name) for name in _NAMES])
