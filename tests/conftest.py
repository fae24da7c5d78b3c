"""Fixtures for the tests of the program. The program is $EDDYLINE, or else build/eddyline."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

import eddyline as package
from run.ensembles import settings

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def root():
    """The top of the repository."""
    return ROOT


@pytest.fixture(scope="session")
def shared():
    """The folder of users' mechanisms beside the repository; skips the test if it is absent."""
    folder = ROOT.parent / "shared"
    if not (folder / "mechanisms").is_dir():
        pytest.skip("needs ../shared/mechanisms")
    return folder


@pytest.fixture(scope="session")
def program():
    """The path of the built program."""
    path = Path(os.environ.get("EDDYLINE", ROOT / "build" / "eddyline")).resolve()
    if not path.is_file():
        pytest.fail(f"{path} is not built: run scripts/setup, or set EDDYLINE")
    return path


@pytest.fixture(scope="session")
def eddyline(program):
    """Runs the program: eddyline("check", case, status=2).stderr.

    Fails the test unless the exit status is `status`; None accepts any. `env` adds to the
    environment, and other keywords go to subprocess.run.
    """
    this_python = {"EDDYLINE_PYTHON": sys.executable, "PYTHONPATH": str(ROOT / "postproc")}

    def run(*arguments, status=0, env=None, timeout=600, **options):
        done = subprocess.run(
            [program, *map(str, arguments)],
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            env={**os.environ, **this_python, **(env or {})},
            timeout=timeout,
            check=False,
            **options,
        )
        assert status in (None, done.returncode), f"exit {done.returncode}\n{done.stderr}"
        return done

    return run


@pytest.fixture(scope="session")
def unbroken(eddyline, root, tmp_path_factory):
    """The result of tests/run/tiny_flame.yaml, from one thread that was never stopped."""
    path = tmp_path_factory.mktemp("unbroken") / "flame.h5"
    eddyline("run", root / "tests/run/tiny_flame.yaml", "-o", path, "--threads", 1)
    return path


@pytest.fixture
def solve(eddyline, tmp_path):
    """solve(case, "--free", set=["pressure=2e5"]) is a Result; with a `status`, the process."""

    def of(case, *options, set=(), status=0, command="laminar"):
        stem = tmp_path / str(len(list(tmp_path.iterdir())))
        stem.with_suffix(".yaml").write_text(yaml.safe_dump(case))
        output = stem.with_suffix(".h5")
        done = eddyline(
            command,
            stem.with_suffix(".yaml"),
            "-o",
            output,
            *options,
            *settings(*set),
            status=status,
        )
        return done if status else package.open(output)

    return of
