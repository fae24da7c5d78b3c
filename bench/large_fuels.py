"""Large mechanisms: their steady flames, and what `eddyline reduce` makes of them."""

import json
from collections.abc import Iterator
from pathlib import Path

import h5py
from measure import (
    PROGRAM,
    RELEASE,
    Row,
    Usage,
    chemkin_mechanism,
    methane_mechanism,
    released_program,
    settings,
    usage_of,
)

import steady

TURBULENCE = {"intensity": 0.1, "integral_length": "3 mm"}


def _heptane(folder: Path) -> Path:
    """20 % heptane in nitrogen against air, with LLNL's 631 species."""
    files = "nc7_ver3.1_mech.txt", "n_heptane_v3.1_therm.dat.txt", "n_heptane_v3.1_transport.txt"
    jet = {"velocity": 0.5, "turbulence": TURBULENCE}
    case = {
        "mechanism": chemkin_mechanism(*(f"heptane-llnl/{name}" for name in files)),
        "pressure": "1 atm",
        "domain": {"length": "10 mm"},
        "left": {"temperature": 400, "mixture": {"X": "NC7H16:0.2, N2:0.8"}, **jet},
        "right": {"temperature": 300, "mixture": {"X": "air"}, **jet},
        "flow": {"closure": "strained"},
        "mesh": {"min_cell": "auto"},
    }
    (path := folder / "heptane.yaml").write_text(json.dumps(case))
    return path


def _command(program: Path, name: str, case: Path, output: Path, *options: str) -> Usage:
    return usage_of([str(program), name, str(case), "-o", str(output), "--force", *options])


def measure_steady(folder: Path) -> Iterator[Row]:
    case, result = _heptane(folder), folder / "flame.h5"
    free = ["--free", *settings({"left.mixture.X": "NC7H16:1, O2:11, N2:41.4"})]
    for flame, options, name in (("counterflow", [], "T_max"), ("free flame", free, "flame_speed")):
        usages, values = [], []
        for program in (PROGRAM, released_program()):
            usages.append(_command(program, "laminar", case, result, *options))
            with h5py.File(result) as file:
                values.append(
                    file["headline/value"][list(file["headline/name"].asstr()).index(name)]
                )
        ours, old = usages
        yield Row(
            f"the heptane {flame} over {RELEASE}",
            f"{old.cpu / ours.cpu:.1f}× ({ours.cpu:.1f} against {old.cpu:.1f} s; "
            f"{ours.memory:.0f} against {old.memory:.0f} MB; "
            f"{name} {values[0]:.5g} against {values[1]:.5g})",
            "4×, in half the memory",
        )


def _reduce(what: str, case: Path, small: Path, target: str) -> Row:
    usage = _command(PROGRAM, "reduce", case, small)
    size = next(line for line in small.read_text().splitlines() if "It has" in line).strip()
    return Row(f"reducing {what}", f"{size}; {usage.cpu:.0f} s, {usage.memory:.0f} MB", target)


def measure_reduction(folder: Path) -> Iterator[Row]:
    methane, small = folder / "methane.yaml", folder / "small.yaml"
    methane.write_text(json.dumps({"mechanism": methane_mechanism(253), **steady.CASE}))
    yield _reduce("methane", methane, small, "32 species")
    heptane = _heptane(folder)
    yield _reduce("heptane", heptane, small, "80 species, in 600 s")

    short = {"realizations": 1, "warmup": 0, "residence_times": 1, "laminar_reference": "false"}
    keys = settings({f"run.{key}": value for key, value in short.items()})
    full, skeletal = (
        _command(PROGRAM, "run", heptane, folder / "line.h5", "--threads", "1", *keys, *more).cpu
        for more in ([], settings({"mechanism": small}))
    )
    yield Row(
        "a residence time of its line, over the full mechanism's",
        f"{full / skeletal:.0f}× ({skeletal:.1f} against {full:.0f} s)",
        "12×",
    )
