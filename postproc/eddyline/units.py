"""Units as result files spell them (`W m-3`), as people read them, and as people type them."""

import math
import re
import unicodedata
from contextlib import suppress

from eddyline._native import core, is_compiled
from eddyline._uncompiled import units as uncompiled
from eddyline.errors import InputError

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PREFIXES = {-9: "n", -6: "µ", -3: "m", 0: "", 3: "k", 6: "M", 9: "G", 12: "T", 15: "P"}
_PREFIX_RANGES = {"m": (-9, 0), "s": (-9, 0), "W m-3": (0, 15), "W m-2": (0, 15), "Pa": (0, 6)}


def power_of_ten(exponent: int) -> str:
    """10⁻⁴."""
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def _factors(unit: str) -> list[tuple[str, int]]:
    return [(name, int(power or 1)) for name, power in re.findall(r"([A-Za-z]+)(-?\d*)", unit)]


def reciprocal(unit: str) -> str:
    """`W m-3` as `W-1 m3`."""
    return " ".join(f"{name}{-power}" for name, power in _factors(unit)) or "1"


def pretty(unit: str) -> str:
    """`W m-3` as W/m³, `s-1` as s⁻¹, and a pure number as nothing."""

    def raised(name: str, power: int) -> str:
        return name if power == 1 else name + str(power).translate(_SUPERSCRIPTS)

    factors = _factors(unit)
    if above := " ".join(raised(name, power) for name, power in factors if power > 0):
        return "/".join([above, *(raised(name, -power) for name, power in factors if power < 0)])
    return " ".join(raised(*factor) for factor in factors)


def readable(unit: str, magnitude: float) -> tuple[float, str]:
    """The unit in which a magnitude has few digits, and its size in SI: (1e9, `GW/m³`)."""
    decade = math.floor(math.log10(magnitude)) if 0 < magnitude < math.inf else 0
    if unit in _PREFIX_RANGES:
        lowest, highest = _PREFIX_RANGES[unit]
        exponent = min(max(3 * ((decade + 1) // 3), lowest), highest)  # from 0.1 to 100
        return 10.0**exponent, _PREFIXES[exponent] + pretty(unit)
    if -2 <= decade <= 3:
        return 1.0, pretty(unit)
    return 10.0**decade, f"{power_of_ten(decade)} {pretty(unit)}".strip()


def digits(value: float, error: float = 0.0) -> str:
    """A value to the second digit of its error, or to four digits if it has none."""
    if not 1e-6 * abs(value) < error < math.inf:  # a smaller one is round-off
        return (f"{value:.4g}" if abs(value) < 1e4 else f"{value:.0f}").replace("-", "−")
    decimals = min(max(1 - math.floor(math.log10(error)), 0), 12)
    return f"{value:.{decimals}f} ± {error:.{decimals}f}".replace("-", "−")


def with_error(value: float, error: float, unit: str) -> str:
    """5.276 ± 0.054 mm, or (4.70 ± 0.91) × 10⁻⁴."""
    size, name = readable(unit, max(abs(value), error))
    number = digits(value / size, error / size)
    if name.startswith("10"):
        return f"({number}) × {name}" if "±" in number else f"{number} × {name}"
    return f"{number} {name}".strip()


def rounded(value: float, unit: str, figures: int = 3) -> str:
    """7.47 × 10⁵ s⁻¹."""
    return with_error(float(f"{value:.{figures}g}"), 0.0, unit)


def _size_in(typed: str, unit: str) -> float:
    return (
        core.parse_quantity(f"1 {typed}", unit)
        if is_compiled()
        else uncompiled.size_in(typed, unit)
    )


def _respellings(typed: str) -> list[str]:
    """Measured data has no megametres, and J/m3 s may divide by both."""
    text = unicodedata.normalize("NFKC", typed).replace("−", "-")
    text = re.sub(r"\bM([mMsS])(?![A-Za-z])", lambda unit: "m" + unit[1].lower(), text)
    above, *below = re.sub(r"[()]", " ", text).split("/")
    return [text, "/".join([above, *(f"({part})" for part in below)])]


def conversion(typed: str, unit: str) -> tuple[float, float]:
    """The factor and the offset that take a value in a typed unit to the SI `unit`."""
    if typed.strip() in ("", "-", "1"):
        return 1.0, 0.0
    if unit == "K" and typed.lower().replace(" ", "") in ("c", "°c", "degc"):
        return 1.0, 273.15
    for spelling in _respellings(typed):
        with suppress(InputError):
            return _size_in(spelling, unit), 0.0
    if not is_unit(typed):
        raise InputError(f"unknown unit '{typed}'")
    raise InputError(f"expected {pretty(unit) or 'a pure number'} or the like, not '{typed}'")


def is_unit(typed: str) -> bool:
    """Whether `conversion` can read it."""
    spelling = _respellings(typed)[-1]
    with suppress(InputError):
        return spelling.strip() == "1" or _size_in(spelling, spelling) > 0
    return False
