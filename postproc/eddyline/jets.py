"""The scales of a jet, and the places along it."""

from dataclasses import dataclass

import numpy as np

from eddyline.errors import InputError
from eddyline.result import Result
from eddyline.table import Floats


@dataclass(frozen=True)
class JetScales:
    """What makes the places and the velocities of a jet dimensionless.

    Attributes:
        diameter: of the nozzle, or the width of a planar one [m].
        velocity, coflow: the bulk velocity of the nozzle, and that around it [m/s].
    """

    diameter: float
    velocity: float
    coflow: float
    round: bool
    temporal: bool

    @classmethod
    def of(cls, result: Result) -> "JetScales":
        """Raises InputError unless the result is a jet's."""
        if not result.is_jet:
            raise InputError(f"{result.path.name}: expected the result of a jet")
        jet, coflow = result.case["jet"], result.case["coflow"]
        return cls(
            float(jet["diameter"]),
            float(jet["velocity"]),
            float(coflow["velocity"]),
            jet["geometry"] == "round",
            jet["frame"] == "temporal",
        )

    @property
    def along(self) -> str:
        """The axis that the line marches along: `x`, or in a temporal jet `t`."""
        return "t" if self.temporal else "x"

    @property
    def unit(self) -> float:
        """That of the stations: d [m], or in a temporal jet d/ΔU [s]."""
        return self.diameter / (abs(self.velocity - self.coflow) if self.temporal else 1.0)

    @property
    def station_name(self) -> str:
        """What the number of a station stands for."""
        return "t ΔU/d" if self.temporal else "x/d"


def slowing(result: Result) -> tuple[Floats, Floats, Floats]:
    """Places along the axis, with U0/Uc and its standard error. Both are less the coflow."""
    jet = JetScales.of(result)
    axis = result.group("axis/favre_mean")
    excess = axis["u"].values - jet.coflow
    ratio = (jet.velocity - jet.coflow) / np.where(excess == 0, np.nan, excess)
    return axis[jet.along].values, ratio, np.abs(ratio * axis["u_error"].values / excess)


def virtual_origin(result: Result) -> float:
    """The x [m] from which a jet seems to issue, or the t [s] at which it seems to begin.

    It is where U0/Uc, or its square in a planar jet, would be zero: by a straight line over the
    second half of the jet, as for the headline `decay_rate`. NaN if the jet does not slow there.
    """
    places, ratio, _ = slowing(result)
    fitted = (places >= places[-1] / 2) & np.isfinite(ratio)
    if fitted.sum() < 2:
        return np.nan
    power = 1 if JetScales.of(result).round else 2
    slope, offset = np.polyfit(places[fitted], ratio[fitted] ** power, 1)
    return float(-offset / slope) if slope * places[-1] > 1e-6 else np.nan


def outer_edge(result: Result) -> float:
    """The radius [m] beyond which the mean of a jet at one station is all but the coflow's."""
    means = result.group("radial/mean")
    r, edge = means["r"].values, 0.0
    for name in ("jet_fluid", "u", "T"):
        values = means[name].values
        change = np.abs(values - values[-1])
        if change.max() > 1e-2 * np.abs(values).max():
            edge = max(edge, r[change > 5e-3 * change.max()][-1])
    return float(min(1.1 * edge, r[-1]) or r[-1])
