"""What commit 6e82247 wrote still opens whole, resumes, and serves as an input."""

import json
import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest

import eddyline as package
from eddyline.table import CfdTable, FlameletTable

OLD = Path(__file__).with_name("format1_6e82247")
KINDS = {
    "relit.h5": "odt",
    "extinction.h5": "laminar",
    "flamelets.h5": "flamelet",
    "table.h5": "table",
    "sweep/base.h5": "laminar",
}

pytestmark = pytest.mark.filterwarnings("ignore::eddyline.FlameWarning")


@pytest.mark.parametrize(("name", "kind"), KINDS.items())
def test_a_result_opens_whole_and_keeps_its_case(name, kind):
    result = package.open(OLD / name)
    assert (result.kind, result.version, result.commit) == (kind, "1.0.0", None)
    tops = [top for top in result.names() if top not in ("species", "mechanism")]
    with h5py.File(OLD / name) as file:
        for group in (group for top in tops for group in result.groups(top)):
            read = result.group(group).variables
            for key in read.keys() & file[group].keys():
                values, stored = read[key].values, file[group][key][()]
                if values.dtype == float:  # NaN stands for a bin that no sample reached
                    assert np.all((values == stored) | np.isnan(values)), f"{group}/{key}"
    described = package.info(result)["headlines"]
    assert {key: one["value"] for key, one in described.items()} == {
        key: one.value for key, one in result.headlines.items()
    }
    assert package.Case(result).resolved["pressure"] == result.case["pressure"]


def test_a_run_with_relights_resumes_with_all_that_it_had_and_a_warning(eddyline, tmp_path):
    output = shutil.copytree(OLD, tmp_path / "old") / "relit.h5"
    before = package.open(output)
    assert set(before["relights/realization"].values) == {1}
    done = eddyline("run", output, "-o", output, "--resume")
    assert "was begun by eddyline 1.0.0; this is " in done.stderr
    assert "unusable" not in done.stderr and "begun again" not in done.stderr
    after = package.open(output)
    assert after.complete and after["series/t"].size == 2 * 12 * 10
    for path in ("series/heat_release_integral", "relights/t"):
        np.testing.assert_array_equal(after[path][: before[path].size], before[path])


def test_a_steady_flame_serves_as_a_guess():
    old = package.open(OLD / "extinction.h5")
    guided, alone = (package.laminar(old, guess=guess, quiet=True) for guess in (old, None))
    assert guided.headlines["T_max"].value == pytest.approx(alone.headlines["T_max"].value, 0.01)


def test_flamelets_make_a_table_and_every_table_has_the_streams_at_its_ends():
    new = package.make_table(OLD / "flamelets.h5", size=(12, 4, 8), quiet=True)
    for table in (CfdTable(new), CfdTable(OLD / "table.h5")):
        assert table.lookup("T", [0, 1], 0, 0) == pytest.approx(300)
    assert FlameletTable(OLD / "flamelets.h5").lookup("T", 1e8, [0, 1]) == pytest.approx(300)


def test_a_sweep_opens_under_its_own_version_and_takes_more_points(eddyline, tmp_path):
    folder = shutil.copytree(OLD / "sweep", tmp_path / "sweep")
    old = package.open(folder)
    described = json.loads(eddyline("info", folder, "--json").stdout)
    assert (old.version, old.commit, described["eddyline_version"]) == ("1.0.0", None, "1.0.0")
    assert old.sensitivities
    vary = {"pressure": ["2e5", "1.5e5"]}
    new = package.run_sweep(
        old["base"], folder, vary, laminar=True, free=True, resume=True, quiet=True
    )
    assert new.complete and len(new) == 3
    assert {name: new.headlines[name] for name in old} == old.headlines
