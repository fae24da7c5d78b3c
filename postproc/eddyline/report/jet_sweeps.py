"""The points of a sweep of jets, on common axes."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from matplotlib.axes import Axes

from eddyline import plot
from eddyline.jets import JetScales, outer_edge
from eddyline.plot.profiles import STATISTIC_NAMES
from eddyline.reference import Reference
from eddyline.report.document import Panel, Plate
from eddyline.report.flamelets import Curves
from eddyline.report.jet import burns, main_quantities, reached_stations
from eddyline.report.summary import as_each_calls


def jet_plate(curves: Curves, species: list[str] | None, references: Sequence[Reference]) -> Plate:
    """Along the axis, and across the jet at one station that all the points have reached."""
    results = [result for result, _ in curves]
    jet = JetScales.of(results[0])
    is_mixed = any(JetScales.of(result).temporal != jet.temporal for result in results)
    common = sorted(set.intersection(*(set(reached_stations(result)) for result in results)))
    measured = {data.station for data in references if not data.misfit}
    candidates = [station for station in common if station in measured] or common
    station = candidates[len(candidates) // 2] if candidates else None
    name = "station" if is_mixed else jet.station_name

    def each(draw: Callable[..., Axes], quantity: str, *arguments: str, **options: Any) -> None:
        for result, own, style in as_each_calls(quantity, curves):
            if f"radial/mean/{own}" in result:
                draw(result, own, *arguments, **options, **style)

    def on_axis(quantity: str, ax: Axes) -> None:
        each(plot.axial, quantity, scaled=True, ax=ax)
        ax.set_title("Favre mean on the axis")
        if is_mixed:
            ax.set_xlabel(name)

    def across(quantity: str, statistic: str, ax: Axes) -> None:
        each(plot.radial, quantity, statistic, station=station, scaled=True, ax=ax)
        ax.set_title(f"{STATISTIC_NAMES[statistic]} at {name} = {station:g}")
        ax.set_xlim(0, edge)

    def conditioned(quantity: str, ax: Axes) -> None:
        each(plot.conditional, quantity, "Z", station=station, ax=ax)
        ax.set_title(f"conditional mean at {name} = {station:g}")

    def quenched(ax: Axes) -> None:
        for result, style in curves:
            if "quenched_share" in result:
                plot.along_stations(result, scaled=True, ax=ax, **style)
        ax.set_ylim(0, min(max(ax.get_ylim()[1], 0.1), 1.0))
        if is_mixed:
            ax.set_xlabel(name)

    main = max(map(main_quantities, results), key=len)
    panels: list[Panel] = [partial(on_axis, quantity) for quantity in main]
    if station is not None:
        edge = max(outer_edge(r.at_station(station)) / JetScales.of(r).diameter for r in results)
        for statistic in ("favre_mean", "favre_rms"):
            panels += [partial(across, quantity, statistic) for quantity in main]
        if any(map(burns, results)) and all("conditional/Z" in result for result in results):
            panels += [partial(conditioned, q) for q in ("T", *(species or ["heat_release"]))]
    if any("quenched_share" in result for result in results):
        panels.append(quenched)
    caption = "The jet of each point. The report of one point has all its stations."
    return Plate("profiles", caption, panels, columns=len(main), row_height=2.3)
