"""A steady methane flame against release 1.0.0 and Cantera, as the mechanism grows."""

import json
import math
import time
from collections.abc import Iterator
from pathlib import Path

import cantera as ct
import h5py
from measure import (
    GRI,
    PROGRAM,
    Row,
    Usage,
    methane_mechanism,
    usage_of,
)

CASE = {
    "pressure": ct.one_atm,
    "domain": {"length": 0.02},
    "left": {"temperature": 300, "velocity": 0.8, "mixture": {"X": "CH4"}},
    "right": {"temperature": 300, "velocity": 0.6, "mixture": {"X": "air"}},
}


def _solve(command: str, case: Path, *options: str) -> tuple[Usage, dict[str, float]]:
    """The best of three turns, unless one takes long."""
    output = case.with_suffix(".h5")
    words = [str(PROGRAM), command, str(case), "-o", str(output), "--force", *options]
    usage = usage_of(words)
    if usage.cpu < 10:
        usage = min(usage, usage_of(words), usage_of(words), key=lambda one: one.cpu)
    with h5py.File(output) as result:
        return usage, dict(
            zip(result["headline/name"].asstr(), result["headline/value"], strict=True)
        )


def _cantera() -> tuple[float, ct.CounterflowDiffusionFlame]:
    """With its own start, on a grid refined to about as many points as ours."""
    gas = ct.Solution(str(GRI))
    start = time.process_time()
    flame = ct.CounterflowDiffusionFlame(gas, width=0.02)
    for inlet, X, speed in (
        (flame.fuel_inlet, "CH4:1", 0.8),
        (flame.oxidizer_inlet, "O2:0.21, N2:0.79", 0.6),
    ):
        gas.TPX = 300, ct.one_atm, X
        inlet.T, inlet.X, inlet.mdot = 300, X, speed * gas.density
    flame.set_refine_criteria(ratio=3, slope=0.1, curve=0.2, prune=0.02)
    flame.solve(loglevel=0, auto=True)
    return time.process_time() - start, flame


def measure(folder: Path) -> Iterator[Row]:
    case, seconds = folder / "flame.yaml", {}
    for species in (53, 111, 253):
        case.write_text(json.dumps({"mechanism": methane_mechanism(species), **CASE}))
        ours, flame = _solve("laminar", case)
        seconds[species] = ours.cpu
        yield Row(f"a steady flame of {species} species", f"{ours.cpu:.2f} s, {ours.memory:.0f} MB")
        extra = _solve("laminar", case, "--sensitivity")[0].cpu / ours.cpu - 1
        yield Row("what its sensitivities add", f"{extra:.0%}", "under 100 %")
        if species == 53:
            cpu, theirs = _cantera()
            yield Row(
                "the same over Cantera",
                f"{cpu / ours.cpu:.0f}× ({cpu:.1f} s on {len(theirs.grid)} points; "
                f"{theirs.T.max():.1f} against our {flame['T_max']:.1f} K)",
            )
            yield Row("its S-curve", f"{_solve('flamelet', case)[0].cpu:.2f} s")
    power = math.log(seconds[253] / seconds[53]) / math.log(253 / 53)
    yield Row("the power of the species by which the time grows", f"{power:.2f}", "at most 2")


def measure_table(folder: Path) -> Iterator[Row]:
    """A table for CFD from that flame's S-curve, with every species of GRI-Mech."""
    case, table = folder / "flame.yaml", folder / "table.h5"
    case.write_text(json.dumps({"mechanism": str(GRI), **CASE}))
    curve = _solve("flamelet", case)[0]
    flamelets = str(case.with_suffix(".h5"))
    usage = usage_of([str(PROGRAM), "table", flamelets, "-o", str(table), "--size", "200,25,200"])
    size = table.stat().st_size / 2**20
    yield Row(
        "a table of 200 × 25 × 200",
        f"{usage.wall:.1f} s, {usage.wall / curve.wall:.1f} times its S-curve; "
        f"{usage.memory:.0f} MB, {usage.memory / size:.2f} times its file",
        "a few seconds, in about its own size",
    )
