"""Global mechanisms for methane with any orders, on the species of GRI-Mech 3.0."""

import functools

import cantera as ct
import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

BARRIER = 1.2552e8  # J/kmol: the 30 kcal/mol of Westbrook and Dryer (1981)


@functools.cache
def species():
    return {one.name: one for one in ct.Species.list_from_file("gri30.yaml")}


def global_gas(fuel_order, oxygen_order=1.3, two_steps=False, factor=None):
    """One step, or a second for CO. Without a `factor`, it burns about as quickly as methane."""
    if factor is None:
        factor = 1.5e6 / (4e-5**fuel_order * 4e-4 ** (oxygen_order - 1.3))
    equation = "CH4 + 1.5 O2 => CO + 2 H2O" if two_steps else "CH4 + 2 O2 => CO2 + 2 H2O"
    first = ct.Reaction(equation=equation, rate=ct.ArrheniusRate(factor, 0, BARRIER))
    first.allow_negative_orders = True
    first.orders = {"CH4": fuel_order, "O2": oxygen_order}
    second = ct.Reaction(equation="CO + 0.5 O2 <=> CO2", rate=ct.ArrheniusRate(6e6, 0.7, 5e7))
    names = ["CH4", "O2", "CO2", "H2O", "N2"] + ["CO"] * two_steps
    return ct.Solution(
        thermo="ideal-gas",
        kinetics="gas",
        transport_model="mixture-averaged",
        species=[species()[name] for name in names],
        reactions=[first] + [second] * two_steps,
    )


def burning_path(gas, progress):
    """The states between the gas and its equilibrium, at constant enthalpy. Leaves the gas as is."""
    state, enthalpy, fresh = gas.state, gas.h, gas.Y
    gas.equilibrate("HP")
    burnt, gas.state = gas.Y, state
    path = ct.SolutionArray(gas, len(progress))
    path.HPY = enthalpy, gas.P, fresh + np.outer(progress, burnt - fresh)
    gas.state = state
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

    def flux_at_the_cold_end(m):
        def slope(log_s, half_square):
            source = np.exp(np.interp(log_s, np.log(left), log_source))
            return np.exp(log_s) * (source - m * np.sqrt(2 * np.abs(half_square)))

        cold = 0.8  # nothing burns there, and f has fallen on the line m (1 − s)
        solved = solve_ivp(slope, np.log([left[0], cold]), [0.0], rtol=1e-6, atol=1e-14)
        return np.sqrt(2 * abs(solved.y[0, -1])) - m * (1 - cold)

    return brentq(flux_at_the_cold_end, 1e-3, 3.0, rtol=1e-5) / density
