"""Simulated time for each core-second: `fast` over `reference`."""

import json
from collections.abc import Iterator
from pathlib import Path

from measure import (
    GRI,
    HYDROGEN_CASE,
    ROOT,
    Row,
    output_of,
    run_hydrogen,
)


def compare(name: str, target: str, *arguments: object) -> Iterator[Row]:
    costs = json.loads(output_of(ROOT / "build" / "bench" / "method_bench", *arguments))
    per_ms = {}
    for method in ("fast", "reference"):
        cost = costs[method]
        per_ms[method] = cost["cpu"] / (1e3 * cost["simulated"])
        yield Row(
            f"{name}, `{method}`",
            f"{per_ms[method]:.3g} s a ms; steps of {cost['simulated'] / cost['steps']:.2g} s,"
            f" {cost['cell_steps'] / cost['steps']:.0f} cells,"
            f" {1e6 * cost['cpu'] / cost['cell_steps']:.2g} µs a cell and step",
        )
    ratio = per_ms["reference"] / per_ms["fast"]
    yield Row(f"{name}, `fast` over `reference`, {costs['simd']}", f"{ratio:.0f}×", target)


def measure_hydrogen(_folder: Path) -> Iterator[Row]:
    yield from compare("hydrogen", "500×", HYDROGEN_CASE, 60, 1.0, 0.01)


def measure_methane(_folder: Path) -> Iterator[Row]:
    case = ROOT / "inputs" / "ch4_counterflow.yaml"
    yield from compare("methane with GRI-Mech", "100×", case, 12, 0.5, 0.002, f"mechanism={GRI}")


def measure_effects(folder: Path) -> Iterator[Row]:
    """The hydrogen line with each effect over the same without; the best of three turns each."""
    effects: dict[str, dict[str, object]] = {
        "": {},
        "Soret diffusion": {"soret": "true"},
        "radiation": {"radiation": "optically-thin"},
    }
    seconds: dict[str, list[float]] = {name: [] for name in effects}
    for _ in range(3):
        for name, keys in effects.items():
            seconds[name].append(run_hydrogen(folder / "line.h5", keys).cpu)
    for name, target in (("Soret diffusion", "at most 15 %"), ("radiation", "")):
        extra = min(seconds[name]) / min(seconds[""]) - 1
        yield Row(f"what {name} adds to the hydrogen line", f"{extra:.0%}", target)
