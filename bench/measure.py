"""What the benchmarks share: paths, and the cost of a command."""

import os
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
MECHANISMS = ROOT.parent / "shared" / "mechanisms"
RELEASE = "6e82247"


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


def chemkin_mechanism(*files: str) -> dict[str, str]:
    if not MECHANISMS.is_dir():
        raise OSError(f"the larger mechanisms are not in {MECHANISMS}")
    keys = ("chemkin", "thermo", "transport")
    return {key: str(MECHANISMS / name) for key, name in zip(keys, files, strict=True)}


def methane_mechanism(species: int) -> str | dict[str, str]:
    """GRI-Mech 3.0, USC Mech II or AramcoMech 1.3, as the key of a case."""
    if species == 53:
        return str(GRI)
    files = {
        111: [f"usc2/{name}.txt" for name in ("USC_Mech_ver_II", "thermdat", "trandat")],
        253: [f"aramco13/AramcoMech_1.3_{end}.dat" for end in ("C4_chem", "therm", "tran")],
    }[species]
    return chemkin_mechanism(*files)


def output_of(*command: object) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def settings(assignments: dict[str, object]) -> list[str]:
    return [word for key, value in assignments.items() for word in ("--set", f"{key}={value}")]


def run_hydrogen(result: Path, assignments: dict[str, object], threads: int = 1) -> Usage:
    """Runs the hydrogen case with these keys changed."""
    command = [str(PROGRAM), "run", str(HYDROGEN_CASE), "-o", str(result), "--force"]
    command += ["--threads", str(threads), *settings(assignments)]
    return usage_of(command)


def released_program() -> Path:
    """The release: $EDDYLINE_RELEASED_<commit>, or else built from the history into build/."""
    if given := os.environ.get(f"EDDYLINE_RELEASED_{RELEASE}"):
        return Path(given)
    folder = ROOT / "build" / f"released-{RELEASE}"
    if not (folder / "build" / "eddyline").exists():
        folder.mkdir(exist_ok=True)
        output_of("git", "-C", ROOT, "archive", "-o", folder / "source.tar", RELEASE)
        output_of("tar", "-xf", folder / "source.tar", "-C", folder)
        output_of("cmake", "-S", folder, "-B", folder / "build", "--log-level=WARNING")
        output_of(
            "cmake",
            "--build",
            folder / "build",
            "--parallel",
            os.cpu_count(),
            "--target",
            "eddyline",
        )
    return folder / "build" / "eddyline"


def usage_of(command: list[str]) -> Usage:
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
