"""One result file, as labelled arrays. docs/result-file.md has its layout."""

import copy
import math
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from posixpath import basename, dirname, join
from typing import Any

import h5py
import numpy as np
import xarray as xr
import yaml
from numpy.typing import NDArray

from eddyline._files import draft_of
from eddyline._reader import FORMAT_VERSION as FORMAT_VERSION
from eddyline._reader import Reader
from eddyline._reader import require_known_format as require_known_format
from eddyline._snapshot import Snapshot, Stored
from eddyline.errors import InputError, MissingError
from eddyline.export import write_csv
from eddyline.units import with_error

STATISTICS = ("favre_mean", "favre_rms", "mean", "rms")
_HDF5_ATTRIBUTES = {"CLASS", "NAME", "DIMENSION_LIST", "REFERENCE_LIST"}


@dataclass(frozen=True)
class Headline:
    """A headline number in SI units. Its standard error is zero if it is not a statistic.

    It prints with its error and a handy unit. `float` and a format such as `.3g` take its value.
    """

    value: float
    error: float
    unit: str
    description: str

    def __str__(self) -> str:
        return with_error(self.value, self.error, self.unit)

    def __float__(self) -> float:
        return float(self.value)

    def __format__(self, spec: str) -> str:
        as_text = not spec or spec.endswith("s")
        return format(str(self) if as_text else float(self), spec)


class Result(Stored):
    """The result of `run`, `laminar`, `flamelet` or `table`.

    Index it by a path in the file: a dataset gives a DataArray, and a group gives a Dataset.
    `Y_OH` stands for one species of `Y`. Bins and stations that no sample reached hold NaN.

    It keeps what the file held when it was opened, whatever becomes of that path. It can be
    copied, pickled and read after a fork, and holds no open file. Where a path is expected, it
    stands for a file with its own content.

    Attributes:
        kind: `odt`, `laminar`, `flamelet` or `table`.
        complete: False while the run is unfinished.
        case_text: the resolved case, as YAML.
        version: of the program that wrote the file.
        commit: of that program, with `-dirty` if it had changes; None if it is not known.
        station: the one that `at_station` chose, or None.
    """

    station: float | None = None

    def _open(self, snapshot: Snapshot) -> None:
        if (content := snapshot.files[""] if snapshot.files else snapshot.take()) is None:
            raise InputError(f"{snapshot}: cannot be read: No such file or directory")
        self._reader, self._closed = Reader(content, snapshot), False
        self._stored: dict[str, NDArray[Any]] = {}
        self._attributes: dict[str, dict[str, Any]] = {}
        root = self.attributes()
        self.kind: str = root["kind"]
        self.complete = bool(root["complete"])
        self.case_text: str = root["case"]
        self.version: str = root["eddyline_version"]
        self.commit: str | None = root.get("eddyline_commit")

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_stored": {}}

    def close(self) -> None:
        """Ends the reading, and frees its memory. Arrays that were read stay valid."""
        self._closed, self._stored = True, {}
        self._reader.rest()

    def save(self, path: str | PathLike[str], *, force: bool = False) -> None:
        """Copies the file: the way to keep a result that was given no output."""
        path = Path(path)
        if path.exists() and not force:
            raise InputError(f"{path} exists; give force=True to replace it")
        with draft_of(path) as draft:
            self._reader.content.write_to(draft)

    def __enter__(self) -> "Result":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        state = self.kind if self.complete else f"partial {self.kind}"
        held = "closed" if self._closed else ", ".join(self.names())
        return f"<{state} result {self._snapshot}: {held}>"

    @cached_property
    def case(self) -> dict[str, Any]:
        """The resolved case, in SI units."""
        return dict(yaml.safe_load(self.case_text))

    @property
    def is_jet(self) -> bool:
        """Whether it is the run of a jet."""
        return self.kind == "odt" and "jet" in self.case

    @property
    def stations(self) -> list[float]:
        """Those of a jet, as x/d, or in a temporal one t ΔU/d. Any other result has none."""
        return [float(one) for one in self.case["stations"]] if self.is_jet else []

    def at_station(self, station: float) -> "Result":
        """The same jet, with each array that is over `station` taken at this one.

        Radial profiles are then over `r`.
        """
        found = [one for one in self.stations if math.isclose(one, station, rel_tol=1e-9)]
        if not found:
            listed = ", ".join(f"{one:g}" for one in self.stations) or "none, since it is no jet"
            raise InputError(f"{self._snapshot} has no station {station:g}; it has {listed}")
        view = copy.copy(self)
        view.station, view._stored = found[0], self._stored
        return view

    @property
    def mechanism_text(self) -> str:
        """The mechanism, as Cantera YAML."""
        return str(self._values("mechanism").item())

    @cached_property
    def species(self) -> list[str]:
        """The names of the species."""
        return self._list("species")

    @cached_property
    def headlines(self) -> dict[str, Headline]:
        """The headline numbers by name; none until a run has taken its first sample."""
        columns = (self._list(f"headline/{c}") for c in ("value", "error", "unit", "description"))
        return dict(zip(self._list("headline/name"), map(Headline, *columns), strict=True))

    @property
    def warnings(self) -> list[str]:
        """Reasons to distrust the numbers."""
        return self._list("warnings/text")

    @property
    def notes(self) -> list[str]:
        """What was left out, and why."""
        return self._list("notes/text")

    def names(self, group: str = "/") -> list[str]:
        """What a group holds."""
        return [name for name in self._node(group) if name not in ("stderr", "state")]

    def groups(self, top: str) -> list[str]:
        """The paths of a group and of all the groups within it."""
        inner = (join(top, name) for name in self.names(top))
        within = [path for path in inner if self._is_group(path)]
        return [top, *(path for group in within for path in self.groups(group))]

    def attributes(self, path: str = "/") -> dict[str, Any]:
        """The attributes of a group or a dataset."""
        if path not in self._attributes:
            stored = self._node(path).attrs
            names = (name for name in stored if name not in _HDF5_ATTRIBUTES)
            self._attributes[path] = {name: np.asarray(stored[name]).tolist() for name in names}
        return dict(self._attributes[path])

    def __contains__(self, path: str) -> bool:
        return self._split_species(path)[0] in self._file

    def __getitem__(self, path: str) -> xr.DataArray | xr.Dataset:
        return self.group(path) if self._is_group(path) else self.array(path)

    def array(self, path: str) -> xr.DataArray:
        """One dataset, with its axes as coordinates and its `units`."""
        values, coordinates = self._read(path)
        return xr.DataArray(values, coordinates, name=basename(path))

    def error(self, path: str) -> xr.DataArray | None:
        """The standard error of a dataset; None if it has none."""
        return self.array(_error_path(path)) if _error_path(path) in self else None

    def group(self, path: str) -> xr.Dataset:
        """The datasets of a group, with each standard error as `NAME_error`.

        The mean of a variable of a joint PDF is `NAME_mean`, since the axis has its name.
        """
        members = [join(path, name) for name in self.names(path)]
        data = self._gather([member for member in members if not self._is_group(member)])
        return data.assign_attrs(self.attributes(path))

    def to_csv(self, path: str, file: str | PathLike[str]) -> None:
        """Writes a dataset or a group, with its axes and standard errors, in SI units."""
        write_csv(self.group(path) if self._is_group(path) else self._gather([path]), file)

    def _gather(self, paths: list[str]) -> xr.Dataset:
        variables, coordinates = {}, {}
        for path in paths:
            variable, axes = self._read(path)
            name = basename(path)
            name += "_mean" if variable.ndim > 1 and name in variable.dims else ""
            variables[name] = variable
            coordinates.update(axes)
            if _error_path(path) in self:
                variables[f"{name}_error"] = self._read(_error_path(path))[0]
        return xr.Dataset({n: v for n, v in variables.items() if n not in coordinates}, coordinates)

    def _read(self, path: str) -> tuple[xr.Variable, dict[str, xr.Variable]]:
        """A dataset and its coordinates."""
        stored, species = self._split_species(path)
        dataset = self._node(stored)
        if not isinstance(dataset, h5py.Dataset):
            raise KeyError(f"{path} is a group of {self._snapshot}, and not a dataset")
        axes = [self._reader.path_of(axis[0] if axis else dataset) for axis in dataset.dims]
        values = self._values(stored)
        if (weight := self._weight_of(stored)) is not None:
            values = np.where(self._values(weight) > 0, values, np.nan)
        if species is not None:
            values = values.take(self.species.index(species), axes.index("/species"))
            axes.remove("/species")

        along = {axis: basename(axis) for axis in axes}
        if "/spatial/x" in axes and "spatial/x_from_stagnation" in self._file:
            along["/spatial/x_from_stagnation"] = "x"
        coordinates = {
            basename(axis): xr.Variable(name, self._values(axis), self.attributes(axis))
            for axis, name in along.items()
        }
        if "/radial/point" in axes and "/station" in axes:
            r = self._values("radial/r"), self.attributes("radial/r")
            coordinates["r"] = xr.Variable(("station", "point"), *r)
        names = [basename(axis) for axis in axes]
        variable = xr.Variable(names, values.copy(), self.attributes(stored))
        if self.station is None or "station" not in names:
            return variable, coordinates
        here = {"station": self.stations.index(self.station)}
        coordinates = {n: v.isel(here, missing_dims="ignore") for n, v in coordinates.items()}
        variable = variable.isel(here)
        if "r" in coordinates:  # at one station it is an axis
            del coordinates["point"]
            coordinates["r"], variable = _over_r(coordinates["r"]), _over_r(variable)
        return variable, coordinates

    def _is_group(self, path: str) -> bool:
        return isinstance(self._file.get(path), h5py.Group)

    def _split_species(self, path: str) -> tuple[str, str | None]:
        """G/Y_OH as G/Y and OH."""
        group, found, species = f"/{path}".partition("/Y_")
        return (f"{group}/Y", species) if found and species in self.species else (path, None)

    def _weight_of(self, path: str) -> str | None:
        """The dataset that is zero where this statistic has no sample."""
        group, name = dirname(join("/", path)).removesuffix("/stderr"), basename(path)
        if group == "/by_station" or name == "quenched_share":
            of_crossings = name.endswith(("_st", "_criterion", "quenched_share"))
            weights = ["by_station/crossings" if of_crossings else "by_station/T_max"]
        elif basename(group) not in STATISTICS:
            return None
        elif dirname(group) in ("/radial", "/axis"):
            weights = [join(dirname(group), "mean/rho")]
        else:
            weights = [join(dirname(group), name) for name in ("weight", "pdf_chi", "pdf")]
        return next((weight for weight in weights if weight in self._file), None)

    @property
    def _file(self) -> h5py.File:
        if self._closed:
            raise ValueError(f"{self._snapshot} has been closed")
        return self._reader.file

    def _node(self, path: str) -> Any:
        if (node := self._file.get(path or "/")) is not None:
            return node
        node = self._file
        for name in filter(None, path.split("/")):
            members = list(node) if isinstance(node, h5py.Group) else []
            if name not in members:
                species = [f"Y_{one}" for one in self.species] if "Y" in members else []
                raise MissingError(f"{node.name} of {self._snapshot}", name, members + species)
            node = node[name]
        return node

    def _values(self, path: str) -> NDArray[Any]:
        if path not in self._stored:
            dataset = self._file[path]
            is_text = h5py.check_string_dtype(dataset.dtype) is not None
            values = dataset.asstr("utf-8", "replace")[()] if is_text else dataset[()]
            self._stored[path] = np.asarray(values)
        return self._stored[path]

    def _list(self, path: str) -> list[Any]:
        return list(self._values(path).tolist()) if path in self._file else []


def _over_r(variable: xr.Variable) -> xr.Variable:
    names = ["r" if name == "point" else name for name in variable.dims]
    return xr.Variable(names, variable.values, variable.attrs)


def _error_path(path: str) -> str:
    return join(dirname(path), "stderr", basename(path))
