"""The shipped scripts under a real Slurm. scripts/check-slurm installs it, and runs these."""

import re
import socket
import time

import pytest
from ensembles import TINY, differences, settings

from slurm import one_node

pytestmark = pytest.mark.slurm
# Slurm's shortest limit is a minute, and its signal may come up to a minute early.
SHORT = ("--time=1", "--signal=USR1@5")


@pytest.fixture(scope="module")
def slurm(tmp_path_factory, program):
    if socket.gethostname() != "localhost":
        pytest.skip("needs the namespace of scripts/check-slurm")
    with one_node(tmp_path_factory.mktemp("slurm"), program) as started:
        yield started


@pytest.fixture(scope="module")
def long_flame(eddyline, tmp_path_factory):
    """Options for a run that outlasts the limit on any machine, and its unbroken result."""
    path = tmp_path_factory.mktemp("long") / "flame.h5"
    start = time.monotonic()
    eddyline("run", TINY, "-o", path, "--threads", 2, *settings("run.warmup=500"))
    options = settings(f"run.warmup={round(500 * 80 / (time.monotonic() - start))}")
    eddyline("run", TINY, "-o", path, "--threads", 2, "--force", *options)
    return options, path


def test_ranks_stop_at_the_time_limit_and_a_second_submission_finishes(
    slurm, root, long_flame, tmp_path
):
    options, expected = long_flame
    size = ("--nodes=1", "--ntasks-per-node=2", "--cpus-per-task=1")
    job = (root / "scripts/slurm/mpi.sbatch", "run", TINY, "-o", "flame.h5", *options)
    (first,) = slurm.submit(*size, *SHORT, *job, cwd=tmp_path)
    assert "in each of 2 ranks" in first and "Stopped by signal 10" in first, first
    (second,) = slurm.submit(*size, *job, cwd=tmp_path)
    assert "Going on with" in second and "Done" in second, second
    assert differences(tmp_path / "flame.h5", expected) == []


def test_an_array_stops_at_the_time_limit_and_a_second_submission_finishes(
    slurm, program, root, long_flame, tmp_path
):
    options, expected = long_flame
    size = ("--array=0-1", "--cpus-per-task=1")
    job = (root / "scripts/slurm/array.sbatch", TINY, "parts", 4, *options)
    first = slurm.submit(*size, "--time=1", "--signal=B:USR1@5", *job, cwd=tmp_path)
    assert ["Stopped by signal 10" in log for log in first] == [True, True], first
    second = slurm.submit(*size, *job, cwd=tmp_path)
    assert ["Going on with" in log and "Done" in log for log in second] == [True, True], second
    slurm.submit("--wrap", f"{program} merge parts/part-*.h5 -o flame.h5", cwd=tmp_path)
    assert differences(tmp_path / "flame.h5", expected) == []


def test_ranks_and_an_array_give_the_jet_of_one_thread(slurm, eddyline, program, root, tmp_path):
    jet, scripts = TINY.with_name("tiny_jet.yaml"), root / "scripts/slurm"
    eddyline("run", jet, "-o", tmp_path / "alone.h5", "--threads", 1)
    size = ("--nodes=1", "--ntasks-per-node=2", "--cpus-per-task=1")
    (log,) = slurm.submit(*size, scripts / "mpi.sbatch", "run", jet, "-o", "ranks.h5", cwd=tmp_path)
    assert "in each of 2 ranks" in log, log
    size = ("--array=0-1", "--cpus-per-task=1")
    slurm.submit(*size, scripts / "array.sbatch", jet, "parts", 4, cwd=tmp_path)
    slurm.submit("--wrap", f"{program} merge parts/part-*.h5 -o array.h5", cwd=tmp_path)
    for name in ("ranks.h5", "array.h5"):
        assert differences(tmp_path / name, tmp_path / "alone.h5") == []


def test_without_a_warning_signal_the_limit_itself_saves_the_run(slurm, program, tmp_path):
    endless = f"exec {program} run {TINY} -o flame.h5 --set run.warmup=1e7 --checkpoint-interval 1h"
    (log,) = slurm.submit("--time=1", "--wrap", endless, cwd=tmp_path)
    assert "TIME LIMIT" in log and "Stopped by signal 15" in log, log
    assert list(tmp_path.glob("flame.h5.checkpoint/realization-*.h5"))


def test_copies_that_mpi_does_not_join_all_refuse_and_the_remedy_works(
    slurm, program, unbroken, tmp_path
):
    words = ("--ntasks=2", program, "run", TINY, "-o", "flame.h5")
    refused = slurm("srun", *words, cwd=tmp_path)
    assert (refused.returncode, list(tmp_path.iterdir())) == (2, [])
    remedies = re.findall(r"none of them runs. Give srun (--mpi=\w+)", refused.stderr)
    assert len(remedies) == 2
    joined = slurm("srun", remedies[0], *words, cwd=tmp_path)
    assert "in each of 2 ranks" in joined.stderr, joined.stderr
    assert differences(tmp_path / "flame.h5", unbroken) == []


@pytest.mark.parametrize("cores", [1, 2])
def test_the_threads_are_the_cores_of_the_allocation(slurm, program, tmp_path, cores):
    command = f"{program} run {TINY} -o flame.h5"
    (log,) = slurm.submit(f"--cpus-per-task={cores}", "--wrap", command, cwd=tmp_path)
    assert f"on {cores} thread" in log
    parts = f"{program} run {TINY} -o part-$SLURM_PROCID.h5"
    step = slurm("srun", "--ntasks=2", "sh", "-c", parts, cwd=tmp_path)
    assert (step.returncode, step.stderr.count("on 1 thread\n")) == (0, 2), step.stderr
