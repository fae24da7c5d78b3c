"""The counterpart of each figure of the papers, in their own normalization."""

import io
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from PIL import Image

from eddyline import Result, Sweep, plot
from eddyline.plot.canvas import BLUE, COLOURS, GREEN, GUIDE, INK, RED, SKY, label_axes, label_axis
from eddyline.plot.sweeps import value_text
from eddyline.quantities import Quantity, formula
from eddyline.report import flamelets, sweeps, tables
from eddyline.report.counterflow import OdtPanels
from eddyline.report.document import Panel, Plate, draw, house_style, image
from study import jet_figures, measurements
from study.channel import read_channels
from study.runs import CLOSURES, FLAMELET_MODELS, UNITY_LEWIS_MODELS, VARIATIONS, VARIED_CLOSURES

MAJOR = ["Y_H2O", "Y_H2", "Y_O2"]
MINOR = ["Y_O", "Y_OH", "Y_H", "Y_H2O2", "Y_HO2"]
CLOSURE_STYLES = {
    "prescribed": {"color": BLUE},
    "similarity": {"color": RED},
    "strained": {"color": GREEN},
}
EXACT: dict[str, Any] = {"color": INK, "linewidth": 1, "linestyle": "--", "label": "exact laminar"}
MODEL_STYLES = {
    "classical": {"color": RED, "label": "classical"},
    "rotational": {"color": INK, "label": "rotational, ω = 0"},
    "rotational_vorticity": {"color": BLUE, "label": "rotational, ω = S*"},
    "differential": {"color": GREEN, "label": "mixture-averaged, ω = 0"},
    "differential_vorticity": {"color": SKY, "label": "mixture-averaged, ω = S*"},
}


def write(part: str, folder: Path, format: str) -> None:
    """Draws the figures of one part of the study into its folder."""
    with house_style():
        for plate in _PLATES[part](folder) if part in _PLATES else ():
            (folder / "figures" / f"{plate.name}.{format}").write_bytes(image(draw(plate), format))


def _styled(closure: str) -> dict[str, Any]:
    return {"label": closure, **CLOSURE_STYLES[closure]}


def _laminar(folder: Path) -> Iterator[Plate]:
    exact = Sweep(folder / "laminar_exact")
    lines = {closure: Sweep(folder / f"laminar_{closure}") for closure in CLOSURES}
    at_2400 = "flow.bulk_strain_rate=2400"

    def against_strain(of_exact: str, of_line: str, ax: Axes) -> None:
        for closure, sweep in lines.items():
            peaks = [float(sweep[name].array(f"series/{of_line}")[-1]) for name in sweep]
            ax.plot(sweep.table[sweep.keys[0]], peaks, marker="o", **_styled(closure))
        plot.headline(exact, of_exact, ax=ax, marker="", **EXACT)
        label_axis(ax.xaxis, Quantity("bulk strain rate", "s-1"))

    def temperature(ax: Axes) -> None:
        against_strain("T_max", "T_max", ax)
        fresh = lines["prescribed"][at_2400].group("scatter")
        adiabatic = float(fresh["T_equilibrium"][fresh["x"].argmin(...)])
        ax.axhline(adiabatic, label="the reactants, burnt adiabatically", **GUIDE)

    row: list[Panel] = [
        partial(against_strain, "peak_heat_release", "heat_release_max"),
        temperature,
    ]
    yield Plate("jozefik_04", "", row, 2, 3.2)

    def along(quantity: str, ax: Axes) -> None:
        placed: dict[str, Any] = {"normalized": True, "ax": ax}
        for closure, sweep in lines.items():
            plot.profile(sweep[at_2400], quantity, "last", **placed, **_styled(closure))
        plot.profile(exact[at_2400], quantity, **placed, **EXACT)
        if quantity != "u_advect":
            ax.set_xlim(0.32, 0.45)

    yield Plate(
        "jozefik_05",
        "",
        [partial(along, q) for q in ["u_advect", "T", "heat_release", *MAJOR, *MINOR]],
    )


def _turbulent(folder: Path) -> Iterator[Plate]:
    curves: flamelets.Curves = [(Result(folder / f"{c}.h5"), _styled(c)) for c in CLOSURES]

    def profiles(quantity: str, statistic: str, ax: Axes) -> None:
        sweeps.profiles(curves, quantity, statistic, ax, normalized=True)
        ax.set_xticks([-0.3, 0.0, 0.3])

    moments = ("favre_mean", "favre_rms")
    panels: list[Panel] = [
        partial(profiles, q, m) for q in ["u", "T", *MAJOR, *MINOR] for m in moments
    ]
    yield Plate("jozefik_06", "", panels, 4, 2.1)

    def dissipation(ax: Axes) -> None:
        for result, style in curves:
            plot.conditional(result, "chi", "Z", "favre_mean", ax=ax, **style)
        ax.set_title("Favre mean")

    yield Plate("jozefik_07", "", [partial(profiles, "chi", "favre_mean"), dissipation], 2, 3.1)

    def pdfs(ax: Axes) -> None:
        for result, style in curves:
            plot.heat_release_pdf(result, guides=result is curves[-1][0], ax=ax, **style)

    def laminar_rate(ax: Axes) -> None:
        plot.laminar(curves[0][0], "heat_release", "progress", ax=ax, **EXACT)
        ax.axvspan(0.5, 0.6, color="0.92")

    yield Plate("jozefik_08", "", [laminar_rate, pdfs], 2, 3.1)

    for closure, (result, _) in zip(CLOSURES, curves, strict=True):
        one = OdtPanels(result)
        for number, quantities, columns in (("09", ["heat_release", *MAJOR], 2), ("10", MINOR, 3)):
            panels = [partial(one.scattered, quantity, "T") for quantity in quantities]
            yield Plate(f"jozefik_{number}_{closure}", "", panels, columns, 2.8)
        for number, panel in (("11", one.equilibrium), ("12", one.element_fractions)):
            yield Plate(f"jozefik_{number}_{closure}", "", [panel], 2, 3.6, own_legends=True)
        for number, quantities, columns in (("14", ["heat_release"], 2), ("15", MAJOR + MINOR, 3)):
            panels = [partial(one.conditioned, quantity, "T") for quantity in quantities]
            yield Plate(f"jozefik_{number}_{closure}", "", panels, columns, 2.8)


def _intensity(folder: Path) -> Iterator[Plate]:
    def trend(name: str, ax: Axes) -> None:
        for closure in CLOSURES:
            plot.headline(Sweep(folder / f"intensity_{closure}"), name, ax=ax, **_styled(closure))
        ax.set_xlabel("intensity of the inflow")

    names = ("T_rms_peak", "mixing_layer_width", "stagnation_point_rms")
    yield Plate("intensity", "", [partial(trend, name) for name in names], 3, 2.7)


def _channel(folder: Path) -> Iterator[Plate]:
    channels = read_channels(folder)
    styles: dict[str, dict[str, Any]] = {
        "DNS": {"color": INK, "linestyle": "--", "label": "DNS of Moser, Kim and Mansour (1999)"},
        "ODT": {"color": BLUE, "label": "eddyline"},
    }

    def profile(component: int | None, label: str, ax: Axes) -> None:
        for name, one in channels.items():
            values = one.U if component is None else one.rms[component]
            ax.plot(one.y[one.y > 0.5], values[one.y > 0.5], **styles[name])
        label_axes(ax, Quantity("$y^+$"), Quantity(label), "x")
        ax.set_ylim(bottom=0)

    shown = {None: "$U^+$", 0: "RMS of $u^+$", 1: "RMS of $v^+$"}
    yield Plate("channel", "", [partial(profile, *item) for item in shown.items()], 3, 2.8)


def _sensitivity(folder: Path) -> Iterator[Plate]:
    def compared(sweep: Sweep, key: str, in_space: bool, ax: Axes) -> None:
        curves: flamelets.Curves = [
            (sweep[point.name], {"label": value_text(point, key), "color": colour})
            for point, colour in zip(sweep.lines(key)[0], COLOURS, strict=False)
        ]
        if in_space:
            sweeps.profiles(curves, "T", "favre_rms", ax, normalized=True)
        else:
            sweeps.conditioned(curves, "heat_release", ax)
        ax.set_title(f"{ax.get_title('left')}, by {key}")

    of_paper, others = list(VARIATIONS)[:3], list(VARIATIONS)[3:]
    for closure in VARIED_CLOSURES:
        sweep = Sweep(folder / f"sensitivity_{closure}")
        scatter = partial(OdtPanels(sweep["transport=unity-lewis"]).scattered, "heat_release", "T")
        yield Plate(f"jozefik_13_{closure}", "", [scatter], 2, 3.4)
        for name, keys in (("jozefik_16", of_paper), ("other_variations", others)):
            varied = [key for key in keys if key in sweep.keys]
            panels = [partial(compared, sweep, k, view) for k in varied for view in (True, False)]
            yield Plate(f"{name}_{closure}", "", panels, 2, 2.9, own_legends=True)


def _flamelets(folder: Path) -> Iterator[Plate]:
    def curves(fuel: str, names: list[str]) -> flamelets.Curves:
        return [(Result(folder / f"{fuel}_{name}.h5"), MODEL_STYLES[name]) for name in names]

    every = curves("h2", list(FLAMELET_MODELS))
    for number in flamelets.S_CURVES:
        shown = every if number in (3, 4) else every[:3]
        if number == 2:  # the curves lie on one another
            widths = zip(shown, (4.0, 2.4, 1.0), strict=True)
            shown = [(result, {**style, "linewidth": width}) for (result, style), width in widths]
        panel = partial(flamelets.s_curves, shown, number)
        yield Plate(f"sirignano_{number:02}", "", [panel], 2, 3.6, own_legends=True)

    def across(shown: flamelets.Curves, fuel: str, ax: Axes) -> None:
        flamelets.dissipation_profiles(shown, ax)
        ax.set_title(f"{fuel}, S* = {shown[0][0].headlines['operating_strain_rate']}")
        ax.margins(y=0.35)
        ax.set_ylim(bottom=0)

    for number, fuel, title in ((10, "h2", formula("H2")), (11, "jet_a", "Jet A")):
        if (folder / f"{fuel}_{UNITY_LEWIS_MODELS[-1]}.h5").exists():
            panel = partial(across, curves(fuel, UNITY_LEWIS_MODELS), title)
            yield Plate(f"sirignano_{number}", "", [panel], 2, 3.6, own_legends=True)
    yield flamelets.quasi_steadiness_plate(Result(folder / "h2_rotational.h5"))
    yield from flamelets.unsteady_plates(Result(folder / "h2_sine.h5"))


def _nonpremixed(folder: Path) -> Iterator[Plate]:
    result = Result(folder / "nonpremixed.h5")
    for item in [*flamelets.regime_items(result), *tables.judgement_items(result)]:
        if isinstance(item, Plate):
            yield replace(item, name=f"nonpremixed_{item.name}")


_PLATES = {
    "laminar": _laminar,
    "turbulent": _turbulent,
    "intensity": _intensity,
    "channel": _channel,
    "measurements": measurements.plates,
    "sensitivity": _sensitivity,
    "flamelets": _flamelets,
    "nonpremixed": _nonpremixed,
    "jets": jet_figures.mixing,
    "healing": jet_figures.healing,
    "flames": jet_figures.flames,
}
# The figures that docs/ shows, of the parts that have more.
_IN_MANUAL = {
    "nonpremixed": ["nonpremixed_which_table"],
    "flames": ["D_in_brief", "D_radial", "D_conditional_Z", "F_radial", "DLR-A_conditional_Z"],
}


def _write_for_readme(folder: Path, file: Path) -> None:
    """The x–t picture over three of the statistics, as a PNG of 256 colours."""
    result = Result(folder / "prescribed.h5")
    one = OdtPanels(result)

    def history(ax: Axes) -> None:
        plot.space_time(result, ax=ax)
        ax.set_title("Lean hydrogen (below) against hot products. Each blue bar is an eddy.")

    row: list[Panel] = [partial(one.in_space, "T"), partial(one.conditioned, "heat_release", "T")]
    row.append(partial(one.scattered, "Y_OH", "T"))
    with house_style():
        plates = Plate("", "", [history], 1, 3.0), Plate("", "", row, 3, 2.7, own_legends=True)
        parts = [Image.open(io.BytesIO(image(draw(plate), "png", dpi=150))) for plate in plates]
    whole = Image.new("RGB", (parts[0].width, parts[0].height + parts[1].height))
    whole.paste(parts[0])
    whole.paste(parts[1], (0, parts[0].height))
    _save_small(whole, file)


def write_for_manual(part: str, folder: Path, pictures: Path) -> None:
    """The figures of one part that docs/ shows, if it has any."""
    if part == "turbulent":
        _write_for_readme(folder, pictures / "flame.png")
    elif part in ("intensity", "channel", "measurements", "jets", "healing", *_IN_MANUAL):
        with house_style():
            for plate in _PLATES[part](folder):
                if part not in _IN_MANUAL or plate.name in _IN_MANUAL[part]:
                    drawn = Image.open(io.BytesIO(image(draw(plate), "png", dpi=130)))
                    _save_small(drawn.convert("RGB"), pictures / f"{plate.name}.png")


def _save_small(picture: Image.Image, file: Path) -> None:
    file.parent.mkdir(exist_ok=True)
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        file, optimize=True
    )
