"""Every run of the study, as a command line of eddyline."""

import json
import os
import shlex
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
INPUTS = ROOT / "inputs"
CLOSURES = {
    "prescribed": INPUTS / "h2_counterflow.yaml",
    "similarity": INPUTS / "h2_counterflow_similarity.yaml",
}
VARIATIONS = {
    "eddies.C": "1,10",
    "eddies.max_size": "3 mm,7 mm",
    "flow.stagnation_point": "3.8 mm,5.8 mm",
    "transport": "unity-lewis",
    "mesh.min_cell": "4 um",
    "eddies.darrieus_landau": "false",
}
FLAMELET_MODELS = {
    "classical": ["flamelet.model=classical"],
    "rotational": [],
    "rotational_vorticity": ["flamelet.vorticity=1"],
    "differential": ["transport=mixture-averaged"],
    "differential_vorticity": ["transport=mixture-averaged", "flamelet.vorticity=1"],
}
UNITY_LEWIS_MODELS = list(FLAMELET_MODELS)[:3]
PARTS = ("laminar", "turbulent", "sensitivity", "flamelets", "nonpremixed")


@dataclass(frozen=True)
class Size:
    """How long the runs are. The lengths are in residence times, for each realization."""

    realizations: int
    base: int
    variation: int
    nonpremixed: int
    warmup: int
    strain_rates: str


FULL = Size(4, 250, 40, 50, 5, "200,400,600,1200,1800,2400,3500,5000,7000,10000")
QUICK = Size(2, 12, 3, 8, 2, "200,1200,2400,10000")


@dataclass(frozen=True)
class Run:
    """`eddyline COMMAND CASE -o OUTPUT OPTIONS`, with a `--set` for each setting."""

    part: str
    command: str
    case: Path
    output: str
    settings: list[str]
    options: tuple[str, ...] = ()


def plan(size: Size, jet_fuel: Path | None) -> list[Run]:
    """The whole study, the quick runs first."""

    def lasting(residence_times: int) -> list[str]:
        return [
            f"run.realizations={size.realizations}",
            f"run.residence_times={residence_times}",
            f"run.warmup={size.warmup}",
        ]

    runs = _flamelet_runs(jet_fuel)
    strain = ("--grid", "--vary", f"flow.bulk_strain_rate={size.strain_rates}")
    runs.append(
        Run("laminar", "sweep", CLOSURES["prescribed"], "laminar_exact", [], ("--laminar", *strain))
    )
    # Near extinction the laminar line takes 15 residence times to settle.
    still = ["eddies.enabled=false", "left.turbulence.intensity=0", "run.realizations=1"]
    still += ["run.residence_times=1", f"run.warmup={3 * size.warmup}"]
    for closure, case in CLOSURES.items():
        runs.append(Run("laminar", "sweep", case, f"laminar_{closure}", still, strain))
    recorded = ["statistics.scatter_points=50000", "output.xt_residence_times=6"]
    for closure, case in CLOSURES.items():
        runs.append(Run("turbulent", "run", case, f"{closure}.h5", lasting(size.base) + recorded))
    case = INPUTS / "h2_nonpremixed.yaml"
    runs.append(Run("nonpremixed", "run", case, "nonpremixed.h5", lasting(size.nonpremixed)))
    for closure, case in CLOSURES.items():
        keys = [key for key in VARIATIONS if closure == "prescribed" or not key.startswith("flow")]
        varied = tuple(word for key in keys for word in ("--vary", f"{key}={VARIATIONS[key]}"))
        settings = [*lasting(size.variation), "statistics.scatter_points=20000"]
        runs.append(Run("sensitivity", "sweep", case, f"sensitivity_{closure}", settings, varied))
    return runs


def _flamelet_runs(jet_fuel: Path | None) -> list[Run]:
    hydrogen = INPUTS / "h2_flamelet.yaml"
    runs = [
        Run(
            "flamelets",
            "flamelet",
            hydrogen,
            f"h2_{name}.h5",
            [*model, "operating_point.strain_rate=1e5"],
        )
        for name, model in FLAMELET_MODELS.items()
    ]
    runs.append(
        Run("flamelets", "flamelet", INPUTS / "h2_flamelet_unsteady.yaml", "h2_sine.h5", [])
    )
    if jet_fuel:
        case = Path(__file__).with_name("jet_a_flamelet.yaml")
        for name in UNITY_LEWIS_MODELS:
            settings = [f"mechanism={json.dumps(str(jet_fuel))}", *FLAMELET_MODELS[name]]
            runs.append(Run("flamelets", "flamelet", case, f"jet_a_{name}.h5", settings))
    return runs


def execute(run: Run, folder: Path, threads: int | None) -> int:
    """Does what is left of a run, and returns the exit status. Its summary goes to a log."""
    output = folder / run.output
    words = [run.command, str(run.case), "-o", str(output), *run.options]
    words += [word for setting in run.settings for word in ("--set", setting)]
    if run.command != "flamelet":
        words += ["--resume"] * output.exists() + ["--threads", str(threads)] * bool(threads)
    elif output.exists():
        return 0
    print(f"== eddyline {shlex.join(words)}", file=sys.stderr, flush=True)
    with (
        (folder / "log.txt").open("a") as log,
        subprocess.Popen([os.environ["EDDYLINE"], *words], stdout=log) as child,
    ):
        # A signal that reaches this script alone must stop the run too, at a checkpoint.
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda received, _: child.send_signal(received))
        status = child.wait()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    return status if status >= 0 else 128 - status
