"""How the time and the memory of `eddyline run` grow."""

import statistics
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import h5py
from measure import Row, Usage, run_hydrogen


def measure_threads(folder: Path) -> Iterator[Row]:
    """Medians over rounds, in each of which the three ways of running follow one another."""
    for length, rounds in ((10, 9), (100, 1)):
        keys: dict[str, object] = {"run.residence_times": length}
        threads, processes = [], []
        for _ in range(rounds):
            one, two = (run_hydrogen(folder / "a.h5", keys, n) for n in (1, 2))
            # What the machine itself allows: two processes that share nothing.
            with ThreadPoolExecutor(2) as pool:
                pair = pool.map(run_hydrogen, (folder / "a.h5", folder / "b.h5"), (keys, keys))
                processes.append(2 * one.wall / statistics.mean(usage.wall for usage in pair))
            threads.append(one.wall / two.wall)
        share = statistics.median(a / b for a, b in zip(threads, processes, strict=True))
        yield Row(
            f"two threads over one, four realizations of {length} residence times",
            f"{statistics.median(threads):.2f}× ({two.wall:.1f} s and {two.memory:.0f} MB, "
            f"against {one.wall:.1f} s and {one.memory:.0f} MB); "
            f"{share:.0%} of the {statistics.median(processes):.2f}× of two processes",
            "1.85×, or 97 %",
        )


def measure_memory(folder: Path) -> Iterator[Row]:
    """From ten to a hundred times a run of 15 residence times."""
    short, long = (
        run_hydrogen(folder / "flame.h5", {"run.realizations": 2, "run.residence_times": length}, 2)
        for length in (150, 1500)
    )
    yield growth("two realizations of 150 and of 1,500 residence times", short, long, "flat")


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
