"""Labelled arrays as CSV."""

import csv
import math
from os import PathLike
from pathlib import Path

import xarray as xr


def write_csv(data: xr.Dataset, file: str | PathLike[str]) -> None:
    """Writes a column for each axis and each array, headed `NAME [UNIT]`.

    There is a row for each combination of the axes, but each species of `Y` has its own column.
    NaN is an empty cell. Text that a spreadsheet would run as a formula gets an apostrophe.
    """
    columns: dict[str, xr.DataArray] = {}
    for name, array in data.data_vars.items():
        if "species" in array.dims:
            stem, mark, suffix = str(name).partition("_")
            for species in array["species"].values:
                columns[f"{stem}_{species}{mark}{suffix}"] = array.sel(species=species, drop=True)
        else:
            columns[str(name)] = array
    axes = {str(name): data[name] for name in data.coords if name != "species" or not columns}
    columns = axes | columns
    cells = [array.values.ravel().tolist() for array in xr.broadcast(*columns.values())]
    with Path(file).open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(_cell(_heading(name, array)) for name, array in columns.items())
        writer.writerows(map(_cell, row) for row in zip(*cells, strict=True))


def _heading(name: str, array: xr.DataArray) -> str:
    unit = array.attrs.get("units", "1")
    return name if unit in ("1", "mixed") else f"{name} [{unit}]"


def _cell(value: object) -> object:
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + value
    return "" if isinstance(value, float) and math.isnan(value) else value


def tables_of(data: xr.Dataset) -> dict[tuple[str, ...], xr.Dataset]:
    """The arrays of a group, parted by their axes, so that no table repeats a value."""
    names: dict[tuple[str, ...], list[str]] = {}
    for name, array in data.data_vars.items():
        axes = tuple(str(axis) for axis in array.dims if axis != "species")
        names.setdefault(axes, []).append(str(name))
    return {axes: data[members] for axes, members in names.items()}
