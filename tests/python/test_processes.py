"""Results, sweeps, errors and the rest survive pickles, copies and every kind of process."""

import copy
import gc
import multiprocessing
import pickle
import shutil
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import joblib
import numpy as np
import pytest

import eddyline
from eddyline import errors
from eddyline.table import CfdTable, FlameletTable
from run.ensembles import TINY, differences

pytestmark = [
    pytest.mark.filterwarnings("ignore::eddyline.FlameWarning"),
    pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning"),
]

OLD = TINY.with_name("format1_6e82247")
WAYS = {"pickle": lambda one: pickle.loads(pickle.dumps(one)), "deepcopy": copy.deepcopy}
INHERITED = {}


@pytest.fixture(params=WAYS)
def twin(request):
    return WAYS[request.param]


@pytest.mark.parametrize("name", ["relit.h5", "extinction.h5", "flamelets.h5", "table.h5"])
def test_a_result_of_each_kind_has_a_twin_that_outlives_it(twin, name, tmp_path):
    result = eddyline.open(shutil.copy(OLD / name, tmp_path))
    headlines, other = result.headlines, twin(result)
    result.close()
    result.path.unlink()
    assert other.headlines == twin(headlines) == headlines
    assert other["headline"].identical(twin(eddyline.open(OLD / name)["headline"]))
    with pytest.raises(ValueError, match="closed"):
        twin(result)["headline"]


def test_sweeps_tables_cases_and_descriptions_have_twins(twin):
    sweep = eddyline.open(OLD / "sweep")
    assert twin(sweep).table.identical(sweep.table) and twin(sweep.points) == sweep.points
    table, flamelets = CfdTable(OLD / "table.h5"), FlameletTable(OLD / "flamelets.h5")
    assert twin(table).lookup("T", 0.3, 0.1, 0.2) == table.lookup("T", 0.3, 0.1, 0.2)
    assert twin(flamelets).lookup("T", 1e8, 0.3) == flamelets.lookup("T", 1e8, 0.3)
    case, described = eddyline.Case(sweep["base"]), eddyline.info(sweep)
    assert twin(case).replace({}).text == case.text
    assert (twin(described), str(twin(described))) == (described, str(described))


def test_the_twin_of_a_gas_does_not_go_back_to_its_file(twin, root, tmp_path):
    gas = eddyline.Gas(shutil.copy(root / "inputs/mechanisms/h2_li2004.yaml", tmp_path / "m.yaml"))
    shutil.copy(root / "inputs/mechanisms/h2_ffcm1.yaml", tmp_path / "m.yaml")
    state = (1500, "H2:1, O2:8, H:0.01")
    assert twin(gas).properties(*state).identical(gas.properties(*state))


def test_every_error_and_warning_has_a_twin(twin):
    kinds = [one for one in vars(errors).values() if isinstance(one, type)]
    kinds = [kind for kind in kinds if issubclass(kind, Exception)]
    assert len(kinds) >= 4
    for kind in kinds:
        error = kind(TINY, "Temp", iter(["T"])) if kind is errors.MissingError else kind("why")
        error.point = 3
        other = twin(error)
        assert (type(other), other.args, str(other), other.point) == (
            kind,
            error.args,
            str(error),
            3,
        )


def test_a_headline_is_its_value_to_float_and_to_a_format():
    headline = eddyline.Headline(5.2763e-3, 5.4e-5, "m", "")
    assert float(headline) == np.array([headline], float)[0] == 5.2763e-3
    assert f"{headline:.2e}|{headline:8.4f}|{headline:.1%}" == "5.28e-03|  0.0053|0.5%"
    assert f"{headline}|{headline:>18s}" == "5.276 ± 0.054 mm|  5.276 ± 0.054 mm"


def read_inherited(path):
    return INHERITED["result"][path]


def test_forked_workers_and_threads_read_one_result_rightly(unbroken, monkeypatch):
    fresh = eddyline.open(unbroken)
    paths = [f"spatial/mean/{name}" for name in fresh.names("spatial/mean")]
    for start in (multiprocessing.get_context("fork").Pool, ThreadPoolExecutor):
        monkeypatch.setitem(INHERITED, "result", eddyline.open(unbroken))
        with start(3) as pool:
            for path, array in zip(paths, pool.map(read_inherited, paths), strict=True):
                assert array.identical(fresh[path]), path


def solve_again(given):
    """From a temporary result to a temporary result and a temporary sweep."""
    sweep = eddyline.run_sweep(given, None, {"pressure": [2e5]}, laminar=True, quiet=True)
    return eddyline.laminar(given, quiet=True), sweep, given


def misspell(result):
    return result["profile/Temp"]


def in_a_pool(method):
    def work(function, argument):
        return pool.apply_async(function, (argument,)).get(120)

    with multiprocessing.get_context(method).Pool(1) as pool:
        yield work


def in_an_executor(method):
    with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
        yield lambda function, argument: pool.submit(function, argument).result(120)


def in_joblib(backend):
    parallel = joblib.Parallel(2, backend=backend, timeout=120)
    yield lambda function, argument: parallel([joblib.delayed(function)(argument)])[0]
    if backend == "loky":
        joblib.externals.loky.get_reusable_executor().shutdown()


@pytest.mark.parametrize(
    ("start", "method"),
    [
        (in_a_pool, "fork"),
        (in_an_executor, "spawn"),
        (in_joblib, "multiprocessing"),
        pytest.param(in_a_pool, "forkserver", marks=pytest.mark.validation),
        pytest.param(in_joblib, "loky", marks=pytest.mark.validation),
    ],
)
def test_temporary_results_and_errors_come_back_from_workers_that_then_end(start, method):
    given = eddyline.laminar(TINY, quiet=True)
    for work in start(method):
        flame, sweep, returned = work(solve_again, given)
        with pytest.raises(eddyline.MissingError, match="has no 'Temp'"):
            work(misspell, given)
    for result in (flame, sweep["base"], returned):
        assert result["profile"].identical(given["profile"])
        assert differences(result.path, given.path) == []


def drop_inherited():
    INHERITED.clear()
    gc.collect()


def test_temporary_files_go_with_the_process_that_made_them_and_no_other(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    INHERITED["result"] = eddyline.laminar(TINY, quiet=True)
    assert list(tmp_path.iterdir()) == []
    path = INHERITED["result"].path

    def child():
        drop_inherited()
        INHERITED["own"] = eddyline.laminar(TINY, quiet=True)
        assert INHERITED["own"].path.is_file()

    process = multiprocessing.get_context("fork").Process(target=child)
    process.start()
    process.join()
    assert process.exitcode == 0 and list(tmp_path.glob("*/*")) == [path]
    drop_inherited()
    assert list(tmp_path.iterdir()) == []


def run_on_threads():
    return eddyline.run(TINY, threads=2, quiet=True)


def test_a_child_solves_though_its_parent_has_used_threads_and_is_reading_hdf5(unbroken):
    run_on_threads()
    done = threading.Event()

    def read_on():
        while not done.is_set():
            eddyline.info(unbroken)

    with ThreadPoolExecutor(1) as reader:
        reader.submit(read_on)
        try:
            with multiprocessing.get_context("fork").Pool(1) as pool:
                done.set()
                assert differences(pool.apply_async(run_on_threads).get(60), unbroken) == []
        finally:
            done.set()
