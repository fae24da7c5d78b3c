"""How far the ODT line of a non-premixed run lies from its flamelet tables."""

from dataclasses import dataclass

import numpy as np
import xarray as xr

from eddyline.result import Result
from eddyline.table import FlameletTable

REGIMES = ("inside", "outside", "all")
SIDES = ("burning", "extinguished")
TABLES = {"epsilon": "table in ε", "C": "table in C"}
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
    looked_up = FlameletTable(result).lookup(quantity, rates, Z.values)
    return result.array(f"regimes/{regime}/mean/{quantity}").copy(data=looked_up)


def measured_tables(result: Result) -> list[str]:
    """Those of `TABLES` that the run has measured against its line."""
    return [
        name for name in TABLES if name == "epsilon" or "regimes/all/less_progress_table" in result
    ]


def departures(
    result: Result, quantity: str, regime: str = "all", table: str = "epsilon"
) -> xr.Dataset:
    """The `mean`, `rms` and `weight` of the line less a table, in the bins of the mixed fluid.

    The regimes `burning` and `extinguished` are the bins of ε/ν on either side of extinction.
    """
    if regime in SIDES:
        whole = departures(result, quantity, "all", table)
        burns = FlameletTable(result).is_burning(whole["epsilon_over_nu"].values)
        return whole.isel(epsilon_over_nu=burns == (regime == "burning"))
    group = f"regimes/{regime}" + ("/less_progress_table" if table == "C" else "")
    mean = result.array(f"{group}/mean/{quantity}")
    return xr.Dataset(
        {
            "mean": mean if table == "C" else mean - tabulated(result, quantity, regime),
            "rms": result.array(f"{group}/rms/{quantity}"),
            "weight": result.array(f"{group}/weight"),
        }
    ).sel(Z=slice(*MIXED))


def table_error(
    result: Result, quantity: str, regime: str, table: str = "epsilon"
) -> TableError | None:
    """Of the table in `epsilon` or `C`, in one of `REGIMES` or `SIDES`; None if that is empty."""
    bins = departures(result, quantity, regime, table)
    weight = bins["weight"]
    if not weight.sum() > 0:
        return None

    def average(values: xr.DataArray) -> float:
        return float((weight * values).sum() / weight.sum())

    return TableError(
        share=float(weight.sum() / departures(result, quantity, "all", table)["weight"].sum()),
        bias=average(bins["mean"]),
        error_of_means=average(bins["mean"] ** 2) ** 0.5,
        error_of_states=average(bins["mean"] ** 2 + bins["rms"] ** 2) ** 0.5,
    )


def mean_over_pdfs(result: Result, quantity: str) -> xr.Dataset:
    """The line's Favre mean at each Z, averaged over its own PDF (`line`) and the `beta` one."""
    given_Z = result.array(f"conditional/Z/favre_mean/{quantity}").dropna("bins")
    Z = result.array("mixing/Z")
    profile = Z.copy(data=np.interp(Z, given_Z["bins"], given_Z))
    pdfs = {"line": "mixing/probability", "beta": "mixing/beta_probability"}
    return xr.Dataset(
        {name: (result.array(path) * profile).sum("Z") for name, path in pdfs.items()}
    )
