"""What the benchmarks share: paths, and the cost of a command."""

import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import cantera

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "build" / "eddyline"
HYDROGEN_CASE = ROOT / "inputs" / "h2_counterflow.yaml"
LI = ROOT / "inputs" / "mechanisms" / "h2_li2004.yaml"
GRI = Path(cantera.__file__).parent / "data" / "gri30.yaml"


@dataclass(frozen=True)
class Row:
    """A line of the table of results."""

    what: str
    measured: str
    target: str = ""


@dataclass(frozen=True)
class Usage:
    wall: float  # s
    cpu: float  # s
    memory: float  # the peak resident set, MB


def output_of(*command: object) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def settings(assignments: dict[str, object]) -> list[str]:
    return [word for key, value in assignments.items() for word in ("--set", f"{key}={value}")]


def run_hydrogen(result: Path, assignments: dict[str, object], threads: int = 1) -> Usage:
    """Runs the hydrogen case with these keys changed."""
    command = [str(PROGRAM), "run", str(HYDROGEN_CASE), "-o", str(result), "--force"]
    command += ["--threads", str(threads), *settings(assignments)]
    # A child's peak memory starts from its parent's, so GNU time, which is small, starts it.
    with tempfile.NamedTemporaryFile("r") as report:
        start = time.perf_counter()
        timed = ["/usr/bin/time", "-f", "%U %S %M", "-o", report.name, *command]
        done = subprocess.run(timed, capture_output=True, text=True, check=False)
        wall = time.perf_counter() - start
        if done.returncode != 0:
            raise RuntimeError(f"{' '.join(command)} failed:\n{done.stderr}")
        user, system, kilobytes = map(float, report.read().split())
    return Usage(wall, user + system, kilobytes / 1024)
