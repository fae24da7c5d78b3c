"""The turbulent line, as the mechanism grows."""

import json
import math
import re
from collections.abc import Iterator
from pathlib import Path

import h5py
from measure import (
    HYDROGEN_CASE,
    PROGRAM,
    ROOT,
    Row,
    methane_mechanism,
    output_of,
    settings,
    usage_of,
)

# By the number of species: the realizations, and the residence times after the warm-up.
RUNS = {9: (4, 25), 53: (4, 10), 111: (1, 10), 253: (1, 3)}


def _arguments(species: int) -> list[str]:
    realizations, length = RUNS[species]
    keys: dict[str, object] = {
        "run.realizations": realizations,
        "run.residence_times": length,
        "run.laminar_reference": "false",  # the steady flame has a benchmark of its own
    }
    if species == 9:
        return [str(HYDROGEN_CASE), *settings(keys)]
    keys["mechanism"] = json.dumps(methane_mechanism(species))
    return [str(ROOT / "inputs/ch4_counterflow.yaml"), *settings(keys)]


def measure(folder: Path) -> Iterator[Row]:
    output = folder / "line.h5"
    for target in sorted(set(re.findall(r"AVX-512|AVX2", output_of(PROGRAM, "--version")))) or [""]:
        microseconds = {}
        for species in RUNS:
            command = ["env", f"EDDYLINE_SIMD={target}", str(PROGRAM), "run", *_arguments(species)]
            usage = usage_of([*command, "-o", str(output), "--force", "--threads", "1"])
            with h5py.File(output) as result:
                microseconds[species] = 1e6 * usage.cpu / result["counters/cell_steps"][...].sum()
            yield Row(
                f"the line with {species} species, {target}",
                f"{usage.cpu:.1f} s; {microseconds[species]:.3g} µs a cell and step; "
                f"{usage.memory:.0f} MB",
            )
        power = math.log(microseconds[253] / microseconds[53]) / math.log(253 / 53)
        yield Row("the power of the species by which a cell and step grows", f"{power:.2f}")
