"""Every command has its function, which gives the same bits."""

import gc
import json
import pickle
from pathlib import Path

import numpy as np
import pytest
import yaml

import eddyline
from run.ensembles import TINY, contents, differences, settings

pytestmark = pytest.mark.filterwarnings("ignore::eddyline.FlameWarning")


def example(root, name):
    return root / "inputs" / f"{name}.yaml"


def test_every_command_has_a_function(command):
    listed = command("--help").stdout.split("Commands:")[1].split("\n\n")[0]
    names = {line.split()[0] for line in listed.splitlines() if line[2:3].isalpha()}
    renamed = {"sweep": "run_sweep", "table": "make_table", "report": "write_report", "gas": "Gas"}
    assert len(names) > 10
    assert all(callable(getattr(eddyline, renamed.get(name, name))) for name in names)


@pytest.mark.parametrize("form", ["path", "dict", "result", "pickle"])
def test_a_run_has_the_bits_of_the_command_from_every_form_of_a_case(unbroken, tmp_path, form):
    case = {
        "path": lambda: TINY,
        "dict": lambda: yaml.safe_load(TINY.read_text()),
        "result": lambda: eddyline.open(unbroken),
        "pickle": lambda: pickle.loads(pickle.dumps(eddyline.Case(unbroken))),
    }[form]()
    flame = eddyline.run(case, tmp_path / "flame.h5", threads=2, quiet=True)
    assert differences(flame.path, unbroken) == []
    assert flame.case_text == eddyline.open(unbroken).case_text == eddyline.Case(case).text


def test_overrides_of_every_type_mean_what_set_does(command):
    overrides = {
        "eddies.C": np.float64(0.1) + 0.2,
        "run.realizations": np.int64(7),
        "pressure": "2 bar",
        "soret": True,
        "left.turbulence": None,
        "left.mixture": {"X": {"H2": 1e-1, "O2": 0.2, "N2": 0.7}},
    }
    typed = settings(
        "eddies.C=0.30000000000000004",
        "run.realizations=7",
        "pressure=2 bar",
        "soret=true",
        "left.turbulence=null",
        "left.mixture={X: 'H2:0.1, O2:0.2, N2:0.7'}",
    )
    case = eddyline.Case(TINY)
    assert case.replace(overrides).text == command("check", TINY, "--resolved", *typed).stdout
    assert case.resolved["pressure"] == 101325


def test_a_case_finds_its_files_after_a_change_of_directory(root, tmp_path, monkeypatch):
    (tmp_path / "mine.yaml").write_text((root / "inputs/mechanisms/h2_ffcm1.yaml").read_text())
    (tmp_path / "case.yaml").write_text(TINY.read_text().replace("h2_li2004", "mine"))
    monkeypatch.chdir(tmp_path)
    case = eddyline.Case("case.yaml")
    monkeypatch.chdir(root)
    assert eddyline.Line(case).species == eddyline.Gas("h2_ffcm1").species


def test_parts_merge_into_the_bits_of_the_whole(unbroken):
    parts = (eddyline.run(TINY, only=only, quiet=True) for only in (range(1), "1:"))
    whole = eddyline.merge(parts, quiet=True)
    assert differences(whole.path, unbroken) == []


def test_a_result_without_a_file_lasts_while_it_is_held_and_can_be_saved(unbroken, tmp_path):
    flame = eddyline.run(TINY, quiet=True)
    folder = flame.path.parent
    flame.save(tmp_path / "kept.h5")
    with pytest.raises(eddyline.InputError, match="force=True"):
        flame.save(tmp_path / "kept.h5")
    del flame
    gc.collect()
    assert not folder.exists()
    assert differences(tmp_path / "kept.h5", unbroken) == []


@pytest.mark.parametrize("asked", [[], ["extinction", "sensitivity"], ["free"]], ids=str)
def test_a_steady_flame_has_the_bits_of_the_command(command, root, tmp_path, asked):
    name = "h2_nonpremixed_cold" if "extinction" in asked else "h2_counterflow"
    flags = [f"--{word}" for word in asked]
    command(
        "laminar", example(root, name), "-o", tmp_path / "a.h5", "--set", "pressure=2 bar", *flags
    )
    case = eddyline.Case(name).replace({"pressure": "2 bar"})
    flame = eddyline.laminar(case, **dict.fromkeys(asked, True))
    assert differences(flame.path, tmp_path / "a.h5") == []
    if not asked:
        again = eddyline.laminar(case, guess=flame)
        assert again.headlines["T_max"].value == pytest.approx(flame.headlines["T_max"].value, 1e-4)


def test_flamelets_and_their_tables_have_the_bits_of_the_commands(command, root, tmp_path):
    command("flamelet", example(root, "h2_flamelet"), "-o", tmp_path / "f.h5")
    curve = eddyline.flamelet(eddyline.Case("h2_flamelet"), quiet=True)
    assert differences(curve.path, tmp_path / "f.h5") == []

    words = (
        "table",
        tmp_path / "f.h5",
        "--size",
        "20,5,10",
        "--weights",
        "H2O:1",
        "--species",
        "OH,H",
    )
    options = {"size": (20, 5, 10), "weights": {"H2O": 1}, "species": ["OH", "H"], "quiet": True}
    command(*words, "-o", tmp_path / "t.h5")
    table = eddyline.make_table(curve, **options)
    assert differences(table.path, tmp_path / "t.h5") == []
    command(*words, "-o", tmp_path / "t.ctb", "--format", "pele")
    exported = eddyline.export_table(curve, tmp_path / "u.ctb", "pele", **options)
    assert exported.read_bytes() == (tmp_path / "t.ctb").read_bytes()


@pytest.mark.parametrize("laminar", [False, True])
def test_a_sweep_has_the_files_of_the_command(command, tmp_path, laminar):
    varied = ("--vary", "left.temperature=300,350.5", "--vary", "pressure=2 bar")
    command("sweep", TINY, "-o", tmp_path / "a", *varied, *["--laminar"] * laminar)
    vary = {"left.temperature": [np.int32(300), 350.5], "pressure": ("2 bar",)}
    study = eddyline.run_sweep(TINY, tmp_path / "b", vary, laminar=laminar, quiet=True)
    assert len(study) == 4
    for file in (tmp_path / "a").iterdir():
        read = contents if file.suffix == ".h5" else Path.read_bytes
        assert read(study.path / file.name) == read(file), file.name


def test_a_sweep_takes_the_option_flamelet():
    case = eddyline.Case("h2_flamelet", {"solver.points": 40, "curve.step": 0.5})
    study = eddyline.run_sweep(case, None, {"pressure": ["5 atm"]}, flamelet=True, quiet=True)
    assert [study[name].kind for name in study] == ["flamelet"] * 2


def test_check_info_and_new_say_what_the_commands_say(command, root, unbroken, tmp_path):
    checked = eddyline.check(TINY, quick=True, flame_speed="20 cm/s")
    words = ("check", TINY, "--quick", "--flame-speed", 0.2)
    assert checked == json.loads(command(*words, "--json").stdout)
    assert command(*words).stdout.startswith(str(checked))
    assert eddyline.info(unbroken) == json.loads(command("info", unbroken, "--json").stdout)
    assert f"{eddyline.info(unbroken)}\n" == command("info", unbroken).stdout
    assert set(eddyline.examples()) == {file.stem for file in (root / "inputs").glob("*.yaml")}
    written = eddyline.new("inert_mixing", tmp_path)
    assert written.read_text() == example(root, "inert_mixing").read_text()


def test_a_report_is_the_page_of_the_command(command, tmp_path):
    flame = eddyline.laminar(TINY, tmp_path / "flame.h5")
    command("report", flame.path, "-o", tmp_path / "a.html", "--species", "OH")
    page = eddyline.write_report(flame, tmp_path / "b.html", species=["OH"])
    assert page.read_bytes() == (tmp_path / "a.html").read_bytes()
    with pytest.raises(eddyline.InputError, match="force=True"):
        eddyline.write_report(flame, page)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: eddyline.Case("h2_counterflw"), "did you mean 'h2_counterflow'"),
        (lambda: eddyline.Case(3), "expected a path"),
        (lambda: eddyline.Case(TINY, {"eddies.c_": 1}), "the override eddies.c_=1"),
        (lambda: eddyline.Case(TINY, {"pressure": "3 m"}), "expected a number in Pa"),
        (lambda: eddyline.Case(TINY, {"eddies.C": float("nan")}), "eddies.C"),
        (lambda: eddyline.Case(TINY, {"eddies.C": object()}), "eddies.C: expected a number"),
        (lambda: eddyline.Case(TINY, ["eddies.C=1"]), "expected a dict"),
        (lambda: eddyline.Case({"mechanism": "h2_li2004"}), "pressure"),
        (lambda: eddyline.run(TINY, threads=0), "threads"),
        (lambda: eddyline.run(TINY, only=range(9)), "only"),
        (lambda: eddyline.run(TINY, walltime="soon"), "walltime"),
        (lambda: eddyline.run(TINY, force=True, resume=True), "not both"),
        (lambda: eddyline.run(TINY, "no/such/folder/a.h5"), "no folder"),
        (lambda: eddyline.run(TINY, TINY, force=True), "is an input"),
        (lambda: eddyline.run("h2_flamelet"), "flamelet"),
        (lambda: eddyline.flamelet(TINY), "counterflow|nozzles|unknown key"),
        (lambda: eddyline.laminar(TINY, extinction=True, free=True), "not both"),
        (lambda: eddyline.laminar(TINY, guess="warm"), "guess"),
        (lambda: eddyline.run_sweep(TINY, None, {"eddies.C": 3}), "a list of values"),
        (lambda: eddyline.run_sweep(TINY, None, {"eddies.C": [1, -1]}), "eddies.C=-1"),
        (lambda: eddyline.run_sweep(TINY, None, {"eddies.C": [1]}, free=True), "laminar=True"),
        (
            lambda: eddyline.run_sweep(TINY, None, {"a": [1]}, laminar=True, flamelet=True),
            "not both",
        ),
        (lambda: eddyline.merge([]), "one or more"),
        (lambda: eddyline.make_table(TINY), "HDF5|result"),
        (lambda: eddyline.info("nothing.h5"), "nothing.h5"),
        (lambda: eddyline.new("nothing"), "no example"),
    ],
)
def test_bad_input_is_an_input_error_that_names_its_cause(call, cause):
    with pytest.raises(eddyline.InputError, match=cause):
        call()


def test_an_output_that_exists_is_refused_in_pythons_words(unbroken):
    with pytest.raises(eddyline.InputError, match=r"resume=True.*force=True"):
        eddyline.run(TINY, unbroken)


def test_warnings_come_once_and_from_the_callers_line():
    with pytest.warns(eddyline.FlameWarning) as caught:
        flame = eddyline.run(TINY, quiet=True)
    assert sorted(str(one.message) for one in caught) == sorted(flame.warnings)
    assert {one.filename for one in caught} == {__file__}


def test_a_failed_point_is_raised_and_the_others_are_kept(tmp_path):
    case = eddyline.Case(TINY)
    vary = {"left.mixture": [{"X": "N2:1, H2:1e-4, O2:0.2"}]}
    with pytest.raises((eddyline.ComputationError), match="holds the rest"):
        eddyline.run_sweep(case, tmp_path / "study", vary, laminar=True, free=True, quiet=True)
    assert [point.status for point in eddyline.open(tmp_path / "study").points] == [
        "complete",
        "failed",
    ]
