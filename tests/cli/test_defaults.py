"""`defaults: general`, and the note that a case without it gets."""

import h5py
import numpy as np
import pytest
import yaml

import eddyline as package
from run.ensembles import settings
from steady.flames import AIR, LI, jet, jets

TURBULENCE = {"turbulence": {"intensity": 0.3, "integral_length": 0.003}}
LEAN = jet(300, 8, fuel="H2", oxidizer=AIR, equivalence_ratio=0.5) | TURBULENCE
EXACT = jet(300, 20, fuel="H2", oxidizer=AIR, equivalence_ratio=1)
PRODUCTS = jet(1475, 20, fuel="H2", oxidizer=AIR, equivalence_ratio=1, equilibrate=True)
TWIN = jets(LI, LEAN, LEAN, 0.012) | {
    "run": {"realizations": 1, "warmup": 0, "residence_times": 0.1}
}
GENERAL = {"defaults": "general"}


@pytest.fixture
def saved(tmp_path):
    def save(case):
        (tmp_path / "case.yaml").write_text(yaml.safe_dump(case))
        return tmp_path / "case.yaml"

    return save


@pytest.fixture
def resolved(eddyline, saved):
    return lambda case, *changes: yaml.safe_load(
        eddyline("check", saved(case), "--resolved", *settings(*changes)).stdout
    )


def test_each_set_stands_for_its_keys(resolved):
    keys = ("flow.closure=strained", "mesh.min_cell=auto", "laminar.points=auto", "run.relight=yes")
    assert resolved(TWIN | GENERAL) == resolved(TWIN, *keys)
    assert resolved(TWIN, "defaults=paper") == resolved(TWIN)


def test_a_key_that_is_given_wins(resolved):
    keys = ("flow.closure=prescribed", "mesh.min_cell=8e-6", "laminar.points=200", "run.relight=no")
    assert resolved(TWIN | GENERAL, *keys) == resolved(TWIN)


@pytest.mark.parametrize(
    ("changes", "relights"),
    [
        ({"right": jet(300, 8, "N2")}, True),
        ({"left": jet(300, 8, AIR), "right": EXACT}, True),
        ({"right": PRODUCTS}, False),
        ({"left": jet(300, 8, "H2:1, N2:1"), "right": jet(300, 8, AIR)}, False),
        ({"chemistry": "frozen"}, False),
    ],
)
def test_only_a_premixed_flame_between_cold_streams_is_lit_again(resolved, changes, relights):
    assert resolved(TWIN | GENERAL | changes)["run"]["relight"] == relights


def test_a_result_of_the_general_defaults_reruns_to_the_same_bits(eddyline, saved, tmp_path):
    first, again = tmp_path / "first.h5", tmp_path / "again.h5"
    eddyline("run", saved(TWIN | GENERAL), "-o", first)
    eddyline("run", first, "-o", again)
    with h5py.File(first) as a, h5py.File(again) as b:
        assert a.attrs["case"] == b.attrs["case"]
        assert a["laminar"].attrs["grid_error"] < 0.005
        for name in ("profile/Y", "laminar/Y"):
            np.testing.assert_array_equal(a[name], b[name])


def test_a_sweep_varies_the_set_and_the_keys_in_it(eddyline, saved, tmp_path):
    varied = ("--vary", "defaults=paper", "--vary", "laminar.points=60")
    eddyline("sweep", saved(TWIN | GENERAL), "-o", tmp_path / "sweep", "--laminar", *varied)
    sweep = package.open(tmp_path / "sweep")
    names = ("base", "defaults=paper", "laminar.points=60")
    assert [sweep[name].case["laminar"]["points"] for name in names] == ["auto", 200, 60]


@pytest.mark.parametrize(
    ("changes", "noted"),
    [
        ({}, True),
        (GENERAL, False),
        ({"defaults": "paper"}, False),
        ({"flow": {"closure": "prescribed"}}, False),
        ({"left": EXACT, "right": EXACT}, False),
    ],
)
def test_a_turbulent_case_that_chooses_no_closure_is_told(eddyline, saved, changes, noted):
    done = eddyline("check", saved(TWIN | changes), "--quick")
    assert ("defaults: general" in done.stderr) == noted


def test_a_run_is_told_and_a_steady_flame_is_not(eddyline, saved, tmp_path):
    assert "defaults: general" in eddyline("run", saved(TWIN), "-o", tmp_path / "a.h5").stderr
    assert "defaults" not in eddyline("laminar", saved(TWIN), "-o", tmp_path / "b.h5").stderr


def test_every_example_but_the_papers_has_the_general_defaults(root):
    without = [
        case.stem
        for case in (root / "inputs").glob("*.yaml")
        if yaml.safe_load(case.read_text()).get("defaults") != "general"
    ]
    assert without == ["h2_counterflow"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("defaults=genral", "defaults: expected paper or general"),
        ("laminar.points=many", "from 32 to 20000, or auto"),
        ("laminar.inlet_distance=2", "a bare number is in m"),
    ],
)
def test_a_wrong_value_is_named(eddyline, saved, change, message):
    assert message in eddyline("check", saved(TWIN), "--set", change, status=2).stderr
