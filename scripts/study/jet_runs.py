"""The runs of measured jets, and of healing."""

import json
from pathlib import Path

from study.runs import INPUTS, SHARED, Run, Size

DATA, MECHANISMS = SHARED / "data", SHARED / "mechanisms"
HERE = Path(__file__).parent
PARTS = ("jets", "healing", "flames")
MEASURED = {
    "D": DATA / "sandia_piloted/D",
    "F": DATA / "sandia_piloted/F_favre.csv",
    "DLR-A": DATA / "dlr_a",
}
COLD_CONSTANTS = {"cold_default": (20, 17), "cold_own": (9, 3.5)}  # C and β
HEALING_TIME = 2.467e-3  # of flames D and F with 30 species, as `eddyline check` gives it [s]
HEALING_TIMES = {"half": 0.5, "twice": 2.0}
# Cells and steps of half the size.
FINER = ["mesh.cells_per_range=60", "solver.tolerance=5e-4"]


def are_present() -> bool:
    folders = [MECHANISMS / name for name in ("global", "methane-sk30", "gri30")]
    return all(path.exists() for path in [*MEASURED.values(), DATA / "round_jet_hussein", *folders])


def _file(key: str, path: Path) -> str:
    return f"{key}={json.dumps(str(path))}"


def _chemkin(folder: str, *files: str) -> str:
    paths = (str(MECHANISMS / folder / name) for name in files)
    return "mechanism=" + json.dumps(
        dict(zip(("chemkin", "thermo", "transport"), paths, strict=True))
    )


def _flame(part: str, flame: str, output: str, realizations: int, settings: list[str]) -> Run:
    settings = [f"run.realizations={realizations}", *settings]
    if flame == "DLR-A":
        profile = _file("jet.profile", DATA / "dlr_a/velocity/X0.dat")
        return Run(part, "run", HERE / "dlr_a.yaml", output, [profile, *settings])
    own = [_file("jet.profile", DATA / f"sandia_piloted/velocity/TUD_LDV_{flame}.exit")]
    if flame == "F":
        own += ["jet.velocity=99.2", "pilot.velocity=22.8", "stations=[7.5, 15, 30]"]
    return Run(part, "run", INPUTS / "sandia_d.yaml", output, own + settings)


def _mixing(size: Size) -> list[Run]:
    fast = [_file("mechanism", MECHANISMS / "global/dlr_two_step.yaml"), "healing=false"]
    runs = [
        _flame("jets", "DLR-A", "fast.h5", size.jets, fast),
        _flame("jets", "DLR-A", "fast_finer.h5", size.jets, fast + FINER),
    ]
    for name, (C, beta) in COLD_CONSTANTS.items():
        keys = [
            f"run.realizations={max(size.jets // 4, 2)}",
            f"eddies.C={C}",
            f"eddies.large_eddy_factor={beta}",
        ]
        runs.append(Run("jets", "run", INPUTS / "cold_jet.yaml", f"{name}.h5", keys))
    return runs


def _healing(size: Size) -> list[Run]:
    """With 30 species, no radiation, and only as far as the flames are ever quenched."""
    gas = _chemkin("methane-sk30", "chem.inp", "therm.dat", "tran.dat")
    near = [gas, "radiation=none", "pilot.mixture.Y.NO=null", "stations=[7.5, 15, 30]"]
    count = max(size.jets // 8, 2)
    runs = [_flame("healing", "D", "D_off.h5", max(count // 2, 2), [*near, "healing=false"])]
    for flame in "DF":
        runs.append(_flame("healing", flame, f"{flame}_own.h5", count, near))
        for name, factor in HEALING_TIMES.items():
            keys = [*near, f"healing={{time: {factor * HEALING_TIME}}}"]
            runs.append(_flame("healing", flame, f"{flame}_{name}.h5", count, keys))
    lasting = ["run.realizations=2", f"run.residence_times={size.healed_counterflow}"]
    rates = ("--grid", "--vary", "flow.bulk_strain_rate=120,200,280,350,420,500")
    case = HERE / "d_counterflow.yaml"
    runs.append(Run("healing", "laminar", case, "healed_limit.h5", [gas], ("--extinction",)))
    return [*runs, Run("healing", "sweep", case, "healed_counterflow", [gas, *lasting], rates)]


def plan(size: Size) -> list[Run]:
    """The quick runs first."""
    gri = [
        _chemkin("gri30", "grimech30.dat", "thermo30.dat", "transport.dat"),
        "radiation=optically-thin",
    ]
    flames = [_flame("flames", flame, f"{flame}.h5", size.jets, gri) for flame in MEASURED]
    return _mixing(size) + _healing(size) + flames
