"""The tables of docs/validation.md, in Markdown."""

import re
from pathlib import Path

import numpy as np

from eddyline import InputError, Result, Sweep
from eddyline.reference import scales_of
from eddyline.report.flamelets import regime_error_table
from eddyline.units import digits
from study.runs import CLOSURES, FLAMELET_MODELS

# The label, a headline number or a profile whose peak is meant, its scale, and the DNS and the ODT
# of Jozefik et al. (2015), from the text of their sections 4.2.1 and 4.2.5.
_TURBULENT: list[tuple[str, str, str | float, str, str]] = [
    ("mean stagnation point, mm", "stagnation_point", 1e-3, "4.8", "an input"),
    ("its RMS / D", "stagnation_point_rms", "D", "0.06", "0.04"),
    ("Favre RMS of u there / U_u", "u_rms_at_stagnation", "U_u", "", "about 0.35"),
    ("peak Favre RMS of u / U_u", "spatial/favre_rms/u", "U_u", "0.65", "about 0.35"),
    ("Favre mean of T there / T_u", "T_mean_at_stagnation", "T_u", "about 2.5", "about 2.5"),
    ("peak Favre RMS of T / T_u", "T_rms_peak", "T_u", "1.72", "1.57"),
    ("mixing layer / D", "mixing_layer_width", "D", "0.41", "0.69"),
    ("highest T, K", "T_max", 1, "about 1,700", "about 1,700"),
    ("peak Favre mean of Y_OH × 10⁴", "Y_OH_mean_peak", 1e-4, "half the ODT's", ""),
    ("mean heat release at 1,050 K, GW/m³", "heat_release_at_1050K", 1e9, "", ""),
    ("fraction extinguished", "fraction_extinguished", 1, "", ""),
    ("fraction superadiabatic", "fraction_superadiabatic", 1, "0", "0"),
]
_SENSITIVE: list[tuple[str, str, str | float]] = [
    ("mixing layer / D", "mixing_layer_width", "D"),
    ("peak RMS of T / T_u", "T_rms_peak", "T_u"),
    ("heat release at 650 K, GW/m³", "heat_release_at_650K", 1e9),
    ("at 1,050 K", "heat_release_at_1050K", 1e9),
    ("highest T, K", "T_max", 1),
]


def make(part: str, folder: Path) -> str:
    """The tables of one part of the study."""
    return _TABLES[part](folder)


def put_into(page: Path, tables: dict[str, str]) -> None:
    """Replaces what lies between `<!-- PART -->` and `<!-- end -->`."""
    text = page.read_text(encoding="utf-8")
    for part, table in tables.items():
        place = re.search(rf"<!-- {part} -->\n(.*?)<!-- end -->", text, re.DOTALL)
        if not place:
            raise InputError(f"{page} has no place marked <!-- {part} -->")
        text = f"{text[: place.start(1)]}\n{table}\n\n{text[place.end(1) :]}"
    page.write_text(text, encoding="utf-8")


def _markdown(headings: list[str], rows: list[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [headings, ["---"] * len(headings), *rows])


def _scaled(result: Result, name: str, scale: str | float) -> str:
    size = scales_of(result)[scale] if isinstance(scale, str) else scale
    if name in result.headlines:
        return digits(result.headlines[name].value / size, result.headlines[name].error / size)
    values, errors = result.array(name).values, np.asarray(result.error(name))
    return digits(values.max() / size, errors[values.argmax()] / size)


def _length(result: Result) -> str:
    run = result.case["run"]
    return f"{run['realizations']} realizations of {run['residence_times']} residence times"


def _laminar(folder: Path) -> str:
    exact = Sweep(folder / "laminar_exact")
    lines = [Sweep(folder / f"laminar_{closure}") for closure in reversed(CLOSURES)]
    rows = []
    for point in exact.points:
        steady = exact.headlines[point.name]
        last = [sweep[point.name].group("series").isel(sample=-1) for sweep in lines]
        T = [steady["T_max"].value, *(float(one["T_max"]) for one in last)]
        q = [steady["peak_heat_release"].value, *(float(one["heat_release_max"]) for one in last)]
        rate = point.values[exact.keys[0]]
        rows.append([f"{rate:.0f}", *(f"{x:.0f}" for x in T), *(f"{x / 1e9:.3f}" for x in q)])
    closures = [f"`{closure}`" for closure in reversed(CLOSURES)]
    headings = ["bulk strain, 1/s", "T_max, K: exact", *closures]
    return _markdown([*headings, "peak heat release, GW/m³: exact", *closures], rows)


def _turbulent(folder: Path) -> str:
    results = [Result(folder / f"{closure}.h5") for closure in CLOSURES]
    rows = [
        [label, *published, *(_scaled(result, name, scale) for result in results)]
        for label, name, scale, *published in _TURBULENT
    ]
    table = _markdown(["", "DNS", "the paper's ODT", *(f"`{c}`" for c in CLOSURES)], rows)
    return f"Each closure has {_length(results[0])}.\n\n{table}"


def _sensitivity(folder: Path) -> str:
    parts = []
    for closure in CLOSURES:
        sweep = Sweep(folder / f"sensitivity_{closure}")
        results = {name: sweep[name] for name in sweep}
        rows = [
            [f"`{point}`", *(_scaled(result, name, scale) for _, name, scale in _SENSITIVE)]
            for point, result in results.items()
        ]
        parts.append(f"Under `{closure}`, with {_length(results['base'])} at each point:")
        parts.append(_markdown(["point", *(label for label, *_ in _SENSITIVE)], rows))
    return "\n\n".join(parts)


def _flamelets(folder: Path) -> str:
    columns = [
        ("T_max at S* = 10⁵ 1/s, K", "operating_T_max", 1.0),
        ("S* at extinction, 10⁵ 1/s", "extinction_strain_rate", 1e5),
        ("T_max there, K", "extinction_T_max", 1.0),
        ("χ_st there, 10⁵ 1/s", "extinction_chi_st", 1e5),
    ]
    rows = []
    for name in FLAMELET_MODELS:
        result = Result(folder / f"h2_{name}.h5")
        about = result.attributes("curve")
        spin = f"{about['vorticity_ratio']:g}" if about["model"] == "rotational" else ""
        numbers = [_scaled(result, headline, scale) for _, headline, scale in columns]
        rows.append([about["model"], result.case["transport"], spin, *numbers])
    return _markdown(["model", "transport", "ω/S*", *(label for label, *_ in columns)], rows)


def _nonpremixed(folder: Path) -> str:
    result = Result(folder / "nonpremixed.h5")
    table = regime_error_table(result)
    strong, weak = (_scaled(result, f"fraction_{c}_criterion", 0.01) for c in ("strong", "weak"))
    return (
        f"In {_length(result)}, {strong} % of the stoichiometric crossings meet the\n"
        f"strong criterion, and {weak} % the weak one.\n\n{_markdown(table.headings, table.rows)}"
    )


_TABLES = {
    "laminar": _laminar,
    "turbulent": _turbulent,
    "sensitivity": _sensitivity,
    "flamelets": _flamelets,
    "nonpremixed": _nonpremixed,
}
