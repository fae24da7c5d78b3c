"""Joint statistics, distances and budgets, from the case file to the report."""

import numpy as np
import pytest

import eddyline as package
from run.ensembles import TINY, differences, settings, stop_half_way

pytestmark = pytest.mark.filterwarnings("ignore::eddyline.FlameWarning")

ASKED = settings(
    "statistics.joint=[[progress, heat_release], [front_distance, diffusion_oh]]",
    "statistics.budgets=[oh, Heat]",
    "statistics.conditional.interface_distance={min: -1 mm, max: 1 mm, bins: 8}",
    "statistics.conditional.diffusion_OH={min: -1e3, max: 1e3, bins: 5}",
)


def test_they_resume_with_the_same_bits_and_are_drawn(eddyline, program, tmp_path):
    whole, stopped = tmp_path / "whole.h5", tmp_path / "stopped.h5"
    eddyline("run", TINY, "-o", whole, *ASKED)
    stop_half_way(program, stopped, *ASKED)
    eddyline("run", stopped, "-o", stopped, "--resume")
    assert differences(stopped, whole) == []

    flame = package.open(whole)
    means = flame["joint/progress,heat_release/mean"]
    assert means["progress_mean"].dims == ("progress", "heat_release")
    assert (means["T"].isnull() == (flame["joint/progress,heat_release/pdf"] == 0)).all()
    assert flame["joint/front_distance,diffusion_OH/pdf"].units == "m-1 kg-1 m3 s"
    np.testing.assert_array_equal(
        *(flame[f"scatter/{q}"] for q in ("production_heat", "heat_release"))
    )
    eddyline("report", whole, "-o", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text()
    for figure in ("joint_progress,heat_release", "budgets", "conditional_interface_distance"):
        assert f'<figure id="{figure}"' in page


def test_a_jet_has_them_at_each_station(tmp_path):
    keys = {"statistics.budgets": ["H2"], "statistics.conditional.front_distance": {}}
    keys["run.realizations"] = 100  # the bin at the front is narrower than a cell, and seldom hit
    jet = package.run(package.Case(TINY.with_name("tiny_jet.yaml"), keys), quiet=True)
    joint = jet["joint/Z,T"]
    area = [joint[f"{axis}_upper_edge"] - joint[f"{axis}_lower_edge"] for axis in "ZT"]
    marginal = (joint["pdf"] * area[0] * area[1]).sum("T")
    np.testing.assert_allclose(marginal, jet["conditional/Z/weight"], atol=1e-12)
    crossings = 2 * np.trapezoid(jet["radial/front_density"], jet["radial/r"])
    np.testing.assert_allclose(crossings, jet["by_station/crossings"])
    at_the_front = jet["conditional/front_distance/mean/Z"].sel(bins=0, method="nearest")
    np.testing.assert_allclose(at_the_front, jet["stoichiometric/Z_st"], atol=0.005)
    package.write_report(jet, tmp_path / "page.html")
    assert '<figure id="joint_Z,T"' in (tmp_path / "page.html").read_text()


@pytest.mark.parametrize(
    ("key", "message"),
    [
        ("joint=[Z, T]", "statistics.joint.0: expected pairs of variables"),
        ("joint=[[T, t]]", "statistics.joint: expected two different variables, not T twice"),
        ("joint=[[T, speed]]", "statistics.joint: this case has no such variable as speed"),
        ("joint=[[T, u]]", "statistics.conditional.u: this variable has no default range"),
        ("conditional.production_OH={min: 0, max: 1}", "List its species in statistics.budgets"),
        ("budgets=[CO]", "statistics.budgets.0"),
    ],
)
def test_what_cannot_be_gathered_is_refused(eddyline, key, message):
    assert message in eddyline("check", TINY, "--set", f"statistics.{key}", status=2).stderr


def test_twin_streams_have_no_interface_and_say_so_before_the_run(eddyline, root):
    keys = settings("statistics.conditional.interface_distance={}")
    done = eddyline("check", root / "inputs/h2_twin_premixed.yaml", "--flame-speed", 1, *keys)
    assert "these streams have no interface_distance" in done.stderr
