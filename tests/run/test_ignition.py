"""A line that starts unlit."""

from copy import deepcopy

import cantera
import numpy as np
import pytest
import yaml

import eddyline as package
from run.ensembles import differences, settings

pytestmark = pytest.mark.filterwarnings("ignore::eddyline.FlameWarning")

NO_REFERENCES = {"laminar_reference": False, "flamelet_reference": False}
LAMINAR = {
    "defaults": "general",
    "mechanism": "h2_li2004",
    "transport": "unity-lewis",
    "pressure": 101325,
    "domain": {"length": 0.02},
    "left": {"temperature": 300, "velocity": 0.5, "mixture": {"X": "H2:0.25, N2:0.75"}},
    "right": {"temperature": 1100, "velocity": 0.85, "mixture": {"X": "air"}},
    "healing": False,
    "run": {"start": "unlit", "realizations": 1, "warmup": 0, "residence_times": 1} | NO_REFERENCES,
}
JET = {
    "mechanism": "h2_li2004",
    "pressure": 101325,
    "jet": {"diameter": 2e-3, "velocity": 100, "temperature": 305, "mixture": {"X": "H2:1, N2:3"}},
    "coflow": {"velocity": 20, "temperature": 1050, "mixture": {"X": "air"}},
    "stations": [2, 25],
    "healing": {"time": 1e-6, "temperature": 1200},
    "mesh": {"cells_per_range": 8},
    "solver": {"tolerance": 0.02},
    "run": {"start": "unlit", "realizations": 3, "flamelet_reference": False},
}


def quickest_mixture(result):
    """Cantera's homogeneous reactors: the shortest time to the same temperature, and its Z."""
    gas, case = package.to_solution(result), result.case
    streams = []
    for side in ("left", "right"):
        gas.TPX = case[side]["temperature"], case["pressure"], case[side]["mixture"]["X"]
        streams.append((gas.enthalpy_mass, gas.Y))

    def delay(Z):
        h, Y = (Z * fuel + (1 - Z) * air for fuel, air in zip(*streams, strict=True))
        gas.HPY = h, case["pressure"], Y
        reactor = cantera.IdealGasConstPressureReactor(gas, clone=False)
        network = cantera.ReactorNet([reactor])
        while case["run"]["ignition_temperature"] > reactor.T and network.time < 0.01:
            network.step()
        return network.time

    return min((delay(Z), Z) for Z in np.arange(0.08, 0.26, 0.01))


def test_weak_strain_lights_as_the_quickest_homogeneous_mixture_does(solve):
    slow = ["domain.length=1", "flow.bulk_strain_rate=0.02", "run.residence_times=4e-5"]
    line = solve(LAMINAR, command="run", set=slow)
    delay, Z = quickest_mixture(line)
    assert line.headlines["ignition_time"].value == pytest.approx(delay, 0.02)
    assert line.headlines["ignition_Z"].value == pytest.approx(Z, abs=0.01)
    assert line["ignition/time"].item() == line.headlines["ignition_time"].value
    pdf = line["pdf/ignition_time"]
    assert (pdf["density"] * (pdf["upper_edge"] - pdf["lower_edge"])).sum() == pytest.approx(1)


def test_a_line_lights_below_the_steady_limit_of_ignition_and_never_above_it(solve):
    case = LAMINAR | {"domain": {"length": 0.01}, "right": LAMINAR["right"] | {"temperature": 1000}}

    def stays_cold(rate):
        keys = {"flow.bulk_strain_rate": rate, "laminar.points": 100}
        flame = package.laminar(package.Case(case, keys), guess="cold", quiet=True)
        return flame.headlines["T_max"].value < 1100

    low, high = 200.0, 3200.0
    assert stays_cold(high) and not stays_cold(low)
    while high > 1.02 * low:
        middle = np.sqrt(low * high)
        low, high = (low, middle) if stays_cold(middle) else (middle, high)
    below, above = (
        solve(case, command="run", set=[f"flow.bulk_strain_rate={rate}", "run.residence_times=30"])
        for rate in (0.92 * low, 1.05 * high)
    )
    assert below.headlines["fraction_ignited"].value == 1
    assert above.headlines["fraction_ignited"].value == 0
    assert above.headlines["never_ignited"].value == 1 and "ignition_time" not in above.headlines
    assert any("No realization lit" in text for text in above.warnings)
    assert not any("gone out" in text for text in above.warnings)


def test_a_jet_lifts_off_and_heals_only_once_it_has_lit(eddyline, tmp_path):
    """Healing within a microsecond would light it at the lip."""
    (tmp_path / "jet.yaml").write_text(yaml.safe_dump(JET))
    whole = tmp_path / "whole.h5"
    eddyline("run", tmp_path / "jet.yaml", "-o", whole)
    jet = package.open(whole)
    heights = jet["ignition/x"].values
    assert heights.size == 3 and (heights > 2 * 2e-3).all()
    assert jet["by_station/T_max"][0] < 1100 < 1500 < jet["by_station/T_max"][1]
    lifted = jet.headlines["ignition_distance"]
    assert (lifted.value, lifted.error) == pytest.approx(
        (heights.mean(), heights.std(ddof=1) / np.sqrt(3))
    )
    assert jet.headlines["ignition_Z"].value == pytest.approx(jet["ignition/Z"].mean())

    for part in ("0:1", "1:3"):
        eddyline("run", whole, "-o", tmp_path / f"{part[0]}.h5", "--only", part)
    eddyline("merge", tmp_path / "1.h5", tmp_path / "0.h5", "-o", tmp_path / "merged.h5")
    assert differences(tmp_path / "merged.h5", whole) == []


def test_a_saved_line_remembers_whether_it_has_lit():
    line = package.Line(package.Case(LAMINAR))
    line.advance_to(2e-4)
    copy = deepcopy(line)
    assert copy.ignition is None
    for one in (line, copy):
        one.advance_to(1e-3)
    assert 2e-4 < line.ignition == copy.ignition == deepcopy(line).ignition < 1e-3


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (["run.relight=true"], "run.relight: expected false with 'start: unlit'"),
        (["chemistry=frozen"], "run.start: expected lit, since nothing burns"),
        (["run.ignition_temperature=900"], "run.ignition_temperature: expected"),
        (["run.start=lit", "run.ignition_temperature=1300"], "only with 'start: unlit'"),
        (["left.mixture.X=H2:0.04, N2:0.96", "right.temperature=1800"], "hotter than every stream"),
    ],
)
def test_a_start_that_has_no_meaning_is_refused(eddyline, tmp_path, keys, message):
    (tmp_path / "case.yaml").write_text(yaml.safe_dump(LAMINAR))
    assert message in eddyline("check", tmp_path / "case.yaml", *settings(*keys), status=2).stderr
