"""What a report holds, before it is drawn."""

import io
import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import cycle
from string import ascii_lowercase

from matplotlib import style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.gridspec import GridSpec
from matplotlib.lines import Line2D
from matplotlib.transforms import blended_transform_factory

from eddyline import plot
from eddyline.plot.canvas import AMBER, GREEN, INK, PINK, SKY, share_ordinate
from eddyline.plot.overlay import matches
from eddyline.reference import Reference

Panel = Callable[[Axes], object]

WIDTH = 9.6  # of a figure [in]
_MARKS = (INK, GREEN, PINK, AMBER, SKY)


@dataclass
class Plate:
    """A figure of one or more panels. Its `name` is that of its file.

    The panels share one legend, or with `own_legends` have one each. In a `matrix` each row is
    one quantity and each column one case, so only the outer panels have labels and titles.
    """

    name: str
    caption: str
    panels: Sequence[Panel]
    columns: int = 3
    row_height: float = 2.5
    own_legends: bool = False
    matrix: bool = False


@dataclass
class Table:
    """Rows of plain text, under a row of headings."""

    headings: list[str]
    rows: list[list[str]]
    caption: str = ""
    folded: bool = False


@dataclass
class Section:
    title: str
    items: Sequence[Plate | Table]


@dataclass
class Document:
    """`unfinished` says how far a partial result has come, and is empty for a complete one."""

    title: str
    subject: str
    version: str
    case_text: str
    unfinished: str = ""
    facts: list[tuple[str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)

    @property
    def plates(self) -> list[Plate]:
        return [item for part in self.sections for item in part.items if isinstance(item, Plate)]


@contextmanager
def house_style() -> Iterator[None]:
    """Figures that do not depend on the user's matplotlibrc."""
    with style.context(["default", plot.STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


def draw(plate: Plate, references: Sequence[Reference] = ()) -> Figure:
    """The figure of a plate."""
    columns = min(plate.columns, len(plate.panels))
    rows = math.ceil(len(plate.panels) / columns)
    figure = Figure((WIDTH * columns / plate.columns, plate.row_height * rows))
    grid = figure.add_gridspec(rows, columns)
    panels = [figure.add_subplot(grid[n]) for n in range(len(plate.panels))]
    least = 1 if references else 2  # entries in a legend; a lone curve needs none
    for panel, ax in zip(plate.panels, panels, strict=True):
        panel(ax)
    _lay_over(panels, references, **({"markersize": 2.6} if plate.matrix else {}))
    for letter, ax in zip(cycle(ascii_lowercase), panels):
        lettering = f"({letter}) " if len(panels) > 1 and not plate.matrix else ""
        ax.set_title(lettering + ax.get_title("left"), y=1.0, pad=5)
        if plate.own_legends and len(entries := _legend_entries([ax])) >= least:
            _clarify(ax.legend(entries.values(), entries, fontsize=8).legend_handles)

    legend_rows = 0
    if not plate.own_legends and len(entries := _legend_entries(panels)) >= least:
        needed = sum(0.7 + 0.07 * len(label) for label in entries)  # [in]
        legend_rows = min(math.ceil(needed / figure.get_figwidth()), len(entries))
        across = math.ceil(len(entries) / legend_rows)
        legend = figure.legend(entries.values(), entries, loc="upper center", ncols=across)
        _clarify(legend.legend_handles)
    arrange = _close_up if plate.matrix else _space_out
    arrange(figure, grid, panels, 0.2 * legend_rows + 0.1 * bool(legend_rows))
    return figure


def _lay_over(panels: list[Axes], references: Sequence[Reference], **style: float) -> None:
    """Sets of data that meet in a panel differ in colour."""
    meetings = [{data.name for data in references if matches(data, ax)} for ax in panels]
    colours: dict[str, str] = {}
    for data in references:
        taken = {colours.get(name) for met in meetings if data.name in met for name in met}
        colours.setdefault(data.name, next((c for c in _MARKS if c not in taken), INK))
        for ax in panels:
            plot.reference(data, ax, color=colours[data.name], **style)


def _close_up(figure: Figure, grid: GridSpec, panels: list[Axes], legend_height: float) -> None:
    """The panels of a matrix, with room between them for their ticks alone [in]."""
    rows, columns = grid.get_geometry()
    for column in (panels[n::columns] for n in range(columns)):
        lows, highs = zip(*(ax.get_xlim() for ax in column), strict=True)
        for ax in column:
            ax.set_xlim(min(lows), max(highs))
    for n, ax in enumerate(panels):
        if n % columns == 0:
            share_ordinate(panels[n : n + columns])
            beside = blended_transform_factory(figure.dpi_scale_trans, ax.transAxes)
            ax.yaxis.set_label_coords(0.42, 0.5, beside)
            ax.yaxis.label.set_fontsize(8.5)
        if n >= columns:
            ax.set_title("")
        ax.xaxis.label.set_visible(n >= len(panels) - columns)
        ax.tick_params(labelsize=7.5, pad=2, labelbottom=n >= len(panels) - columns)
    left, right, top, bottom, across, down = 0.85, 0.14, 0.3 + legend_height, 0.48, 0.42, 0.16
    width, height = figure.get_size_inches()
    figure.set_figheight(height + top + bottom)
    figure.subplots_adjust(
        left=left / width,
        right=1 - right / width,
        bottom=bottom / (height + top + bottom),
        top=1 - top / (height + top + bottom),
        wspace=across * columns / (width - left - right - across * (columns - 1)),
        hspace=down * rows / (height - down * (rows - 1)),
    )


def _space_out(figure: Figure, grid: GridSpec, panels: list[Axes], legend_height: float) -> None:
    """Fixed margins [in] around each panel. To measure the labels would double the time."""
    left, right, top, bottom = 0.78, 0.14, 0.28, 0.5
    if len(figure.axes) > len(panels):  # colour bars
        right = 0.4
    if any(ax.xaxis.majorTicks[0].label1.get_rotation() for ax in panels):
        bottom = 1.0
    rows, columns = grid.get_geometry()
    width, height = figure.get_size_inches()
    figure.set_figheight(height + legend_height)
    figure.subplots_adjust(
        left=left / width,
        right=1 - right / width,
        bottom=bottom / (height + legend_height),
        top=(height - top) / (height + legend_height),
        wspace=(left + right) / (width / columns - left - right),
        hspace=(top + bottom) / (height / rows - top - bottom),
    )


def image(figure: Figure, format: str, dpi: int = 200) -> bytes:
    """The figure as `svg`, `pdf` or `png`, with no date in it."""
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
    stream = io.BytesIO()
    figure.savefig(stream, format=format, dpi=dpi, metadata=undated)
    return stream.getvalue()


def _legend_entries(panels: list[Axes]) -> dict[str, Artist]:
    entries: dict[str, Artist] = {}
    for ax in panels:
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True):
            entries.setdefault(label, handle)
    return entries


def _clarify(handles: Sequence[Artist | None]) -> None:
    """The faint dots of a scatter plot would not show in a legend."""
    for handle in handles:
        if isinstance(handle, Line2D) and handle.get_marker() == ".":
            handle.set(markersize=9, alpha=1)
