"""The units of measured data, for an installation without the compiled part."""

import re

from eddyline.errors import InputError

# Each has its size, and its powers of kg, m, s and K.
_UNITS = {
    "1": (1.0, (0, 0, 0, 0)),
    "%": (0.01, (0, 0, 0, 0)),
    "ppm": (1e-6, (0, 0, 0, 0)),
    "g": (1e-3, (1, 0, 0, 0)),
    "m": (1.0, (0, 1, 0, 0)),
    "in": (0.0254, (0, 1, 0, 0)),
    "s": (1.0, (0, 0, 1, 0)),
    "Hz": (1.0, (0, 0, -1, 0)),
    "K": (1.0, (0, 0, 0, 1)),
    "J": (1.0, (1, 2, -2, 0)),
    "cal": (4.184, (1, 2, -2, 0)),
    "erg": (1e-7, (1, 2, -2, 0)),
    "W": (1.0, (1, 2, -3, 0)),
}
_TYPED_PREFIXES = {
    "": 0,
    "n": -9,
    "u": -6,
    "μ": -6,
    "m": -3,
    "c": -2,
    "k": 3,
    "M": 6,
    "G": 9,
    "T": 12,
    "P": 15,
}


def _named_unit(name: str) -> tuple[float, tuple[int, ...]]:
    """Letter case is forgiven (`MM`, `gw`) unless it tells milli from mega."""
    for same in (str.__eq__, lambda a, b: a.lower() == b.lower()):
        readings = {
            (10.0**exponent * size, powers)
            for prefix, exponent in _TYPED_PREFIXES.items()
            for unit, (size, powers) in _UNITS.items()
            if same(name, prefix + unit) and (exponent <= 0 or unit not in ("m", "s"))
        }
        if len(readings) == 1:
            return readings.pop()
    raise InputError(f"unknown unit '{name}'")


def _parse(unit: str) -> tuple[float, tuple[int, ...]]:
    text = unit.replace("**", "^")
    size, powers = _named_unit("1")
    for position, part in enumerate(text.split("/")):
        for factor in re.findall(r"[^\s*·()]+", part):
            match = re.fullmatch(r"(\D+?|1)\^?(-?\d)?", factor)
            one_size, one_powers = _named_unit(match[1] if match else factor)
            power = int((match and match[2]) or 1) * (-1 if position else 1)
            size *= one_size**power
            powers = tuple(p + power * q for p, q in zip(powers, one_powers, strict=True))
    return size, powers


def size_in(typed: str, unit: str) -> float:
    """One `typed`, in `unit`. Raises InputError unless both are known and measure the same."""
    (size, powers), (other_size, other_powers) = _parse(typed), _parse(unit)
    if powers != other_powers:
        raise InputError(f"'{typed}' does not measure what '{unit}' does")
    return size / other_size
