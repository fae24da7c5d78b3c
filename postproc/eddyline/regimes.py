"""How far the ODT line of a non-premixed run lies from its flamelet table."""

from dataclasses import dataclass

import numpy as np
import xarray as xr

from eddyline.result import Result
from eddyline.table import FlameletTable

REGIMES = ("inside", "outside", "all")
MIXED = (0.05, 0.95)  # in Z; the pure streams fill most of the line, and match any table


@dataclass(frozen=True)
class TableError:
    """Averages over the mixed fluid of one regime, in the units of the quantity.

    Attributes:
        share: of all the mixed fluid.
        bias: the mean of ODT less the table.
        error_of_means: the RMS difference between the table and ODT's conditional means.
        error_of_states: the same for single states, which scatter about those means.
    """

    share: float
    bias: float
    error_of_means: float
    error_of_states: float


def tabulated(result: Result, quantity: str, regime: str = "all") -> xr.DataArray:
    """The table's `T` or `heat_release` in each bin of ε/ν and Z, at the bin's mean Z."""
    Z = result.array(f"regimes/{regime}/mean/mixture_fraction")
    rates = Z["epsilon_over_nu"].values[:, np.newaxis]
    looked_up = FlameletTable(result.path).lookup(quantity, rates, Z.values)
    return result.array(f"regimes/{regime}/mean/{quantity}").copy(data=looked_up)


def table_error(result: Result, quantity: str, regime: str) -> TableError | None:
    """The error `inside` or `outside` the quasi-steady regime, or in `all`; None if it is empty."""

    def mixed(path: str) -> xr.DataArray:
        return result.array(f"regimes/{path}").sel(Z=slice(*MIXED))

    weight = mixed(f"{regime}/weight")
    if not weight.sum() > 0:
        return None

    def average(values: xr.DataArray) -> float:
        return float((weight * values).sum() / weight.sum())

    difference = mixed(f"{regime}/mean/{quantity}") - tabulated(result, quantity, regime)
    return TableError(
        share=float(weight.sum() / mixed("all/weight").sum()),
        bias=average(difference),
        error_of_means=average(difference**2) ** 0.5,
        error_of_states=average(difference**2 + mixed(f"{regime}/rms/{quantity}") ** 2) ** 0.5,
    )
