"""A user's DNS or measured data, to lay over the figures. docs/reports.md has the format."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

import numpy as np

from eddyline import units
from eddyline.csv_input import Column, read_columns
from eddyline.errors import InputError, MissingError
from eddyline.quantities import QUANTITIES, describe
from eddyline.result import Result
from eddyline.species import common_species
from eddyline.table import Floats

_SYNONYMS = {
    "temperature": "T",
    "velocity": "u",
    "density": "rho",
    "hrr": "heat_release",
    "heat_release_rate": "heat_release",
    "mixture_fraction": "Z",
    "progress_variable": "progress",
    "bulk_strain_rate": "strain_rate",
}
_STATISTIC_WORDS = {"favre", "reynolds", "mean", "rms", "error", "stderr"}
_PLACES = ("x", "x_from_stagnation")


@dataclass(frozen=True)
class Series:
    """One column against the abscissa, in SI units.

    `statistic` is `mean`, `rms`, one of them after `favre_` or `reynolds_`, or `error`.
    """

    heading: str
    quantity: str
    statistic: str
    values: Floats
    errors: Floats | None = None

    def goes_with(self, statistic: str) -> bool:
        """Whether it is this statistic of a result. One with no weighting goes with both."""
        weighted = statistic if statistic.startswith("favre") else f"reynolds_{statistic}"
        return self.statistic in (weighted, statistic.removeprefix("favre_"))


@dataclass(frozen=True)
class Reference:
    """The data of one file: its `series` against the quantity `abscissa`, whose values are `at`.

    `ignored` lists the headings that name no quantity. Data from across a jet have a `station`.
    `misfit` says why they do not go with the result, if they do not; they are then never drawn.
    """

    name: str
    abscissa: str
    at: Floats
    series: list[Series]
    ignored: list[str]
    station: float | None = None
    misfit: str = ""

    @property
    def label(self) -> str:
        """Its name in a legend."""
        return self.name

    def values(self, quantity: str, statistic: str = "mean") -> Floats:
        """One series, by the names that a result has: `mean` and `rms` are Reynolds's."""
        for series in self.series:
            if series.quantity == quantity and series.goes_with(statistic):
                return series.values
        known = (f"{s.statistic.removeprefix('reynolds_')}/{s.quantity}" for s in self.series)
        raise MissingError(self.name, f"{statistic}/{quantity}", known)


def scales_of(result: Result) -> dict[str, float]:
    """The nozzle's diameter `D`, and `T_u` and `U_u` of the left stream, if the case has them."""
    left = result.case.get("left", {})
    scales = {
        "D": result.case.get("domain", {}).get("nozzle_diameter"),
        "T_u": left.get("temperature"),
        "U_u": left.get("velocity"),
    }
    return {name: float(size) for name, size in scales.items() if isinstance(size, int | float)}


def read_reference(path: str | PathLike[str], result: Result) -> Reference:
    """Reads a CSV file. The result lends its species, and its scales to headings such as `x/D`."""
    path = Path(path)
    if result.is_jet:
        raise InputError(f"{path}: the result is a jet's, so use eddyline.read_measurements")
    columns = read_columns(path)
    known, ignored = interpreted(columns, result, path)
    if len(known) < 2:
        raise InputError(
            f"{path}: expected a column for the abscissa and one or more for quantities, as in "
            f"'x [mm], T [K], T_rms [K], Y_OH'; unknown here: {', '.join(ignored[:20]) or 'none'}"
        )

    abscissa = next((series for series in known if series.quantity in _PLACES), known[0])
    if abscissa.quantity not in _PLACES and abscissa.heading != columns[0].name:
        raise InputError(
            f"{path}: the first column, '{columns[0].name}', names no quantity; expected the "
            "abscissa, such as x, T, progress or Z"
        )
    _check_within_domain(abscissa, result, path)
    rest = [series for series in known if series is not abscissa and series.quantity not in _PLACES]
    return Reference(path.stem, abscissa.quantity, abscissa.values, with_errors(rest), ignored)


def interpreted(
    columns: list[Column], result: Result, path: Path
) -> tuple[list[Series], list[str]]:
    """The columns that name a quantity, and the headings of the others."""
    names, scales = _quantities_of(result), scales_of(result)
    known, ignored = [], []
    for column in columns:
        try:
            series = _interpret(column, names, scales)
        except InputError as error:
            raise InputError(f"{path}: column '{column.name}': {error}") from None
        if series is None:
            ignored.append(column.name)
        elif column.fault:
            raise InputError(column.fault)
        else:
            known.append(series)
    return known, ignored


def with_errors(columns: list[Series]) -> list[Series]:
    """Each column of errors joins the series that it belongs to."""
    errors = {(s.quantity, s.statistic): np.abs(s.values) for s in columns}
    return [
        replace(s, errors=errors.get((s.quantity, f"{s.statistic}_error")))
        for s in columns
        if not s.statistic.endswith("error")
    ]


def _quantities_of(result: Result) -> dict[str, str]:
    """By each name that a heading may give them. A common molecule also goes by its formula."""
    own = [name for name in QUANTITIES if result.is_jet or name not in ("r", "eta")]
    own += [f"Y_{species}" for species in result.species]
    own += [f"Z_{element}" for element in ("H", "C", "O", "N", "N2")]
    names = {name: name for name in own}
    for formula, species in common_species(result).items():
        names.setdefault(f"Y_{formula}", f"Y_{species}")
    return names


def _interpret(column: Column, names: dict[str, str], scales: dict[str, float]) -> Series | None:
    """What a heading such as `favre_rms/T`, `T_rms/T_u` or `OH error` stands for."""
    name, unit, scale = column.name, column.unit, ""
    if match := re.fullmatch(r"(.+?)\s*/\s*(D|T_?u|U_?u)", name, re.IGNORECASE):
        name, scale = match[1], {"d": "D", "t": "T_u", "u": "U_u"}[match[2][0].lower()]
    words = re.split(r"[\s_/]+", name.strip())
    said = {word.lower() for word in words} & _STATISTIC_WORDS
    rest = "_".join(word for word in words if word.lower() not in said)
    quantity = _find(rest, names)
    if quantity is None and not unit and (match := re.fullmatch(r"(.+)(?:\((.+)\)|_(\w+))", rest)):
        quantity, unit = _find(match[1], names), match[2] or match[3]  # x(mm), or x_mm
        if quantity is not None and not _measures(unit, quantity):  # T_min is no time
            return None
    if quantity is None:
        return None

    weighting = "".join(f"{word}_" for word in ("favre", "reynolds") if word in said)
    statistic = weighting + ("rms" if "rms" in said else "mean")
    statistic += "_error" if said & {"error", "stderr"} else ""
    if scale:
        if scale not in scales:
            raise InputError(f"the case does not define {scale}")
        factor, offset = scales[scale], 0.0
        quantity = "x_from_stagnation" if quantity == "x" else quantity
    else:
        factor, offset = units.conversion(unit, describe(quantity).unit)
    values = np.array(column.values) * factor + (offset if statistic.endswith("mean") else 0.0)
    return Series(column.name, quantity, statistic, values)


def _measures(unit: str, quantity: str) -> bool:
    with suppress(InputError):
        return units.is_unit(unit) and units.conversion(unit, describe(quantity).unit)[0] > 0
    return False


def _find(name: str, names: dict[str, str]) -> str | None:
    """In its own letter case if possible, since CO is not Co. No figure has time, so t is T."""
    candidates = [one for one in names if one != "t"]
    name = _SYNONYMS.get(name.lower(), name)
    for fold in (str, str.lower):
        for spelling in (name, f"Y_{name}", f"Y_{name[1:]}" if name[:1] in "Yy" else name):
            for candidate in candidates:
                if fold(candidate) == fold(spelling):
                    return names[candidate]
    return None


def _check_within_domain(abscissa: Series, result: Result, path: Path) -> None:
    if abscissa.quantity in _PLACES and "domain" in result.case:
        length = result.case["domain"]["length"]
        farthest = np.nanmax(np.abs(abscissa.values), initial=0.0)
        if farthest > 10 * length:
            raise InputError(
                f"{path}: column '{abscissa.heading}' reaches {farthest:g} m, but the nozzles are "
                f"{length:g} m apart; give its unit in the heading, as in 'x [mm]'"
            )
