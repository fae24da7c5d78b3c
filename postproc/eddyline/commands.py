"""The commands that describe cases and that work on results. See also eddyline.solvers."""

import json
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from eddyline._native import core
from eddyline._outputs import File, lent, path_of, produce
from eddyline._values import listed, thread_count
from eddyline._watch import Watch
from eddyline.case import CaseLike, as_case
from eddyline.errors import ComputationError, InputError, in_python_terms
from eddyline.result import Result
from eddyline.sweep import Sweep


class Description(dict[str, Any]):
    """What a command gives with `--json`, in SI units. It prints as that command does without."""

    def __init__(self, as_json: str, text: str) -> None:
        super().__init__(json.loads(as_json))
        self._text = text.rstrip()

    def __repr__(self) -> str:
        return self._text


def examples() -> dict[str, str]:
    """The name of each shipped case, and what it is."""
    return {name: text.partition("\n")[0].removeprefix("# ") for name, text in core.shipped_cases()}


def new(name: str, output: File = "", *, force: bool = False) -> Path:
    """Writes a shipped case or mechanism, by default to NAME.yaml, as `eddyline new` does."""
    return core.write_example(name, output, bool(force))


def check(
    case: CaseLike,
    *,
    quick: bool = False,
    flame_speed: float | str | None = None,
    quiet: bool = False,
) -> Description:
    """The streams, Re, Ka, Da, η and cost of a case, as `eddyline check` gives them.

    Args:
        quick: solve no flame, and run no trial.
        flame_speed: the laminar flame speed, in place of solving for it.
    """
    source, speed = as_case(case)._source, "" if flame_speed is None else str(flame_speed)
    return Description(*Watch(quiet).run(lambda box: core.check(box, source, bool(quick), speed)))


def info(source: Result | Sweep | File) -> Description:
    """What a result or a sweep holds, and its headline numbers, as `eddyline info` gives them."""
    with lent(source) as (path,):
        return Description(core.info(path, True), core.info(path, False))


def merge(
    results: Iterable[Result | File],
    output: File | None = None,
    *,
    force: bool = False,
    quiet: bool = False,
) -> Result:
    """Joins the realizations of several runs of one case, as `eddyline merge` does."""
    parts = _several(results)
    if not parts:
        raise InputError("merge: expected one or more results")

    def work(box: "core.Mailbox", path: Path) -> None:
        with lent(*parts) as inputs:
            core.merge(box, inputs, path, bool(force))

    return produce(Result, output, Watch(quiet), work)


def make_table(
    flamelets: Result | File,
    output: File | None = None,
    *,
    over: str | Sequence[str] = "Z,Zvar,C",
    size: str | Sequence[int] | None = None,
    weights: str | Mapping[str, float] | None = None,
    species: str | Sequence[str] | None = None,
    threads: int | None = None,
    force: bool = False,
    quiet: bool = False,
) -> Result:
    """Turns flamelets into a table for a CFD code, as `eddyline table` does.

    Args:
        over: the axes: Z,Zvar,C or Z,C or Z,Zvar,epsilon or Z,epsilon.
        size: the points along them.
        weights: of the progress variable C; by default, ones that make it monotonic.
        species: whose mass fractions are kept; by default, all.
    """

    def work(box: "core.Mailbox", path: Path) -> None:
        with lent(flamelets) as (source,):
            request = _table_request(
                source, path, "hdf5", over, size, weights, species, threads, force
            )
            core.table(box, request)

    return produce(Result, output, Watch(quiet), work)


def export_table(
    flamelets: Result | File,
    output: File,
    format: Literal["hdf5", "pele", "flamemaster", "flamemaster-numbered"],
    *,
    over: str | Sequence[str] = "Z,Zvar,C",
    size: str | Sequence[int] | None = None,
    weights: str | Mapping[str, float] | None = None,
    species: str | Sequence[str] | None = None,
    threads: int | None = None,
    force: bool = False,
    quiet: bool = False,
) -> Path:
    """`make_table` in another program's format, as `eddyline table --format` writes it."""
    with lent(flamelets) as (source,):
        request = _table_request(
            source, output, format, over, size, weights, species, threads, force
        )
        Watch(quiet).run(lambda box: core.table(box, request))
    return Path(output)


def write_report(
    source: Result | Sweep | File,
    output: File,
    *,
    figures: File | None = None,
    format: Literal["pdf", "png", "svg"] = "pdf",
    csv: File | None = None,
    references: Iterable[File] | File = (),
    species: str | Sequence[str] | None = None,
    force: bool = False,
) -> Path:
    """Draws a result or a sweep in one HTML page, as `eddyline report` does.

    Args:
        figures: a folder for each figure as a file, in this `format`.
        csv: a folder for the statistics as CSV files.
        references: CSV files of your own data, to lay over the figures; over a jet, also the TNF
            archive's files, or a folder of them.
        species: to draw, in place of the main ones.
    """
    from eddyline.report.command import Request, report  # matplotlib is slow to load

    if format not in ("pdf", "png", "svg"):
        raise InputError(f"format: expected pdf, png or svg, not {format!r}")
    request = Request(
        source=path_of(source),
        output=Path(output),
        figures=None if figures is None else Path(figures),
        format=format,
        csv=None if csv is None else Path(csv),
        references=[path_of(file) for file in _several(references)],
        species=listed(species) or None,
        force=force,
    )
    try:
        whole = report(request)
    except InputError as error:
        raise InputError(in_python_terms(str(error))) from None
    if not whole:
        raise ComputationError(f"a figure could not be drawn; {output} has the others")
    return request.output


def _several(given: Iterable[Result | File] | Result | File) -> list[Result | File]:
    return [given] if isinstance(given, str | PathLike | Result) else list(given)


def _table_request(
    flamelets: Path,
    output: File,
    format: str,
    over: str | Sequence[str],
    size: str | Sequence[int] | None,
    weights: str | Mapping[str, float] | None,
    species: str | Sequence[str] | None,
    threads: int | None,
    force: bool,
) -> "core.TableRequest":
    kept = "all" if species is None else listed(species) or "none"
    return core.TableRequest(
        flamelets,
        output,
        listed(over),
        format,
        listed(size),
        listed(weights),
        kept,
        thread_count(threads),
        bool(force),
    )
