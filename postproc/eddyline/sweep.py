"""The folder of a sweep. docs/sweeps.md has its layout."""

import csv
import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from eddyline.errors import InputError, MissingError
from eddyline.result import Headline, Result, require_known_format

Value = float | str


@dataclass(frozen=True)
class Point:
    """One case of a sweep.

    Attributes:
        status: `complete`, `partial` or `failed`, and then `message` says why.
        given: the keys that this point changes, with their values as typed.
        values: the value of every key of the sweep, in SI units if it is a number.
    """

    name: str
    path: Path
    status: str
    message: str
    given: dict[str, str]
    values: dict[str, Value]


class Sweep:
    """The results of `eddyline sweep`. Index it by the name of a point, for that point's Result.

    Attributes:
        kind: `odt`, `laminar` or `flamelet`.
        keys: the case keys that vary.
        grid: whether the points are all the combinations of their values.
    """

    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path)
        index_file = self.path / "sweep.json"
        if not index_file.is_file():
            raise InputError(f"{path}: has no sweep.json, so it is not the folder of a sweep")
        try:
            index = json.loads(index_file.read_bytes())
            require_known_format(index_file, index["format_version"])
            self.kind: str = index["kind"]
            self.keys: list[str] = index["keys"]
            self.grid: bool = index["grid"]
            self.complete: bool = index["complete"]
            self.version: str = index["eddyline_version"]
            self.points = [self._point(entry) for entry in index["points"]]
        except (OSError, json.JSONDecodeError, UnicodeError, KeyError, TypeError) as error:
            raise InputError(f"{index_file}: not the index of a sweep: {error}") from None

    def _point(self, entry: dict[str, Any]) -> Point:
        members = {name: entry[name] for name in ("name", "status", "message", "given", "values")}
        return Point(path=self.path / Path(entry["file"]).name, **members)

    def __repr__(self) -> str:
        return f"<{self.kind} sweep {self.path}: {', '.join(self)}>"

    def __len__(self) -> int:
        return len(self.points)

    def __iter__(self) -> Iterator[str]:
        return (point.name for point in self.points)

    def __getitem__(self, name: str) -> Result:
        for point in self.points:
            if point.name == name:
                return Result(point.path)
        raise MissingError(self.path, name, self)

    @cached_property
    def headlines(self) -> dict[str, dict[str, Headline]]:
        """The headline numbers of each point that has any so far."""
        found = {}
        for point in self.points:
            if point.path.exists():
                with Result(point.path) as result:
                    found[point.name] = result.headlines
        return {name: numbers for name, numbers in found.items() if numbers}

    @property
    def table(self) -> xr.Dataset:
        """Each headline number and its `NAME_error` over `point`, with the keys as coordinates."""
        rows = [self.headlines.get(name, {}) for name in self]
        columns = {}
        for name, sample in {name: h for row in rows for name, h in row.items()}.items():
            about = {"units": sample.unit, "long_name": sample.description}
            for column, part in ((name, "value"), (f"{name}_error", "error")):
                values = [getattr(row.get(name), part, np.nan) for row in rows]
                columns[column] = ("point", values, about)
        return xr.Dataset(columns, self._coordinates(self.points))

    @property
    def sensitivities(self) -> list[dict[str, str]]:
        """The rows of sensitivities.csv."""
        file = self.path / "sensitivities.csv"
        if not file.exists():
            return []
        with file.open(encoding="utf-8-sig", errors="replace", newline="") as stream:
            rows = list(csv.DictReader(stream))
        return [{name: cell.removeprefix("'") for name, cell in row.items()} for row in rows]

    def array(self, path: str) -> xr.DataArray:
        """One dataset of every point that has it, along `point`.

        Where the points' axes differ, the array is over their union and padded with NaN.
        """
        points, arrays = [], []
        for point in self.points:
            if point.name in self.headlines:
                with Result(point.path) as result:
                    if path in result:
                        points.append(point)
                        arrays.append(result.array(path))
        if not points:
            raise KeyError(f"no point of {self.path} has '{path}'")
        if "point" in arrays[0].dims:  # the axis of an S-curve or a scatter sample
            arrays = [array.rename(point="row") for array in arrays]
        joined = xr.concat(arrays, "point", coords="different", compat="equals", join="outer")
        return joined.assign_coords(self._coordinates(points))

    def lines(self, key: str) -> list[list[Point]]:
        """The sets of points that differ in this key alone, each in the order of its values."""
        if key not in self.keys:
            raise MissingError(self.path, key, self.keys)
        lines: dict[tuple[Value, ...], list[Point]] = {}
        for point in self.points:
            if self.grid or point.given.keys() <= {key}:
                others = (point.values[other] for other in self.keys if other != key)
                lines.setdefault(tuple(others) if self.grid else (), []).append(point)
        for line in lines.values():
            if not any(isinstance(point.values[key], str) for point in line):
                line.sort(key=lambda point: point.values[key])
        return list(lines.values())

    def _coordinates(self, points: list[Point]) -> dict[str, Any]:
        coordinates: dict[str, Any] = {"point": [point.name for point in points]}
        for key in self.keys:
            coordinates[key] = ("point", [point.values[key] for point in points])
        return coordinates
