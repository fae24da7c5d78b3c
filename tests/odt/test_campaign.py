"""The line on random flames. The first few run in CI, and all of them in scripts/validate."""

import h5py
import numpy as np
import pytest
import yaml

import eddyline as package
from odt.campaign import FIRST_GLOBAL, write_case
from run.ensembles import settings

IN_CI = (0, 1, 2, 3, 4, 8, 201)
NUMBERS = [
    pytest.param(
        number,
        id=f"{'global' if number >= FIRST_GLOBAL else ''}{number}",
        marks=[] if number in IN_CI else [pytest.mark.validation],
    )
    for number in range(230)
]
LINE_ALONE = (
    "run.realizations=1",
    "run.laminar_reference=false",
    "run.flamelet_reference=false",
    "statistics.scatter_points=0",
)


def settling_time(case_file, steady):
    """Five passages of the slower jet to the stagnation point, in residence times."""
    case = yaml.safe_load(case_file.read_text())
    length, middle = case["domain"]["length"], steady.headlines["stagnation_point"].value
    left, right = case["left"]["velocity"], case["right"]["velocity"]
    return (
        5
        * max(middle / left, min((length - middle) / right, 3 * middle / left))
        / (length / (2 * left))
    )


@pytest.mark.parametrize("number", NUMBERS)
def test_without_turbulence_the_line_is_the_steady_flame(eddyline, tmp_path, number):
    case, _ = write_case(number, tmp_path)
    eddyline("laminar", case, "-o", tmp_path / "steady.h5", *settings("laminar.points=400"))
    steady = package.open(tmp_path / "steady.h5")
    heat, hottest = (steady.headlines[name].value for name in ("heat_release_integral", "T_max"))
    # Near extinction a flame takes far longer to settle, or to die.
    for patience in (1, 5):
        keys = (f"run.warmup={patience * settling_time(case, steady)}", "run.residence_times=0.5")
        eddyline("run", case, "-o", tmp_path / f"{patience}.h5", *settings(*LINE_ALONE, *keys))
        line = package.open(tmp_path / f"{patience}.h5")
        found = [line.headlines[name].value for name in ("heat_release_integral", "T_max_mean")]
        if abs(found[1] - hottest) < 5 and abs(found[0] - heat) < 0.015 * abs(heat) + 1e3:
            break
    state = steady.attributes("profile")["state"]
    print(f"{state}: {found[1] - hottest:+.1f} K, and {found[0]:.5g} against {heat:.5g} W/m²")
    assert line.array("counters/eddies").item() == 0
    assert found[1] == pytest.approx(hottest, abs=10)
    if state == "burning":
        assert found[0] == pytest.approx(heat, rel=0.03)
        assert not any("too coarse" in warning for warning in line.warnings)
    else:
        assert line.headlines["fraction_burning"].value == 0


@pytest.mark.parametrize("number", NUMBERS)
def test_with_turbulence_the_line_ends_and_closes_its_budgets(eddyline, tmp_path, number):
    case, turbulent = write_case(number, tmp_path)
    keys = ("run.warmup=0.5", "run.residence_times=1", "output.snapshots=10")
    eddyline("run", case, "-o", tmp_path / "line.h5", *settings(*LINE_ALONE, *keys, *turbulent))
    with h5py.File(tmp_path / "line.h5") as line:
        budget, Y = line["budget"], line["snapshots/cells/Y"][...]
        for amount, scale in (("mass", 1), ("elements", 1), ("enthalpy", 1e6)):
            initial, entered, sideways, stored = (
                budget[f"{amount}_{term}"][0]
                for term in ("initial", "entered", "sideways", "stored")
            )
            allowed = 1e-11 * scale * budget["mass_entered"][0]
            assert initial + entered - sideways == pytest.approx(stored, abs=allowed), amount
        assert Y.min() >= 0
        assert np.abs(Y.sum(axis=1) - 1).max() < 1e-12
