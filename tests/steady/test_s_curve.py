"""S-curves of other fuels and pressures from a cold start, and extinction against Cantera's."""

import importlib.util
import sys
from pathlib import Path

import cantera as ct
import h5py
import numpy as np
import pytest
import yaml

GRI = Path(ct.__file__).parent / "data" / "gri30.yaml"
LI = Path(__file__).parents[2] / "inputs" / "mechanisms" / "h2_li2004.yaml"
AIR = "O2:0.21, N2:0.79"


@pytest.fixture
def check_curve(eddyline, tmp_path):
    def check(mechanism, fuel, oxidizer, atm=1, T_fuel=300, points=64, **settings):
        case = {
            "mechanism": str(mechanism),
            "transport": settings.pop("transport", "unity-lewis"),
            "pressure": f"{atm} atm",
            "fuel": {"temperature": T_fuel, "mixture": {"X": fuel}},
            "oxidizer": {"temperature": 300, "mixture": {"X": oxidizer}},
            "flamelet": {"model": "rotational", **settings},
            "solver": {"points": points},
        }
        (tmp_path / "case.yaml").write_text(yaml.safe_dump(case))
        eddyline("flamelet", tmp_path / "case.yaml", "-o", tmp_path / "curve.h5")
        with h5py.File(tmp_path / "curve.h5") as result:
            S, T, stable = (result["curve"][name][:] for name in ("strain_rate", "T_max", "stable"))

        turn = S.argmax()
        assert list(stable) == [1] * (turn + 1) + [0] * (len(S) - turn - 1)
        assert S[[0, -1]] / S[turn] == pytest.approx([1e-3, 1e-2])
        assert np.all(np.diff(T[turn - 10 :]) < 0)
        if case["transport"] == "unity-lewis":
            # Far from extinction the flame is a little below the hottest equilibrium.
            gas = ct.Solution(str(mechanism))
            hottest = max(
                adiabatic_temperature(gas, atm, (T_fuel, fuel), (300, oxidizer), ratio)
                for ratio in np.linspace(1.0, 1.15, 7)
            )
            assert 0.94 * hottest < T[0] < hottest + 5

    return check


def adiabatic_temperature(gas, atm, fuel, oxidizer, equivalence_ratio):
    gas.set_equivalence_ratio(equivalence_ratio, fuel[1], oxidizer[1])
    Z = gas.mixture_fraction(fuel[1], oxidizer[1])
    parts = []
    for (T, X), mass in ((fuel, Z), (oxidizer, 1 - Z)):
        gas.TPX = T, atm * ct.one_atm, X
        parts.append(ct.Quantity(gas, mass=mass, constant="HP"))
    mixture = parts[0] + parts[1]
    mixture.equilibrate("HP")
    return mixture.T


MODELS = pytest.mark.parametrize(
    "settings",
    [{}, {"model": "classical"}, {"transport": "mixture-averaged", "vorticity": 0.8}],
    ids=["rotational", "classical", "differential diffusion"],
)


@MODELS
def test_hydrogen_in_air(check_curve, settings):
    check_curve(LI, "H2:1", AIR, **settings)


@MODELS
def test_hydrogen_in_oxygen_at_50_atm(check_curve, settings):
    check_curve(LI, "H2:1", "O2:1", atm=50, **settings)


def test_methane_in_air(check_curve):
    check_curve(GRI, "CH4:1", AIR)


def test_jet_fuel_in_air(check_curve, shared):
    mechanism = shared / "mechanisms" / "jet-a" / "A2skeletal.yaml"
    check_curve(mechanism, "POSF10325:1", AIR, T_fuel=450, vorticity=1)


@pytest.mark.validation
@MODELS
def test_methane_in_air_on_the_default_grid(check_curve, settings):
    check_curve(GRI, "CH4:1", AIR, points=200, **settings)


@pytest.mark.validation
def test_chi_at_extinction_is_canteras(program, root):
    spec = importlib.util.spec_from_file_location("s_curve", root / "bench" / "s_curve.py")
    sys.modules["s_curve"] = bench = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(bench)
    ours = bench.eddyline_extinction(program).chi_st
    assert ours == pytest.approx(bench.graded_cantera().converged_chi_st, rel=0.03)
