"""Production rates and transport for each state, against Cantera."""

import json
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

import cantera
import numpy as np
from measure import GRI, LI, ROOT, Row, output_of
from numpy.typing import NDArray

States = list[tuple[float, float, NDArray[np.float64]]]
ROUNDS = 5


def flame_states(gas: cantera.Solution, fuel: str, count: int = 448) -> States:
    """States from fresh to burnt gas, in the order of a line through a flame."""
    gas.set_equivalence_ratio(0.9, fuel, "O2:0.21, N2:0.79")
    gas.TP = 300.0, cantera.one_atm
    fresh, enthalpy = gas.Y, gas.h
    gas.equilibrate("HP")
    burnt = gas.Y
    states = []
    for progress in np.linspace(0.0, 1.0, count):
        gas.HPY = enthalpy, cantera.one_atm, fresh + progress * (burnt - fresh) + 1e-6
        states.append(gas.TPY)
    return states


def cantera_seconds(gas: cantera.Solution, states: States) -> dict[str, float]:
    """For each state, less the same loop with calls that compute nothing.

    That takes off Python's overhead, and also the cost of setting the state, which is in
    Cantera's favour.
    """

    def rates() -> None:
        for gas.TPY in states:
            _ = gas.net_production_rates

    def one_array() -> None:
        for gas.TPY in states:
            _ = gas.Y

    def transport() -> None:
        for gas.TPY in states:
            _ = gas.viscosity, gas.thermal_conductivity, gas.mix_diff_coeffs

    def two_numbers_and_an_array() -> None:
        for gas.TPY in states:
            _ = gas.T, gas.density, gas.Y

    samples: list[list[float]] = [[], [], [], []]
    for _ in range(40):
        for times, loop in zip(
            samples, (rates, one_array, transport, two_numbers_and_an_array), strict=True
        ):
            start = time.process_time()
            loop()
            times.append((time.process_time() - start) / len(states))
    a, b, c, d = map(statistics.median, samples)
    return {"rates": a - b, "transport": c - d}


def our_seconds(mechanism: Path, states_file: Path) -> dict[str, float]:
    """For each state, by kernel and SIMD target: "rates/AVX2"."""
    program = ROOT / "build" / "bench" / "kernel_bench"
    flags = ("--benchmark_format=json", "--benchmark_min_time=0.1")
    report = json.loads(output_of(program, mechanism, states_file, *flags))
    return {one["name"]: 1.0 / one["items_per_second"] for one in report["benchmarks"]}


def measure(folder: Path) -> Iterator[Row]:
    for name, mechanism, fuel, rates_target in (("Li", LI, "H2", 10), ("GRI-Mech", GRI, "CH4", 8)):
        gas = cantera.Solution(mechanism, transport_model="mixture-averaged")
        states = flame_states(gas, fuel)
        np.savetxt(folder / "states.txt", [[T, *Y] for T, _, Y in states])
        rounds = [
            cantera_seconds(gas, states) | our_seconds(mechanism, folder / "states.txt")
            for _ in range(ROUNDS)
        ]
        seconds = {key: statistics.median(one[key] for one in rounds) for key in rounds[0]}
        for key in [key for key in seconds if key.endswith(("AVX-512", "AVX2", "NEON"))]:
            kernel, target = key.split("/")
            ours, theirs = seconds[key], seconds[kernel]
            yield Row(
                f"{kernel} over Cantera, {name}, {target}",
                f"{theirs / ours:.1f}× ({1e9 * ours:.0f} ns against {1e9 * theirs:.0f} ns)",
                f"{rates_target if kernel == 'rates' else 8}× with AVX-512",
            )
