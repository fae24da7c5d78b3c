"""Nothing is lost: signals, kills, a full disk, and what --resume makes of them."""

import json
import random
import resource
import shutil
import signal
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pytest
import yaml
from ensembles import (
    RESTLESS,
    TINY,
    background,
    checkpoint,
    contents,
    differences,
    settings,
    stop_half_way,
    wait_for,
)


def info(eddyline, path):
    return json.loads(eddyline("info", path, "--json").stdout)


@pytest.fixture(scope="module")
def stopped_folder(program, tmp_path_factory):
    folder = tmp_path_factory.mktemp("stopped")
    stop_half_way(program, folder / "flame.h5")
    return folder


@pytest.fixture
def stopped(stopped_folder, tmp_path):
    """A run whose realization 0 is finished, and whose realization 1 is in a checkpoint."""
    return shutil.copytree(stopped_folder, tmp_path / "stopped") / "flame.h5"


def test_a_stopped_run_says_it_is_partial_and_resumes_with_the_same_bits(
    eddyline, stopped, unbroken
):
    state = info(eddyline, stopped)
    assert (state["complete"], state["in_progress"]) == (False, False)
    assert (state["realizations"]["finished"], state["realizations"]["begun"]) == (1, 1)
    assert "partial" in state["warnings"][0]
    assert "--resume" in eddyline("run", TINY, "-o", stopped, status=2).stderr
    assert "Going on with 3" in eddyline("run", TINY, "-o", stopped, "--resume").stderr
    assert differences(stopped, unbroken) == []
    assert list(stopped.parent.iterdir()) == [stopped]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGUSR1])
def test_a_signal_saves_a_realization_that_has_no_checkpoint_yet(
    eddyline, program, tmp_path, number
):
    output = tmp_path / "flame.h5"
    with background(program, "run", TINY, "-o", output, "--set", "run.warmup=1e4") as process:
        for line in process.stderr:
            if " left" in line:
                break
        process.send_signal(number)
        assert process.wait() == 128 + number
    with h5py.File(checkpoint(output, 0)) as saved:
        assert saved.attrs["time"] > 0
    assert info(eddyline, output)["realizations"]["begun"] > 0


def test_walltime_stops_a_run_that_would_outlast_it(eddyline, tmp_path):
    endless = ("--set", "run.warmup=1e4", "--threads", 1, "--walltime", "0.5")
    done = eddyline("run", TINY, "-o", tmp_path / "a.h5", *endless, status=128 + signal.SIGALRM)
    assert "--resume" in done.stderr


@pytest.mark.parametrize("kills", [15, pytest.param(300, marks=pytest.mark.validation)])
def test_kills_at_random_moments_leave_whole_files_and_the_same_bits(
    eddyline, program, unbroken, tmp_path, kills
):
    output = tmp_path / "flame.h5"
    words = ("run", TINY, "-o", output, "--resume", "--threads", 2, *RESTLESS)
    moments = random.Random(1)
    while kills > 0:
        status, reach = None, 0.05  # the reach grows until the run outlives it, on any machine
        while status != 0:
            with background(program, *words) as process:
                try:
                    status = process.wait(moments.uniform(0, reach))
                    assert status == 0, process.stderr.read()
                except subprocess.TimeoutExpired:
                    process.kill()
                    kills, reach = kills - 1, 1.15 * reach
                assert "warning" not in process.stderr.read()
            for saved in tmp_path.rglob("*.h5"):
                h5py.File(saved).close()
            if output.exists():
                info(eddyline, output)
        assert differences(output, unbroken) == []
        output.unlink()


@pytest.mark.parametrize("victim", ["checkpoint", "result"])
def test_a_full_disk_is_reported_and_loses_nothing(eddyline, stopped, unbroken, tmp_path, victim):
    size = (unbroken if victim == "result" else checkpoint(stopped, 1)).stat().st_size * 9 // 10

    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    output = tmp_path / "flame.h5"
    done = eddyline("run", TINY, "-o", output, status=1, preexec_fn=limit_files)
    assert "File too large" in done.stderr
    assert "--resume" in done.stderr
    assert not info(eddyline, output)["complete"]
    eddyline("run", TINY, "-o", output, "--resume")
    assert differences(output, unbroken) == []


def test_a_damaged_checkpoint_costs_only_its_own_work(eddyline, stopped, unbroken):
    saved = checkpoint(stopped, 1)
    saved.write_bytes(saved.read_bytes()[:5000])
    assert "realization 1" in eddyline("run", TINY, "-o", stopped, "--resume").stderr
    assert differences(stopped, unbroken) == []


def test_a_failed_realization_is_reported_and_the_others_are_kept(eddyline, stopped, unbroken):
    with h5py.File(checkpoint(stopped, 1), "r+") as saved:
        saved["line/enthalpy"][10:] = np.nan
    done = eddyline("run", TINY, "-o", stopped, "--resume", status=1)
    assert "realization 1 failed at t = " in done.stderr
    state = info(eddyline, stopped)
    assert (state["complete"], list(state["failures"]), state["samples"]) == (False, ["1"], 24)
    assert state["realizations"]["finished_ranges"] == [[0, 1], [2, 4]]
    eddyline("run", TINY, "-o", stopped, "--resume")
    assert differences(stopped, unbroken) == []


def test_resume_adds_realizations_to_a_finished_run_but_drops_none(eddyline, unbroken, tmp_path):
    output = tmp_path / "flame.h5"
    eddyline("run", TINY, "-o", output, "--set", "run.realizations=1")
    eddyline("run", output, "-o", output, "--resume", "--set", "run.realizations=4")
    assert differences(output, unbroken) == []
    written = output.stat().st_mtime_ns
    eddyline("run", TINY, "-o", output, "--resume")
    eddyline("run", TINY, "-o", output, "--resume", "--set", "run.realizations=2", status=2)
    assert output.stat().st_mtime_ns == written


def test_resume_names_what_has_changed(eddyline, stopped):
    before = stopped.read_bytes(), checkpoint(stopped, 1).read_bytes()
    changes = settings("eddies.C=5", "run.seed=9")
    refusal = eddyline("run", TINY, "-o", stopped, "--resume", *changes, status=2).stderr
    assert "eddies.C: 10 in the earlier run, 5 in this one" in refusal
    assert "run.seed" in refusal
    assert (stopped.read_bytes(), checkpoint(stopped, 1).read_bytes()) == before


def test_a_run_in_progress_can_be_read_but_not_written(eddyline, program, tmp_path):
    output = tmp_path / "flame.h5"
    with background(program, "run", TINY, "-o", output, "--threads", 1, *RESTLESS) as process:
        wait_for(process, checkpoint(output, 0))
        process.send_signal(signal.SIGSTOP)
        assert "partial, and in progress" in eddyline("info", output).stdout
        for words in (("run", TINY, "--resume"), ("laminar", TINY, "--force")):
            assert "another process" in eddyline(*words, "-o", output, status=2).stderr


def test_a_case_from_before_a_key_was_added_is_the_same_case(eddyline, unbroken, tmp_path):
    output = shutil.copy(unbroken, tmp_path)
    with h5py.File(output, "r+") as file:
        case = yaml.safe_load(file.attrs["case"])
        del case["eddies"]["darrieus_landau"]
        file.attrs["case"] = yaml.safe_dump(case)
    assert "finished already" in eddyline("run", TINY, "-o", output, "--resume").stderr


def test_a_run_in_format_1_opens_whole_and_resumes(eddyline, tmp_path):
    output = shutil.copytree(Path(__file__).with_name("format1"), tmp_path / "old") / "flame.h5"
    assert contents(output)["spatial/favre_mean/T"]
    before = info(eddyline, output)
    assert before["format_version"] == 1
    assert (before["realizations"]["finished"], before["realizations"]["begun"]) == (1, 1)
    done = eddyline("run", output, "-o", output, "--resume")
    assert "was begun by eddyline 1.0.0; this is " in done.stderr
    assert "unusable" not in done.stderr
    assert "begun again" not in done.stderr
    after = info(eddyline, output)
    assert (after["complete"], after["samples"]) == (True, 32)
