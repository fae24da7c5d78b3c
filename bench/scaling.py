"""How the time and the memory of `eddyline run` grow."""

import statistics
from collections.abc import Iterator
from pathlib import Path

import h5py
from measure import Row, Usage, run_hydrogen


def measure_threads(folder: Path) -> Iterator[Row]:
    pairs = [[run_hydrogen(folder / "flame.h5", {}, threads) for threads in (1, 2)] for _ in "123"]
    one, two = (statistics.median(pair[i].wall for pair in pairs) for i in (0, 1))
    yield Row("the shipped case on one thread", f"{one:.1f} s, {pairs[0][0].memory:.0f} MB")
    yield Row("the shipped case on two threads", f"{two:.1f} s, {pairs[0][1].memory:.0f} MB")
    yield Row("two threads over one, four realizations", f"{one / two:.2f}×", "1.9×")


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
