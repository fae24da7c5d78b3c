"""Our profiles as Cantera's objects. Cantera is needed here alone."""

from typing import TYPE_CHECKING, Any

import numpy as np
import xarray as xr

from eddyline.case import Case
from eddyline.errors import InputError
from eddyline.line import Line
from eddyline.result import Result

if TYPE_CHECKING:
    import cantera

_USUAL_GROUPS = {"laminar": "profile", "flamelet": "profiles", "odt": "spatial/favre_mean"}


def to_solution(source: Result | Line | Case) -> "cantera.Solution":
    """The mechanism of a result, a line or a case, at its pressure."""
    try:
        import cantera
    except ImportError as error:
        raise ImportError("this needs Cantera: pip install cantera") from error
    if not isinstance(source, Result | Line | Case):
        raise InputError(f"expected a Result, a Line or a Case, not {type(source).__name__}")
    holder = source.case if isinstance(source, Line) else source
    solution = cantera.Solution(yaml=holder.mechanism_text)
    solution.TP = None, (holder.resolved if isinstance(holder, Case) else holder.case)["pressure"]
    return solution


def to_solution_array(
    source: Result | Line, profile: str | xr.Dataset | None = None
) -> "cantera.SolutionArray[cantera.Solution]":
    """The states of a profile, with the mechanism and the pressure of a result or a line.

    As in Cantera's own flames, x becomes `grid` and u becomes `velocity`.

    Args:
        profile: a group of the result, or any Dataset with T, and Y over `species`. By default the
            line as it is now, the steady flame, the flamelets, or the Favre means of a run.
    """
    if not isinstance(source, Result | Line):
        raise InputError(f"expected a Result or a Line, not {type(source).__name__}")
    solution = to_solution(source)
    import cantera

    if profile is None:
        profile = source.profile if isinstance(source, Line) else _USUAL_GROUPS.get(source.kind, "")
    if isinstance(profile, str) and isinstance(source, Result):
        profile = source.group(profile)
    if not isinstance(profile, xr.Dataset) or "T" not in profile or "Y" not in profile:
        raise InputError("profile: expected a group or a Dataset that has T and Y")
    if sorted(profile["species"].values) != sorted(solution.species_names):
        raise InputError("profile: its species are not those of the mechanism")
    Y = profile["Y"].sel(species=solution.species_names).transpose(..., "species")
    like = Y.isel(species=0, drop=True)

    def spread(name: str) -> Any:
        return profile[name].broadcast_like(like).transpose(*like.dims).values

    if not (np.isfinite(spread("T")).all() and np.isfinite(Y.values).all()):
        raise InputError("profile: it has bins that no sample reached; take them out with dropna")
    columns = {"grid": "x", "velocity": "u"}
    extra = {theirs: spread(ours) for theirs, ours in columns.items() if ours in profile.variables}
    states = cantera.SolutionArray(solution, like.shape or (1,), extra=extra)
    states.TPY = spread("T"), solution.P, Y.values
    return states
