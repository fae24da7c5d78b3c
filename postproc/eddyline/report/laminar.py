"""The sections on a steady laminar flame."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from eddyline import plot
from eddyline.plot.canvas import GUIDE
from eddyline.plot.profiles import has_laminar
from eddyline.report.document import Panel, Plate, Section
from eddyline.report.summary import telling_species
from eddyline.result import Result


def flame_span(result: Result) -> tuple[float, float]:
    """Where a laminar result differs from both its streams, from its stagnation point."""
    if "flame_speed" in result.headlines:
        thickness = result.headlines["flame_thickness"].value
        return -3 * thickness, 6 * thickness
    x = result.array("profile/x").values - result.headlines["stagnation_point"].value
    changed = np.zeros(x.size, dtype=bool)
    for name in ("T", "Y"):
        field = np.atleast_2d(result.array(f"profile/{name}").values)
        left, right = (np.abs(field - field[:, [end]]).max(axis=0) for end in (0, -1))
        changed |= np.minimum(left, right) > 2e-3 * left.max()
    inside = x[changed] if changed.sum() > 2 else x
    margin = 0.25 * (inside[-1] - inside[0])
    return max(inside[0] - margin, x[0]), min(inside[-1] + margin, x[-1])


def laminar_sections(result: Result, species: list[str] | None) -> list[Section]:
    """The flame, and any extinction curve and sensitivities."""
    is_free = "flame_speed" in result.headlines
    species = species or telling_species(result, "profile/Y")

    def along(quantity: str, ax: Axes) -> None:
        plot.profile(result, quantity, from_stagnation=True, ax=ax)
        ax.axvline(0, **GUIDE)
        if is_free or quantity not in ("u", "V"):
            ax.set_xlim(flame_span(result))

    def against(quantity: str, other: str, ax: Axes) -> None:
        plot.laminar(result, quantity, other, ax=ax)

    heat = ["heat_release"] if result.array("profile/heat_release").any() else []
    shown = ["u", "T", *heat] if is_free else ["u", "V", "T", *heat]
    others = [name for name in ("T", "progress", "Z") if heat and has_laminar(result, name)]
    plates = [
        Plate(
            "profiles",
            "The free flame, from its steepest point."
            if is_free
            else "The flow and the flame, from the stagnation point (Jozefik et al., Fig. 5).",
            [partial(along, name) for name in shown],
            columns=2 if len(shown) == 4 else 3,
        ),
        Plate("species_profiles", "Mass fractions.", [partial(along, name) for name in species]),
        Plate(
            "heat_release",
            "The heat release against the state of the gas (Jozefik et al., Figs. 8 and 14).",
            [partial(against, "heat_release", other) for other in others],
        ),
    ]
    return [
        Section("Extinction", _extinction_plates(result)),
        Section("Sensitivities", _sensitivity_plates(result)),
        Section("Profiles", [plate for plate in plates if plate.panels]),
    ]


def _extinction_plates(result: Result) -> list[Plate]:
    if "extinction" not in result:
        return []

    def curve(quantity: str, ax: Axes) -> None:
        plot.extinction_curve(result, quantity, ax=ax)

    caption = (
        "The flame as both jets quicken. A dot marks extinction, and unstable flames are dashed. "
        "The profiles below are those at the dot."
    )
    panels: list[Panel] = [partial(curve, name) for name in ("T_max", "heat_release_integral")]
    return [Plate("extinction", caption, panels, 2, 3.1)]


def _sensitivity_plates(result: Result) -> list[Plate]:
    if "sensitivity" not in result:
        return []

    def bars(output: str, ax: Axes) -> None:
        plot.sensitivities(result, output, ax=ax)

    outputs = [name for name in result.headlines if f"sensitivity/{name}" in result][:2]
    caption = (
        "The reactions that matter most. Each factor is on the whole rate, in both directions."
    )
    return [Plate("sensitivities", caption, [partial(bars, name) for name in outputs], 2, 3.6)]
