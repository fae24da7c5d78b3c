"""The CSV reader of an installation without the compiled part.

Such a one can lay a user's data over a report, as it could in release 1.0.0. New dialects belong
in src/io/text.
"""

import codecs
import csv
import math
import re
import unicodedata
from pathlib import Path

from eddyline.csv_input import MAX_BYTES, MAX_COLUMNS, Column
from eddyline.errors import InputError

_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eEdD][-+]?\d+)?", re.ASCII)
_NO_VALUE = {"", "nan", "na", "n/a", "#n/a", "null", "none", "-", "–", "—"}
_COMMENT = re.compile(r"\s*[#%](?![A-Z/0]+[!?]|N/A)")  # but #DIV/0! is a cell
_WORD = re.compile(
    r'"[^"]*"|\[[^]]*\]|\([^)]*\)|[^\s"]+(?: +[\[(][^\])]*[\])])?'
)  # "x [mm]" is one


def read_columns(path: Path) -> list[Column]:
    """The columns of a CSV file with a header. Raises InputError, naming the line and the cause."""
    lines = re.split(r"\r*\n|\r", _read_text(path))
    separator = _detect_separator(lines)
    above: list[list[str]] = []
    rows: list[tuple[int, list[str]]] = []
    for number, line in enumerate(lines, start=1):
        is_comment = _COMMENT.match(line) is not None
        try:
            cells = _split(line.lstrip().lstrip("#%") if is_comment else line, separator)
        except csv.Error as error:
            raise InputError(f"{path}:{number}: {error}") from None
        if not cells or (is_comment and (rows or (above and len(cells) < len(above[-1])))):
            continue
        if not is_comment and (rows or _is_data(cells)):
            rows.append((number, cells))
        else:
            above.append(cells)
    if not rows:
        raise InputError(f"{path}: there is no row of two or more numbers")
    columns = _name_columns(above, f"{path}:{rows[0][0]}")
    _fill(columns, rows, path, separator)
    return [column for column in columns if column.name]


def _read_text(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: the file is larger than the limit of {MAX_BYTES >> 20} MiB")
    encoding = _detect_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeError:
        text = data.decode("cp1252", "replace") if encoding == "utf-8" else "\0"
    if "\0" in text:
        raise InputError(f"{path}: not a text file; save the table as CSV")
    return unicodedata.normalize("NFKC", re.sub("[\ufeff\u200b\x1a]", "", text)).replace("−", "-")


def _detect_encoding(data: bytes) -> str:
    """By the byte-order mark, or by where the zero bytes of a first ASCII character fall."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return "utf-16-be" if data[:1] == b"\0" else "utf-16-le" if data[1:2] == b"\0" else "utf-8"


def _split(line: str, separator: str) -> list[str]:
    """Without quotes, and without the empty cells that spreadsheets pad a row with."""
    if separator == " ":
        cells = _WORD.findall(line)
    else:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    cells = [cell.strip().strip("\"'") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _is_data(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell.lower() not in _NO_VALUE]
    numbers = sum(1 for cell in filled if _NUMBER.fullmatch(cell))
    starts_with_one = numbers > 0 and _NUMBER.fullmatch(filled[0]) is not None
    return len(cells) > 1 and (starts_with_one or numbers > 1) and 2 * numbers >= len(filled)


def _detect_separator(lines: list[str]) -> str:
    """The one that makes most of the first lines into rows of several numbers."""

    def rows_of_numbers(separator: str) -> int:
        rows = (_split(line[:10_000], separator) for line in lines[:1000])
        return sum(len(cells) > 1 and _is_data(cells) for cells in rows)

    return max([";", "\t", "|", ",", " "], key=rows_of_numbers)


def _name_columns(above: list[list[str]], place: str) -> list[Column]:
    """From the row above the numbers, or from the two above them if the second has the units."""
    if not above or len(above[-1]) < 2:
        raise InputError(f"{place}: expected a row of headings above this, such as 'x [mm], T [K]'")
    headings = above[-1]
    if len(headings) > MAX_COLUMNS:
        raise InputError(f"{place}: more than the limit of {MAX_COLUMNS} columns")
    units = [""] * MAX_COLUMNS
    if len(above) > 1 and len(above[-2]) >= len(headings) and all(map(_is_unit, headings)):
        units[: len(headings)] = (cell.strip("[]()").removeprefix("-") for cell in headings)
        headings = above[-2]
    columns = []
    for heading, below in zip(headings, units, strict=False):
        match = re.fullmatch(r"(.*?)(?:\s*\[(.*)\]|\s+\((.*)\))", heading)
        name, unit = (match[1], match[2] or match[3] or "") if match else (heading, "")
        columns.append(Column(name, unit.strip() or below, []))
    return columns


def _is_unit(cell: str) -> bool:
    bare = r"-?|1|[cmuμ]?m|K|°?C|%|(1|[cmkMG]?[mWJg])[/ ].*|s\^?-\d"
    return re.fullmatch(rf"\[.*\]|\(.*\)|{bare}", cell) is not None


def _fill(
    columns: list[Column], rows: list[tuple[int, list[str]]], path: Path, separator: str
) -> None:
    decimal_marks: set[str] = set()
    for number, cells in rows:
        if len(cells) > len(columns) or (separator == " " and len(cells) < len(columns)):
            hint = "; decimal commas need semicolons between values" if separator == "," else ""
            raise InputError(
                f"{path}:{number}: {len(cells)} values under {len(columns)} headings{hint}"
            )
        for column, cell in zip(columns, cells + [""] * len(columns), strict=False):
            if cell.lower() in _NO_VALUE or not column.name:
                column.values.append(math.nan)
                continue
            where = f"{path}:{number}: column '{column.name}'"
            spelled = cell.lower().replace(",", ".").replace("d", "e")
            if not _NUMBER.fullmatch(cell) or math.isinf(float(spelled)):
                column.fault = column.fault or f"{where}: expected a number, not '{cell[:40]}'"
                column.values.append(math.nan)
                continue
            decimal_marks.update(mark for mark in ".," if mark in cell)
            if len(decimal_marks) > 1:
                raise InputError(
                    f"{where}: '{cell}' is ambiguous: the table has numbers with points and with "
                    "commas; save it without thousands separators"
                )
            column.values.append(float(spelled))
    _refuse_thousands(rows, path, separator)


def _refuse_thousands(rows: list[tuple[int, list[str]]], path: Path, separator: str) -> None:
    """Without semicolons to mark it as European, a table whose commas are all as in 1,475."""
    marked = [(number, cell) for number, cells in rows for cell in cells if "," in cell]
    grouped = all(re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", cell) for _, cell in marked)
    if marked and grouped and separator != ";":
        number, cell = marked[0]
        raise InputError(
            f"{path}:{number}: '{cell}' is ambiguous: its comma may part the thousands or the "
            "decimals; save the table with neither, or with decimal points"
        )
