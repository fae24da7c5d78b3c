"""Global mechanisms for methane with any orders, on the species of GRI-Mech 3.0."""

import functools

import cantera as ct
import numpy as np

BARRIER = 1.2552e8  # J/kmol: the 30 kcal/mol of Westbrook and Dryer (1981)


@functools.cache
def species():
    return {one.name: one for one in ct.Species.list_from_file("gri30.yaml")}


def global_gas(fuel_order, oxygen_order=1.3, two_steps=False, factor=None, barrier=BARRIER):
    """One step, or a second for CO. Without a `factor`, it burns about as quickly as methane."""
    if factor is None:
        factor = 3e8 / (4e-5**fuel_order * 4e-4 ** (oxygen_order - 1.3))
    equation = "CH4 + 1.5 O2 => CO + 2 H2O" if two_steps else "CH4 + 2 O2 => CO2 + 2 H2O"
    first = ct.Reaction(equation=equation, rate=ct.ArrheniusRate(factor, 0, barrier))
    first.allow_negative_orders = True
    first.orders = {"CH4": fuel_order, "O2": oxygen_order}
    second = ct.Reaction(equation="CO + 0.5 O2 <=> CO2", rate=ct.ArrheniusRate(6e6, 0.7, 5e7))
    names = ["CH4", "O2", "CO2", "H2O", "N2"] + ["CO"] * two_steps
    gas = ct.Solution(
        thermo="ideal-gas",
        kinetics="gas",
        transport_model="mixture-averaged",
        species=[species()[name] for name in names],
        reactions=[first] + [second] * two_steps,
    )
    gas.TPX = 300, ct.one_atm, "N2:1"
    return gas


def burning_path(gas, progress):
    """The states between the gas and its equilibrium, at constant enthalpy."""
    enthalpy, fresh = gas.h, gas.Y
    gas.equilibrate("HP")
    burnt = gas.Y
    path = ct.SolutionArray(gas, len(progress))
    path.HPY = enthalpy, gas.P, fresh + np.outer(progress, burnt - fresh)
    return path


def speed_by_shooting(gas):
    """Of a lean one-step flame at unity Lewis number [m/s]. It needs no grid.

    With s the share of the fuel that is left, the flux f = (λ/cp) |ds/dx| obeys
    d(f²/2)/ds = (λ/cp) w − m f, from zero in the products to m in the fresh gas.
    """
    left, fuel, density = np.geomspace(1e-7, 1, 600), gas.species_index("CH4"), gas.density
    fresh = gas.Y[fuel]
    path = burning_path(gas, 1 - left)
    rate = -path.net_production_rates[:, fuel] * gas.molecular_weights[fuel] / fresh
    log_source = np.log(path.thermal_conductivity / path.cp * rate)

    # By the implicit Euler method, for many m at once. Beyond s = 0.8 nothing burns, and f has
    # fallen on the line m (1 − s).
    s = np.union1d(np.geomspace(left[0], 0.8, 3000), np.linspace(left[0], 0.8, 8000))
    source = np.exp(np.interp(np.log(0.5 * (s[1:] + s[:-1])), np.log(left), log_source))
    m, f = np.geomspace(1e-3, 3.0, 400), 0.0
    for ds, gain in zip(np.diff(s), source, strict=True):
        f = np.sqrt((m * ds) ** 2 + f**2 + 2 * gain * ds) - m * ds
    return np.interp(-1.0, -f / (m * (1 - s[-1])), m) / density
