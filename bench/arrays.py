"""eddyline.Gas on NumPy arrays, beside Cantera's SolutionArray, as a script would use each."""

import statistics
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import cantera
import numpy as np
from kernels import ROUNDS, flame_states
from measure import GRI, LI, Row

import eddyline

COUNT = 10_000


def seconds_for_a_state(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return (time.process_time() - start) / COUNT


def compare(name: str, mechanism: Path, fuel: str) -> Iterator[Row]:
    solution = cantera.Solution(mechanism, transport_model="mixture-averaged")
    through_flame = flame_states(solution, fuel, COUNT)
    T, Y = (np.array([state[i] for state in through_flame]) for i in (0, 2))
    gas, states = eddyline.Gas(mechanism), cantera.SolutionArray(solution, COUNT)
    states.TPY = T, cantera.one_atm, Y  # not timed, which is in Cantera's favour

    contests: dict[str, tuple[Callable[[], object], Callable[[], object]]] = {
        "production rates": (
            lambda: gas.production_rates(T, Y),
            lambda: states.net_production_rates,
        ),
        "diffusivities": (lambda: gas.diffusivities(T, Y), lambda: states.mix_diff_coeffs),
        "viscosity": (lambda: gas.viscosity(T, Y), lambda: states.viscosity),
        "cp": (lambda: gas.cp(T, Y), lambda: states.cp_mass),
    }
    for what, both in contests.items():
        rounds = [[seconds_for_a_state(work) for work in both] for _ in range(ROUNDS)]
        ours, theirs = map(statistics.median, zip(*rounds, strict=True))
        yield Row(
            f"Gas over SolutionArray: {what}, {name}",
            f"{theirs / ours:.0f}× ({1e9 * ours:.0f} ns against {1e9 * theirs:.0f} ns)",
        )


def measure(_folder: Path) -> Iterator[Row]:
    yield from compare("Li", LI, "H2")
    yield from compare("GRI-Mech", GRI, "CH4")
