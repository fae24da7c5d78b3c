"""One ODT realization, stepped from Python."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import xarray as xr

from eddyline._native import core
from eddyline._values import quantity, whole_number
from eddyline._watch import Watch, warn
from eddyline.case import Case, CaseLike, as_case
from eddyline.errors import ComputationError, InputError

_EDDY_UNITS = {"time": "s", "left": "m", "size": "m", "inverse_turnover_time": "s-1"}


def _healing_scales(case: Case) -> list[float]:
    """They take steady flames to find, so the case keeps them for its other lines."""
    if case.resolved.get("healing", False) is False:
        return []  # without reading the mechanism again
    if getattr(case, "_healing", None) is None:
        case._healing = Watch(quiet=True).run(lambda box: core.healing_scales(box, case._source))
    return case._healing or []


class Line:
    """The realization `index` of a case, from time zero, for statistics of one's own.

    Its history follows from the case, its seed, the index, and the times that it is advanced to:
    with the sample times of `run`, it has the bits of that run. It takes no warm-up and is not lit
    again, unless you do so; but it heals, if its case does. It can be copied and pickled, and goes
    on with the same bits.

    The line of a spatial jet marches downstream, so its "time" is the distance x from the nozzle,
    in metres. Its cells lie along `r`, and are `dr` wide.

    It releases the GIL, so lines on several threads use several cores.

    Attributes:
        residence_time: the gap over twice the left velocity [s]. In a jet it is the unit of the
            stations: the diameter [m], or in a temporal jet d/ΔU [s].
    """

    def __init__(self, case: CaseLike, index: int = 0) -> None:
        self.case = as_case(case)
        self.index = whole_number(index, "index", 0, 2**53)
        self._line = core.Line(self.case._source, self.index, _healing_scales(self.case))
        self._lock = threading.Lock()
        self._failure = ""
        self.species: list[str] = self._line.species()
        self.residence_time: float = self._line.time_scale()
        self._units = self._line.time_units()
        warn(self._line.warnings())

    def advance(self, duration: float | str, *, quiet: bool = False) -> None:
        """By this many seconds, or metres. Ctrl-C stops it between two steps; it can go on."""
        self.advance_to(self.time + quantity(duration, "duration", self._units), quiet=quiet)

    def advance_to(self, time: float | str, *, quiet: bool = False) -> None:
        """To exactly this time."""
        with self._held() as line:
            until = self._ahead(time)
            Watch(quiet).run(lambda box: line.advance_to(box, until))

    def step(self, until: float | str) -> None:
        """Takes one of the steps of `advance_to(until)`."""
        with self._held() as line:
            if (end := self._ahead(until)) > line.time():
                line.step(end)

    def relight(self) -> None:
        """Gives it the gas of the laminar flame between its nozzles. It keeps its velocities."""
        with self._held() as line:
            line.relight()

    @property
    def time(self) -> float:
        """[s], or in a spatial jet [m]."""
        return self._line.time()

    @property
    def burning(self) -> bool:
        """Whether it now releases enough heat to be called a flame."""
        with self._held() as line:
            return line.is_burning()

    @property
    def profile(self) -> xr.Dataset:
        """The line now, over the centres `x` of its cells, in SI units.

        It has every field that `run` takes statistics of, and Y over `species`. The cells differ
        in width and change from step to step: weight a mean by `dx`.
        """
        with self._held() as line:
            faces, fields, Y = line.profile()
            attributes = {"time": line.time(), "pressure": line.pressure()}
        x = self._line.across()
        variables: dict[str, Any] = {
            name: (x, values, {"units": units, "long_name": description})
            for name, units, description, values in fields
        }
        variables[f"d{x}"] = (x, np.diff(faces), {"units": "m", "long_name": "width of the cell"})
        variables["Y"] = ((x, "species"), Y.reshape(len(self.species), -1).T, {"units": "1"})
        centres = (x, 0.5 * (faces[:-1] + faces[1:]), {"units": "m"})
        return xr.Dataset(variables, {x: centres, "species": self.species}, attributes)

    @property
    def eddies(self) -> xr.Dataset:
        """Those of the last advance or step: `time`, `left`, `size` and `inverse_turnover_time`."""
        with self._held() as line:
            columns = line.eddies().reshape(-1, len(_EDDY_UNITS)).T
        named = _EDDY_UNITS | {"time": self._units}
        return xr.Dataset(
            {
                name: ("eddy", values, {"units": units})
                for (name, units), values in zip(named.items(), columns, strict=True)
            }
        )

    @property
    def counters(self) -> dict[str, int]:
        """The steps, eddies and the like since time zero, as in /counters of a result."""
        with self._lock:
            return self._line.counters()

    @property
    def healings(self) -> int:
        """How many quenched crossings have healed since time zero."""
        with self._lock:
            return int(self._line.healings())

    @property
    def ignition(self) -> float | None:
        """The `time` at which a line that started unlit has lit; None until it has."""
        with self._lock:
            return next(iter(self._line.ignition()), None)

    def __repr__(self) -> str:
        return f"<line {self.index} of {self.case._source.origin} at {self.time:.6g} {self._units}>"

    def __getstate__(self) -> tuple[Any, ...]:
        with self._held() as line:
            return self.case, self.index, line.save()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        case, index, saved = state
        Line.__init__(self, case, index)
        self._line.restore(saved)

    def _ahead(self, time: float | str) -> float:
        until = quantity(time, "time", self._units)
        if until < self.time:
            raise InputError(
                f"the line is at {self.time:g} {self._units}, "
                f"and cannot go back to {until:g} {self._units}"
            )
        return until

    @contextmanager
    def _held(self) -> Iterator["core.Line"]:
        """For one thread at a time. A step that failed has left the line half changed."""
        with self._lock:
            if self._failure:
                raise ComputationError(f"this line has failed: {self._failure}")
            try:
                yield self._line
            except ComputationError as error:
                self._failure = str(error)
                raise
