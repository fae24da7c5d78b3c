"""A table of numbers, as a spreadsheet or a person saved it. The solver's reader does the work."""

import unicodedata
from dataclasses import dataclass
from pathlib import Path

from eddyline._native import core, is_compiled
from eddyline.errors import InputError

MAX_BYTES = 32 << 20
MAX_COLUMNS = 1000


@dataclass
class Column:
    """A heading parted from its unit, and the values under it, with NaN for an empty cell.

    `fault` names the first cell that is no number, which matters only if the column is used.
    """

    name: str
    unit: str
    values: list[float]
    fault: str = ""


def read_columns(path: Path) -> list[Column]:
    """The columns of a CSV file with a header. Raises InputError, naming the line and the cause."""
    if not is_compiled():
        from eddyline._uncompiled import csv_input

        return csv_input.read_columns(path)
    text = unicodedata.normalize("NFKC", core.read_table_text(path).replace("\u200b", ""))
    first_line, found = core.parse_csv(text.replace("−", "-"), str(path))
    columns = []
    for number, (heading, name, unit, values, fault) in enumerate(found, start=1):
        if heading.startswith(f"{name}("):  # CH2(S) is a name
            name, unit = heading, "" if heading == f"{name}({unit})" else unit
        if name:
            fault = fault.replace(f": column {number}:", f": column '{name}':", 1)
            columns.append(Column(name, unit, values, fault))
    if len(columns) < 2:
        raise InputError(
            f"{path}:{first_line}: expected a row of headings above this, such as 'x [mm], T [K]'"
        )
    return columns
