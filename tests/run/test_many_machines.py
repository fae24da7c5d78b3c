"""MPI ranks, --only with merge, and the Slurm scripts, all on this machine."""

import json
import os
import shutil
import subprocess

import pytest
from ensembles import TINY, differences, stop_half_way


@pytest.fixture(scope="module")
def mpirun(eddyline, program):
    """Runs the program on two ranks, which talk through shared memory alone."""
    if not shutil.which("mpirun") or b"MPI_Init_thread" not in program.read_bytes():
        pytest.skip("needs mpirun, and a build with MPI")
    open_mpi = {
        "OMPI_ALLOW_RUN_AS_ROOT": "1",
        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
        "OMPI_MCA_rmaps_base_oversubscribe": "1",
        "OMPI_MCA_pml": "ob1",
        "OMPI_MCA_btl": "self,vader",
        "ASAN_OPTIONS": "detect_leaks=0",
    }

    def run(*arguments, status=0):
        done = subprocess.run(
            ["mpirun", "-n", "2", program, *map(str, arguments)],
            env=os.environ | open_mpi,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
            check=False,
        )
        assert done.returncode == status, done.stderr
        return done

    return run


def test_ranks_give_the_bits_of_one_process(mpirun, unbroken, tmp_path):
    done = mpirun("run", TINY, "-o", tmp_path / "flame.h5", "--threads", 2)
    assert "2 threads in each of 2 ranks" in done.stderr
    assert done.stdout.count("4 of 4 finished") == 1
    assert differences(tmp_path / "flame.h5", unbroken) == []
    refusal = mpirun("run", TINY, "-o", tmp_path / "flame.h5", status=2)
    assert refusal.stderr.count("exists") == 1


def test_ranks_share_a_sweep(mpirun, unbroken, tmp_path):
    mpirun("sweep", TINY, "-o", tmp_path, "--grid", "--vary", "eddies.C=3,10")
    assert differences(tmp_path / "eddies.C=10.h5", unbroken) == []
    assert json.loads((tmp_path / "sweep.json").read_text())["complete"]


@pytest.mark.parametrize(
    ("default", "plugins", "asked", "chosen"),
    [
        ("none", "pmi2 pmix", "", "pmix"),
        ("(null)", "pmi2", "", "pmi2"),
        ("none", "pmi2 pmix", "pmi2", "pmi2"),
        ("cray_shasta", "pmix", "", ""),
    ],
)
def test_the_mpi_script_gives_each_rank_its_cores_and_a_way_to_join(
    root, tmp_path, default, plugins, asked, chosen
):
    stand_ins = {
        "scontrol": f"echo 'MpiDefault = {default}'",
        "srun": f'[ "$1" = --mpi=list ] && echo {plugins} || echo "$SLURM_MPI_TYPE:" "$@"',
    }
    for name, text in stand_ins.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{text}\n")
        (tmp_path / name).chmod(0o755)
    slurm = {
        "PATH": f"{tmp_path}:{os.environ['PATH']}",
        "SLURM_CPUS_PER_TASK": "8",
        "SLURM_MPI_TYPE": asked,
    }
    words = [root / "scripts/slurm/mpi.sbatch", "run", "a.yaml", "-o", "a.h5"]
    launched = subprocess.check_output(words, env=slurm, encoding="utf-8")
    assert (
        launched
        == f"{chosen}: --cpus-per-task=8 eddyline run a.yaml -o a.h5 --threads 8 --resume\n"
    )


@pytest.fixture(scope="module")
def parts(program, root, tmp_path_factory):
    """The results of the job-array script, with the variables that Slurm gives three tasks."""
    folder = tmp_path_factory.mktemp("parts")
    for task in (1, 2, 3):
        array = {"ID": task, "MIN": 1, "MAX": 3, "COUNT": 3}
        slurm = {f"SLURM_ARRAY_TASK_{name}": str(value) for name, value in array.items()}
        subprocess.run(
            [root / "scripts/slurm/array.sbatch", TINY, folder, "4", "--quiet"],
            env=os.environ | slurm | {"EDDYLINE": str(program)},
            check=True,
        )
    return sorted(folder.iterdir())


def test_merging_in_any_order_and_grouping_gives_the_bits_of_one_run(
    eddyline, parts, unbroken, tmp_path
):
    assert [part.name for part in parts] == ["part-0-1.h5", "part-1-2.h5", "part-2-4.h5"]
    gap = eddyline("merge", parts[2], parts[0], "-o", tmp_path / "some.h5")
    assert "realizations 1:2" in gap.stderr
    eddyline("merge", parts[1], tmp_path / "some.h5", "-o", tmp_path / "all.h5")
    assert differences(tmp_path / "all.h5", unbroken) == []


def test_merge_takes_only_what_is_finished_and_resume_does_the_rest(
    eddyline, program, parts, unbroken, tmp_path
):
    stopped, merged = tmp_path / "stopped.h5", tmp_path / "merged.h5"
    stop_half_way(program, stopped, "--only", "0:2")
    assert "is partial" in eddyline("merge", stopped, parts[2], "-o", merged).stderr
    assert not json.loads(eddyline("info", merged, "--json").stdout)["complete"]
    eddyline("run", TINY, "-o", merged, "--resume")
    assert differences(merged, unbroken) == []


def test_merge_refuses_overlaps_and_unlike_cases(eddyline, parts, unbroken, tmp_path):
    other, merged = tmp_path / "other.h5", tmp_path / "merged.h5"
    eddyline("run", TINY, "-o", other, "--only", "1:2", "--set", "eddies.Z=0.2")
    for inputs, message in (
        ((parts[2], unbroken), "overlap in the realizations 2:4"),
        ((parts[0], parts[0]), "overlap"),
        ((parts[0], other), "eddies.Z"),
        ((parts[0], TINY), "HDF5"),
    ):
        assert message in eddyline("merge", *inputs, "-o", merged, status=2).stderr
    assert not merged.exists()
    assert "--force" in eddyline("merge", parts[0], "-o", other, status=2).stderr
    assert "an input" in eddyline("merge", other, "-o", other, "--force", status=2).stderr
