"""A result stays itself, whatever becomes of its path, and holds no open file."""

import os
import pickle
import resource
import shutil
from pathlib import Path

import numpy as np
import pytest

import eddyline
from eddyline import _frozen
from eddyline._outputs import lent
from eddyline.table import CfdTable, FlameletTable
from run.ensembles import TINY, contents, differences

pytestmark = pytest.mark.filterwarnings("ignore::eddyline.FlameWarning")

OLD = TINY.with_name("format1_6e82247")
FLAME, ANOTHER = OLD / "sweep/base.h5", OLD / "sweep/pressure=2e5.h5"


def replace(path, other):
    Path(shutil.copy(other, "next.h5")).replace(path)


def move_to_a_namesake(path, other):
    Path("elsewhere").mkdir()
    os.chdir("elsewhere")
    shutil.copy(other, path)


FATES = {
    "replaced": replace,
    "deleted": lambda path, other: Path(path).unlink(),
    "left behind": move_to_a_namesake,
    "overwritten in place": lambda path, other: shutil.copyfile(other, path),
}


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def large(monkeypatch):
    """Every file counts as too large to copy."""
    monkeypatch.setattr(_frozen, "LARGEST_COPY", 0)


@pytest.mark.parametrize(
    ("fate", "size"),
    [(fate, "small") for fate in FATES] + [(fate, "large") for fate in [*FATES][:3]],
)
def test_a_result_is_read_saved_and_used_as_it_was_opened(request, fate, size):
    if size == "large":
        request.getfixturevalue("large")
    first, expected = eddyline.open(shutil.copy(FLAME, "a.h5")), eddyline.open(FLAME)
    FATES[fate]("a.h5", ANOTHER)
    for result in (first, pickle.loads(pickle.dumps(first))):
        assert result["profile"].identical(expected["profile"])
        assert eddyline.Case(result).resolved["pressure"] == eddyline.Gas(result).pressure == 101325
        assert eddyline.info(result) == eddyline.info(FLAME)
        result.close()
        result.save("kept.h5", force=True)
        assert Path("kept.h5").read_bytes() == FLAME.read_bytes()


def test_every_function_takes_the_result_and_not_what_its_path_holds_now(unbroken):
    def displaced(file, name):
        result = eddyline.open(shutil.copy(file, name))
        replace(name, ANOTHER)
        return result

    flamelets, options = displaced(OLD / "flamelets.h5", "f.h5"), {"size": (8, 4, 4), "quiet": True}
    table = eddyline.make_table(flamelets, **options)
    assert contents(table.path) == contents(
        eddyline.make_table(OLD / "flamelets.h5", "t.h5", **options)
    )
    assert FlameletTable(flamelets).extinction == FlameletTable(OLD / "flamelets.h5").extinction
    assert CfdTable(displaced(table, "u.h5")).weights == CfdTable("t.h5").weights
    assert differences(eddyline.merge([displaced(unbroken, "r.h5")], quiet=True), unbroken) == []
    steady = displaced(OLD / "extinction.h5", "s.h5")
    assert eddyline.laminar(steady, guess=steady, quiet=True).case["left"] == steady.case["left"]
    page = eddyline.write_report(displaced(FLAME, "base.h5"), "a.html").read_text()
    assert "pressure: 101325" in page and "pressure: 200000" not in page


def test_a_path_is_as_it_was_given_until_the_directory_changes(tmp_path):
    result = eddyline.open(shutil.copy(FLAME, "a.h5"))
    assert result.path == Path(result) == Path("a.h5")
    case = eddyline.Case(result)
    move_to_a_namesake("a.h5", ANOTHER)
    assert result.path == Path(result) == tmp_path / "a.h5"
    assert eddyline.laminar(case, "a.h5", free=True, force=True).case["pressure"] == 101325


def test_a_sweep_keeps_its_points_when_its_folder_is_written_again():
    sweep, expected = (
        eddyline.open(shutil.copytree(OLD / "sweep", "study")),
        eddyline.open(OLD / "sweep"),
    )
    vary = {"pressure": [3e5]}
    eddyline.run_sweep(TINY, "study", vary, laminar=True, force=True, quiet=True)
    assert sweep.table.identical(expected.table)
    assert sweep.array("profile/T").identical(expected.array("profile/T"))
    assert sweep.sensitivities == expected.sensitivities
    assert eddyline.info(sweep) == eddyline.info(expected)


def test_a_point_outlives_its_temporary_sweep():
    sweep = eddyline.run_sweep(TINY, None, {"pressure": [2e5]}, laminar=True, quiet=True)
    point, folder = sweep["base"], sweep.path
    assert all(one.path.is_file() for one in sweep.points)
    del sweep
    assert not folder.exists()
    assert eddyline.Case(point).text == eddyline.open(point.path).case_text


@pytest.mark.parametrize("moved", [False, True])
@pytest.mark.parametrize("content", [b"", ANOTHER.read_bytes()], ids=["emptied", "another"])
def test_a_large_file_that_is_overwritten_in_place_is_an_error(large, moved, content):
    path = Path(shutil.copy(FLAME, "a.h5"))
    os.utime(path, (0, 0))
    result = eddyline.open(path)
    (path.rename("b.h5") if moved else path).write_bytes(content)
    for use in (
        lambda one: one["profile/T"],
        lambda one: one.save("c.h5"),
        pickle.dumps,
        eddyline.Case,
    ):
        with pytest.raises(eddyline.InputError, match="overwritten in place"):
            use(result)


def test_a_file_that_is_replaced_under_the_solver_is_an_error():
    result = eddyline.open(shutil.copy(FLAME, "a.h5"))
    with pytest.raises(eddyline.ComputationError, match="replaced"), lent(result):
        replace("a.h5", ANOTHER)


@pytest.mark.parametrize("count", [300, pytest.param(5000, marks=pytest.mark.validation)])
def test_a_loop_keeps_more_results_of_one_path_than_it_may_open_files(monkeypatch, count):
    copied = _frozen._held["copied bytes"]
    monkeypatch.setattr(_frozen, "ALL_COPIES", copied + 100 * FLAME.stat().st_size)
    limits = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (256, limits[1]))
    try:
        kept = []
        for i in range(count):
            kept.append(eddyline.open(shutil.copyfile((FLAME, ANOTHER)[i % 2], "a.h5")))
            Path("a.h5").unlink()
        expected = [eddyline.open(file)["profile/T"] for file in (FLAME, ANOTHER)]
        for i in range(0, count, 7):
            np.testing.assert_array_equal(kept[i]["profile/T"], expected[i % 2])
    finally:
        resource.setrlimit(resource.RLIMIT_NOFILE, limits)
    del kept
    assert _frozen._held["copied bytes"] <= copied


def test_a_result_opens_where_no_temporary_file_can_be_written(monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", "no/such/folder")
    assert pickle.loads(pickle.dumps(eddyline.open(FLAME))).headlines["flame_speed"].value > 0
