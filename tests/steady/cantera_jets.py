"""Cantera's opposed-jet flame, extrapolated to zero grid spacing."""

import cantera as ct
import numpy as np


def solve_on_grid(gas, inlets, x, guess):
    """Cantera's solution on the points x. `guess` is a /profile, and only starts the iteration."""
    flame = ct.CounterflowDiffusionFlame(gas, grid=x)
    for boundary, (state, speed) in zip(
        (flame.fuel_inlet, flame.oxidizer_inlet), inlets, strict=True
    ):
        gas.TPY = state
        boundary.T, boundary.Y, boundary.mdot = gas.T, gas.Y, speed * gas.density
    ct.FlameBase.set_initial_guess(flame)
    profiles = {"velocity": guess["u"], "spreadRate": guess["V"], "T": guess["T"]}
    profiles |= dict(zip(gas.species_names, guess["Y"], strict=True))
    for name, values in profiles.items():
        flame.flame.set_values(name, np.interp(x, guess["x"], values))
    flame.flame.set_flat_profile("Lambda", guess.attrs["pressure_curvature"])
    flame.flame.set_steady_tolerances(default=(1e-6, 1e-11))
    flame.solve(loglevel=0, refine_grid=False)
    return flame


def exact_flame(gas, inlets, profile, points):
    """Headline numbers, from `points` and twice as many: Cantera's error is of first order."""
    numbers = []
    for cells in (points, 2 * points):
        grid = profile["x"][:]
        x = np.interp(np.linspace(0, 1, cells + 1), np.linspace(0, 1, len(grid)), grid)
        flame = solve_on_grid(gas, inlets, x, profile)
        crossing = np.argmax(flame.velocity < 0) + np.array([0, -1])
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
