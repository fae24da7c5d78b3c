"""Read and draw the results of eddyline.

import eddyline
from eddyline import plot

flame = eddyline.open("flame.h5")
flame["spatial/favre_mean/T"]             # an xarray.DataArray over x
plot.conditional(flame, "heat_release")   # a matplotlib Axes
"""

from os import PathLike
from pathlib import Path

from eddyline.errors import InputError
from eddyline.reference import Reference, read_reference
from eddyline.result import Headline, Result
from eddyline.sweep import Point, Sweep

__all__ = [
    "Headline",
    "InputError",
    "Point",
    "Reference",
    "Result",
    "Sweep",
    "open",
    "read_reference",
]


def open(path: str | PathLike[str]) -> Result | Sweep:
    """The result in a file, or the sweep in a folder. Raises InputError if it is neither."""
    path = Path(path)
    if path.name == "sweep.json":
        return Sweep(path.parent)
    return Sweep(path) if path.is_dir() else Result(path)
