"""How the time and the memory of `eddyline run` grow."""

import statistics
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import h5py
from measure import Row, Usage, run_hydrogen


def measure_threads(folder: Path) -> Iterator[Row]:
    for length, rounds in ((25, 5), (125, 1)):
        keys: dict[str, object] = {"run.residence_times": length}
        runs = [[run_hydrogen(folder / "a.h5", keys, n) for n in (1, 2)] for _ in range(rounds)]
        one, two = (statistics.median(pair[i].wall for pair in runs) for i in (0, 1))
        yield Row(
            f"two threads over one, four realizations of {length} residence times",
            f"{one / two:.2f}× ({two:.1f} s and {runs[0][1].memory:.0f} MB, against {one:.1f} s"
            f" and {runs[0][0].memory:.0f} MB)",
            "1.9×",
        )

    # What the machine itself allows: two processes that share nothing.
    def wall(name: str) -> float:
        return run_hydrogen(folder / name, {"run.realizations": 2}).wall

    ratios = []
    with ThreadPoolExecutor(2) as pool:
        for _ in range(5):
            ratios.append(2 * wall("a.h5") / max(pool.map(wall, ("a.h5", "b.h5"))))
    yield Row("two separate processes over one", f"{statistics.median(ratios):.2f}×")


def growth(what: str, small: Usage, large: Usage, target: str) -> Row:
    return Row(
        what,
        f"time {large.cpu / small.cpu:.1f}×; memory {small.memory:.0f} to {large.memory:.0f} MB",
        target,
    )


def measure_growth(folder: Path) -> Iterator[Row]:
    result = folder / "flame.h5"
    base: dict[str, object] = {"run.realizations": 4, "run.residence_times": 25, "run.warmup": 0}
    small = run_hydrogen(result, base)
    for what, change in (
        ("ten times the run length", {"run.residence_times": 250}),
        ("ten times the realizations", {"run.realizations": 40}),
    ):
        yield growth(what, small, run_hydrogen(result, base | change), "12×; flat")

    # Tenfold smaller cells, with a step that is short enough for both meshes.
    usages, cell_steps = [], []
    for scale in (1, 10):
        wider: dict[str, object] = {
            "mesh.min_cell": 20e-6 / scale,
            "mesh.max_cell": 50e-6 / scale,
            "solver.max_step": 4e-8,
            "run.realizations": 1,
            "run.residence_times": 2,
            "run.warmup": 0,
        }
        usages.append(run_hydrogen(result, wider))
        with h5py.File(result) as file:
            cell_steps.append(float(file["counters/cell_steps"][...].sum()))
    what = f"{cell_steps[1] / cell_steps[0]:.1f} times the cells at a fixed step"
    yield growth(what, usages[0], usages[1], "12× for ten times")
