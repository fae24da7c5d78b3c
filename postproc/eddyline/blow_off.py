"""Where a counterflow flame that heals would blow off, estimated from a sweep."""

from collections.abc import Sequence
from itertools import pairwise
from math import hypot

from eddyline.result import Headline

SHARE = "fraction_quenched_st"
_STRAINING = ("flow.bulk_strain_rate", "left.velocity", "right.velocity")


def strains(key: str) -> bool:
    """Whether the strain rate grows in proportion to this key of a counterflow."""
    return key in _STRAINING


def quenches(key: str) -> bool:
    """Whether it is the strain rate or the intensity of the turbulence."""
    return strains(key) or key.endswith(".turbulence.intensity")


def half_quenched(
    values: Sequence[float], shares: Sequence[Headline]
) -> tuple[float, float] | None:
    """The value at which the shares first rise through one half, with its standard error.

    It is linear between the two points around it, whose errors are taken as independent.
    """
    for (low, below), (high, above) in pairwise(zip(values, shares, strict=True)):
        if below.value < 0.5 <= above.value:
            rise = above.value - below.value
            part = (0.5 - below.value) / rise
            error = hypot((1 - part) * below.error, part * above.error) / rise
            return low + part * (high - low), error * (high - low)
    return None
