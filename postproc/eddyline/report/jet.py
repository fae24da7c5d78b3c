"""The sections on a jet. A figure by station has a column for each, and a row for each quantity."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from eddyline import plot
from eddyline.jets import JetScales, outer_edge, virtual_origin
from eddyline.plot.canvas import BLUE, COLOURS, GUIDE, RED
from eddyline.plot.jets import pictured
from eddyline.reference import Reference
from eddyline.report.counterflow import OdtPanels
from eddyline.report.document import Panel, Plate, Section
from eddyline.report.flame_structure import (
    budget_names,
    ignition_plates,
    joint_pairs,
    leading_variable,
)
from eddyline.report.summary import telling_species
from eddyline.result import Result
from eddyline.species import common_species

Row = Callable[[Result, Axes], object]  # draws one quantity of a jet at one station

_MOST_COLUMNS, _MOST_STATIONS = 6, 12
_PRODUCTS = ("H2O", "CO", "OH", "NO")
_WEIGHTINGS = {"favre_": "Favre", "": "Reynolds"}


def reached_stations(result: Result) -> list[float]:
    """Those that have a sample so far."""
    if "radial" not in result:
        return []
    rho = result.array("radial/mean/rho").values[:, 0]
    return [one for one, value in zip(result.stations, rho, strict=True) if value > 0]


def burns(result: Result) -> bool:
    """Whether any sample at a station has released heat."""
    return bool(np.nan_to_num(result.array("radial/mean/heat_release").values).any())


def main_quantities(result: Result) -> list[str]:
    """The velocity, a measure of the mixing, and the temperature if it varies."""
    T = result.array("radial/mean/T")
    mixing = "Z" if "radial/mean/Z" in result else "jet_fluid"
    return ["u", mixing, *(["T"] if T.max() > 1.01 * T.min() else [])]


def _main_species(result: Result) -> list[str]:
    """The fuel, water, and the minor species that tell most about a flame."""
    common = common_species(result)
    others = {f"Y_{common.get(name)}" for name in ("O2", "N2", "Ar", "He", "CO2", *_PRODUCTS)}
    varying = telling_species(result, "radial/favre_mean/Y", most=len(result.species))
    products = [f"Y_{common.get(name)}" for name in _PRODUCTS]
    return [name for name in varying if name not in others][:1] + [
        name for name in products if name in varying
    ]


class JetPage:
    """What the page of a jet shows: the usual quantities, and all that were measured."""

    def __init__(
        self, result: Result, species: list[str] | None, references: Sequence[Reference]
    ) -> None:
        self.result, self.jet = result, JetScales.of(result)
        self.references = [data for data in references if not data.misfit]
        self.burns, self.main = burns(result), main_quantities(result)
        self.chosen = species
        self.species = species or (_main_species(result) if self.burns else [])
        self.reached = reached_stations(result)

    def measured(self, abscissa: str, *weightings: str) -> list[str]:
        """The quantities that were measured against this abscissa, and that the result has.

        Each weighting is `favre`, `reynolds`, or empty for data that name none.
        """
        names = (
            series.quantity
            for data in self.references
            for series in data.series
            if data.abscissa == abscissa and series.statistic.rpartition("_")[0] in weightings
        )
        return [
            name
            for name in dict.fromkeys(names)
            if f"radial/mean/{name}" in self.result
            and not (self.chosen and name.startswith("Y_") and name not in self.chosen)
            and name not in ("v", "w")  # those of ODT only hold energy, and have no direction
        ]

    def quantities(self, abscissa: str, weighting: str, usual: list[str]) -> list[str]:
        """Reynolds means are drawn only to meet measured ones."""
        if not weighting:
            return self.measured(abscissa, "reynolds")
        return list(dict.fromkeys(usual + self.measured(abscissa, "favre", "")))

    def by_station(self, name: str, caption: str, rows: Sequence[Row]) -> list[Plate]:
        """As many figures as the stations need."""
        if not rows or not self.reached:
            return []
        picks = np.linspace(0, len(self.reached) - 1, min(len(self.reached), _MOST_STATIONS))
        measured = {one for one in self.reached if any(d.station == one for d in self.references)}
        stations = sorted({self.reached[round(n)] for n in picks} | measured)
        if len(stations) < len(self.reached):
            caption += f" These are {len(stations)} of the {len(self.reached)} stations."

        def panel(row: Row, here: Result, ax: Axes) -> None:
            row(here, ax)
            ax.set_title(f"{self.jet.station_name} = {here.station:g}")

        plates = []
        for n, part in enumerate(
            np.array_split(np.array(stations), math.ceil(len(stations) / _MOST_COLUMNS))
        ):
            views = [self.result.at_station(station) for station in part]
            panels = [partial(panel, row, here) for row in rows for here in views]
            text = "The same, at later stations." if n else caption
            title = f"{name}_{n + 1}" if n else name
            plates.append(Plate(title, text, panels, len(views), row_height=1.3, matrix=True))
        return plates

    def picture(self) -> list[Plate]:
        result = self.result
        if "xt/T" not in result or result.array("xt/T").shape[0] < 2:
            return []

        def draw(ax: Axes) -> None:
            plot.jet_picture(result, scaled=True, ax=ax)
            limits = ax.get_xlim()
            for station in result.stations:
                ax.axvline(station, **GUIDE)
            ax.set_xlim(limits)

        what = "temperature" if pictured(result) == "T" else "share of fluid from the nozzle"
        caption = (
            f"The {what} in one realization, with the stations dotted. It is the history of one "
            "line, and no snapshot of the jet: each eddy is a sudden rearrangement."
        )
        return [Plate("picture", caption, [draw], columns=1, row_height=3.2)]

    def axis(self) -> list[Plate]:
        def draw(quantity: str, weighting: str, ax: Axes) -> None:
            for moment, colour in (("mean", BLUE), ("rms", RED)):
                plot.axial(
                    self.result, quantity, weighting + moment, scaled=True, ax=ax, color=colour
                )

        plates = []
        for weighting, word in _WEIGHTINGS.items():
            names = self.quantities(self.jet.along, weighting, self.main + (self.chosen or []))
            panels = [partial(draw, name, weighting) for name in names]
            caption = f"{word} means and RMS on the axis."
            name = "axis" if weighting else "axis_reynolds"
            plates.append(Plate(name, caption, panels, 2 if len(names) in (2, 4) else 3, 2.4))
        return [plate for plate in plates if plate.panels]

    def similarity(self) -> list[Plate]:
        """The first question to ask of a jet that does not burn."""
        asked = any(
            data.abscissa == "eta" or series.quantity == "slowing"
            for data in self.references
            for series in data.series
        )
        origin = virtual_origin(self.result) / self.jet.unit
        stations = [station for station in self.reached if station > origin][-len(COLOURS) :]
        if (self.burns and not asked) or self.jet.temporal or not stations:
            return []

        def profiles(statistic: str, ax: Axes) -> None:
            for station in stations:
                plot.similarity(self.result, "u", statistic, station=station, ax=ax)
            edge = outer_edge(self.result.at_station(stations[-1])) / self.jet.unit
            ax.set_xlim(0, max(edge / (stations[-1] - origin), 0.25 * asked))

        panels: list[Panel] = [lambda ax: plot.decay(self.result, scaled=True, ax=ax, color="k")]
        panels += [partial(profiles, statistic) for statistic in ("favre_mean", "favre_rms")]
        straight = "(a) is a straight line" if self.jet.round else "the square of (a) is straight"
        caption = (
            f"Where the jet is self-similar, {straight}, and the stations coincide in (b) and (c). "
            "U₀ is the bulk velocity and Uc the mean on the axis; each mean is less the coflow. "
            f"The virtual origin x₀ is {origin:.2g} d.".replace(" -", " −")
        )
        return [Plate("similarity", caption, panels)]

    def radial(self) -> list[Plate]:
        def draw(quantity: str, weighting: str, here: Result, ax: Axes) -> None:
            for moment, colour in (("mean", BLUE), ("rms", RED)):
                plot.radial(here, quantity, weighting + moment, scaled=True, ax=ax, color=colour)
            ax.set_xlim(0, edges[here.station] / self.jet.diameter)

        def front(here: Result, ax: Axes) -> None:
            plot.front_density(here, scaled=True, ax=ax, color=BLUE)
            ax.set_xlim(0, edges[here.station] / self.jet.diameter)

        edges: dict[float | None, float] = {
            station: outer_edge(self.result.at_station(station)) for station in self.reached
        }
        for data in self.references:
            if data.abscissa == "r" and data.station in edges:
                edges[data.station] = max(edges[data.station], 1.03 * np.nanmax(data.at, initial=0))
        plates = []
        for weighting, word in _WEIGHTINGS.items():
            names = self.quantities("r", weighting, self.main + self.species)
            caption = f"{word} means and RMS across the jet. Each panel has its own range."
            caption += self._note_on_Z() if weighting else ""
            name = "radial" if weighting else "radial_reynolds"
            rows: list[Row] = [partial(draw, q, weighting) for q in names]
            if weighting and "radial/front_density" in self.result and not self.references:
                rows.append(front)
            plates += self.by_station(name, caption, rows)
        return plates

    def _note_on_Z(self) -> str:
        definition = self.result.case["statistics"].get("mixture_fraction")
        if definition != "bilger" or "Z" not in self.measured("r", "favre", "reynolds"):
            return ""
        return (
            " Z is Bilger's. The F of the TNF archive is from C and H alone, which "
            "statistics.mixture_fraction: carbon-hydrogen would give."
        )

    def conditional(self) -> list[Plate]:
        result = self.result

        def draw(quantity: str, on: str, weighting: str, here: Result, ax: Axes) -> None:
            OdtPanels(here).conditioned(quantity, on, ax, weighting)
            if on == "Z" and "stoichiometric/Z_st" in result:
                Z_st = float(result.array("stoichiometric/Z_st"))
                if Z_st < ax.get_xlim()[1]:
                    ax.axvline(Z_st, label="stoichiometric", **GUIDE)

        variables = sorted(result.names("conditional"), key=lambda name: (name != "Z", name == "T"))
        plates = []
        for on in variables:
            leads = on == variables[0]
            measured = self.measured(on, "reynolds", "")
            asked = measured or on in result.case["statistics"]["conditional"]
            tells = {"T": leads and "T" in self.main, "progress": "stoichiometric" not in result}
            if not asked and not tells.get(on, True):
                continue  # a run has these unasked, but they say little that Z does not
            usual = ["T", "heat_release"] if self.burns else ["chi_bilger" if on == "Z" else "u"]
            usual = [name for name in usual + self.species * leads if name != on]
            names = dict.fromkeys(usual + measured)
            rows = [partial(draw, name, on, "") for name in names]
            caption = f"Means and RMS conditioned on {on}, over the whole line at each station."
            plates += self.by_station(f"conditional_{on}", caption, rows)
            rows = [partial(draw, name, on, "favre_") for name in self.measured(on, "favre")]
            caption = f"Favre means and RMS conditioned on {on}."
            plates += self.by_station(f"conditional_{on}_favre", caption, rows)
        return plates

    def structure(self) -> list[Plate]:
        result, on = self.result, leading_variable(self.result)

        def joint(pair: str, here: Result, ax: Axes) -> None:
            plot.joint(here, pair, key=False, ax=ax)

        def budget(name: str, here: Result, ax: Axes) -> None:
            plot.budget(here, name, on, ax=ax)

        plates = []
        for pair, _, caption in joint_pairs(result):
            caption += " The colours span three decades."
            plates += self.by_station(f"joint_{pair}", caption, [partial(joint, pair)])
        rows = [partial(budget, name) for name in budget_names(result)]
        caption = f"Production and diffusion conditioned on {on}."
        return plates + self.by_station("budgets", caption, rows)

    def extinction(self) -> list[Plate]:
        result = self.result
        if "quenched_share" not in result or not result.array("quenched_share").notnull().any():
            return []

        def share(ax: Axes) -> None:
            plot.along_stations(result, scaled=True, ax=ax)
            ax.set_xlim(left=0)
            ax.set_ylim(0, min(max(ax.get_ylim()[1], 0.1), 1.0))

        def temperature(ax: Axes) -> None:
            plot.along_stations(result, "T_st", scaled=True, ax=ax)
            ax.axhline(coldest, **GUIDE)
            ax.set_ylim(bottom=min(ax.get_ylim()[0], 0.9 * coldest))
            ax.set_xlim(left=0)

        coldest = float(result.array("stoichiometric/T_extinction"))
        caption = (
            "Local extinction along the jet: (a) the share of the stoichiometric crossings that "
            f"are colder than any burning flamelet, which is {coldest:.0f} K, and (b) their mean "
            "temperature, with that limit dotted. A station with no crossing has no point."
        )
        return [Plate("quenched_share", caption, [share, temperature], 2, 2.4)]


def jet_sections(
    result: Result, species: list[str] | None, references: Sequence[Reference] = ()
) -> list[Section]:
    """Everything that a jet has so far."""
    if "radial" not in result:
        return []
    page = JetPage(result, species, references)
    return [
        Section("One realization", page.picture()),
        Section("Ignition", ignition_plates(result)),
        Section("Along the jet", page.axis() + page.similarity() + page.extinction()),
        Section("Across the jet", page.radial()),
        Section("Conditional statistics", page.conditional() + page.structure()),
    ]
