"""What every report begins with: the case in a few lines, and the headline numbers."""

from collections.abc import Mapping, Sequence
from pathlib import PurePath
from typing import Any

import numpy as np

from eddyline.jets import JetScales
from eddyline.report.document import Document, Table
from eddyline.result import Result
from eddyline.species import common_species
from eddyline.units import with_error

SUBJECTS = {
    "odt": "Counterflow by one-dimensional turbulence",
    "laminar": "Steady laminar flame",
    "flamelet": "Flamelets through extinction",
    "table": "Flamelet table for CFD",
}
_PARTIAL = "This result is partial"
_INERT = ("N2", "Ar", "He")
_TELLING = ("H2O", "CO2", "CO", "OH", "CH2O", "H", "O", "HO2", "H2O2")


def begin(result: Result) -> Document:
    """A document with no sections yet."""
    document = Document(
        result.path.name,
        subject(result),
        result.version,
        result.case_text,
        facts=facts(result),
        warnings=own_warnings(result),
        notes=result.notes,
    )
    if not result.complete:
        document.unfinished = (
            f"{progress(result)}. The numbers and figures rest on the samples taken so far; "
            "'eddyline run --resume' goes on with a run that has stopped."
        )
    return document


def subject(result: Result) -> str:
    """What was computed, as a title."""
    if not result.is_jet:
        return SUBJECTS[result.kind]
    jet = JetScales.of(result)
    shape = "Round" if jet.round else "Temporal planar" if jet.temporal else "Planar"
    return f"{shape} jet by one-dimensional turbulence"


def own_warnings(result: Result) -> list[str]:
    """Each once, and without the one that a run is unfinished, for which the page has a box.

    A warning has no kind in the file, so a test holds this to the words of the present program.
    """
    return [text for text in dict.fromkeys(result.warnings) if not text.startswith(_PARTIAL)]


def progress(result: Result) -> str:
    """3 of 4 realizations are finished, with 800 samples."""
    if "realizations" not in result:
        return "No realization has been saved yet"
    counts, samples = result.attributes("realizations"), result.array("realizations/samples")
    return (
        f"{counts['finished_count']} of {counts['requested_count']} realizations are finished, "
        f"with {int(samples.sum()):,} samples in all"
    )


def headline_table(result: Result) -> list[Table]:
    """The headline numbers, if there are any yet."""
    rows = [[one.description, str(one), name] for name, one in result.headlines.items()]
    caption = "Each ± is one standard error. Bands in the figures reach two on each side."
    table = Table(["quantity", "value", "name"], rows, caption if result.kind == "odt" else "")
    return [table] if rows else []


def facts(result: Result) -> list[tuple[str, str]]:
    """The case, in brief."""
    case = result.case
    mechanism = case["mechanism"]
    files = mechanism.values() if isinstance(mechanism, dict) else [mechanism]
    effects = ", with the Soret effect" if case.get("soret") else ""
    if case.get("radiation", "none") != "none":
        effects += f"; radiation to {case['surroundings_temperature']:g} K"
    kept = " kept" if result.kind == "table" and "table/Y" in result else ""
    gas = (
        f"{PurePath(str(next(iter(files)))).name}, {len(result.species)} species{kept}; "
        f"{case['transport']} transport{effects}; {case['pressure'] / 101325:.4g} atm"
    )
    sides = [side for side in ("left", "right", "fuel", "oxidizer") if side in case]
    lines = [(f"{side.capitalize()} stream", _stream(case[side])) for side in sides]
    lines.append(("Gas", gas + ("; frozen" if case.get("chemistry") == "frozen" else "")))
    if result.is_jet:
        return _jet_facts(result, lines[-1])
    if result.kind == "table":
        sizes = result.array("table/T").sizes
        return [*lines, ("Axes", " × ".join(f"{size} in {axis}" for axis, size in sizes.items()))]
    if result.kind == "flamelet":
        about = result.attributes("curve")
        spin = f", S1 = {about['S1']:g}, ω/S* = {about['vorticity_ratio']:.3g}"
        return [
            *lines,
            ("Model", about["model"] + (spin if about["model"] == "rotational" else "")),
        ]
    gap = f"nozzles {_length(case['domain']['length'])} apart"
    if "flame_speed" in result.headlines:
        return [
            ("Unburnt gas", _stream({**case["left"], "velocity": None})),
            lines[-1],
            ("Flow", "a free flame"),
        ]
    if result.kind == "laminar":
        return [*lines, ("Flow", f"{gap}; {result.attributes('profile')['state']}")]
    eddies, run = case["eddies"], case["run"]
    rates = f"C = {eddies['C']}, Z = {eddies['Z']}, up to {_length(eddies['max_size'])}"
    warmup = f"each after {run['warmup']} of warm-up"
    warmup += "; with healing" if case.get("healing") else ""
    warmup += "; lit again if it goes out" if run.get("relight") else ""
    cell = case["mesh"]["min_cell"]
    finest = "cells that follow the flame" if cell == "auto" else f"cells from {_length(cell)}"
    return [
        *lines,
        ("Flow", f"{case['flow']['closure']} closure; {gap}; {finest}"),
        ("Eddies", rates if eddies["enabled"] else "none"),
        ("Run", f"{run['realizations']} × {run['residence_times']} residence times, {warmup}"),
    ]


def _jet_facts(result: Result, gas: tuple[str, str]) -> list[tuple[str, str]]:
    case, eddies = result.case, result.case["eddies"]
    streams = {name: _stream(case[name]) for name in ("jet", "pilot", "coflow") if name in case}
    for name in streams.keys() - {"coflow"}:
        streams[name] += f"; {_length(case[name]['diameter'])} wide"
    profile = case["jet"]["profile"]
    flow = f"{profile if profile in ('pipe', 'top-hat') else 'measured'} profile at the nozzle"
    flow += f"; gravity {case['gravity']:g} m/s²" if case.get("gravity") else ""
    flow += "; with healing" if case.get("healing") and "healing_time" in result.headlines else ""
    rates = f"C = {eddies['C']}, Z = {eddies['Z']}, β = {eddies['large_eddy_factor']}"
    stations = f"{JetScales.of(result).station_name} = {result.stations[-1]:g}"
    return [
        *((name.capitalize(), text) for name, text in streams.items()),
        gas,
        ("Flow", flow),
        ("Eddies", rates if eddies["enabled"] else "none"),
        ("Run", f"{case['run']['realizations']} realizations, up to {stations}"),
    ]


def _length(metres: float) -> str:
    return with_error(metres, 0.0, "m")


def _stream(stream: dict[str, Any]) -> str:
    def amounts(parts: dict[str, float]) -> str:
        if len(parts) == 1:
            return str(next(iter(parts)))
        return ", ".join(f"{name}:{amount:.4g}" for name, amount in parts.items())

    if stream.get("wall"):
        return f"a wall at {stream['temperature']:g} K"
    mixture = stream["mixture"]
    if "fuel" in mixture:
        ratio = mixture["equivalence_ratio"]
        text = f"{amounts(mixture['fuel'])} in {amounts(mixture['oxidizer'])} at φ = {ratio:g}"
    else:
        text = amounts(mixture["X"]) if "X" in mixture else f"{amounts(mixture['Y'])} by mass"
    if mixture.get("dilution"):
        text += f", diluted to {100 * mixture['dilution']:.4g} % of {amounts(mixture['diluent'])}"
    text += ", at equilibrium" if mixture.get("equilibrate") else ""
    text += f"; {stream['temperature']:g} K"
    text += f"; {stream['velocity']:.4g} m/s" if stream.get("velocity") else ""
    text += f", spreading at {stream['spread_rate']:.4g} 1/s" if stream.get("spread_rate") else ""
    intensity = stream.get("turbulence", {}).get("intensity")
    return text + (f" with {100 * intensity:.3g} % turbulence" if intensity else "")


def telling_species(result: Result, path: str, most: int = 8) -> list[str]:
    """The reactants, the usual products and radicals, then the most plentiful, as `Y_NAME`.

    `path` is a dataset of mass fractions whose last axis runs from one stream to the other.
    """
    Y = result.array(path).transpose("species", ...).fillna(0.0).values
    Y = Y.reshape(len(Y), -1, Y.shape[-1])
    spans = dict(zip(result.species, np.ptp(Y, axis=(1, 2)), strict=True))
    inflows = dict(zip(result.species, Y[:, 0, [0, -1]].max(axis=1), strict=True))
    formulas = {name: formula for formula, name in common_species(result).items()}

    def rank(name: str) -> tuple[int, float]:
        formula = formulas.get(name, "")
        if formula in _INERT:
            return 3, 0.0
        if inflows[name] > 1e-3:
            return 0, -inflows[name]
        return (1, _TELLING.index(formula)) if formula in _TELLING else (2, -spans[name])

    varying = sorted((name for name in result.species if spans[name] > 1e-12), key=rank)
    return [f"Y_{name}" for name in varying[:most]]


def as_each_calls(
    quantity: str, curves: Sequence[tuple[Result, Mapping[str, Any]]]
) -> list[tuple[Result, str, Mapping[str, Any]]]:
    """The results that have a quantity of the first, with their own names for it.

    In a sweep over mechanisms, one molecule may have several names.
    """
    if not quantity.startswith("Y_"):
        return [(result, quantity, style) for result, style in curves]
    formulas = {name: formula for formula, name in common_species(curves[0][0]).items()}
    formula, named = formulas.get(quantity[2:]), []
    for result, style in curves:
        name = common_species(result).get(formula) if formula else quantity[2:]
        if name in result.species:
            named.append((result, f"Y_{name}", style))
    return named
