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
SHARED = ROOT.parent / "shared"  # others' data and mechanisms, which may be absent
CLOSURES = {
    "prescribed": INPUTS / "h2_counterflow.yaml",
    "similarity": INPUTS / "h2_counterflow_similarity.yaml",
    "strained": INPUTS / "h2_counterflow_strained.yaml",
}
VARIED_CLOSURES = ("prescribed", "strained")
INTENSITIES = "0,0.02,0.1,0.2,0.35"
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
PARTS = (
    "laminar",
    "turbulent",
    "dns",
    "soret",
    "intensity",
    "sensitivity",
    "channel",
    "measurements",
    "flamelets",
    "nonpremixed",
    "jets",
    "healing",
    "flames",
)


@dataclass(frozen=True)
class Size:
    """How long the runs are. The lengths are in residence times, for each realization."""

    realizations: int
    base: int
    variation: int
    nonpremixed: int
    warmup: int
    strain_rates: str
    like_the_dns: int  # realizations
    channel: int  # half heights over the friction velocity
    jets: int  # realizations
    healed_counterflow: int


FULL = Size(4, 250, 40, 50, 5, "200,400,600,1200,1800,2400,3500,5000,7000,10000", 48, 240, 200, 60)
QUICK = Size(2, 12, 3, 8, 2, "200,1200,2400,10000", 3, 10, 2, 2)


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
    # The DNS was sampled 100 times in each of 10 residence times.
    brief = [
        *lasting(10),
        f"run.realizations={size.like_the_dns}",
        "run.samples_per_residence_time=100",
    ]
    intensities = ("--grid", "--vary", f"left.turbulence.intensity={INTENSITIES}")
    for closure, case in CLOSURES.items():
        runs.append(Run("dns", "run", case, f"dns_{closure}.h5", brief))
        runs.append(Run("soret", "run", case, f"soret_{closure}.h5", [*brief, "soret=true"]))
        runs.append(
            Run(
                "intensity",
                "sweep",
                case,
                f"intensity_{closure}",
                lasting(size.variation),
                intensities,
            )
        )
    runs.append(Run("channel", "channel", Path(), "channel.csv", [], (str(size.channel),)))
    for closure in VARIED_CLOSURES:
        case = CLOSURES[closure]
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


def _execute_channel(run: Run, output: Path) -> int:
    if output.exists():
        return 0
    program = Path(os.environ["EDDYLINE"]).resolve().with_name("channel_flow")
    print(f"== {shlex.join([program.name, *run.options])}", file=sys.stderr, flush=True)
    done = subprocess.run([program, *run.options], stdout=subprocess.PIPE, check=False)
    if done.returncode == 0:
        output.write_bytes(done.stdout)
    return done.returncode if done.returncode >= 0 else 128 - done.returncode


def execute(run: Run, folder: Path, threads: int | None) -> int:
    """Does what is left of a run, and returns the exit status. Its summary goes to a log."""
    output = folder / run.output
    if run.command == "channel":
        return _execute_channel(run, output)
    words = [run.command, str(run.case), "-o", str(output), *run.options]
    words += [word for setting in run.settings for word in ("--set", setting)]
    if run.command in ("run", "sweep"):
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
