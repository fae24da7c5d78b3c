"""The cost of a jet flame, and how its memory grows with the realizations."""

import json
import statistics
from collections.abc import Iterator
from pathlib import Path

import h5py
from measure import MECHANISMS, PROGRAM, ROOT, Row, Usage, run_hydrogen, settings, usage_of
from scaling import growth


def _run_fast_flame(result: Path, realizations: int) -> Usage:
    """Flame DLR-A to 100 diameters, with the two steps with which BYU's ODT code runs it."""
    if not MECHANISMS.is_dir():
        raise OSError(f"its mechanism and its profile are not in {MECHANISMS.parent}")
    keys: dict[str, object] = {
        "mechanism": json.dumps(str(MECHANISMS / "global/dlr_two_step.yaml")),
        "jet.profile": json.dumps(str(MECHANISMS.parent / "data/dlr_a/velocity/X0.dat")),
        "stations": [10, 20, 40, 60, 80, 100],
        "healing": "false",
        "run.realizations": realizations,
    }
    command = [str(PROGRAM), "run", str(ROOT / "scripts/study/dlr_a.yaml"), "-o", str(result)]
    return usage_of([*command, "--force", "--threads", "1", *settings(keys)])


def measure(folder: Path) -> Iterator[Row]:
    result, few, many = folder / "jet.h5", 40, 400
    before = run_hydrogen(folder / "flame.h5", {})
    small = _run_fast_flame(result, few)
    counterflow = statistics.mean([before.cpu, run_hydrogen(folder / "flame.h5", {}).cpu])
    each = small.cpu / few
    yield Row(
        "a realization of the fast jet flame, over the whole of h2_counterflow",
        f"{each / counterflow:.3f} ({each:.2f} s against {counterflow:.1f} s)",
        "0.06",
    )
    large = _run_fast_flame(result, many)
    with h5py.File(result) as file:
        counts = {name: values[...].sum() for name, values in file["counters"].items()}
    yield Row(
        "candidates for each of its eddies",
        f"{counts['candidates'] / counts['eddies']:.1f}, with {counts['envelope_violations']} "
        f"violations in {counts['eddies']} eddies",
        "30, and none",
    )
    yield growth(f"{few} and {many} realizations of it", small, large, "flat")
