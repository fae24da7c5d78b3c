"""The turbulent line against release 1.0.0, as the mechanism grows."""

import json
import math
import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import h5py
from measure import (
    HYDROGEN_CASE,
    PROGRAM,
    RELEASE,
    ROOT,
    Row,
    Usage,
    methane_mechanism,
    output_of,
    released_program,
    settings,
    usage_of,
)

# By the number of species: the realizations, the residence times after the warm-up, and the target.
RUNS = {
    9: (4, 25, "1.5×"),
    53: (4, 10, "2.5×"),
    111: (1, 10, "3×"),
    253: (1, 3, "4×"),
}


@dataclass(frozen=True)
class Cost:
    usage: Usage
    cell_steps: float

    @property
    def microseconds(self) -> float:
        """For a cell and step."""
        return 1e6 * self.usage.cpu / self.cell_steps


def _case(species: int, folder: Path) -> Path:
    """Methane is the case of the release, with another mechanism."""
    if species == 9:
        return HYDROGEN_CASE
    text = output_of("git", "-C", ROOT, "show", f"{RELEASE}:inputs/ch4_counterflow.yaml")
    case = folder / "methane.yaml"
    mechanism = json.dumps(methane_mechanism(species))
    case.write_text(f"mechanism: {mechanism}\n{text[text.index('transport: mixture') :]}")
    return case


def _costs(
    program: Path, case: Path, keys: dict[str, object], targets: list[str], folder: Path
) -> list[Cost]:
    """The instruction sets run side by side, each on one thread."""

    def cost(target: str) -> Cost:
        output = folder / f"{target}.h5"
        command = [
            "env",
            f"EDDYLINE_SIMD={target}",
            str(program),
            "run",
            str(case),
            "-o",
            str(output),
        ]
        usage = usage_of([*command, "--force", "--threads", "1", *settings(keys)])
        with h5py.File(output) as result:
            return Cost(usage, float(result["counters/cell_steps"][...].sum()))

    with ThreadPoolExecutor() as pool:
        return list(pool.map(cost, targets))


def measure(folder: Path) -> Iterator[Row]:
    targets = sorted(set(re.findall(r"AVX-512|AVX2", output_of(PROGRAM, "--version")))) or [""]
    released, microseconds = released_program(), {}
    for species, (realizations, length, target) in RUNS.items():
        # The steady flame has a benchmark of its own.
        keys: dict[str, object] = {
            "run.realizations": realizations,
            "run.residence_times": length,
            "run.laminar_reference": "false",
        }
        case = _case(species, folder)
        before, now = (_costs(one, case, keys, targets, folder) for one in (released, PROGRAM))
        microseconds[species] = now[0].microseconds
        for name, old, new in zip(targets, before, now, strict=True):
            yield Row(
                f"the line with {species} species over 1.0.0, {name}",
                f"{old.usage.cpu / new.usage.cpu:.2f}× "
                f"({new.usage.cpu:.1f} against {old.usage.cpu:.1f} s; "
                f"{new.microseconds:.3g} against {old.microseconds:.3g} µs a cell and step; "
                f"{new.usage.memory:.0f} against {old.usage.memory:.0f} MB)",
                target,
            )
    brief: dict[str, object] = {
        "run.realizations": 1,
        "run.residence_times": 0.01,
        "run.warmup": 0,
    }
    old, new = (
        _costs(one, _case(253, folder), brief, targets[:1], folder)[0]
        for one in (released, PROGRAM)
    )
    yield Row(
        "the peak memory of that case with its steady flame",
        f"{new.usage.memory:.0f} against {old.usage.memory:.0f} MB",
        "half",
    )
    power = math.log(microseconds[253] / microseconds[53]) / math.log(253 / 53)
    yield Row("the power of the species by which a cell and step grows", f"{power:.2f}")
