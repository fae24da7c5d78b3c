"""The references of a report: reading them, and saying what of them is not drawn."""

from collections.abc import Collection, Iterator
from pathlib import Path

from eddyline.errors import InputError
from eddyline.measurements import Measurement, read_measurements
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
    return [(data.path, data) for data in read_measurements(files, sample)]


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
    if unused := [series.heading for series in data.series if id(series) not in drawn]:
        where = "" if data.station is None or len(unused) < len(data.series) else " at its station"
        yield f"no figure shows {', '.join(unused)} against {data.abscissa}{where}"


def _some(names: list[str], most: int = 4) -> str:
    if len(names) <= most:
        return ", ".join(names)
    return f"{', '.join(names[: most - 1])} and {len(names) - most + 1} more files"
