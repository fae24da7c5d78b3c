"""Jets beside their measurements, in figures."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes

from eddyline import Result, Sweep, plot, read_measurements
from eddyline.plot.canvas import BLUE, GREEN, GREY, RED, label_axis
from eddyline.quantities import Quantity
from eddyline.report.document import Panel, Plate
from eddyline.report.jet import JetPage
from study.jet_runs import COLD_CONSTANTS, DATA, MEASURED

_SPECIES = ["Y_O2", "Y_H2O", "Y_CO", "Y_H2", "Y_OH", "Y_NO"]
_HEALING_STYLES: dict[str, dict[str, Any]] = {
    "off": {"color": GREY, "label": "no healing"},
    "half": {"color": GREEN, "label": "half the healing time"},
    "own": {"color": BLUE, "label": "the healing time"},
    "twice": {"color": RED, "label": "twice the healing time"},
}


def mixing(folder: Path) -> Iterator[Plate]:
    jets = {
        f"C = {C}, β = {beta}": (Result(folder / f"{name}.h5"), colour)
        for (name, (C, beta)), colour in zip(COLD_CONSTANTS.items(), (BLUE, RED), strict=True)
    }
    files = [DATA / f"round_jet_hussein/exp_{name}.dat" for name in ("u_cl", "u_rad", "uu_rad")]

    def panel(statistic: str | None, ax: Axes) -> None:
        for label, (result, colour) in jets.items():
            style: dict[str, Any] = {"ax": ax, "label": label, "color": colour}
            if statistic:
                plot.similarity(result, "u", statistic, station=result.stations[-1], **style)
                ax.set_xlim(0, 0.24)
            else:
                plot.decay(result, scaled=True, **style)
        plot.reference(read_measurements(files, result), ax, label="measured")
        if not statistic:
            ax.set(xlim=(0, result.stations[-1]), ylim=(0, 12))

    yield Plate(
        "cold_jet", "", [partial(panel, s) for s in (None, "favre_mean", "favre_rms")], 3, 2.8
    )


def healing(folder: Path) -> Iterator[Plate]:
    def radial(flame: str, station: float, ax: Axes) -> None:
        for name, style in _HEALING_STYLES.items():
            if (file := folder / f"{flame}_{name}.h5").exists():
                result = Result(file)
                plot.radial(result, "T", station=station, scaled=True, ax=ax, **style)
        plot.reference(read_measurements(MEASURED[flame], result), ax, label="measured")
        ax.set(xlim=(0, 1.5 + station / 8), ylim=(0, 2200))
        ax.set_title(f"{flame}, x/d = {station:g}")

    panels: list[Panel] = [partial(radial, f, station) for f in "DF" for station in (7.5, 15, 30)]
    yield Plate("healing", "", panels, 3, 2.4)

    def curve(ax: Axes) -> None:
        limit = Result(folder / "healed_limit.h5").headlines["extinction_bulk_strain_rate"].value
        plot.blow_off(Sweep(folder / "healed_counterflow"), laminar_limit=limit, ax=ax)
        label_axis(ax.xaxis, Quantity("bulk strain rate", "s-1"))

    yield Plate("healed_counterflow", "", [curve], 2, 3.0, own_legends=True)


def _flame_d_in_brief(result: Result) -> Plate:
    """For the README: the temperature across the jet, and against the mixture fraction."""
    data = read_measurements(MEASURED["D"], result)

    def panel(across: bool, station: float, ax: Axes) -> None:
        for moment, colour, label in (("mean", BLUE, "mean"), ("rms", RED, "RMS")):
            style: dict[str, Any] = {"station": station, "ax": ax, "color": colour, "label": label}
            if across:
                plot.radial(result, "T", f"favre_{moment}", scaled=True, **style)
            else:
                plot.conditional(result, "T", on="Z", statistic=moment, **style)
        plot.reference(data, ax, label="measured", markersize=2.6)
        ax.set(xlim=(0, 1.5 + station / 8 if across else 1), ylim=(0, 2200))
        ax.set_title(f"x/d = {station:g}" if across else "")

    stations = (7.5, 15, 30, 45)
    panels: list[Panel] = [partial(panel, across, x) for across in (True, False) for x in stations]
    return Plate("D_in_brief", "", panels, len(stations), 2.0)


def flames(folder: Path) -> Iterator[Plate]:
    """The figures of each flame's own report, with the measurements laid over them."""
    yield _flame_d_in_brief(Result(folder / "D.h5"))
    for flame, files in MEASURED.items():
        result = Result(folder / f"{flame}.h5")
        data = read_measurements(files, result)
        page = JetPage(result, _SPECIES, data)

        def with_data(panel: Panel, ax: Axes, data: Any = data) -> None:
            panel(ax)
            plot.reference(data, ax, label="measured", markersize=2.6)

        for plate in [*page.axis(), *page.radial(), *page.conditional()]:
            panels = [partial(with_data, panel) for panel in plate.panels]
            yield replace(plate, name=f"{flame}_{plate.name}", panels=panels)
