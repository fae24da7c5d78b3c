"""A gas at one pressure, evaluated for arrays of states on the solver's SIMD kernels."""

from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from eddyline._labels import States, broadcast, by_species, scalars
from eddyline._native import core
from eddyline._outputs import path_of
from eddyline._values import is_solution, listed, mechanism_of, quantity
from eddyline._watch import warn
from eddyline.case import Case
from eddyline.errors import InputError
from eddyline.result import Result
from eddyline.table import Floats

Composition = ArrayLike | str | Mapping[str, float]
TransportModel = Literal["mixture-averaged", "multicomponent", "unity-lewis", "none"]
_STORED = ("the stored mechanism", "", "", "")  # in place of its files

# The units of each quantity, and the axis that it has beside those of the states.
_QUANTITIES: dict[str, tuple[str, str | None]] = {
    "density": ("kg m-3", None),
    "molar_mass": ("kg kmol-1", None),
    "cp": ("J kg-1 K-1", None),
    "enthalpy": ("J kg-1", None),
    "viscosity": ("Pa s", None),
    "conductivity": ("W m-1 K-1", None),
    "diffusivities": ("m2 s-1", "species"),
    "thermal_diffusion": ("kg m-1 s-1", "species"),
    "production_rates": ("kg m-3 s-1", "species"),
    "heat_release": ("W m-3", None),
    "progress_rates": ("kmol m-3 s-1", "reaction"),
}


class Gas:
    """A mechanism at one pressure. It releases the GIL, and can be shared and pickled.

    Its methods take T [K] of any shape, and Y with the species as its last axis; the two are
    broadcast. Y may also be one composition by mass, as "H2:1, O2:8" or a dict. The mass fractions
    of an array are used as given, and must sum to 1 within 0.01.

    The labels of pandas and xarray count: species are found by name, and T and Y are matched by
    their axes and coordinates. Answers are plain arrays, with the species in our order and the
    states in that of T; or of Y, if that has all the axes of T and more.

    Args:
        mechanism: as the key of a case: a Cantera YAML or CHEMKIN file, a shipped name, or a dict
            such as {"chemkin": ..., "thermo": ..., "transport": ...}. Or a cantera.Solution, a Case
            or a Result.
        pressure: in Pa, or with a unit. By default that of the Solution, Case or Result, or 1 atm.
        transport: by default that of the Case or Result; or mixture-averaged, given the data.
        soret: whether it has `thermal_diffusion`; by default, only if the Case or Result has.

    Attributes:
        species, reactions: the names and the equations, in the order of the arrays.
        molar_masses: [kg/kmol]
    """

    def __init__(
        self,
        mechanism: Any,
        pressure: float | str | None = None,
        *,
        transport: TransportModel | None = None,
        soret: bool | None = None,
    ) -> None:
        files, text, defaults = _locate(mechanism)
        pressure = defaults.get("pressure", 101325.0) if pressure is None else pressure
        transport = transport or defaults.get("transport")
        self.soret = bool(defaults.get("soret") if soret is None else soret)
        self.pressure = quantity(pressure, "pressure", "Pa")
        if not 1e-3 <= self.pressure <= 1e10:
            raise InputError(f"pressure: expected from 0.001 to 1e10 Pa, not {pressure!r}")
        models = {model.name.replace("_", "-"): model for model in core.Transport}
        if transport is not None and transport not in models:
            raise InputError(f"transport: expected one of {', '.join(models)}, not {transport!r}")
        self._conditions = (self.pressure, models.get(transport or ""), self.soret)
        self._gas = core.Gas(core.MechanismFiles(*files), text, *self._conditions)
        self.transport = self._gas.transport().name.replace("_", "-")
        self.species: list[str] = self._gas.species()
        self.reactions: list[str] = self._gas.equations()
        self.molar_masses: Floats = np.array(self._gas.molar_masses())
        warn(self._gas.warnings)

    def __repr__(self) -> str:
        sizes = f"{len(self.species)} species and {len(self.reactions)} reactions"
        return f"<gas of {sizes} at {self.pressure:g} Pa>"

    def __getstate__(self) -> dict[str, Any]:
        """With the mechanism itself, since its files may change or be out of reach."""
        return {**vars(self), "_gas": self._gas.mechanism_text()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._gas = core.Gas(core.MechanismFiles(*_STORED), state["_gas"], *self._conditions)

    def density(self, T: ArrayLike, Y: Composition) -> Floats:
        """[kg/m³]"""
        return self._one("density", T, Y)

    def cp(self, T: ArrayLike, Y: Composition) -> Floats:
        """[J/kg/K]"""
        return self._one("cp", T, Y)

    def enthalpy(self, T: ArrayLike, Y: Composition) -> Floats:
        """With that of formation [J/kg]."""
        return self._one("enthalpy", T, Y)

    def viscosity(self, T: ArrayLike, Y: Composition) -> Floats:
        """[Pa s]"""
        return self._one("viscosity", T, Y)

    def conductivity(self, T: ArrayLike, Y: Composition) -> Floats:
        """[W/m/K]"""
        return self._one("conductivity", T, Y)

    def diffusivities(self, T: ArrayLike, Y: Composition) -> Floats:
        """Mixture-averaged, for the gradient of each mole fraction; or λ/(ρ cp) [m²/s]."""
        return self._one("diffusivities", T, Y)

    def thermal_diffusion(self, T: ArrayLike, Y: Composition) -> Floats:
        """The Soret coefficient of each species [kg/m/s]."""
        return self._one("thermal_diffusion", T, Y)

    def production_rates(self, T: ArrayLike, Y: Composition) -> Floats:
        """The net rate of each species, by mass [kg/m³/s]."""
        return self._one("production_rates", T, Y)

    def progress_rates(self, T: ArrayLike, Y: Composition) -> Floats:
        """The net rate of each reaction [kmol/m³/s]."""
        return self._one("progress_rates", T, Y)

    def heat_release(self, T: ArrayLike, Y: Composition) -> Floats:
        """[W/m³]"""
        return self._one("heat_release", T, Y)

    def properties(self, T: ArrayLike, Y: Composition) -> xr.Dataset:
        """All that `eddyline gas` prints, in one pass. Labelled states lend their axes."""
        names = [n for n in _QUANTITIES if n != "progress_rates" and not self._lacks(n)]
        T, Y, labels = self._states(T, Y, "T")
        found = self._evaluate(names, T, Y)
        shape = found["density"].shape
        dims = ["state"] if len(shape) == 1 else [f"state_{i}" for i in range(len(shape))]
        coordinates: dict[Any, Any] = {"species": self.species}
        if labels is not None:
            dims = list(map(str, labels.dims))
            coordinates = {k: v for k, v in labels.coords.items() if k not in found} | coordinates
        variables = {}
        for name, values in found.items():
            units, axis = _QUANTITIES[name]
            variables[name] = ([*dims, axis] if axis else dims, values, {"units": units})
        return xr.Dataset(variables, coordinates, {"pressure": self.pressure})

    def temperature(self, enthalpy: ArrayLike, Y: Composition) -> Floats:
        """At which each mixture has this enthalpy [K]."""
        enthalpy, Y, _ = self._states(enthalpy, Y, "enthalpy")
        T = np.empty(enthalpy.shape)
        self._gas.temperatures(enthalpy, Y, T)
        return T[()]

    def equilibrate(
        self, T: ArrayLike, Y: Composition, hold: Literal["HP", "TP"] = "HP"
    ) -> tuple[Floats, Floats]:
        """T and Y at chemical equilibrium, with these two held fixed."""
        if hold not in ("HP", "TP"):
            raise InputError(f"hold: expected 'HP' or 'TP', not {hold!r}")
        T, Y = (array.copy() for array in self._states(T, Y, "T")[:2])
        for number, at in enumerate(np.ndindex(T.shape)):
            T[at], Y[at] = self._gas.equilibrate(number, float(T[at]), Y[at].tolist(), hold == "HP")
        return T[()], Y

    def mass_fractions(self, X: Composition) -> Floats:
        """From moles in any scale: `gas.mass_fractions("CH4:1, O2:2, N2:7.52")`."""
        return _normalized(self._fractions(X, "X").values * self.molar_masses)

    def mole_fractions(self, Y: Composition) -> Floats:
        """From masses in any scale."""
        return _normalized(self._fractions(Y, "Y").values / self.molar_masses)

    def _lacks(self, name: str) -> str:
        if name in ("viscosity", "conductivity", "diffusivities") and self.transport == "none":
            return "a transport model, and a mechanism with transport data"
        return "soret=True" if name == "thermal_diffusion" and not self.soret else ""

    def _one(self, name: str, T: ArrayLike, Y: Composition) -> Floats:
        if need := self._lacks(name):
            raise InputError(f"{name}: this needs {need}")
        T, Y, _ = self._states(T, Y, "T")
        return self._evaluate([name], T, Y)[name][()]

    def _evaluate(self, names: list[str], T: Floats, Y: Floats) -> dict[str, Floats]:
        widths = {None: (), "species": (len(self.species),), "reaction": (len(self.reactions),)}
        found = {name: np.empty(T.shape + widths[_QUANTITIES[name][1]]) for name in names}
        self._gas.evaluate(T, Y, found)
        return found

    def _fractions(self, given: Composition, name: str) -> States:
        if isinstance(given, Mapping) and any(np.ndim(amount) for amount in given.values()):
            if not isinstance(given, xr.Dataset):
                raise InputError(f"{name}: a dict is one composition; give a DataFrame for many")
        elif isinstance(given, str | Mapping):
            return States(_normalized(np.array(self._gas.amounts(listed(given)))))
        return by_species(given, name, len(self.species), self._place_of)

    def _place_of(self, species: str) -> int:
        """Other spellings are understood as in a composition."""
        if species in self.species:
            return self.species.index(species)
        return int(np.argmax(self._gas.amounts(f"{species}:1")))

    def _states(
        self, scalar: ArrayLike, Y: Composition, name: str
    ) -> tuple[Floats, Floats, xr.DataArray | None]:
        return broadcast(scalars(scalar, name), self._fractions(Y, "Y"), name)


def _normalized(amounts: Floats) -> Floats:
    total = amounts.cumsum(axis=-1)[..., -1:]  # in the solver's order, for the same bits
    if not np.all(total > 0):
        raise InputError("expected amounts whose sum is above zero")
    return np.asarray(amounts / total)


def _locate(mechanism: Any) -> tuple[tuple[str, str, str, str], str, dict[str, Any]]:
    """Its three files and its phase, or else its text; and the case keys that come with it."""
    if is_solution(mechanism):
        name, text = mechanism_of(mechanism)
        return (name, "", "", ""), text, {"pressure": mechanism.P}
    if isinstance(mechanism, Case | Result):
        keys = mechanism.resolved if isinstance(mechanism, Case) else mechanism.case
        return _STORED, mechanism.mechanism_text, keys
    given = mechanism if isinstance(mechanism, Mapping) else {"yaml": path_of(mechanism)}
    kind, others = ("yaml", {"phase"}) if "yaml" in given else ("chemkin", {"thermo", "transport"})
    if kind not in given or not set(given) <= {kind, *others}:
        raise InputError(
            "mechanism: expected the keys chemkin, thermo and transport, or yaml and phase"
        )
    thermo, transport, phase = (
        str(given.get(key) or "") for key in ("thermo", "transport", "phase")
    )
    return (str(given[kind]), thermo, transport, phase), "", {}
