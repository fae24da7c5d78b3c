"""The references of a report: reading them, and saying what of them is not drawn."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from pathlib import Path

from eddyline.errors import InputError
from eddyline.measurements import Measurement, lacks_stations, read_measurements
from eddyline.reference import Reference, read_reference
from eddyline.result import Result
from eddyline.sweep import Sweep

Sources = list[tuple[Path, Reference]]  # each set of data, with its file


def read_all(files: list[Path], source: Result | Sweep, sample: Result | None) -> Sources:
    """`sample` is the result itself, or one point of the sweep."""
    if sample is None or not files:
        return []
    if not sample.is_jet:
        return [(file, read_reference(file, sample)) for file in files]
    if isinstance(source, Sweep) and {"jet", "jet.diameter", "jet.frame"} & set(source.keys):
        raise InputError(
            f"{files[0]}: the points of this sweep are different jets; lay it over one of them"
        )
    found = read_measurements(files, sample)
    # A folder has many stations that a result lacks. They share one warning.
    astray = {
        lacks_stations(sample, [d.station]): d.station for d in found if d.station is not None
    }
    together = lacks_stations(
        sample, sorted({astray[d.misfit] for d in found if d.misfit in astray})
    )
    return [(d.path, replace(d, misfit=together) if d.misfit in astray else d) for d in found]


def left_out(sources: Sources, drawn: Collection[int]) -> list[str]:
    """Warnings, each once for all the files that it holds for. `drawn` has the ids of series."""
    files: dict[str, list[str]] = {}
    for path, data in sources:
        for reason in _reasons(data, drawn):
            files.setdefault(reason, []).append(path.name)
    return [f"{_some(list(dict.fromkeys(names)))}: {reason}" for reason, names in files.items()]


def _reasons(data: Reference, drawn: Collection[int]) -> Iterator[str]:
    if data.misfit:
        yield f"left out: {data.misfit}"
        return
    if data.ignored:
        whose = " that the result has" if isinstance(data, Measurement) else ""
        yield f"these columns name no quantity{whose}: {', '.join(data.ignored)}"
    unused = [series.heading for series in data.series if id(series) not in drawn]
    if unused and isinstance(data, Measurement) and len(unused) == len(data.series):
        yield "left out: no figure shows its quantities at that place and with that weighting"
    elif unused:
        yield f"no figure shows {', '.join(unused)} against {data.abscissa}"


def _some(names: list[str], most: int = 4) -> str:
    if len(names) <= most:
        return ", ".join(names)
    return f"{', '.join(names[: most - 1])} and {len(names) - most + 1} more files"
