"""How the speed of a steady premixed flame changes with the strain rate."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from eddyline.result import Headline
from eddyline.table import Floats

SPEED, STRAIN = "consumption_speed", "left_strain_rate"


class MarksteinFit(NamedTuple):
    """S = S0 − L K by least squares, for the strain rates K [1/s] and the speeds S [m/s]."""

    strain_rates: Floats
    speeds: Floats
    unstrained_speed: float
    length: Headline


def fit_speeds(flames: Iterable[Mapping[str, Headline]]) -> MarksteinFit | None:
    """From the headline numbers of each flame. None unless two burn, at different strain rates.

    The error of the length is that of the slope, so it shows how far the points are from a line.
    """
    burning = [(one[STRAIN].value, one[SPEED].value) for one in flames if {SPEED, STRAIN} <= {*one}]
    K, S = np.reshape(sorted(burning), (-1, 2)).T
    if len(set(K)) < 2:
        return None
    slope, unstrained = np.polyfit(K, S, 1)
    scatter = np.sum((S - unstrained - slope * K) ** 2) / (K.size - 2) if K.size > 2 else 0.0
    error = np.sqrt(scatter / np.sum((K - K.mean()) ** 2))
    length = Headline(float(-slope), float(error), "m", "Markstein length of the consumption speed")
    return MarksteinFit(K, S, float(unstrained), length)
