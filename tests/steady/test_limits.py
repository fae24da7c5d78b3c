"""What is said where a steady flame is missing, ill defined or badly resolved must be true."""

import re

import cantera as ct
import h5py
import numpy as np
import pytest

from steady.cantera_jets import exact_flame, exact_flame_speed
from steady.flames import AIR, AMMONIA, LI, chemkin, jet, jets, numbers

long = pytest.mark.validation


def said(result):
    return " ".join(result.warnings + result.notes)


def by_cantera(result, mechanism, points):
    """Cantera's flame between the same nozzles, started from ours."""
    gas, case, inlets = ct.Solution(str(mechanism)), result.case, []
    for nozzle in (case["left"], case["right"]):
        gas.TPX = nozzle["temperature"], case["pressure"], nozzle["mixture"]["X"]
        inlets.append((gas.TPY, nozzle["velocity"]))
    with h5py.File(result.path) as file:
        return exact_flame(gas, inlets, file["profile"], points)


def weak_flame(speed, length=0.01):
    """Across 10 mm it burns only from about 0.12 to 0.44 m/s."""
    streams = jet(300, speed, "H2:0.2, N2:0.8"), jet(300, speed, AIR)
    return jets(LI, *streams, length, 0.2 * ct.one_atm) | {"laminar": {"points": 100}}


@pytest.mark.parametrize(("speed", "fault"), [(0.6, "too quick"), (0.1, "too slow")])
def test_a_narrow_window_is_found_from_either_side(solve, speed, fault):
    inside = numbers(solve(weak_flame(0.3), "--extinction"))["extinction_bulk_strain_rate"]
    outside = numbers(solve(weak_flame(speed), "--extinction"))["extinction_bulk_strain_rate"]
    assert outside == pytest.approx(inside, rel=0.002)

    warning = said(solve(weak_flame(speed)))
    assert fault in warning
    rate = re.search(r"burns at a bulk strain rate of (\S+)", warning)[1]
    flame = solve(weak_flame(speed), set=[f"flow.bulk_strain_rate={rate}", "laminar.points=200"])
    assert numbers(flame)["T_max"] == pytest.approx(by_cantera(flame, LI, 100)["T_max"], abs=3)


def test_there_is_no_flame_in_too_narrow_a_gap(solve):
    done = solve(weak_flame(0.3, 0.006), "--extinction", status=1)
    assert "no flame at any velocity" in done.stderr


@long
@pytest.mark.parametrize("length", [0.008, 0.0084, 0.0086, 0.009])
def test_the_search_agrees_with_a_scan_as_the_window_closes(solve, length):
    scan = (solve(weak_flame(speed, length)) for speed in np.arange(0.2, 0.34, 0.02).tolist())
    burns = any(flame.attributes("profile")["state"] == "burning" for flame in scan)
    solve(weak_flame(3, length), "--extinction", status=0 if burns else 1)


@pytest.fixture
def heptane(shared):
    path = shared / "mechanisms/heptane-sk88/heptane_sk88.yaml"
    fuel = jet(400, 0.4, "nc7h16:0.15, n2:0.85")
    return lambda T: jets(path, fuel, jet(T, 0.8, "air"), 0.012)


@long
@pytest.mark.parametrize("air", [1150, 700])
def test_a_cool_flame_against_hot_or_warm_air_is_canteras(solve, heptane, air):
    flame = solve(heptane(air), "--guess", "cool", set=["laminar.points=auto"])
    assert "cool flame" in said(flame)
    exact = by_cantera(flame, heptane(air)["mechanism"], 200)
    for name in ("peak_heat_release", "heat_release_integral"):
        assert numbers(flame)[name] == pytest.approx(exact[name], rel=0.01)


@pytest.fixture
def ether(shared):
    files = chemkin(shared / "mechanisms/dme-sk39", "chem.inp", "therm.dat", "tran.dat")
    streams = jet(450, 0.435, "CH3OCH3:0.4, N2:0.6"), jet(1200, 0.725, "air")
    return jets(files, *streams, 0.015) | {"laminar": {"points": 80}}


def test_a_cool_flame_is_named_however_it_is_reached(solve, ether):
    cool, cold = (solve(ether, "--guess", branch) for branch in ("cool", "cold"))
    assert numbers(cool) == pytest.approx(numbers(cold), rel=0.01)
    assert "This is a cool flame" in said(cool)
    assert "this is their cool flame" in said(cold)


@pytest.mark.parametrize(
    ("rate", "fault"), [(200, "too quick"), pytest.param(20, "too slow", marks=long)]
)
def test_jets_are_too_quick_or_too_slow_for_a_cool_flame(solve, ether, rate, fault):
    done = solve(ether, "--guess", "cool", set=[f"flow.bulk_strain_rate={rate}"], status=1)
    assert fault in done.stderr


@long
def test_a_cool_flame_is_found_at_high_pressure(solve, ether):
    changes = ["pressure=3e6", "right.temperature=600", "flow.bulk_strain_rate=200"]
    assert "This is a cool flame" in said(solve(ether, "--guess", "cool", set=changes))


def test_a_weak_hydrogen_flame_is_no_cool_flame(solve):
    flame = solve(weak_flame(0.4))
    assert numbers(flame)["T_max"] < 1100
    assert "cool" not in said(flame)


def free(T, ratio=1, mechanism=LI, fuel="H2"):
    mixture = {"fuel": fuel, "oxidizer": AIR, "equivalence_ratio": ratio}
    left = {"temperature": T, "mixture": mixture}
    return {"mechanism": str(mechanism), "pressure": ct.one_atm, "left": left}


def hydrogen_in_air(T):
    gas = ct.Solution(str(LI))
    gas.TP = T, ct.one_atm
    gas.set_equivalence_ratio(1, "H2", AIR)
    return gas


@pytest.mark.parametrize(
    ("T", "distance", "warns"),
    [
        (1200, "auto", True),
        (1200, "0.15 mm", True),
        (1500, "auto", True),
        (1000, "20 mm", True),
        (900, "auto", False),
        (300, "50 mm", False),
    ],
)
def test_a_speed_that_autoignition_sets_gets_a_warning(solve, T, distance, warns):
    flame = solve(free(T), "--free", set=[f"laminar.inlet_distance={distance}"])
    assert ("autoignition" in said(flame)) == warns


@long
def test_a_far_inlet_is_one_ignition_delay_from_the_flame(solve):
    """Where diffusion no longer counts, the gas ignites on its way as it does in a reactor."""
    reactor = ct.IdealGasConstPressureReactor(hydrogen_in_air(1200), clone=False)
    network = ct.ReactorNet([reactor])
    t, T, rho = np.array([(network.step(), reactor.T, reactor.density) for _ in range(600)]).T
    steepest = np.argmax(np.gradient(T, t) * rho)
    way_per_speed = np.trapezoid(rho[0] / rho[: steepest + 1], t[: steepest + 1])

    flame = solve(free(1200), "--free", set=["laminar={inlet_distance: 20 mm, points: auto}"])
    assert flame.array("profile/x")[0] == pytest.approx(-0.02)
    assert numbers(flame)["flame_speed"] == pytest.approx(0.02 / way_per_speed, rel=0.01)


@pytest.mark.parametrize("distance", [0.15e-3, pytest.param(1.8e-3, marks=long)])
def test_the_speed_at_a_given_inlet_distance_is_canteras(solve, distance):
    flame = solve(
        free(1200), "--free", set=[f"laminar={{inlet_distance: {distance}, points: 800}}"]
    )
    speed, _ = exact_flame_speed(hydrogen_in_air(1200), flame, 800)
    assert numbers(flame)["flame_speed"] == pytest.approx(speed, rel=0.005)


def test_an_inlet_that_cools_the_flame_gets_a_warning(solve):
    assert "to the inlet" in said(solve(free(300), "--free", set=["laminar.inlet_distance=20 um"]))


@pytest.mark.parametrize(
    "case",
    [free(300, 0.285), pytest.param(free(300, 0.64, AMMONIA, "NH3"), marks=long)],
    ids=["hydrogen", "ammonia"],
)
def test_radiation_puts_a_lean_flame_out(solve, case):
    """At its limit, a flame of high activation energy has 1/√e of its adiabatic speed."""
    message = solve(case, "--free", set=["radiation=optically-thin"], status=1).stderr
    assert "radiation puts this flame out" in message
    assert "grid" not in message
    last = float(re.search(r"to (\S+) m/s", message)[1])
    assert last / numbers(solve(case, "--free"))["flame_speed"] == pytest.approx(0.607, rel=0.05)


THIN = jet(300, 1.8, fuel="H2", oxidizer="O2", equivalence_ratio=0.2)


@pytest.mark.parametrize(
    ("case", "options", "headline"),
    [
        (jets(LI, THIN, THIN, 0.005, 2e6), [], "peak_heat_release"),
        (free(300, 0.3), ["--free"], "flame_speed"),
        pytest.param(
            jets(LI, THIN, THIN, 0.005, 2e6),
            ["--extinction"],
            "extinction_bulk_strain_rate",
            marks=long,
        ),
    ],
)
def test_automatic_points_bring_the_error_below_half_a_percent(solve, case, options, headline):
    flame = solve(case, *options, set=["laminar.points=auto"])
    assert flame.attributes("profile")["grid_error"] < 0.005
    assert flame.warnings == []
    finer = solve(case, *options, set=[f"laminar.points={4 * flame.array('profile/x').size}"])
    assert numbers(flame)[headline] == pytest.approx(numbers(finer)[headline], rel=0.005)
