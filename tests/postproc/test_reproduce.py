"""scripts/reproduce, at its smallest."""

import os
import subprocess
import sys

import pytest


@pytest.mark.validation
def test_the_quick_study_draws_every_figure_and_resumes(root, program, tmp_path):
    def reproduce(*options):
        environment = {**os.environ, "EDDYLINE": str(program), "EDDYLINE_PYTHON": sys.executable}
        command = [root / "scripts/reproduce", "--quick", "-o", tmp_path, *options]
        return subprocess.run(
            command, env=environment, stdout=subprocess.PIPE, text=True, check=True
        ).stdout

    tables = reproduce()
    drawn = {"_".join(file.stem.split("_")[:2]) for file in (tmp_path / "figures").iterdir()}
    assert {f"jozefik_{number:02}" for number in range(4, 17)} <= drawn
    assert {f"sirignano_{number:02}" for number in range(2, 11)} <= drawn
    assert reproduce("--only", "laminar", "--only", "turbulent") in tables
