"""A document as one HTML page that needs no other file. All its text is escaped here."""

import base64
from collections.abc import Iterable, Iterator, Mapping
from html import escape
from importlib import resources

from eddyline.report.document import Document, Plate, Table

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_SOURCES = (
    "Captions name the counterpart of a figure in Jozefik et al. (2015), or in Sirignano, Hellwig "
    "and Walsh (2024)."
)


def render(document: Document, pictures: Mapping[str, bytes]) -> str:
    """The page. `pictures` has the SVG of each plate that could be drawn, by its name."""
    sheet = resources.files("eddyline.report").joinpath("page.css").read_text(encoding="utf-8")
    partial = " (partial)" if document.unfinished else ""
    head = (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<link rel="icon" href="data:,">\n{_tag("title", document.title + partial)}\n'
        f"<style>\n{sheet}</style>\n</head>\n<body>"
    )
    return "\n".join([head, *_body(document, pictures), "</body>\n</html>\n"])


def _tag(name: str, text: str, attributes: str = "") -> str:
    return f"<{name}{attributes}>{escape(text)}</{name}>"


def _body(document: Document, pictures: Mapping[str, bytes]) -> Iterator[str]:
    sections = [section for section in document.sections if section.items]
    titles = [section.title for section in sections] + ["The case"]
    links = (_tag("a", title, f' href="#section-{n}"') for n, title in enumerate(titles))
    yield f"<header>{_tag('h1', document.title)}{_tag('p', document.subject)}"
    yield f"<nav>{' '.join(links)}</nav></header>\n<main>"
    if document.unfinished:
        yield _box("partial", "This result is partial", [document.unfinished])
    yield _box("warnings", "Warnings", document.warnings)
    facts = (f"<div>{_tag('dt', name)}{_tag('dd', text)}</div>" for name, text in document.facts)
    yield f"<dl>{''.join(facts)}</dl>"

    numbers = {plate.name: n for n, plate in enumerate(document.plates, start=1)}
    for n, section in enumerate(sections):
        yield f'<section id="section-{n}">{_tag("h2", section.title)}'
        for item in section.items:
            if isinstance(item, Table):
                yield _table(item)
            elif item.name in pictures:
                yield _figure(item, numbers[item.name], pictures[item.name])
        yield "</section>"

    yield f'<section id="section-{len(sections)}">{_tag("h2", titles[-1])}'
    yield _box("notes", "Notes", document.notes)
    yield f"{_tag('pre', document.case_text)}</section>\n</main>"
    yield _tag("footer", f"Computed by eddyline {document.version}. {_SOURCES}")


def _box(kind: str, title: str, lines: list[str]) -> str:
    items = "".join(_tag("li", line) for line in lines)
    return f'<aside class="{kind}">{_tag("strong", title)}<ul>{items}</ul></aside>' if lines else ""


def _figure(plate: Plate, number: int, svg: bytes) -> str:
    source = "data:image/svg+xml;base64," + base64.b64encode(svg).decode()
    share = 100 * min(len(plate.panels), plate.columns) / plate.columns
    return (
        f'<figure id="{escape(plate.name)}">'
        f'<img alt="{escape(plate.caption)}" style="width: {share:.0f}%" src="{source}">'
        f"<figcaption><b>Figure {number}.</b> {escape(plate.caption)}</figcaption></figure>"
    )


def _table(table: Table) -> str:
    def row(tag: str, cells: Iterable[str]) -> str:
        return f"<tr>{''.join(_tag(tag, cell) for cell in cells)}</tr>\n"

    body = "".join(row("td", cells) for cells in table.rows)
    grid = (
        f'<div class="scroll"><table><thead>{row("th", table.headings)}</thead>'
        f"<tbody>{body}</tbody></table></div>"
    )
    if table.folded:
        return f"<details>{_tag('summary', table.caption)}{grid}</details>"
    return grid + _tag("p", table.caption, ' class="caption"')
