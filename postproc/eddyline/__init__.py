"""Turbulent counterflow and jet flames by one-dimensional turbulence. docs/python.md is the manual.

import eddyline
from eddyline import plot

flame = eddyline.run(eddyline.Case("h2_counterflow", {"eddies.C": 5}), "flame.h5")
flame = eddyline.open("flame.h5")         # later, even without the compiled part
flame["spatial/favre_mean/T"]             # an xarray.DataArray over x
plot.conditional(flame, "heat_release")   # a matplotlib Axes
"""

from contextlib import suppress
from importlib import metadata
from os import PathLike
from pathlib import Path

from eddyline._native import core, is_compiled
from eddyline.cantera_bridge import to_solution, to_solution_array
from eddyline.case import Case
from eddyline.commands import (
    Description,
    check,
    examples,
    export_table,
    info,
    make_table,
    merge,
    new,
    write_report,
)
from eddyline.errors import ComputationError, FlameWarning, InputError, MissingError
from eddyline.gas import Gas
from eddyline.line import Line
from eddyline.measurements import Measurement, read_measurements
from eddyline.reference import Reference, read_reference
from eddyline.result import Headline, Result
from eddyline.skeletal import Reduction, reduce
from eddyline.solvers import flamelet, laminar, run, run_sweep
from eddyline.sweep import Point, Sweep

__all__ = [
    "Case",
    "ComputationError",
    "Description",
    "FlameWarning",
    "Gas",
    "Headline",
    "InputError",
    "Line",
    "Measurement",
    "MissingError",
    "Point",
    "Reduction",
    "Reference",
    "Result",
    "Sweep",
    "check",
    "examples",
    "export_table",
    "flamelet",
    "info",
    "laminar",
    "make_table",
    "merge",
    "new",
    "open",
    "read_measurements",
    "read_reference",
    "reduce",
    "run",
    "run_sweep",
    "to_solution",
    "to_solution_array",
    "write_report",
]


def __getattr__(name: str) -> str | None:
    """`__version__` and `__commit__` are those of the solver, which is loaded on first use."""
    if name in ("__version__", "__commit__"):
        with suppress(metadata.PackageNotFoundError):
            version, commit = core.program() if is_compiled() else (metadata.version(__name__), "")
            return version if name == "__version__" else commit or None
    raise AttributeError(f"module '{__name__}' has no attribute '{name}'")


def open(path: str | PathLike[str]) -> Result | Sweep:
    """The result in a file, or the sweep in a folder. Raises InputError if it is neither."""
    path = Path(path)
    if path.name == "sweep.json":
        return Sweep(path.parent)
    return Sweep(path) if path.is_dir() else Result(path)
