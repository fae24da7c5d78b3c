"""What the program makes of the environment of a Slurm task. test_slurm.py has the real thing."""

import os
import subprocess

import pytest
from ensembles import TINY


def start_tasks(program, folder, outputs, command=("run",)):
    step = {"SLURM_JOB_ID": "7", "SLURM_STEP_ID": "0", "SLURM_STEP_NUM_TASKS": str(len(outputs))}
    tasks = [
        subprocess.Popen(
            [program, *command, TINY, "-o", output],
            cwd=folder,
            env={**os.environ, **step},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
        )
        for output in outputs
    ]
    return [(task.communicate(timeout=120)[1], task.returncode) for task in tasks]


@pytest.mark.parametrize("command", [("run",), ("sweep", "--vary", "eddies.C=1,2")], ids=str)
def test_unjoined_copies_with_one_output_all_refuse(program, tmp_path, command):
    for message, status in start_tasks(program, tmp_path, ["flame"] * 3, command):
        assert status == 2 and "3 copies" in message and "--ntasks=1" in message
    assert list(tmp_path.iterdir()) == []


def test_copies_with_outputs_of_their_own_go_on(program, tmp_path):
    assert [status for _, status in start_tasks(program, tmp_path, ["a.h5", "b.h5"])] == [0, 0]
    assert sorted(file.name for file in tmp_path.iterdir()) == ["a.h5", "b.h5"]


@pytest.mark.parametrize(
    ("environment", "threads"),
    [
        ({"SLURM_CPUS_ON_NODE": "1"}, 1),
        ({"SLURM_CPUS_PER_TASK": "1"}, 1),
        ({"SLURM_CPUS_ON_NODE": "4", "SLURM_STEP_TASKS_PER_NODE": "4(x2),3"}, 1),
        (
            {
                "SLURM_CPUS_ON_NODE": "4",
                "SLURM_STEP_TASKS_PER_NODE": "1(x2),4",
                "SLURM_NODEID": "2",
            },
            1,
        ),
        ({"SLURM_CPUS_ON_NODE": "1", "OMP_NUM_THREADS": "3"}, 3),
    ],
)
def test_the_default_threads_keep_to_the_allocation(
    eddyline, tmp_path, monkeypatch, environment, threads
):
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)
    done = eddyline("run", TINY, "-o", tmp_path / "a.h5", env=environment)
    assert f"on {threads} thread" in done.stderr
