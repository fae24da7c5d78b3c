"""Steady flames beside measurements: a methane counterflow, and laminar flame speeds."""

import csv
import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from eddyline import Result
from eddyline.plot.canvas import BLUE, COLOURS, GUIDE, INK, RED, label_axes
from eddyline.quantities import Quantity, describe, formula
from eddyline.report.document import Panel, Plate
from study.runs import SHARED, Run

FFCM = SHARED / "mechanisms/ffcm1"
SUNG = SHARED / "data/counterflow_sung1995"
SPEEDS = SHARED / "data/flame_speeds_ffcm2/flame_speeds.csv"
# With the molar mass [kg/kmol].
SPECIES = {"CH4": 16.043, "O2": 31.998, "H2O": 18.015, "CO2": 44.009, "CO": 28.010}
Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Speed:
    """A measured flame speed and its uncertainty [m/s], and the keys of its case."""

    name: str
    fuel: str
    atmospheres: float
    measured: float
    uncertainty: float
    stream: str

    def computed(self, folder: Path) -> float:
        with Result(folder / f"{self.name}.h5") as result:
            return result.headlines["flame_speed"].value


def are_present() -> bool:
    return FFCM.is_dir() and SUNG.is_dir() and SPEEDS.is_file()


def _speeds() -> list[Speed]:
    with SPEEDS.open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["fuel"] in ("H2", "CH4")]
    return [
        Speed(
            f"speed_{number:02}",
            row["fuel"],
            float(row["p_atm"]),
            float(row["measured"]) / 100,
            float(row["uncertainty"]) / 100,
            f"{{temperature: {row['T_K']}, "
            f"mixture: {{X: {{{row['composition'].replace('%', '')}}}}}}}",
        )
        for number, row in enumerate(rows)
    ]


def plan() -> list[Run]:
    """Every flame, with FFCM-1."""
    files = {"chemkin": "mech-FFCM1", "thermo": "thermdat", "transport": "trandat-d"}
    gas = ["mechanism=" + json.dumps({key: str(FFCM / name) for key, name in files.items()})]
    case = Path(__file__).with_name("sung.yaml")
    runs = [
        Run("measurements", "laminar", case, "sung.h5", gas),
        Run(
            "measurements",
            "laminar",
            case,
            "sung_plug.h5",
            [*gas, "left.spread_rate=0", "right.spread_rate=0"],
        ),
    ]
    for speed in _speeds():
        keys = [*gas, f"pressure={speed.atmospheres} atm", f"left={speed.stream}", "right=null"]
        runs.append(
            Run(
                "measurements",
                "laminar",
                case,
                f"{speed.name}.h5",
                [*keys, "laminar.points=400"],
                ("--free",),
            )
        )
    return runs


def _measured(name: str) -> tuple[Floats, Floats]:
    """x [m], and T, a mole fraction or u, in SI units."""
    x, values = np.loadtxt(SUNG / f"counterflow_Strain_56_{name}.csv", delimiter=",", unpack=True)
    return x[x > 0] / 1000, values[x > 0] / (100 if name == "U" else 1)


def _computed(result: Result, name: str) -> tuple[Floats, Floats]:
    profile = result.group("profile")
    if name not in SPECIES:
        return profile["x"].values, profile["u" if name == "U" else name].values
    molar_mass = profile["rho"] * 8314.462618 * profile["T"] / result.case["pressure"]
    return profile["x"].values, (profile["Y"].sel(species=name) * molar_mass / SPECIES[name]).values


def tables(folder: Path) -> list[tuple[list[str], list[list[str]]]]:
    """The headings and the rows of each."""
    flames = [Result(folder / f"{name}.h5") for name in ("sung", "sung_plug")]
    profiles = []
    for name, label, digits in [
        ("T", "T, K", 0),
        ("U", "u, m/s", 3),
        *((s, f"X of {s}", 3) for s in SPECIES),
    ]:
        x, values = _measured(name)
        ours = [np.interp(x, *_computed(flame, name)) for flame in flames]
        numbers = [
            values.max(),
            ours[0].max(),
            *(np.sqrt(np.mean((one - values) ** 2)) for one in ours),
        ]
        profiles.append([label, *(f"{number:.{digits}f}" for number in numbers)])

    speeds = []
    for fuel in ("H2", "CH4"):
        for label, is_high in (("below 10 atm", False), ("10 atm and above", True)):
            group = [s for s in _speeds() if s.fuel == fuel and (s.atmospheres >= 10) == is_high]
            errors = np.array([s.computed(folder) / s.measured - 1 for s in group])
            within = sum(
                abs(e) * s.measured <= s.uncertainty for e, s in zip(errors, group, strict=True)
            )
            shares = [errors.mean(), errors.min(), errors.max()]
            speeds.append(
                [
                    f"{fuel}, {label}",
                    str(len(group)),
                    str(within),
                    *(f"{100 * e:+.1f}" for e in shares),
                ]
            )
    return [
        (
            [
                "",
                "highest measured",
                "ours, at the same points",
                "RMS difference",
                "the same with plug flow",
            ],
            profiles,
        ),
        (
            [
                "flame speeds",
                "flames",
                "within the uncertainty",
                "mean difference, %",
                "lowest",
                "highest",
            ],
            speeds,
        ),
    ]


def plates(folder: Path) -> Iterator[Plate]:
    flame, plug = Result(folder / "sung.h5"), Result(folder / "sung_plug.h5")

    def flow(name: str, ax: Axes) -> None:
        ax.plot(*_computed(flame, name), color=BLUE, label="with the measured inflow")
        ax.plot(
            *_computed(plug, name), color=RED, linewidth=1, linestyle="--", label="with plug flow"
        )
        ax.plot(*_measured(name), "o", color=INK, mfc="none", label="Sung, Liu and Law (1995)")
        label_axes(ax, describe("x"), describe("u" if name == "U" else name))

    def species(ax: Axes) -> None:
        for name, colour in zip(SPECIES, COLOURS, strict=False):
            ax.plot(*_computed(flame, name), color=colour, label=formula(name))
            ax.plot(*_measured(name), "o", color=colour, mfc="none")
        label_axes(ax, describe("x"), Quantity("mole fraction"))

    row: list[Panel] = [partial(flow, "U"), partial(flow, "T"), species]
    yield Plate("counterflow", "", row, 3, 3.0)

    def speeds(fuel: str, ax: Axes) -> None:
        for label, is_high, colour in (
            ("below 10 atm", False, BLUE),
            ("10 atm and above", True, RED),
        ):
            group = [s for s in _speeds() if s.fuel == fuel and (s.atmospheres >= 10) == is_high]
            ratios = [s.computed(folder) / s.measured for s in group]
            bars = [s.uncertainty / s.measured for s in group]
            ax.errorbar(
                [s.measured for s in group],
                ratios,
                bars,
                fmt="o",
                color=colour,
                linewidth=0.7,
                label=label,
            )
        ax.axhline(1, **GUIDE)
        ax.set_title(formula(fuel))
        label_axes(ax, Quantity("measured flame speed", "m s-1"), Quantity("computed / measured"))

    yield Plate("flame_speeds", "", [partial(speeds, fuel) for fuel in ("H2", "CH4")], 2, 3.0)
