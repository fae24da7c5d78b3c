"""Cantera's opposed-jet flame, extrapolated to zero grid spacing."""

import cantera as ct
import numpy as np


def solve_on_grid(gas, inlets, x, guess, **options):
    """Cantera's solution on the points x. `guess` is a /profile, and only starts the iteration.

    An inlet is its state, its speed and any spread rate; or the temperature of a wall.
    """
    if np.isscalar(inlets[1]):
        flame = ct.ImpingingJet(gas, grid=x)
        flame.surface.T, boundaries = inlets[1], [flame.inlet]
    else:
        flame = ct.CounterflowDiffusionFlame(gas, grid=x)
        boundaries = [flame.fuel_inlet, flame.oxidizer_inlet]
    for boundary, (state, speed, *spread) in zip(boundaries, inlets, strict=False):
        gas.TPY = state
        boundary.T, boundary.Y, boundary.mdot = gas.T, gas.Y, speed * gas.density
        boundary.spread_rate = sum(spread)
    for name, value in options.items():
        setattr(flame, name, value)
    ct.FlameBase.set_initial_guess(flame)
    profiles = {"velocity": guess["u"], "spreadRate": guess["V"], "T": guess["T"]}
    profiles |= dict(zip(gas.species_names, guess["Y"], strict=True))
    for name, values in profiles.items():
        flame.flame.set_values(name, np.interp(x, guess["x"], values))
    flame.flame.set_flat_profile("Lambda", guess.attrs["pressure_curvature"])
    flame.flame.set_steady_tolerances(default=(1e-6, 1e-11))
    flame.solve(loglevel=0, refine_grid=False)
    return flame


def like_our_grid(grid, cells):
    return np.interp(np.linspace(0, 1, cells + 1), np.linspace(0, 1, len(grid)), grid)


def free_flame_on_grid(gas, result, cells, **options):
    """Cantera's free flame of the gas as it is. Our result only starts the iteration."""
    profile = result.group("profile")
    x = like_our_grid(profile["x"].values, cells)
    flame = ct.FreeFlame(gas, grid=x - x[0])
    for name, value in options.items():
        setattr(flame, name, value)
    flame.inlet.mdot = float(profile["rho"][0] * profile["u"][0])
    ct.FlameBase.set_initial_guess(flame)
    profiles = {"velocity": profile["u"], "T": profile["T"]} | dict(
        zip(gas.species_names, profile["Y"], strict=True)
    )
    for name, values in profiles.items():
        flame.flame.set_values(name, np.interp(x, profile["x"], values))
    flame.fixed_temperature = flame.T[np.searchsorted(x, 0)]
    flame.flame.set_steady_tolerances(default=(1e-6, 1e-11))
    flame.solve(loglevel=0, refine_grid=False)
    return flame


def exact_flame_speed(gas, result, points, **options):
    """The speed and the heat release, from `points` and twice as many."""
    state, numbers = gas.state, []
    for cells in (points, 2 * points):
        gas.state = state
        flame = free_flame_on_grid(gas, result, cells, **options)
        numbers.append([flame.velocity[0], np.trapezoid(flame.heat_release_rate, flame.grid)])
    coarse, fine = np.array(numbers)
    return 2 * fine - coarse


def exact_flame(gas, inlets, profile, points, **options):
    """Headline numbers, from `points` and twice as many: Cantera's error is of first order."""
    numbers = []
    for cells in (points, 2 * points):
        x = like_our_grid(profile["x"][:], cells)
        flame = solve_on_grid(gas, inlets, x, profile, **options)
        crossing = np.argmax(flame.velocity < 1e-12) + np.array([0, -1])
        numbers.append(
            {
                "T_max": flame.T.max(),
                "peak_heat_release": flame.heat_release_rate.max(),
                "heat_release_integral": np.trapezoid(flame.heat_release_rate, x),
                "stagnation_point": np.interp(0, flame.velocity[crossing], x[crossing]),
                "pressure_curvature": flame.L[0],
            }
        )
    coarse, fine = numbers
    return {name: 2 * fine[name] - coarse[name] for name in fine}
