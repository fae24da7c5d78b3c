"""Whole runs beside a release, whose steps were shorter."""

import json
from collections.abc import Iterator
from pathlib import Path

import h5py
from measure import (
    GRI,
    HYDROGEN_CASE,
    PROGRAM,
    RELEASE,
    ROOT,
    Row,
    output_of,
    released_program,
    settings,
    usage_of,
)


def _twin_flames(path: Path, mixture: str, speed: float, **keys: object) -> Path:
    fresh = {"temperature": 300, "velocity": speed, "mixture": {"X": mixture}}
    case = {"left": fresh, "right": fresh, "flow": {"closure": "strained"}}
    path.write_text(json.dumps(case | {"mesh": {"min_cell": "auto"}} | keys))
    return path


def _runs(folder: Path) -> Iterator[tuple[str, list[str], int, str]]:
    """What each is, its arguments, the turns that it takes, and its target."""
    one_line = {"realizations": 1, "residence_times": 0.2, "warmup": 0.8}
    thin = _twin_flames(
        folder / "thin.yaml",
        "H2:0.4, O2:1",
        1.8,
        mechanism="h2_li2004",
        pressure="20 bar",
        domain={"length": "5 mm"},
        run=one_line,
    )
    yield "a laminar flame of hydrogen and oxygen at 20 bar", [str(thin)], 2, "5×"
    slow = _twin_flames(
        folder / "slow.yaml",
        "CH4:1, O2:2, N2:7.52",
        0.8,
        mechanism=str(GRI),
        pressure="1 atm",
        domain={"length": "10 mm"},
        run=one_line,
    )
    yield "a slow laminar methane flame", [str(slow)], 1, ""
    methane = folder / "methane.yaml"
    methane.write_text(
        output_of("git", "-C", ROOT, "show", f"{RELEASE}:inputs/ch4_counterflow.yaml")
    )
    yield "`ch4_counterflow`", [str(methane), *settings({"mechanism": GRI})], 1, "1.5×"
    yield "`h2_counterflow`", [str(HYDROGEN_CASE)], 4, "1.25×"


def _cost(program: Path, arguments: list[str], result: Path) -> tuple[float, int]:
    options = ["-o", str(result), "--force", "--threads", "1"]
    cpu = usage_of([str(program), "run", *arguments, *options]).cpu
    with h5py.File(result) as file:
        return cpu, int(file["counters/steps"][...].sum())


def measure(folder: Path) -> Iterator[Row]:
    programs = PROGRAM, released_program()
    for what, arguments, turns, target in _runs(folder):
        costs = [
            [_cost(one, arguments, folder / "line.h5") for one in programs] for _ in range(turns)
        ]
        (ours, steps), (old, old_steps) = map(min, zip(*costs, strict=True))
        yield Row(
            f"{what} over {RELEASE}, best of {turns}",
            f"{old / ours:.2f}× ({ours:.1f} against {old:.1f} s; "
            f"{steps} against {old_steps} steps)",
            target,
        )
