"""The sections on an ODT result. Figure numbers are those of Jozefik et al."""

from functools import partial

from matplotlib.axes import Axes

from eddyline import plot
from eddyline.plot.canvas import BLUE, GREY, INK, PINK, RED, label_axis
from eddyline.plot.profiles import has_laminar
from eddyline.quantities import Quantity, describe, formula
from eddyline.report import flamelets, tables
from eddyline.report.document import Panel, Plate, Section, Table
from eddyline.report.flame_structure import (
    budget_names,
    ignition_plates,
    joint_pairs,
    leading_variable,
)
from eddyline.report.summary import telling_species
from eddyline.result import Result
from eddyline.units import with_error


class OdtPanels:
    """The panels of an ODT result, each a method that draws one quantity on given axes."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.profile = partial(plot.profile, result, from_stagnation=True)

    def weightings(self, quantity: str, moment: str, ax: Axes) -> None:
        self.profile(quantity, f"favre_{moment}", ax=ax, color=BLUE, label="Favre")
        self.profile(
            quantity, moment, ax=ax, color=PINK, linewidth=1.2, zorder=1.5, label="Reynolds"
        )
        if moment == "mean":
            self._add_laminar_profile(quantity, ax)
        ax.set_title("RMS" if moment == "rms" else "mean")

    def in_space(self, quantity: str, ax: Axes) -> None:
        self.profile(quantity, "favre_mean", ax=ax, color=BLUE)
        self.profile(quantity, "favre_rms", ax=ax, color=RED)
        self._add_laminar_profile(quantity, ax)

    def last_line(self, quantity: str, ax: Axes) -> None:
        plot.profile(self.result, quantity, "last", ax=ax, linewidth=1.1)
        if has_laminar(self.result, quantity):
            plot.profile(self.result, quantity, "laminar", ax=ax)

    def conditioned(self, quantity: str, on: str, ax: Axes, weighting: str = "") -> None:
        plot.conditional(self.result, quantity, on, f"{weighting}mean", ax=ax, color=BLUE)
        plot.conditional(self.result, quantity, on, f"{weighting}rms", ax=ax, color=RED)
        if has_laminar(self.result, quantity, on):
            plot.laminar(self.result, quantity, on, ax=ax)

    def joint(self, pair: str, quantity: str, ax: Axes) -> None:
        plot.joint(self.result, pair, quantity, ax=ax)
        across, up = pair.split(",")[0], pair.split(",")[-1]
        if quantity == "pdf" and has_laminar(self.result, across, up):
            plot.laminar(self.result, up, across, ax=ax, color=RED, scalex=False, scaley=False)

    def budget(self, name: str, on: str, ax: Axes) -> None:
        plot.budget(self.result, name, on, ax=ax)

    def scattered(self, quantity: str, against: str, ax: Axes) -> None:
        plot.scatter(self.result, quantity, against, ax=ax)
        if has_laminar(self.result, quantity, against):
            plot.laminar(
                self.result, quantity, against, ax=ax, color=RED, linestyle="-", linewidth=1.5
            )

    def progress_windows(self, ax: Axes) -> None:
        self.conditioned("heat_release", "progress", ax)
        windows = self.result.group("pdf/heat_release")
        for ends in zip(
            windows["progress_min"].values, windows["progress_max"].values, strict=True
        ):
            ax.axvspan(*ends, color=GREY, alpha=0.12, linewidth=0, label="window")

    def heat_release_pdfs(self, ax: Axes) -> None:
        for window in range(self.result.array("pdf/heat_release/window").size):
            plot.heat_release_pdf(self.result, window, guides=window == 0, ax=ax)

    def equilibrium(self, ax: Axes) -> None:
        plot.equilibrium(self.result, ax=ax)

    def elements(self) -> list[str]:
        return [n for n in self.result.names("scatter") if n.startswith("Z_") and n != "Z_N2"]

    def element_fractions(self, ax: Axes) -> None:
        for name in self.elements():
            plot.scatter(self.result, name, "Z", ax=ax, label=f"element {formula(name[2:])}")
        ax.plot([0, 1], [0, 1], color=INK, linewidth=0.8, label="equal diffusivities")
        label_axis(ax.yaxis, Quantity("mixture fraction of the element"))

    def _add_laminar_profile(self, quantity: str, ax: Axes) -> None:
        if has_laminar(self.result, quantity):
            self.profile(quantity, "laminar", ax=ax)


def odt_sections(result: Result, species: list[str] | None) -> list[Section]:
    """Everything that an ODT result has so far."""
    if "spatial" not in result:
        return []
    most = 7 if leading_variable(result) == "Z" else 8  # which makes three full rows
    species = species or telling_species(result, "spatial/favre_mean/Y", most)
    burns = bool(result.array("spatial/mean/heat_release").values.any())
    heat = ["heat_release"] if burns else []
    panels = OdtPanels(result)
    return [
        Section("The line", _line_plates(panels, heat)),
        Section("Ignition", ignition_plates(result)),
        Section("Extinction", _extinction_plates(result)),
        Section("Profiles", _profile_plates(panels, heat, species)),
        Section("Conditional statistics", _conditional_plates(panels, heat + species)),
        Section("States", _state_plates(panels, heat + species)),
        Section("Against flamelets", flamelets.regime_items(result)),
        Section("Tables for CFD", tables.judgement_items(result)),
        Section("Convergence", _convergence_items(result, burns)),
    ]


def _line_plates(panels: OdtPanels, heat: list[str]) -> list[Plate]:
    result, plates = panels.result, []
    if "xt/t" in result and result.array("xt/t").size > 1:
        caption = "The temperature of one realization after its warm-up. Each blue bar is an eddy."
        picture = [lambda ax: plot.space_time(result, ax=ax)]
        plates.append(Plate("space_time", caption, picture, columns=1, row_height=3.4))
    if "profile" in result:
        caption = (
            "The last line of that realization. Without eddies or inflow turbulence it is the "
            "laminar ODT flame (Jozefik et al., Fig. 5)."
        )
        lines = [partial(panels.last_line, name) for name in ("u", "T", *heat)]
        plates.append(Plate("last_line", caption, lines))
    return plates


def _extinction_plates(result: Result) -> list[Plate]:
    if "extinction_frequency" not in result.headlines:
        return []
    caption = (
        "(a) One realization, which is lit again whenever it goes out, and (b) how long the flames "
        "of all of them last. This is the frequency of a line, not of a burner: edge flames heal "
        "the holes of a real flame."
    )
    row: list[Panel] = [
        lambda ax: plot.relights(result, ax=ax),
        lambda ax: plot.survival(result, ax=ax),
    ]
    return [Plate("extinction", caption, row, 2, 3.1, own_legends=True)]


def _profile_plates(panels: OdtPanels, heat: list[str], species: list[str]) -> list[Plate]:
    flow = ["u", "T", *heat]
    plates = [
        Plate(
            "profiles",
            "Means and RMS along the line. Each curve is measured from its own mean stagnation "
            "point (Jozefik et al., Fig. 6).",
            [
                partial(panels.weightings, name, moment)
                for moment in ("mean", "rms")
                for name in flow
            ],
            columns=len(flow),
        ),
        Plate(
            "species_profiles",
            "Mass fractions along the line (Jozefik et al., Fig. 6).",
            [partial(panels.in_space, name) for name in species],
        ),
    ]

    def dissipation(names: dict[str, str], against_Z: bool, ax: Axes) -> None:
        for name, label in names.items():
            if against_Z:
                plot.conditional(panels.result, name, "Z", "favre_mean", ax=ax, label=label)
            else:
                panels.profile(name, ax=ax, label=label)
        label_axis(ax.yaxis, describe("chi"))

    row: list[Panel] = []
    captions = []
    labels = {"chi": "of normalized N₂", "chi_bilger": "of Bilger's Z"}
    if names := {n: text for n, text in labels.items() if f"spatial/mean/{n}" in panels.result}:
        views = [False, True] if "conditional/Z" in panels.result else [False]
        captions.append("The Favre mean of the scalar dissipation rate (Jozefik et al., Fig. 7).")
        row += [partial(dissipation, names, view) for view in views]
    if "spatial/front_density" in panels.result:
        captions.append("The density of the front shows where the flame is, and how folded.")
        row.append(lambda ax: plot.front_density(panels.result, ax=ax, color=INK))
    plates.append(Plate("scalar_dissipation", " ".join(captions), row, max(len(row), 2), 2.9))
    return [plate for plate in plates if plate.panels]


def _conditional_plates(panels: OdtPanels, quantities: list[str]) -> list[Plate]:
    result = panels.result
    lead = leading_variable(result)
    if lead == "Z":
        quantities, caption = ["T", *quantities], "the mixture fraction"
    else:
        caption = "temperature (Jozefik et al., Figs. 14 and 15)"
    row: list[Panel] = [partial(panels.conditioned, name, lead) for name in quantities]
    plates = [Plate(f"conditional_{lead}", f"Means and RMS conditioned on {caption}.", row)]
    for pair, quantity, caption in joint_pairs(result):
        row = [partial(panels.joint, pair, shown) for shown in ("pdf", quantity)]
        caption += f" Beside it is the mean of {quantity}, given both."
        caption += " The laminar flame is dashed." * has_laminar(result, *pair.split(","))
        plates.append(Plate(f"joint_{pair}", caption, row, 2, 3.2))
    on = "progress" if lead == "T" and "conditional/progress" in result else lead
    row = [partial(panels.budget, name, on) for name in budget_names(result)]
    caption = f"Production and diffusion conditioned on {on}: what a flamelet or CMC must close."
    plates.append(Plate("budgets", caption, row))
    for on in result.names("conditional"):
        if on != lead:
            shown = [name for name in dict.fromkeys(("T", *quantities)) if name != on][:2]
            row = [partial(panels.conditioned, name, on) for name in shown]
            row.append(partial(lambda name, ax: plot.pdf(result, name, ax=ax), on))
            caption = f"Means and RMS conditioned on {on}, and its PDF over the whole line."
            plates.append(Plate(f"conditional_{on}", caption, row))
    if "pdf/heat_release/window" in result and result.array("pdf/heat_release/length").any():
        caption = (
            "Attenuation of the flame: (a) the heat release against the progress variable, and "
            "(b) its PDF in each window (Jozefik et al., Fig. 8)."
        )
        row = [panels.progress_windows, panels.heat_release_pdfs]
        plates.append(Plate("heat_release_pdf", caption, row, 2, 3.1, own_legends=True))
    return [plate for plate in plates if plate.panels]


def _state_plates(panels: OdtPanels, quantities: list[str]) -> list[Plate]:
    result = panels.result
    if "scatter/T" not in result or not result.array("scatter/T").size:
        return []
    caption = "States at random places and times (Jozefik et al., Figs. 9, 10 and 13)."
    lead = leading_variable(result)
    quantities = ["T", *quantities] if lead == "Z" else quantities
    plates = [Plate("scatter", caption, [partial(panels.scattered, q, lead) for q in quantities])]
    row: list[Panel] = []
    captions = []
    if "scatter/T_equilibrium" in result:
        row.append(panels.equilibrium)
        captions.append(
            "The temperature that each state would reach at equilibrium; one below the diagonal "
            "is superadiabatic (Jozefik et al., Fig. 11)."
        )
    if "scatter/Z" in result and panels.elements():
        row.append(panels.element_fractions)
        captions.append(
            "The mixture fraction of each element against Bilger's; differential diffusion parts "
            "them (Jozefik et al., Fig. 12)."
        )
    plates.append(Plate("equilibrium_and_elements", " ".join(captions), row, 2, 3.4, True))
    return [plate for plate in plates if plate.panels]


def _convergence_items(result: Result, burns: bool) -> list[Plate | Table]:
    names = ["stagnation_point", "T_max"] + ["heat_release_integral"] * burns
    row = [partial(lambda name, ax: plot.series(result, name, ax=ax), name) for name in names]
    caption = (
        "Every sample of the first realizations. A drift means that the warm-up was too short."
    )
    items: list[Plate | Table] = [Plate("series", caption, row)]
    if "convergence/name" in result and result.array("convergence/name").size:
        columns = (
            result.array(f"convergence/{c}").values
            for c in ("name", "half", "all", "error", "agrees")
        )
        rows = []
        for name, half, whole, error, agrees in zip(*columns, strict=True):
            unit = result.headlines[name].unit
            numbers = [with_error(half, 0, unit), with_error(whole, 0, unit)]
            rows.append(
                [name, *numbers, with_error(whole - half, error, unit), "yes" if agrees else "no"]
            )
        headings = ["name", "first half", "all", "difference", "agree"]
        items.append(Table(headings, rows, "The first half of the samples against all of them."))
    return items
