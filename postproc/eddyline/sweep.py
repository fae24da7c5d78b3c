"""The folder of a sweep. docs/sweeps.md has its layout."""

import csv
import io
import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from eddyline._reader import require_known_format
from eddyline._snapshot import Snapshot, Stored
from eddyline.blow_off import SHARE, half_quenched
from eddyline.errors import InputError, MissingError
from eddyline.markstein import MarksteinFit, fit_speeds
from eddyline.quantities import describe_key
from eddyline.result import Headline, Result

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


class Sweep(Stored):
    """The results of `eddyline sweep`. Index it by the name of a point, for that point's Result.

    Like a Result, it keeps what its folder held when it was opened, and can be pickled.

    Attributes:
        kind: `odt`, `laminar` or `flamelet`.
        keys: the case keys that vary.
        grid: whether the points are all the combinations of their values.
        version, commit: of the program that wrote it, as in a Result.
    """

    def _open(self, snapshot: Snapshot) -> None:
        index_file = snapshot.given / "sweep.json"
        if not index_file.is_file():
            raise InputError(f"{snapshot}: has no sweep.json, so it is not the folder of a sweep")
        try:
            index = json.load(snapshot.take(index_file.name).stream())
            require_known_format(index_file, index["format_version"])
            self.kind: str = index["kind"]
            self.keys: list[str] = index["keys"]
            self.grid: bool = index["grid"]
            self.complete: bool = index["complete"]
            self.version: str = index["eddyline_version"]
            self.commit: str | None = index.get("eddyline_commit") or None
            self._points = [_point_in_folder(entry) for entry in index["points"]]
        except (json.JSONDecodeError, UnicodeError, KeyError, TypeError) as error:
            raise InputError(f"{index_file}: not the index of a sweep: {error}") from None
        for name in ("sweep.csv", "sensitivities.csv", *(one.path.name for one in self._points)):
            snapshot.take_if_there(name)

    @property
    def points(self) -> list[Point]:
        """In the order of the sweep."""
        folder = self.path
        return [replace(point, path=folder / point.path) for point in self._points]

    def __repr__(self) -> str:
        return f"<{self.kind} sweep {self._snapshot}: {', '.join(self)}>"

    def __len__(self) -> int:
        return len(self._points)

    def __iter__(self) -> Iterator[str]:
        return (point.name for point in self._points)

    def __getitem__(self, name: str) -> Result:
        for point in self._points:
            if point.name == name:
                return Result._of(self._snapshot.part(point.path.name))
        raise MissingError(self._snapshot, name, self)

    @cached_property
    def headlines(self) -> dict[str, dict[str, Headline]]:
        """The headline numbers of each point that has any so far."""
        begun = (point.name for point in self._points if self._snapshot.files[point.path.name])
        return {name: numbers for name in begun if (numbers := self[name].headlines)}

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
        return xr.Dataset(columns, self._coordinates(self._points))

    @property
    def sensitivities(self) -> list[dict[str, str]]:
        """The rows of sensitivities.csv."""
        if (file := self._snapshot.files["sensitivities.csv"]) is None:
            return []
        with io.TextIOWrapper(file.stream(), "utf-8-sig", "replace", newline="") as stream:
            rows = list(csv.DictReader(stream))
        return [{name: cell.removeprefix("'") for name, cell in row.items()} for row in rows]

    def array(self, path: str) -> xr.DataArray:
        """One dataset of every point that has it, along `point`.

        Where the points' axes differ, the array is over their union and padded with NaN.
        """
        points, arrays = [], []
        for point in self._points:
            if point.name in self.headlines:
                with self[point.name] as result:
                    if path in result:
                        points.append(point)
                        arrays.append(result.array(path))
        if not points:
            raise KeyError(f"no point of {self._snapshot} has '{path}'")
        if "point" in arrays[0].dims:  # the axis of an S-curve or a scatter sample
            arrays = [array.rename(point="row") for array in arrays]
        joined = xr.concat(arrays, "point", coords="different", compat="equals", join="outer")
        return joined.assign_coords(self._coordinates(points))

    def lines(self, key: str) -> list[list[Point]]:
        """The sets of points that differ in this key alone, each in the order of its values."""
        if key not in self.keys:
            raise MissingError(self._snapshot, key, self.keys)
        lines: dict[tuple[Value, ...], list[Point]] = {}
        for point in self.points:
            if self.grid or point.given.keys() <= {key}:
                others = (point.values[other] for other in self.keys if other != key)
                lines.setdefault(tuple(others) if self.grid else (), []).append(point)
        for line in lines.values():
            if not any(isinstance(point.values[key], str) for point in line):
                line.sort(key=lambda point: point.values[key])
        return list(lines.values())

    def blow_off(self, key: str | None = None, line: list[Point] | None = None) -> Headline | None:
        """The estimated blow-off of a flame with `healing`, which no measurement has tested.

        It is the value of a key, the first by default, at which `fraction_quenched_st` first
        rises through one half; None if it does not. In a grid, give one of `lines(key)`.
        """
        key = key or self.keys[0]
        line = self._one_line(key, line)
        known = {name: None for row in self.headlines.values() for name in row}
        if SHARE not in known:
            raise MissingError(self._snapshot, SHARE, known)
        points = [point for point in line if SHARE in self.headlines.get(point.name, {})]
        if any(isinstance(point.values[key], str) for point in points):
            raise InputError(f"{key}: expected a key with a number at every point")
        values = [float(point.values[key]) for point in points]
        found = half_quenched(values, [self.headlines[point.name][SHARE] for point in points])
        about = f"{key} at the estimated blow-off"
        return None if found is None else Headline(*found, describe_key(key).unit, about)

    def markstein(
        self, key: str | None = None, line: list[Point] | None = None
    ) -> MarksteinFit | None:
        """The line through the consumption speeds of steady flames, against their strain rates.

        Its `length` is the Markstein length. It is None unless two premixed flames burn. The key
        and the line are as for `blow_off`.
        """
        points = self._one_line(key or self.keys[0], line)
        return fit_speeds(self.headlines.get(point.name, {}) for point in points)

    def _one_line(self, key: str, given: list[Point] | None) -> list[Point]:
        lines = self.lines(key) if given is None else [given]
        if len(lines) > 1:
            raise InputError(f"{self._snapshot} is a grid: give line=, as one of lines('{key}')")
        return lines[0]

    def _coordinates(self, points: list[Point]) -> dict[str, Any]:
        coordinates: dict[str, Any] = {"point": [point.name for point in points]}
        for key in self.keys:
            coordinates[key] = ("point", [point.values[key] for point in points])
        return coordinates


def _point_in_folder(entry: dict[str, Any]) -> Point:
    """Its path is the bare name of its file."""
    members = {name: entry[name] for name in ("name", "status", "message", "given", "values")}
    return Point(path=Path(Path(entry["file"]).name), **members)
