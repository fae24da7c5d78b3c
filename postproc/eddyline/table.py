"""Look-up in the tables of steady flamelets."""

import math
from itertools import product
from os import PathLike
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


class FlameletTable:
    """The table of a flamelet result, or of a non-premixed ODT result.

        table = FlameletTable("flamelets.h5")
        T = table.lookup("T", epsilon / nu, Z)

    Look-up is linear in ln(ε/ν) and in Z, and holds the values at the edges beyond them. Past
    extinction it gives the cool flame, if one burns there, and then the unburnt mixture.
    Units are SI.

    Attributes:
        epsilon_over_nu, Z: the axes.
        Z_st: the stoichiometric mixture fraction.
        extinction: the largest ε/ν that burns; infinite if the flame never goes out.
        cool_extinction: the same for a cool flame that outlasts it; or else `extinction`.
    """

    def __init__(self, path: str | PathLike[str]) -> None:
        # Through a stream, HDF5 takes no lock, and does not mind how else the file is open.
        with Path(path).open("rb") as stream, h5py.File(stream, "r") as file:
            group = file.get("table", file.get("flamelet/table"))
            if group is None:
                raise ValueError(f"{path} holds no flamelet table; 'eddyline flamelet' writes one")
            if "source" in group:
                raise ValueError(f"{path} is a table for CFD, which CfdTable reads")
            self.epsilon_over_nu: Floats = group["epsilon_over_nu"][:]
            self.Z: Floats = group["Z"][:]
            self.Z_st = float(group.attrs["Z_st"])
            self.extinction = float(group.attrs.get("extinction_epsilon_over_nu", np.inf))
            self.cool_extinction = float(
                group.attrs.get("cool_extinction_epsilon_over_nu", self.extinction)
            )
            self._fields: dict[str, Floats] = {
                name: group[name][:] for name in ("T", "rho", "heat_release")
            }
            for species, field in zip(file["species"].asstr()[:], group["Y"][:], strict=True):
                self._fields[f"Y_{species}"] = field

    @property
    def quantities(self) -> list[str]:
        """What `lookup` knows: T, rho, heat_release, and a mass fraction such as Y_OH."""
        return list(self._fields)

    def is_burning(self, epsilon_over_nu: ArrayLike) -> NDArray[np.bool_]:
        """Whether a hot flamelet burns at each ε/ν [1/s²]."""
        return np.asarray(epsilon_over_nu, dtype=np.float64) <= self.extinction

    def lookup(self, quantity: str, epsilon_over_nu: ArrayLike, Z: ArrayLike) -> Floats:
        """A quantity at each (ε/ν, Z). The two broadcast against each other; NaN gives NaN."""
        field = _field(self._fields, quantity)
        held = np.maximum(np.asarray(epsilon_over_nu, dtype=np.float64), self.epsilon_over_nu[0])
        row, up = _interval(np.log(self.epsilon_over_nu), np.log(held))
        start = self.epsilon_over_nu[row]
        up = np.where(
            np.isin(start, [self.extinction, self.cool_extinction]) & (held > start), 1.0, up
        )
        column, right = _interval(self.Z, np.asarray(Z, dtype=np.float64))
        below = (1 - right) * field[row, column] + right * field[row, column + 1]
        above = (1 - right) * field[row + 1, column] + right * field[row + 1, column + 1]
        values: Floats = (1 - up) * below + up * above
        return values


class CfdTable:
    """A result of `eddyline table`; or the table in C of a non-premixed ODT result.

        table = CfdTable("table.h5")
        rho = table.lookup("rho", Z, variance / (Z * (1 - Z)), C)

    Look-up is linear in Z, in Zvar, and in C or ln(ε/ν), and holds the values at the edges beyond
    them. Units are SI.

    Attributes:
        axes: by name, in the order that `lookup` takes them.
        weights: of each species in C.
    """

    def __init__(self, path: str | PathLike[str]) -> None:
        with Path(path).open("rb") as stream, h5py.File(stream, "r") as file:
            group = file.get("table", file.get("flamelet/progress_table"))
            if group is None or "source" not in group:
                raise ValueError(f"{path} holds no table for CFD; 'eddyline table' writes one")
            self.axes: dict[str, Floats] = {
                name: group[name][:]
                for name in ("Z", "Zvar", "C", "epsilon_over_nu")
                if name in group
            }
            self.weights: dict[str, float] = dict(
                zip(group["weighted_species"].asstr()[:], group["weights"][:].tolist(), strict=True)
            )
            self._fields: dict[str, Floats] = {
                name: field[:] for name, field in group.items() if field.ndim == len(self.axes)
            }
            if "Y" in group:
                for species, field in zip(file["species"].asstr()[:], group["Y"], strict=True):
                    self._fields[f"Y_{species}"] = field

    @property
    def quantities(self) -> list[str]:
        """What `lookup` knows: T, rho, source, and so on, and a mass fraction such as Y_OH."""
        return list(self._fields)

    def lookup(self, quantity: str, *point: ArrayLike) -> Floats:
        """A quantity at a value of each axis. They broadcast against each other; NaN gives NaN."""
        field = _field(self._fields, quantity)
        if len(point) != len(self.axes):
            raise TypeError(f"expected a value for each of {', '.join(self.axes)}")
        sides = []
        for (name, axis), given in zip(self.axes.items(), point, strict=True):
            x = np.asarray(given, dtype=np.float64)
            if name == "epsilon_over_nu":
                index, along = _interval(np.log(axis), np.log(np.maximum(x, axis[0])))
            else:
                index, along = _interval(axis, x)
            sides.append([(index, 1 - along), (index + 1, along)])
        values: Floats = np.zeros(())
        for corner in product(*sides):
            indices, shares = zip(*corner, strict=True)
            values = values + field[indices] * math.prod(shares)
        return values


def _field(fields: dict[str, Floats], quantity: str) -> Floats:
    if quantity not in fields:
        raise KeyError(f"no quantity {quantity!r}; the table has {', '.join(fields)}")
    return fields[quantity]


def _interval(axis: Floats, x: Floats) -> tuple[NDArray[np.intp], Floats]:
    """The interval of the axis that holds x, or is nearest to it, and how far along it x lies."""
    index = np.searchsorted(axis[1:-1], x, side="right")
    return index, np.clip((x - axis[index]) / (axis[index + 1] - axis[index]), 0.0, 1.0)
