"""A Line is the realization of a run, stepped by hand."""

import copy
import pickle

import numpy as np
import pytest

import eddyline
from run.ensembles import TINY

pytestmark = pytest.mark.filterwarnings("ignore::eddyline.FlameWarning")


def test_at_the_sample_times_of_a_run_it_has_the_bits_of_that_run(unbroken):
    flame = eddyline.open(unbroken)
    series, logged = flame.group("series"), flame.group("eddies")
    ours = series["realization"].values == 2
    line, rates = eddyline.Line(flame, index=2), []
    for t, T_max in zip(series["t"].values[ours], series["T_max"].values[ours], strict=True):
        line.advance_to(t)
        assert (line.time, line.profile["T"].max()) == (t, T_max)
        rates += line.eddies["inverse_turnover_time"].values.tolist()
    expected = logged["inverse_turnover_time"].values[logged["realization"].values == 2]
    assert rates == expected.tolist() != []
    assert line.counters["steps"] == flame.array("counters/steps").values[2]


def test_its_profile_fills_the_gap_with_states_of_the_gas():
    line = eddyline.Line(eddyline.Case("h2_nonpremixed", {"pressure": "3 bar"}))
    line.advance(0.5 * line.residence_time)
    now, gas = line.profile, eddyline.Gas(line.case)
    assert line.burning
    assert now["dx"].sum() == pytest.approx(line.case.resolved["domain"]["length"], 1e-12)
    np.testing.assert_allclose(now["Y"].sum("species"), 1, 1e-10)
    np.testing.assert_allclose(now["rho"], gas.density(now["T"], now["Y"]), 1e-3)
    np.testing.assert_allclose(now["T"], gas.temperature(now["enthalpy"], now["Y"]), 1e-6)
    np.testing.assert_allclose(sorted(now["Z"].values[[0, -1]]), [0, 1], atol=1e-6)


def test_single_steps_copies_and_pickles_keep_the_history():
    line = eddyline.Line(TINY, 1)
    line.advance("50 us")
    stepped, unpickled = copy.deepcopy(line), pickle.loads(pickle.dumps(line))
    line.advance_to(1e-4)
    unpickled.advance_to(1e-4)
    while stepped.time < 1e-4:
        stepped.step(1e-4)
    assert line.profile.identical(stepped.profile)
    assert line.profile.identical(unpickled.profile)


def test_a_line_that_has_gone_out_can_be_lit_again():
    case = eddyline.Case("h2_nonpremixed_cold", {"left.turbulence.intensity": 0.9, "eddies.C": 30})
    line = eddyline.Line(case)
    while line.burning and line.time < 50 * line.residence_time:
        line.advance(0.2 * line.residence_time)
    assert not line.burning
    line.relight()
    assert line.burning


@pytest.mark.parametrize("duration", [-1e-3, float("nan"), float("inf"), "1 m", None])
def test_time_runs_forward_by_a_finite_amount(duration):
    with pytest.raises(eddyline.InputError):
        eddyline.Line(TINY).advance(duration)
