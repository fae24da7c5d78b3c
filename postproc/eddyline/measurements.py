"""Measurements of a jet, from the TNF archive or a user. docs/reports.md has the formats."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

import numpy as np

from eddyline import _tnf, units
from eddyline.csv_input import Column
from eddyline.errors import InputError
from eddyline.jets import JetScales
from eddyline.reference import Reference, Series, interpreted, with_errors
from eddyline.result import Result
from eddyline.table import Floats

File = str | PathLike[str]

_ETA = re.compile(r"r/\(x-x_?0\)", re.IGNORECASE)
_SELF_SIMILAR = {"u/ucl": ("u", "mean"), **{f"<{q}{q}>/ucuc": (q, "rms") for q in "uvw"}}
_PLACE = re.compile(r"([xryt])(?:\s*[/_ ]\s*(d)|\((.+)\)|_(mm|cm|m|ms|s))?|station", re.IGNORECASE)


@dataclass(frozen=True)
class Measurement(Reference):
    """One profile of a jet, in SI units.

    Its `abscissa` is `r` or a conditioning variable such as `Z`, at a `station`; or else `x` or
    `t` along the axis; or `eta`, which is r/(x − x0), with velocities over that on the axis.
    `path` is that of its file.
    """

    path: Path = Path()

    @property
    def label(self) -> str:
        return f"measured: {self.name}"


def data_files(given: Iterable[File] | File) -> list[Path]:
    """Each file once, with the tables directly in each folder, and the matches of each pattern."""
    found: list[Path] = []
    for path in map(Path, [given] if isinstance(given, str | PathLike) else given):
        if path.is_dir():
            inside = sorted(one for one in path.iterdir() if not one.name.startswith("."))
            if not (tables := [one for one in inside if one.is_file() and _is_table(one)]):
                folders = ", ".join(one.name for one in inside if one.is_dir())
                raise InputError(
                    f"{path}: expected files such as .Yave, .Yfav, .Ycnd, .csv or .dat in it"
                    + (f"; name one of its folders: {folders}" if folders else "")
                )
            found += tables
        elif not path.exists() and re.search(r"[*?]", path.name):
            if not (matches := sorted(filter(Path.is_file, path.parent.glob(path.name)))):
                raise InputError(f"{path}: no file has such a name")
            found += matches
        else:
            found.append(path)
    return list({path.resolve(): path for path in found}.values())


def _is_table(path: Path) -> bool:
    return path.suffix.lower() in (".csv", ".dat") or _tnf.has_known_ending(path)


def read_measurements(files: Iterable[File] | File, result: Result) -> list[Measurement]:
    """Reads the profiles of a jet from a file, a folder, a pattern such as `D/*.Yfav`, or several.

    The files of the TNF archive are read as they are. F becomes `Z`, CO is that of LIF, a variance
    becomes an RMS, and a negative r counts as positive. The result lends its species and its
    diameter. Raises InputError for a file that cannot be understood.

        for data in eddyline.read_measurements("flame_D/D15.Yfav", jet):
            r, T = data.at, data.values("T", "favre_mean")
    """
    JetScales.of(result)
    return [profile for path in data_files(files) for profile in _read(path, result)]


def _read(path: Path, result: Result) -> list[Measurement]:
    jet = JetScales.of(result)
    title, columns = _tnf.read_table(path)
    if any(_ETA.fullmatch(column.name) for column in columns):
        return [_self_similar(path, columns, jet)]
    places, others = _places(path, _tnf.in_our_terms(columns), jet)
    series, ignored = _series(path, others, title.weighting, result)

    if title.on_axis and list(places) == ["r"]:  # the archive heads it r/d all the same
        places = {"x": places["r"]}
    if jet.temporal and ("x" in places or title.round):
        raise InputError(f"{path}: is of places in x, but a temporal jet has times; expected t")
    if not jet.temporal and "t" in places:
        raise InputError(f"{path}: is of times, but this jet has places; expected x or x/d")
    along = places.pop("station", None)
    along = along * jet.unit if along is not None else places.get(jet.along)
    first_is_place = _PLACE.fullmatch(columns[0].name)
    if "r" in places:
        abscissa, at = "r", np.abs(places["r"])
    elif along is not None and (title.on_axis or _is_profile(along)):
        abscissa, at, along = jet.along, along, None
    elif series and (first_is_place or series[0].heading == others[0].name):
        conditioned = series.pop(0)
        abscissa, at = conditioned.quantity, conditioned.values
    else:
        raise InputError(
            f"{path}: the first column, '{columns[0].name}', names no quantity; expected the "
            "abscissa, such as r/d, r [mm], x/d or Z"
        )
    if not series and not ignored:
        raise InputError(f"{path}: expected a column of a quantity, as in 'r/d, T [K], T_rms [K]'")
    series = with_errors(series)
    whole = Measurement(
        title.name, abscissa, at, series, ignored, None, _other_jet(title, jet), path
    )
    if abscissa == jet.along:
        return [whole]
    if along is None and title.station is None:
        raise InputError(
            f"{path}: expected the station in its name, as in D15.Yave; in a line above the "
            f"headings, as in '# {'station' if jet.temporal else 'x/d'} = 15'; or in a column"
        )
    stations = np.full(at.size, title.station) if along is None else along / jet.unit
    if (bare := np.flatnonzero(np.isnan(stations) & ~np.isnan(at))).size:
        raise InputError(f"{path}: row {bare[0] + 1} of the numbers: expected its station")
    found = np.unique(stations[~np.isnan(stations)])
    return [_at_station(whole, stations, one, result) for one in found]


def _is_profile(along: Floats) -> bool:
    """Rows that share a few places are conditional statistics at those stations."""
    return 2 * np.unique(along).size > along.size


def _places(
    path: Path, columns: list[Column], jet: JetScales
) -> tuple[dict[str, Floats], list[Column]]:
    """The columns of `r`, `x`, `t` or `station` in SI units, and all the others."""
    places, others = {}, []
    for column in columns:
        match = _PLACE.fullmatch(column.name)
        name = (match[1] or "station").lower().replace("y", "r") if match else ""
        unit = column.unit or (match and (match[3] or match[4])) or ""
        is_time = unit.endswith("s") or (column.name == "t" and column is columns[0])
        if not match or (name == "t" and not is_time):
            others.append(column)
            continue
        if column.fault:
            raise InputError(column.fault)
        si = "1" if match[2] or name == "station" else "s" if name == "t" else "m"
        try:
            size = units.conversion(unit, si)[0] * (jet.diameter if match[2] else 1.0)
        except InputError as error:
            raise InputError(f"{path}: column '{column.name}': {error}") from None
        places[name] = np.array(column.values) * size
        farthest = np.nanmax(np.abs(places[name]), initial=0.0) / jet.diameter
        if si == "m" and not unit and farthest > (100 if name == "r" else 500):
            raise InputError(
                f"{path}: column '{column.name}' reaches {farthest:.3g} diameters; give its unit "
                f"in the heading, as in '{name} [mm]' or '{name}/d'"
            )
    return places, others


def _series(
    path: Path, columns: list[Column], weighting: str, result: Result
) -> tuple[list[Series], list[str]]:
    """With the weighting of the file, where a heading has none of its own."""
    decays = [column for column in columns if re.fullmatch(r"u_?0/u_?cl?", column.name.lower())]
    known, ignored = interpreted([c for c in columns if c not in decays], result, path)
    known += [Series(one.name, "slowing", "mean", _numbers(one)) for one in decays]
    if weighting:
        known = [
            one
            if one.statistic.startswith(("favre", "reynolds"))
            else replace(one, statistic=f"{weighting}_{one.statistic}")
            for one in known
        ]
    return known, ignored


def _numbers(column: Column) -> Floats:
    if column.fault:
        raise InputError(column.fault)
    return np.array(column.values)


def _self_similar(path: Path, columns: list[Column], jet: JetScales) -> Measurement:
    """Velocities over that on the axis, against r/(x − x0), as Hussein et al. (1994) give them."""
    names = [column.name for column in columns]
    values = [_numbers(column) for column in columns]
    # Their files of stresses have the two headings in the wrong order. A stress stays far below
    # the r/(x − x0) of the jet's edge, which tells the columns apart.
    if len(names) == 2 and names[0].startswith("<") and np.nanmax(values[0]) > np.nanmax(values[1]):
        names.reverse()
    at, series, ignored = np.array([]), [], []
    for name, column in zip(names, values, strict=True):
        if _ETA.fullmatch(name):
            at = np.abs(column)
        elif meaning := _SELF_SIMILAR.get(name.lower()):
            power = 0.5 if meaning[1] == "rms" else 1.0
            series.append(Series(name, *meaning, np.sign(column) * np.abs(column) ** power))
        else:
            ignored.append(name)
    misfit = "a temporal jet has no r/(x − x0)" if jet.temporal else ""
    return Measurement(path.stem, "eta", at, series, ignored, None, misfit, path)


def _other_jet(title: _tnf.Title, jet: JetScales) -> str:
    """Why a file is not of this jet, as far as it tells."""
    if title.round and not jet.round:
        return "measured in a round jet, but the result's is planar"
    for what, measured, own, unit in (
        ("diameter", title.diameter, jet.diameter, "m"),
        ("bulk velocity", title.velocity, jet.velocity, "m s-1"),
    ):
        if measured and not math.isclose(measured, own, rel_tol=0.05):
            theirs, ours = (units.rounded(value, unit) for value in (measured, own))
            return f"measured with a {what} of {theirs}, but the result's is {ours}"
    return ""


def _at_station(
    whole: Measurement, stations: Floats, station: float, result: Result
) -> Measurement:
    """The rows of one station. It takes the result's number for it, if that has it."""
    rows = stations == station
    series = [
        replace(
            one, values=one.values[rows], errors=None if one.errors is None else one.errors[rows]
        )
        for one in whole.series
    ]
    own = next((one for one in result.stations if math.isclose(one, station, rel_tol=1e-3)), None)
    misfit = whole.misfit or ("" if own else lacks_stations(result, [station]))
    return replace(
        whole, at=whole.at[rows], series=series, station=own or float(station), misfit=misfit
    )


def lacks_stations(result: Result, stations: Iterable[float]) -> str:
    """The `misfit` of data from these stations."""
    theirs, ours = (", ".join(f"{s:.4g}" for s in some) for some in (stations, result.stations))
    name = JetScales.of(result).station_name
    return f"measured at {name} = {theirs}, but the result's stations are {ours}"
