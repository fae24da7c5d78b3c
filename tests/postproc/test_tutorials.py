"""Follows the tutorials as a reader would: saves their files, and runs their commands."""

import math
import os
import re
import subprocess
import sys

import pytest

import eddyline as package

BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
LENGTHS = re.compile(r"(realizations|residence_times|warmup): \d+")


@pytest.fixture
def follow(root, program, tmp_path):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/eddyline").symlink_to(program)
    environment = os.environ | {
        "PATH": f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "PYTHONPATH": str(root / "postproc"),
        "EDDYLINE_PYTHON": sys.executable,
        "MPLBACKEND": "agg",
    }

    def execute(*command):
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
        )
        assert done.returncode == 0, f"{command[-1]}\n{done.stderr}"
        print(done.stdout)
        return done.stdout + done.stderr

    def through(page, shorten=lambda text: text):
        """Returns all that was printed."""
        text, script, said = shorten((root / "docs" / page).read_text()), "", ""
        for language, block in BLOCK.findall(text):
            if language == "sh":
                said += execute("bash", "-ec", block)
            elif language == "python":
                script += block
            else:
                (tmp_path / block.split()[1]).write_text(block)
        said += execute(sys.executable, "-c", script)
        for picture in re.findall(r"\(figures/(.+?)\)", text):
            assert (tmp_path / picture).is_file() and (root / "docs/figures" / picture).is_file()
        return said

    return through


def departures(study, key, *names):
    """Of each point that changes the key, in combined standard errors."""
    base = study["base"].headlines
    points = [study[point].headlines for point in study if point.startswith(key)]
    return [
        abs(ours[name].value - base[name].value) / math.hypot(ours[name].error, base[name].error)
        for ours in points
        for name in names
    ]


@pytest.mark.parametrize("page", ["tutorial.md", "jet-tutorial.md"])
def test_every_step_works_in_short_runs(follow, page):
    def shorten(text):
        text = LENGTHS.sub(lambda key: f"{key[1]}: {2 if key[1] == 'realizations' else 1}", text)
        return re.sub(r"^eddyline report (flame|jet).h5 -o \1.html\n", "", text, flags=re.MULTILINE)

    assert "no figure" not in follow(page, shorten)


@pytest.mark.validation
def test_the_counterflow_is_as_the_tutorial_says(follow, tmp_path):
    assert "Warning:" not in follow("tutorial.md")
    limit = package.open(tmp_path / "limit.h5").headlines["extinction_bulk_strain_rate"]
    assert limit.value == pytest.approx(3980, rel=0.01)
    study = package.open(tmp_path / "study")
    numbers = ("T_rms_peak", "consumption_speed", "heat_release_at_650K")
    assert max(departures(study, "mesh", *numbers) + departures(study, "solver", *numbers)) < 3
    assert min(max(departures(study, f"eddies.{key}", *numbers)) for key in "CZ") > 3
    # The DNS of Jozefik et al. (2015)
    flame = package.open(tmp_path / "flame.h5").headlines
    assert flame["T_mean_at_stagnation"].value / 294 == pytest.approx(2.5, rel=0.15)
    assert flame["T_rms_peak"].value / 294 == pytest.approx(1.72, rel=0.1)


@pytest.mark.validation
def test_the_jet_is_as_its_tutorial_says(follow, tmp_path):
    assert "Warning:" not in follow("jet-tutorial.md")
    study = package.open(tmp_path / "jets")
    assert max(departures(study, "mesh", "stoichiometric_length")) < 3
    assert min(departures(study, "eddies.C", "stoichiometric_length")) > 3
