"""What `solver.tolerance` trades: the cost of the turbulent flame, the error of the laminar one."""

from collections.abc import Iterator
from pathlib import Path

import h5py
import numpy as np
from measure import Row, run_hydrogen
from numpy.typing import NDArray

ONE_LINE: dict[str, object] = {"run.realizations": 1, "run.laminar_reference": "false"}
LAMINAR = ONE_LINE | {
    "eddies.enabled": "false",
    "left.turbulence.intensity": 0,
    "run.warmup": 8,
    "run.residence_times": 1,
}


def laminar_peaks(result: Path, tolerance: float) -> NDArray[np.float64]:
    """Of the temperature, the heat release and each species."""
    run_hydrogen(result, LAMINAR | {"solver.tolerance": tolerance})
    with h5py.File(result) as file:
        line = file["profile"]
        return np.vstack([line["T"], line["heat_release"], line["Y"]]).max(axis=1)


def measure(folder: Path) -> Iterator[Row]:
    result = folder / "flame.h5"
    converged = laminar_peaks(result, 1e-6)
    for tolerance in (1e-1, 1e-2, 2e-3, 1e-3, 2e-4):
        errors = laminar_peaks(result, tolerance) - converged
        relative = 100 * np.abs(errors / converged)
        long_run = {"solver.tolerance": tolerance, "run.warmup": 0, "run.residence_times": 100}
        usage = run_hydrogen(result, ONE_LINE | long_run)
        with h5py.File(result) as file:
            step = file["series/t"][-1] / file["counters/steps"][0]
        yield Row(
            f"tolerance {tolerance:g}",
            f"{usage.cpu:.1f} s for 100 residence times, steps of {step:.2g} s; laminar peaks off"
            f" by {errors[0]:+.1f} K, {relative[1]:.1f} % in heat release,"
            f" {relative[2:].max():.1f} % in the worst species",
        )
