"""Figures that a counterflow and a jet share: ignition, joint statistics and budgets."""

from eddyline import plot
from eddyline.report.document import Panel, Plate
from eddyline.result import Result

_QUESTIONS = {
    "Z,T": " Quenched gas lies between the burning ridge and the line of cold mixing.",
    "progress,heat_release": " Quenched flames lie far below the ridge of the burning ones.",
}


def leading_variable(result: Result) -> str:
    """Z in a non-premixed flame, where T takes each value on both sides; and else T."""
    return "Z" if "stoichiometric" in result and "conditional/Z" in result else "T"


def budget_names(result: Result) -> list[str]:
    """The species that have a budget, and `heat`."""
    names = result.names("conditional/T/mean")
    return [name.removeprefix("production_") for name in names if name.startswith("production_")]


def joint_pairs(result: Result) -> list[tuple[str, str, str]]:
    """Each pair, with the quantity whose mean tells most about it, and a sentence on its PDF."""
    pairs = result.names("joint") if "joint" in result else []
    return [
        (
            pair,
            next(name for name in ("heat_release", "T", "u") if name not in pair.split(",")),
            f"The joint PDF of {pair.replace(',', ' and ')}.{_QUESTIONS.get(pair, '')}",
        )
        for pair in pairs
    ]


def ignition_plates(result: Result) -> list[Plate]:
    """A figure, if a line that started unlit has lit."""
    if "ignition" not in result or not result.array("ignition/realization").size:
        return []
    panels: list[Panel] = [lambda ax: plot.ignition(result, ax=ax)]
    caption = "The share of the realizations that have lit"
    if "ignition/Z" in result:
        panels.append(lambda ax: plot.ignition_places(result, ax=ax))
        caption += ", and the mixture in which each did"
    caption += f". A line has lit once it reaches {result.case['run']['ignition_temperature']:g} K."
    return [Plate("ignition", caption, panels, 2, 2.9, own_legends=True)]
