"""The quenched share across a sweep of a flame that heals, and where it would blow off."""

import warnings

from matplotlib.axes import Axes

from eddyline import plot
from eddyline._native import is_compiled
from eddyline.blow_off import SHARE, quenches, strains
from eddyline.errors import ComputationError, FlameWarning, InputError
from eddyline.plot.canvas import COLOURS
from eddyline.plot.sweeps import point_text
from eddyline.quantities import describe_key
from eddyline.report.document import Plate
from eddyline.solvers import laminar
from eddyline.sweep import Point, Sweep
from eddyline.units import rounded

_NOT_LAMINAR = ("eddies", "healing", "run", "mesh", "statistics", "output", "turbulence")


def blow_off_plates(sweep: Sweep, key: str) -> list[Plate]:
    """A figure, if this key drives a counterflow that heals toward blow-off."""
    lines = (
        [[p for p in line if _heals(sweep, p)] for line in sweep.lines(key)]
        if quenches(key)
        else []
    )
    lines = [line for line in lines if line and not isinstance(line[0].values[key], str)]
    if not lines:
        return []
    others = [other for other in sweep.keys if other != key and sweep.grid]
    estimates = []
    for line in lines[: len(COLOURS)]:
        estimate = sweep.blow_off(key, line)
        text = str(estimate) if estimate else "not in this range"
        estimates.append(text + (f" ({point_text(line[0], others)})" if others else ""))
    caption = (
        "The share of the stoichiometric crossings that are quenched. The line heals, and so never "
        "blows off. The estimated blow-off of a real flame is where the share passes one half. "
        f"No measurement has tested that estimate. Here it is {'; '.join(estimates)}."
    )
    limit = None
    if strains(key):
        limit, sentence = _laminar_limit(sweep, key, lines, others)
        caption += f" {sentence}"

    def draw(ax: Axes) -> None:
        plot.blow_off(sweep, key, laminar_limit=limit, ax=ax)

    return [Plate(f"blow_off_{key}", caption, [draw], columns=1, row_height=3.0)]


def _heals(sweep: Sweep, point: Point) -> bool:
    if SHARE not in sweep.headlines.get(point.name, {}):
        return False
    with sweep[point.name] as result:
        healing = result.case.get("healing")
        return not result.is_jet and (healing is True or isinstance(healing, dict))


def _laminar_limit(
    sweep: Sweep, key: str, lines: list[list[Point]], others: list[str]
) -> tuple[float | None, str]:
    """The value of the key at which the steady flame goes out, and a sentence on it.

    A run does not store that limit, so it is solved here, from the fastest point that burns.
    """
    if not is_compiled():
        return None, "The laminar extinction limit needs the compiled part of eddyline."
    line = lines[0]
    results = [(point, sweep[point.name]) for point in line]
    burning = [
        pair
        for pair in results
        if "laminar" in pair[1] and pair[1].attributes("laminar").get("state") == "burning"
    ]
    point, result = burning[-1] if burning else results[0]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", FlameWarning)  # the page has those of the points
            flame = laminar(result, extinction=True, quiet=True)
    except (ComputationError, InputError) as error:
        return None, f"The laminar extinction limit could not be found: {error}"
    if (rate := flame.headlines.get("extinction_bulk_strain_rate")) is None:
        return None, "The laminar flame has no extinction limit."
    own_rate = 2 * result.case["left"]["velocity"] / result.case["domain"]["length"]
    limit = float(point.values[key]) * rate.value / own_rate
    sentence = f"The laminar flame goes out at {rounded(limit, describe_key(key).unit)}"
    if key != "flow.bulk_strain_rate":
        sentence += f", with the velocities in the ratio of the point {point.name}"
    elif any(not set(other.split(".")) & set(_NOT_LAMINAR) for other in others):
        sentence += f" ({point_text(point, others)})"
    return limit, sentence + "."
