"""In this folder `eddyline` is the package, and `command` runs the program."""

import os
import subprocess
import sys

import pytest


@pytest.fixture(scope="session")
def command(eddyline):
    return eddyline


@pytest.fixture
def script(root, tmp_path):
    """script(text) starts Python on it, in a folder of its own."""
    started = []

    def start(text, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        path = os.pathsep.join([str(root / "postproc"), str(root / "tests")])
        started.append(
            subprocess.Popen(
                [sys.executable, "-c", text],
                cwd=tmp_path,
                env={**os.environ, "PYTHONPATH": path},
                encoding="utf-8",
                **options,
            )
        )
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()
