"""The estimated blow-off of a counterflow that heals, from a sweep."""

import re
import shutil

import h5py
import pytest

from eddyline import Headline, Result, Sweep
from eddyline.blow_off import half_quenched
from eddyline.report.blow_off import blow_off_plates
from eddyline.report.document import draw

KEY = "flow.bulk_strain_rate"


def shares(*values, error=0.0):
    return [Headline(value, error, "1", "") for value in values]


def test_blow_off_is_where_the_share_first_rises_through_one_half():
    rates = [100, 200, 400, 800]
    assert half_quenched(rates, shares(0.1, 0.4, 0.8, 0.45)) == pytest.approx((250, 0))
    assert half_quenched(rates, shares(0.1, 0.2, 0.3, 0.4)) is None
    assert half_quenched(rates, shares(0.6, 0.7, 0.8, 0.9)) is None


def test_its_error_is_that_of_the_share_over_the_slope():
    _, error = half_quenched([100, 200], shares(0.25, 0.75, error=0.02))
    assert error == pytest.approx(0.02 / 2**0.5 / (0.5 / 100))


@pytest.fixture(scope="module")
def healing_sweep(compute):
    """Too short to mean anything, so it is given the shares 0.2 and 0.6."""
    coarse = ["mesh.cells_per_range=6", "solver.tolerance=0.02", "run.laminar_reference=false"]
    short = ["run.realizations=1", "run.residence_times=1", "run.warmup=0", "run.relight=false"]
    options = ["--grid", "--vary", f"{KEY}=600,1000", "--threads", 1]
    case = "inputs/h2_nonpremixed_cold.yaml"
    folder = compute("sweep", case, "healing=true", *coarse, *short, options=options, name="study")
    for rate, share in ((600, 0.2), (1000, 0.6)):
        with h5py.File(folder / f"{KEY}={rate}.h5", "r+") as file:
            row = list(file["headline/name"].asstr()).index("fraction_quenched_st")
            file["headline/value"][row] = share
    return folder


def test_the_figure_marks_blow_off_beside_the_laminar_limit(healing_sweep, compute):
    sweep = Sweep(healing_sweep)
    assert (sweep.blow_off().value, sweep.blow_off().unit) == (pytest.approx(900), "s-1")
    (plate,) = blow_off_plates(sweep, KEY)
    assert "No measurement has tested" in plate.caption
    marks = {line.get_label(): line.get_xdata()[0] for line in draw(plate).axes[0].lines}
    assert marks["estimated blow-off"] == pytest.approx(900)
    steady = compute("laminar", "inputs/h2_nonpremixed_cold.yaml", options=["--extinction"])
    limit = Result(steady).headlines["extinction_bulk_strain_rate"].value
    assert marks["laminar extinction"] == pytest.approx(limit, rel=0.01)


def test_a_flame_that_does_not_heal_has_no_such_figure(healing_sweep, tmp_path):
    for path in shutil.copytree(healing_sweep, tmp_path / "study").glob("*.h5"):
        with h5py.File(path, "r+") as file:
            file.attrs["case"] = re.sub("healing: true", "healing: false", file.attrs["case"])
    assert blow_off_plates(Sweep(tmp_path / "study"), KEY) == []
