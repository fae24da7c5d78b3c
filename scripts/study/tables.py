"""The tables of docs/validation.md, in Markdown."""

import re
from collections.abc import Callable
from pathlib import Path

import numpy as np

from eddyline import InputError, Result, Sweep
from eddyline.reference import scales_of
from eddyline.regimes import mean_over_pdfs
from eddyline.report.flamelets import regime_error_table
from eddyline.report.tables import errors_about_extinction
from eddyline.units import digits
from study import jet_tables, measurements
from study.channel import read_channels
from study.runs import CLOSURES, FLAMELET_MODELS, VARIED_CLOSURES

# The label, a headline number, its scale, and the DNS of Jozefik et al. (2015), from the text of
# their sections 4.2.1 and 4.2.5.
_DNS: list[tuple[str, str, str | float, str]] = [
    ("mean stagnation point, mm", "stagnation_point", 1e-3, "4.8"),
    ("its RMS / D", "stagnation_point_rms", "D", "0.06"),
    ("Favre mean of T there / T_u", "T_mean_at_stagnation", "T_u", "about 2.5"),
    ("peak Favre RMS of T / T_u", "T_rms_peak", "T_u", "1.72"),
    ("mixing layer / D", "mixing_layer_width", "D", "0.41"),
    ("highest T, K", "T_max", 1, "about 1,700"),
]
# The same with their ODT, and with a profile for its peak.
_TURBULENT: list[tuple[str, str, str | float, str]] = [
    ("RMS of the stagnation point / D", "stagnation_point_rms", "D", "0.04"),
    ("peak Favre RMS of u / U_u", "spatial/favre_rms/u", "U_u", "about 0.35"),
    ("Favre mean of T at the stagnation point / T_u", "T_mean_at_stagnation", "T_u", "about 2.5"),
    ("peak Favre RMS of T / T_u", "T_rms_peak", "T_u", "1.57"),
    ("mixing layer / D", "mixing_layer_width", "D", "0.69"),
    ("highest T, K", "T_max", 1, "about 1,700"),
    ("peak Favre mean of Y_OH × 10⁴", "Y_OH_mean_peak", 1e-4, ""),
    ("mean heat release at 1,050 K, GW/m³", "heat_release_at_1050K", 1e9, ""),
    ("fraction extinguished", "fraction_extinguished", 1, ""),
    ("fraction superadiabatic", "fraction_superadiabatic", 1, "0"),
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


def _size(result: Result, scale: str | float) -> float:
    return scales_of(result)[scale] if isinstance(scale, str) else scale


def _scaled(result: Result, name: str, scale: str | float) -> str:
    size = _size(result, scale)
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


def _spread(result: Result, name: str, scale: str | float) -> str:
    """The mean and the standard deviation of a headline number over single realizations."""
    names = list(result.array("state/headlines/name").values)
    which, _, values = result.array("state/headlines/triples").values.reshape(-1, 3).T
    own = values[which == names.index(name)] / _size(result, scale)
    return digits(own.mean(), own.std(ddof=1))


def _dns(folder: Path, part: str = "dns") -> str:
    results = [Result(folder / f"{part}_{closure}.h5") for closure in CLOSURES]
    rows = [
        [label, published, *(_spread(result, name, scale) for result in results)]
        for label, name, scale, published in _DNS
    ]
    table = _markdown(["", "DNS", *(f"`{c}`" for c in CLOSURES)], rows)
    return f"The mean ± the standard deviation of {_length(results[0])}:\n\n{table}"


def _eddies_per_residence_time(result: Result) -> str:
    case = result.case
    residence_time = case["domain"]["length"] / (2 * case["left"]["velocity"])
    duration = float(result.array("realizations/time").sum()) / residence_time
    return f"{float(result.array('counters/eddies').sum()) / duration:.3g}"


def _turbulent(folder: Path) -> str:
    results = [Result(folder / f"{closure}.h5") for closure in CLOSURES]
    rows = [
        [label, published, *(_scaled(result, name, scale) for result in results)]
        for label, name, scale, published in _TURBULENT
    ]
    rows.append(["eddies in a residence time", "", *map(_eddies_per_residence_time, results)])
    table = _markdown(["", "the paper's ODT", *(f"`{c}`" for c in CLOSURES)], rows)
    return f"Each closure has {_length(results[0])}.\n\n{table}"


def _intensity(folder: Path) -> str:
    sweeps = [Sweep(folder / f"intensity_{closure}") for closure in CLOSURES]
    rows = []
    for point in sweeps[0].points:
        results = [sweep[point.name] for sweep in sweeps]
        rows.append(
            [
                f"{point.values[sweeps[0].keys[0]]:g}",
                *(f"{r.headlines['T_rms_peak'].value / _size(r, 'T_u'):.2f}" for r in results),
                *map(_eddies_per_residence_time, results),
            ]
        )
    first, *others = (f"`{closure}`" for closure in CLOSURES)
    headings = ["intensity", f"peak RMS of T / T_u: {first}", *others]
    headings += [f"eddies in a residence time: {first}", *others]
    return f"With {_length(results[0])} at each point:\n\n{_markdown(headings, rows)}"


def _channel(folder: Path) -> str:
    heights = [5, 10, 30, 100, 300, 587]
    channels = read_channels(folder).items()
    rows = [
        [
            f"U⁺, {name}",
            *(f"{U:.2f}" for U in [*np.interp(heights, one.y, one.U), one.bulk_velocity]),
        ]
        for name, one in channels
    ]
    rows += [
        [f"RMS of u⁺, {name}", *(f"{u:.2f}" for u in np.interp(heights, one.y, one.rms[0])), ""]
        for name, one in channels
    ]
    return _markdown(["y⁺", *map(str, heights), "bulk"], rows)


def _joined(tables: Callable[[Path], list[jet_tables.Table]]) -> Callable[[Path], str]:
    return lambda folder: "\n\n".join(_markdown(*table) for table in tables(folder))


def _flames(folder: Path) -> str:
    count = Result(folder / "D.h5").case["run"]["realizations"]
    return f"Each flame has {count} realizations.\n\n{_joined(jet_tables.flames)(folder)}"


def _sensitivity(folder: Path) -> str:
    parts = []
    for closure in VARIED_CLOSURES:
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
    by_regime, by_table = regime_error_table(result), errors_about_extinction(result)
    strong, weak = (_scaled(result, f"fraction_{c}_criterion", 0.01) for c in ("strong", "weak"))
    T, q = (mean_over_pdfs(result, name) for name in ("T", "heat_release"))
    parts = [
        f"In {_length(result)}, {strong} % of the stoichiometric crossings meet the\n"
        f"strong criterion, and {weak} % the weak one. The table in ε, by regime:",
        _markdown(by_regime.headings, by_regime.rows),
        "Both tables, against single states:",
        _markdown(by_table.headings, by_table.rows),
        "The β-PDF is within a Kolmogorov–Smirnov distance of "
        f"{float(result.array('mixing/distance').max()):.2f} of the line's own. It shifts the\n"
        f"mean temperature by at most {float(abs(T['beta'] - T['line']).max()):.0f} K, and the "
        f"peak of the mean heat release by {100 * (q['beta'].max() / q['line'].max() - 1):+.0f} %.",
    ]
    return "\n\n".join(parts)


_TABLES: dict[str, Callable[[Path], str]] = {
    "laminar": _laminar,
    "dns": _dns,
    "soret": lambda folder: _dns(folder, "soret"),
    "turbulent": _turbulent,
    "intensity": _intensity,
    "channel": _channel,
    "measurements": _joined(measurements.tables),
    "sensitivity": _sensitivity,
    "flamelets": _flamelets,
    "nonpremixed": _nonpremixed,
    "jets": _joined(jet_tables.mixing),
    "healing": _joined(jet_tables.healing),
    "flames": _flames,
}
