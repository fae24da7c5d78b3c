"""The line on flames unlike the shipped ones: hot, stiff, thin, or too quick for their jets."""

import json
from pathlib import Path

import cantera as ct
import numpy as np
import pytest

from run.ensembles import settings

ONE_LINE = {"realizations": 1, "residence_times": 2, "warmup": 2, "flamelet_reference": False}


def stream(temperature, velocity, **mixture):
    return {"temperature": temperature, "velocity": velocity, "mixture": mixture}


HYDROGEN_OXYGEN = {
    "mechanism": "h2_li2004",
    "pressure": "10 bar",
    "domain": {"length": "10 mm"},
    "left": stream(300, 2, X="H2"),
    "right": stream(300, 0.5, X="O2"),
    "flow": {"closure": "similarity"},
    "eddies": {"enabled": False},
    "run": ONE_LINE,
}
LEAN = stream(300, 3, fuel="H2", oxidizer="air", equivalence_ratio=0.45)
THIN_TWIN = HYDROGEN_OXYGEN | {
    "pressure": "20 bar",
    "domain": {"length": "2 mm"},
    "left": LEAN,
    "right": LEAN,
    "flow": {"closure": "strained"},
    "eddies": {},
    "run": ONE_LINE | {"residence_times": 0.5},
}


@pytest.fixture
def run(solve):
    return lambda case, *keys, status=0: solve(case, set=keys, status=status, command="run")


def heat_release_error(result):
    steady = result.attributes("laminar")["heat_release_integral"]
    return result.headlines["heat_release_integral"].value / steady - 1


@pytest.mark.parametrize("pressure", ["10 bar", "54 bar"])
def test_the_heat_release_is_right_near_equilibrium(run, pressure):
    result = run(HYDROGEN_OXYGEN, f"pressure={pressure}")
    steady = result.attributes("laminar")
    assert abs(heat_release_error(result)) < 0.015
    assert result.array("series/heat_release_max").mean() == pytest.approx(
        steady["peak_heat_release"], rel=0.05
    )
    assert result.headlines["fraction_burning"].value == 1


def test_no_radical_turns_negative_in_a_stiff_stirred_flame(run):
    case = HYDROGEN_OXYGEN | {
        "mechanism": str(Path(ct.__file__).parent / "data/h2o2.yaml"),
        "transport": "unity-lewis",
        "pressure": "54 bar",
        "domain": {"length": "50 mm"},
        "left": stream(800, 0.3055, X="H2"),
        "right": stream(711, 0.077, X="O2"),
    }
    stirred = run(case | {"flow": {}, "eddies": {}}, "output.snapshots=20")
    assert stirred.array("counters/eddies").item() > 0
    assert stirred.array("snapshots/cells/Y").min() >= 0
    # Were the forecast of its rates unstable, it would take thousands.
    assert stirred.array("counters/steps").item() < 1000
    still = run(case, "mesh.min_cell=auto", "run.warmup=5")
    # Cantera's CounterflowDiffusionFlame
    assert still.headlines["T_max_mean"].value == pytest.approx(3745, abs=10)
    assert still.headlines["heat_release_integral"].value == pytest.approx(1.62e6, rel=0.03)


def test_the_automatic_mesh_resolves_a_flame_that_the_default_warns_of(run):
    coarse, automatic = run(THIN_TWIN), run(THIN_TWIN, "mesh.min_cell=auto")
    assert any("mesh.min_cell: auto" in warning for warning in coarse.warnings)
    assert not any("too coarse" in warning for warning in automatic.warnings)
    assert automatic.array("profile/dx").min() < 2e-6
    assert abs(heat_release_error(automatic)) < 0.03
    assert automatic.array("counters/eddies").item() == 0


def test_a_thin_flame_is_right_with_few_steps_for_a_passage_of_its_gas(run):
    fresh = stream(300, 1.8, fuel="H2", oxidizer="O2", equivalence_ratio=0.2)
    case = THIN_TWIN | {"domain": {"length": "0.5 mm"}, "left": fresh, "right": fresh}
    keys = ("mesh.min_cell=auto", "laminar.points=1500", "run.samples_per_residence_time=100")
    result = run(case, *keys, "run.warmup=4")
    steady = result["laminar"]
    assert abs(heat_release_error(result)) < 0.02
    # The rates of a step's middle, beside the state at its end, would be 5 % short here.
    rising = slice(0, np.argmax(steady["T"].values))
    assert result.headlines["heat_release_at_1050K"].value == pytest.approx(
        np.interp(1050, steady["T"][rising], steady["heat_release"][rising]), rel=0.03
    )
    thickness = np.ptp(steady["T"].values) / np.gradient(steady["T"], steady["x"]).max()
    passage = thickness / result.headlines["consumption_speed"].value
    step = result.array("series/t")[-1] / result.array("counters/steps").item()
    assert passage / step < 1260 / 5


@pytest.mark.parametrize("closure", ["prescribed", "similarity", "strained"])
def test_a_flame_that_outruns_its_jet_is_reported_early(run, closure):
    fresh = stream(700, 1.5, fuel="H2", oxidizer="O2:0.5, N2:0.5", equivalence_ratio=0.2)
    case = HYDROGEN_OXYGEN | {
        "pressure": "0.5 bar",
        "left": stream(700, 1.5, X="N2"),
        "right": fresh,
    }
    done = run(case, f"flow.closure={closure}", "run.laminar_reference=false", status=1)
    assert "flashed back into the right nozzle" in done.stderr
    assert "right.velocity" in done.stderr
    assert "(0." in done.stderr  # residence times


def test_a_measured_inflow_drives_the_strained_closure(run, eddyline, tmp_path):
    # The autocorrelation of a sine integrates to 1/ω by its first zero.
    omega, speed, amplitude = 5000.0, 10.0, 3.0
    t = np.linspace(0, 40 * np.pi / omega, 2001)
    columns = [t, *(amplitude * np.sin(omega * t + phase) for phase in (0, 1, 2))]
    np.savetxt(tmp_path / "wire.csv", np.transpose(columns), delimiter=",")
    case = HYDROGEN_OXYGEN | {
        "pressure": "1 bar",
        "left": stream(300, speed, X="N2") | {"turbulence": {"series": "wire.csv"}},
        "right": stream(400, speed, X="N2"),
        "flow": {"closure": "strained"},
        "eddies": {},
        "mesh": {"min_cell": "auto"},
    }
    result = run(case, "run.residence_times=10", "run.samples_per_residence_time=40")
    assert result.case["eddies"]["max_size"] == pytest.approx(1.3 * speed / omega, rel=0.03)
    assert result.array("counters/eddies").item() > 10
    assert result.array("spatial/rms/u")[0] == pytest.approx(amplitude / np.sqrt(2), rel=0.1)
    described = json.loads(eddyline("check", result.path, "--quick", "--json").stdout)
    assert described["flow"]["largest_eddy"] == result.case["eddies"]["max_size"]


def test_a_laminar_flow_dissipates_nothing_under_the_strained_closure(run):
    result = run(HYDROGEN_OXYGEN | {"flow": {"closure": "strained"}, "eddies": {}})
    assert result.array("spatial/mean/epsilon").max() == 0
    assert result.array("profile/u").values == pytest.approx(
        result.array("profile/u_advect").values
    )


@pytest.mark.parametrize(
    ("closure", "intensity", "warns"),
    [
        ("prescribed", 0, True),
        ("similarity", 0.1, True),
        ("prescribed", 0.35, False),
        ("strained", 0, False),
    ],
)
def test_the_older_closures_warn_of_a_quiet_inflow(
    eddyline, root, tmp_path, closure, intensity, warns
):
    case = [root / "tests/run/tiny_flame.yaml"]
    case += settings(
        f"flow.closure={closure}", f"left.turbulence.intensity={intensity}", "run.realizations=1"
    )
    assert ("too quiet" in eddyline("check", *case, "--quick").stderr) == warns
    assert ("too quiet" in eddyline("run", *case, "-o", tmp_path / "line.h5").stderr) == warns
    assert "too quiet" not in eddyline("laminar", *case, "-o", tmp_path / "steady.h5").stderr


def test_a_spread_rate_at_the_nozzles_gives_the_steady_flame_and_needs_a_carrier_flow(run):
    case = HYDROGEN_OXYGEN | {"pressure": "1 bar", "flow": {"closure": "strained"}}
    keys = ("left.spread_rate=350", "right.spread_rate=90", "run.warmup=4")
    plug, spreading = run(case), run(case, *keys)
    steady = [one.attributes("laminar")["heat_release_integral"] for one in (plug, spreading)]
    assert steady[1] < 0.9 * steady[0]  # the strain at the flame is lower
    assert abs(heat_release_error(spreading)) < 0.015
    assert "left.spread_rate" in run(case, *keys, "flow.closure=prescribed", status=2).stderr
