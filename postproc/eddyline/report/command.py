"""`eddyline report`, from its checked arguments to the files that it writes."""

import re
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

import xarray as xr

import eddyline
from eddyline import InputError, Reference, Result, Sweep
from eddyline._files import draft_of
from eddyline.errors import MissingError
from eddyline.export import tables_of, write_csv
from eddyline.measurements import data_files
from eddyline.plot.overlay import matches
from eddyline.report import (
    counterflow,
    flamelets,
    jet,
    laminar,
    overlays,
    page,
    summary,
    sweeps,
    tables,
)
from eddyline.report.document import Document, Section, draw, house_style, image
from eddyline.species import species_meant

_SECTIONS = {
    "odt": counterflow.odt_sections,
    "laminar": laminar.laminar_sections,
    "flamelet": flamelets.flamelet_sections,
    "table": tables.table_sections,
}
_STATISTICS = (
    *("headline", "spatial", "conditional", "pdf", "scatter", "stoichiometric", "regimes"),
    *("joint", "ignition", "mixing", "radial", "axis", "by_station"),
    *(
        "series",
        "profile",
        "laminar",
        "extinction",
        "sensitivity",
        "relights",
        "curve",
        "operating_point",
    ),
)


@dataclass
class Request:
    """The command line."""

    source: Path
    output: Path
    figures: Path | None
    format: str
    csv: Path | None
    references: list[Path]
    species: str | None
    force: bool


def report(request: Request) -> bool:
    """Writes all that was asked for. Returns False if a figure could not be drawn."""
    with ExitStack() as files:
        source = eddyline.open(request.source)
        sample = _sample_of(source, files)
        species = _chosen_species(request.species, sample)
        request = replace(request, references=data_files(request.references))
        references = overlays.read_all(request.references, source, sample)
        document = describe(source, species, files, [data for _, data in references])
        for plate in document.plates:
            plate.name = _file_name(plate.name)
        sheets = dict(_csv_tables(source)) if request.csv else {}

        outputs = [request.output]
        if request.figures:
            outputs += [request.figures / f"{p.name}.{request.format}" for p in document.plates]
        outputs += [request.csv / name for name in sheets] if request.csv else []
        _check_outputs(outputs, request)

        pictures = _draw_all(document, references, request)
        for name, table in sheets.items():
            write_csv(table, Path(request.csv or "") / name)
        _write(request.output, page.render(document, pictures).encode("utf-8", "replace"))

    if document.unfinished:
        print(f"warning: this result is partial. {document.unfinished}", file=sys.stderr)
    print(f"Wrote {request.output}, with {len(pictures)} figures")
    return len(pictures) == len(document.plates)


def describe(
    source: Result | Sweep,
    species: list[str] | None,
    files: ExitStack,
    references: Sequence[Reference] = (),
) -> Document:
    """What the page will hold."""
    if isinstance(source, Sweep):
        return sweeps.sweep_document(source, species, files, references)
    document = summary.begin(source)
    headlines = Section("Headline numbers", summary.headline_table(source))
    if source.is_jet:
        document.sections = [headlines, *jet.jet_sections(source, species, references)]
    else:
        document.sections = [headlines, *_SECTIONS[source.kind](source, species)]
    return document


def _sample_of(source: Result | Sweep, files: ExitStack) -> Result | None:
    """The result itself, or a point of the sweep that has begun."""
    if isinstance(source, Result):
        return files.enter_context(source)
    return next((files.enter_context(source[name]) for name in source.headlines), None)


def _chosen_species(listed: str | None, sample: Result | None) -> list[str] | None:
    if listed is None or sample is None:
        return None
    chosen = []
    for name in filter(None, map(str.strip, listed.split(","))):
        if (found := species_meant(sample, name)) is None:
            raise InputError(f"--species: {MissingError('the mechanism', name, sample.species)}")
        chosen.append(f"Y_{found}")
    return chosen


def _file_name(name: str) -> str:
    return re.sub(r"[^\w.=,+-]", lambda odd: f"%{ord(odd[0]):02X}", name)


def _csv_tables(source: Result | Sweep) -> Iterator[tuple[str, xr.Dataset]]:
    """A table for each group of statistics and each set of axes in it, by the name of its file."""
    if isinstance(source, Sweep):
        yield "headline.csv", source.table
        return
    for group in (path for top in _STATISTICS if top in source for path in source.groups(top)):
        found = tables_of(source.group(group))
        for axes, table in found.items():
            parts = group.split("/") + (list(axes or ["numbers"]) if len(found) > 1 else [])
            yield _file_name("-".join(parts)) + ".csv", table


def _check_outputs(outputs: list[Path], request: Request) -> None:
    """Before any figure is drawn."""
    inputs = [request.source, *request.references]
    if request.source.is_dir():
        own = ("*.h5", "sweep.json", "sweep.csv", "sensitivities.csv")
        inputs += [path for pattern in own for path in request.source.glob(pattern)]
    for path in filter(Path.exists, outputs):
        if path.is_dir():
            raise InputError(f"{path} is a folder; expected the name of a file")
        if any(path.samefile(one) for one in inputs):
            raise InputError(f"{path} is an input, and is never replaced")
        if not request.force:
            raise InputError(f"{path} exists; give --force to replace it")
    for folder in filter(None, (request.figures, request.csv)):
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    for folder in {path.parent for path in outputs}:
        if not folder.is_dir():
            raise InputError(f"cannot write in {folder}: there is no such folder")
        try:
            tempfile.TemporaryFile(dir=folder).close()
        except OSError as error:
            raise InputError(f"cannot write in {folder}: {error.strerror}") from None


def _draw_all(
    document: Document, references: overlays.Sources, request: Request
) -> dict[str, bytes]:
    """The SVG of each plate. What goes wrong becomes a warning, so that the rest is not lost."""

    def warn(text: str) -> None:
        document.warnings.append(text)
        print(f"warning: {text}", file=sys.stderr)

    pictures, used = {}, set()
    with house_style():
        for plate in document.plates:
            try:
                figure = draw(plate, [data for _, data in references])
                pictures[plate.name] = image(figure, "svg")
            except (ArithmeticError, LookupError, ValueError) as error:
                warn(f"the figure {plate.name} could not be drawn: {error}")
                continue
            for _, data in references:
                used |= {id(series) for ax in figure.axes for series, _ in matches(data, ax)}
            if request.figures:
                file = request.figures / f"{plate.name}.{request.format}"
                _write(file, image(figure, request.format))
    for text in overlays.left_out(references, used):
        warn(text)
    return pictures


def _write(path: Path, content: bytes) -> None:
    """Whole or not at all."""
    if path.exists() and not path.is_file():  # a pipe or a device
        path.write_bytes(content)
        return
    with draft_of(path.resolve()) as draft:
        draft.write_bytes(content)
