"""Jets beside their measurements, in numbers. Each table is its headings and its rows."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from eddyline import MissingError, Result, Sweep, read_measurements
from eddyline.jets import JetScales
from eddyline.measurements import Measurement
from eddyline.table import Floats
from eddyline.units import digits
from study.jet_runs import COLD_CONSTANTS, HEALING_TIMES, MEASURED

Table = tuple[list[str], list[list[str]]]
Profile = Callable[[str, str], tuple[Floats, Floats]]  # of a quantity and a statistic
# Barlow and Frank (1998): in diameters, and as a share of the heat.
_LENGTH_OF_D, _RADIATION_OF_D = 47.0, 0.051


def _half_width(r: Floats, values: Floats) -> float:
    order = np.argsort(r)
    falling = np.minimum.accumulate(values[order])
    return float(np.interp(-0.5 * falling[0], -falling, r[order]))


def _numbers(radial: Profile, conditional: Profile, result: Result) -> dict[str, Callable[[], str]]:
    """The same reading of a result and of a measurement."""
    d, Z_st = JetScales.of(result).diameter, float(result.array("stoichiometric/Z_st"))

    def on_axis() -> float:
        r, Z = radial("Z", "favre_mean")
        return float(Z[np.argmin(r)])

    def at_stoichiometry(quantity: str, statistic: str) -> float:
        Z, values = conditional(quantity, statistic)
        return float(np.interp(Z_st, Z[np.isfinite(values)], values[np.isfinite(values)]))

    return {
        "Z on the axis": lambda: f"{on_axis():.2f}",
        "its width / d": lambda: f"{_half_width(*radial('Z', 'favre_mean')) / d:.2f}",
        "its peak RMS": lambda: f"{np.nanmax(radial('Z', 'favre_rms')[1]):.2f}",
        "peak T, K": lambda: f"{np.nanmax(radial('T', 'favre_mean')[1]):.0f}",
        "T at Z_st, K": lambda: f"{at_stoichiometry('T', 'mean'):.0f}",
        "its RMS, K": lambda: f"{at_stoichiometry('T', 'rms'):.0f}",
        "10³ Y_OH there": lambda: f"{1e3 * at_stoichiometry('Y_OH', 'mean'):.1f}",
        "10² Y_CO": lambda: f"{1e2 * at_stoichiometry('Y_CO', 'mean'):.1f}",
        "10⁶ Y_NO": lambda: f"{1e6 * at_stoichiometry('Y_NO', 'mean'):.0f}",
    }


def _computed(result: Result, station: float) -> dict[str, Callable[[], str]]:
    def profile(group: str, axis: str) -> Profile:
        def of(quantity: str, statistic: str) -> tuple[Floats, Floats]:
            values = result.at_station(station).array(f"{group}/{statistic}/{quantity}")
            return values[axis].values, values.values

        return of

    return _numbers(profile("radial", "r"), profile("conditional/Z", "bins"), result)


def _measured(data: list[Measurement], result: Result, station: float, heading: str) -> str:
    """In brackets; nothing where there is no such measurement."""

    def profile(abscissa: str) -> Profile:
        def of(quantity: str, statistic: str) -> tuple[Floats, Floats]:
            for one in data:
                fits = any(s.quantity == quantity and s.goes_with(statistic) for s in one.series)
                if fits and (one.abscissa, one.station) == (abscissa, station):
                    return one.at, one.values(quantity, statistic)
            raise MissingError("the measurements", quantity, [])

        return of

    try:
        return f" ({_numbers(profile('r'), profile('Z'), result)[heading]()})"
    except MissingError:
        return ""


def _beside_measurements(flame: str, result: Result, headings: list[str]) -> list[list[str]]:
    data = read_measurements(MEASURED[flame], result)
    return [
        [f"{station:g}"]
        + [_computed(result, station)[h]() + _measured(data, result, station, h) for h in headings]
        for station in result.stations
    ]


def _headline(result: Result, name: str, unit: float = 1.0) -> str:
    found = result.headlines.get(name)
    return "" if found is None else digits(found.value / unit, found.error / unit)


def _with_errors(result: Result, path: str, decimals: int) -> list[str]:
    """At each station; on the axis, if it is a profile."""
    values, errors = (np.asarray(one) for one in (result.array(path), result.error(path)))
    first = (slice(None), 0) if values.ndim == 2 else (slice(None),)
    pairs = zip(values[first], errors[first], strict=True)
    return [f"{value:.{decimals}f} ± {error:.{decimals}f}" for value, error in pairs]


def mixing(folder: Path) -> list[Table]:
    cold = [["measured", "0.172", "0.094", "about 0.25"]]
    for name, (C, beta) in COLD_CONSTANTS.items():
        result = Result(folder / f"{name}.h5")
        u, rms = (result.array(f"axis/favre_{moment}/u").values for moment in ("mean", "rms"))
        later = slice(u.size // 2, None)
        intensity = np.mean(rms[later] / (u[later] - JetScales.of(result).coflow))
        rates = [_headline(result, rate) for rate in ("decay_rate", "spreading_rate")]
        cold.append([f"C = {C}, β = {beta}", *rates, f"{intensity:.2f}"])

    fast, finer = Result(folder / "fast.h5"), Result(folder / "fast_finer.h5")
    headings = ["Z on the axis", "its width / d", "its peak RMS"]
    rows = _beside_measurements("DLR-A", fast, headings)
    on_axis = (_with_errors(one, "radial/favre_mean/Z", 3) for one in (fast, finer))
    for row, station, *both in zip(rows, fast.stations, *on_axis, strict=True):
        row[1] = f"{both[0]} {row[1].partition(' ')[2]}"
        row += [both[1], *(_computed(finer, station)[h]() for h in headings[1:])]
    return [
        (["cold jet", "decay rate", "spreading rate", "RMS of u / U_c on the axis"], cold),
        (["DLR-A, x/d", *headings, "finer: Z on the axis", "width", "RMS"], rows),
    ]


def healing(folder: Path) -> list[Table]:
    rows = []
    for flame, names in (
        ("D", ["off"]),
        ("D", ["half", "own", "twice"]),
        ("F", ["half", "own", "twice"]),
    ):
        for name in names:
            result = Result(folder / f"{flame}_{name}.h5")
            label = "no healing" if name == "off" else f"{HEALING_TIMES.get(name, 1):g} τ_h"
            peaks = [row[1] for row in _beside_measurements(flame, result, ["peak T, K"])]
            rows.append([flame, label, *_with_errors(result, "quenched_share", 2), *peaks])
    headings = ["flame", "healing time", "quenched share at x/d = 7.5", "15", "30"]

    sweep = Sweep(folder / "healed_counterflow")
    rates = [f"{point.values[sweep.keys[0]]:g}" for point in sweep.points]
    shares = [_headline(sweep[point.name], "fraction_quenched_st") for point in sweep.points]
    return [
        ([*headings, "peak T at 7.5, K", "15", "30"], rows),
        (["bulk strain rate, 1/s", *rates], [["quenched share", *shares]]),
    ]


def flames(folder: Path) -> list[Table]:
    rows, whole = [], []
    for flame in MEASURED:
        result = Result(folder / f"{flame}.h5")
        headings = list(_computed(result, result.stations[0]))
        for n, row in enumerate(_beside_measurements(flame, result, headings)):
            rows.append([flame if n == 0 else "", *row])
        length = _headline(result, "stoichiometric_length", JetScales.of(result).diameter)
        radiation = _headline(result, "radiant_fraction", 0.01)
        if flame == "D":
            length += f" ({_LENGTH_OF_D})"
            radiation += f" ({100 * _RADIATION_OF_D:.1f})"
        whole.append([flame, length, f"{radiation}, up to x/d = {result.stations[-1]:g}"])
    return [
        (["flame", "x/d", *headings], rows),
        (["flame", "stoichiometric length / d", "radiant fraction, %"], whole),
    ]
