"""The report of a sweep, which compares its points."""

import math
from collections.abc import Sequence
from contextlib import ExitStack
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from eddyline import plot
from eddyline.blow_off import strains
from eddyline.plot.canvas import COLOURS
from eddyline.plot.profiles import STATISTIC_NAMES, has_laminar
from eddyline.plot.sweeps import point_text
from eddyline.quantities import literal
from eddyline.reference import Reference
from eddyline.report import flamelets, summary
from eddyline.report.blow_off import blow_off_plates
from eddyline.report.document import Document, Panel, Plate, Section, Table
from eddyline.report.jet_sweeps import jet_plate
from eddyline.report.laminar import flame_span
from eddyline.result import Result
from eddyline.species import common_species
from eddyline.sweep import Point, Sweep
from eddyline.units import digits, with_error

# The headline numbers to draw against each key: the first six that the points have.
_DRAWN = {
    "odt": (
        *("ignition_time", "fraction_ignited", "extinction_frequency", "healing_frequency"),
        *("consumption_speed", "emission_index_NO"),
        *("stagnation_point_rms", "T_rms_peak", "mixing_layer_width", "heat_release_integral"),
        *("T_max", "fraction_extinguished", "fraction_extinguished_st", "stagnation_point"),
    ),
    "jet": (
        *("ignition_distance", "ignition_time", "emission_index_NO"),
        *("decay_rate", "spreading_rate", "stoichiometric_length", "fraction_quenched_st"),
        *("radiant_fraction", "healing_frequency", "fraction_blown_off"),
    ),
    "laminar": (
        "extinction_bulk_strain_rate",
        "flame_speed",
        "flame_thickness",
        "T_max",
        "peak_heat_release",
        "emission_index_NO",
        "stagnation_point",
    ),
    "flamelet": ("extinction_strain_rate", "extinction_chi_st", "extinction_T_max"),
}


def sweep_document(
    sweep: Sweep, species: list[str] | None, files: ExitStack, references: Sequence[Reference] = ()
) -> Document:
    """The points that the figures draw stay open until `files` closes."""
    document = Document(sweep.path.resolve().name, "", sweep.version, "")
    subject, kind = summary.SUBJECTS[sweep.kind], sweep.kind
    done = sum(point.status == "complete" for point in sweep.points)
    if done < len(sweep):
        document.unfinished = f"{done} of {len(sweep)} points are complete."

    warned: dict[str, list[str]] = {}
    for point in sweep.points:
        texts = [f"failed: {point.message}"] if point.status == "failed" else []
        if point.path.exists():
            with sweep[point.name] as result:
                texts += summary.own_warnings(result)
                if not document.case_text:
                    subject, kind = summary.subject(result), "jet" if result.is_jet else kind
                    document.case_text = f"# of the point {point.name}\n{result.case_text}"
                    document.facts = [
                        ("The point described here", point.name),
                        *summary.facts(result),
                    ]
                    document.notes = result.notes
        elif point.status == "complete":
            texts.append(f"its file {point.path.name} is missing")
        for text in texts:
            warned.setdefault(text, []).append(point.name)
    document.subject = f"{subject}: a sweep of {', '.join(sweep.keys)}"
    document.warnings = [
        f"{'every point' if len(names) == len(sweep) else '; '.join(names)}: {text}"
        for text, names in warned.items()
    ]

    document.sections = [Section("Headline numbers", _tables(sweep))]
    if sweep.grid and sweep.headlines:
        plates = _comparison(sweep, sweep.points, sweep.keys, species, files, references)
        document.sections.append(Section("The points", plates))
    for key in sweep.keys if sweep.headlines else []:
        plates = blow_off_plates(sweep, key) + _markstein_plates(sweep, key)
        plates += _trends(sweep, key, _DRAWN[kind])
        if not sweep.grid:
            plates += _comparison(sweep, sweep.lines(key)[0], [key], species, files, references)
        document.sections.append(Section(key, plates))
    return document


def _tables(sweep: Sweep) -> list[Table]:
    if not sweep.headlines:
        return []
    names = list({name: None for row in sweep.headlines.values() for name in row})
    cells = [["point", *names]]
    for point in sweep.points:
        numbers = sweep.headlines.get(point.name, {})
        title = point.name.replace("=", " = ") + (
            "" if point.status == "complete" else f" ({point.status})"
        )
        cells.append([title, *(str(numbers.get(name, "")) for name in names)])
    if len(sweep) < len(names):
        cells = [list(column) for column in zip(*cells, strict=True)]
    caption = "Each ± is one standard error. Bars and bands in the figures reach two on each side."
    tables = [Table(cells[0], cells[1:], caption if sweep.kind == "odt" else "")]

    rows = []
    for row in sweep.sensitivities:
        change = with_error(float(row["change"]), float(row["change_error"] or 0), row["unit"])
        slope = row["sensitivity"] and digits(
            float(row["sensitivity"]), float(row["sensitivity_error"] or 0)
        )
        rows.append([row["from_point"], row["to_point"], row["headline"], change, slope])
    headings = ["from", "to", "Q", "ΔQ", "Δ ln Q / Δ ln p"]
    return tables + [Table(headings, rows, "Sensitivities", folded=True)] * bool(rows)


def _markstein_plates(sweep: Sweep, key: str) -> list[Plate]:
    fits = [sweep.markstein(key, line) for line in sweep.lines(key)] if strains(key) else []
    lengths = [str(fit.length) for fit in fits if fit]
    if not lengths:
        return []
    caption = (
        "The consumption speed S against the strain rate K, with the line S = S₀ − L K. The "
        f"Markstein length L is {'; '.join(lengths)}. It holds only where the points are straight."
    )
    return [
        Plate(f"markstein_{key}", caption, [lambda ax: plot.markstein(sweep, key, ax=ax)], 2, 3)
    ]


def _trends(sweep: Sweep, key: str, wanted: Sequence[str]) -> list[Plate]:
    def trend(name: str, ax: Axes) -> None:
        plot.headline(sweep, name, key, ax=ax)
        if len(sweep.lines(key)) > len(COLOURS):
            for line in ax.lines:
                line.set_label("")

    present = {name for row in sweep.headlines.values() for name in row}
    names = [name for name in wanted if name in present][:6] or sorted(present)[:6]
    caption = f"Headline numbers against {key}."
    if "extinction_frequency" in names:
        caption += " Where the line never went out, a triangle bounds its extinction frequency."
    return [Plate(f"headlines_{key}", caption, [partial(trend, n) for n in names], row_height=2.3)]


def _comparison(
    sweep: Sweep,
    points: list[Point],
    keys: list[str],
    species: list[str] | None,
    files: ExitStack,
    references: Sequence[Reference],
) -> list[Plate]:
    """The profiles or the S-curves of some points, on common axes."""
    ready = [point for point in points if point.name in sweep.headlines]
    if not ready:
        return []
    picks = np.linspace(0, len(ready) - 1, min(len(ready), len(COLOURS))).round().astype(int)
    curves: flamelets.Curves = [
        (
            files.enter_context(sweep[ready[n].name]),
            {"color": colour, "label": literal(point_text(ready[n], keys))},
        )
        for n, colour in zip(picks, COLOURS, strict=False)
    ]
    if sweep.kind == "flamelet":
        plate = flamelets.s_curve_plate(curves)
    elif curves[0][0].is_jet:
        plate = jet_plate(curves, species, references)
    else:
        plate = _counterflow_plate(curves, species)
    plate.name += "" if sweep.grid else f"_{keys[0]}"
    if len(curves) < len(ready):
        plate.caption += f" These are {len(curves)} of the {len(ready)} points."
    return [plate]


def profiles(
    curves: flamelets.Curves, quantity: str, statistic: str, ax: Axes, normalized: bool = False
) -> None:
    """One profile of each result, from its stagnation point."""
    for result, name, style in summary.as_each_calls(quantity, curves):
        plot.profile(
            result, name, statistic, from_stagnation=True, normalized=normalized, ax=ax, **style
        )
    ax.set_title(STATISTIC_NAMES.get(statistic, ""))
    if statistic == "laminar":
        lows, highs = zip(*(flame_span(result) for result, _ in curves), strict=True)
        ax.set_xlim(min(lows), max(highs))


def conditioned(curves: flamelets.Curves, quantity: str, ax: Axes) -> None:
    """A quantity of each result against temperature."""
    for result, name, style in summary.as_each_calls(quantity, curves):
        if result.kind == "odt":
            plot.conditional(result, name, ax=ax, **style)
            ax.set_title("conditional mean")
        else:
            plot.laminar(result, name, ax=ax, **style)


def _counterflow_plate(curves: flamelets.Curves, species: list[str] | None) -> Plate:
    first: Result = curves[0][0]
    hydroxyl = common_species(first).get("OH")
    wanted = species or ([f"Y_{hydroxyl}"] if hydroxyl else [])
    shown = [name for name in wanted if len(summary.as_each_calls(name, curves)) == len(curves)]

    def extinction_curves(ax: Axes) -> None:
        for result, style in curves:
            plot.extinction_curve(result, ax=ax, **style)

    if first.kind == "laminar":
        panels: list[Panel] = [
            partial(profiles, curves, name, "laminar") for name in ("T", "heat_release", *shown)
        ]
        panels.append(partial(conditioned, curves, "heat_release"))
        caption = "The laminar flame of each point."
        if "extinction" in first:
            panels.insert(0, extinction_curves)
            caption = "The curve through extinction of each point, and its last flame."
        return Plate("profiles", caption, panels, columns=2, row_height=2.7)

    def with_laminar(quantity: str, ax: Axes) -> None:
        conditioned(curves, quantity, ax)
        if all(has_laminar(result, "T") for result, _ in curves):
            peaks = [result.attributes("laminar")["peak_heat_release"] for result, _ in curves]
            if math.isclose(min(peaks), max(peaks), rel_tol=1e-6):  # they share one flame
                plot.laminar(first, quantity, ax=ax)

    moments = [("T", "favre_mean"), ("T", "favre_rms"), ("u", "favre_rms")]
    panels = [
        partial(profiles, curves, *pair) for pair in [*moments, ("heat_release", "favre_mean")]
    ]
    panels += [partial(with_laminar, name) for name in ("heat_release", *shown)]
    caption = "Profiles and conditional means of each point (Jozefik et al., Fig. 16)."
    return Plate("profiles", caption, panels)
