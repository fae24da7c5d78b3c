"""A whole hydrogen S-curve by eddyline, against Cantera's way to extinction on the same flame.

    python bench/s_curve.py [--program build/eddyline]

The flame is inputs/h2_flamelet.yaml. Both times are CPU times from a cold start. Eddyline's is that
of the whole `flamelet` command, with its start-up, its file and the least table; Cantera's is that
of its solves alone. Accuracy is the larger grid error of the strain rate and χ_st at extinction,
which each code gets from a finer solution that is not timed.
"""

import argparse
import math
import resource
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cantera as ct
import h5py
import numpy as np

ROOT = Path(__file__).resolve().parent.parent
CASE = ROOT / "inputs" / "h2_flamelet.yaml"
MECHANISM = ROOT / "inputs" / "mechanisms" / "h2_ffcm1.yaml"
FUEL, OXIDIZER, TEMPERATURE, PRESSURE = "H2:1, N2:1", "O2:1", 300.0, 10 * ct.one_atm
TARGET = 20.0


@dataclass(frozen=True)
class Extinction:
    """Where one code found the flame to go out, and what that cost."""

    seconds: float
    points: int
    strain_rate: float  # each code's own measure of it
    chi_st: float


@dataclass(frozen=True)
class Graded:
    found: Extinction
    converged_strain_rate: float
    converged_chi_st: float

    @property
    def error(self) -> float:
        return max(
            abs(self.found.strain_rate / self.converged_strain_rate - 1),
            abs(self.found.chi_st / self.converged_chi_st - 1),
        )


@dataclass(frozen=True)
class Comparison:
    cantera: Graded
    equal_accuracy: Graded  # eddyline on the coarsest grid that is no worse than Cantera's
    default: Graded  # eddyline as the case file has it

    @property
    def ratio(self) -> float:
        return self.cantera.found.seconds / self.equal_accuracy.found.seconds

    @property
    def default_ratio(self) -> float:
        return self.cantera.found.seconds / self.default.found.seconds


class CanteraFlame:
    """Opposed jets at unity Lewis number, far enough apart to stand for an unbounded flow."""

    def __init__(self, resolution: float) -> None:
        """A resolution of 1 gives the grid criteria of Cantera's own example of extinction."""
        self.gas = ct.Solution(str(MECHANISM), transport_model="unity-Lewis-number")
        self.resolution = resolution
        self.flame = self.new_flame()
        self.flame.solve(loglevel=0, auto=True)

    def new_flame(self) -> Any:
        flame = ct.CounterflowDiffusionFlame(self.gas, width=6e-4)
        flame.P = PRESSURE
        for inlet, mixture in ((flame.fuel_inlet, FUEL), (flame.oxidizer_inlet, OXIDIZER)):
            self.gas.TPX = TEMPERATURE, PRESSURE, mixture
            inlet.T, inlet.X = TEMPERATURE, mixture
            inlet.mdot = 10.0 * math.sqrt(self.gas.density)  # equal momentum
        fine = self.resolution
        flame.set_refine_criteria(ratio=3.0, slope=0.1 / fine, curve=0.2 / fine, prune=0.03 / fine)
        return flame

    def strain(self, factor: float) -> bool:
        """Multiplies the strain rate, by the similarity of counterflows; False if that fails."""
        flame = self.flame
        before = flame.to_array()
        inflows = flame.fuel_inlet.mdot, flame.oxidizer_inlet.mdot
        root = math.sqrt(factor)
        # The guess is close, so a need for time steps means that the flame is out. Giving up at
        # once makes Cantera several times quicker than its defaults do.
        flame.max_time_step_count = 1
        flame.flame.grid = flame.grid / root
        flame.fuel_inlet.mdot, flame.oxidizer_inlet.mdot = root * inflows[0], root * inflows[1]
        for name, scale in (("velocity", root), ("spreadRate", factor), ("Lambda", factor**2)):
            flame.flame.set_values(name, scale * flame.flame.values(name))
        try:
            flame.solve(loglevel=0)
            if flame.T.max() > 1500.0:
                return True
        except ct.CanteraError:
            pass
        self.flame = flame = self.new_flame()  # a solver that has failed stays unusable
        flame.set_initial_guess(data=before)
        flame.fuel_inlet.mdot, flame.oxidizer_inlet.mdot = inflows
        return False

    def approach_extinction(self) -> None:
        """Doubles the strain rate, and halves the step at each failure, to 0.2 %."""
        factor = 2.0
        while factor > 1.002:
            if not self.strain(factor):
                factor = math.sqrt(factor)

    def chi_st(self) -> float:
        flame, gas = self.flame, self.gas
        Z = flame.mixture_fraction("Bilger")
        D = flame.thermal_conductivity / (flame.density * flame.cp_mass)
        chi = 2 * D * np.gradient(Z, flame.grid) ** 2
        gas.set_equivalence_ratio(1.0, FUEL, OXIDIZER)
        return float(np.interp(gas.mixture_fraction(FUEL, OXIDIZER), Z[::-1], chi[::-1]))


def cantera_extinction(resolution: float) -> Extinction:
    start = time.process_time()
    jets = CanteraFlame(resolution)
    jets.approach_extinction()
    seconds = time.process_time() - start
    flame = jets.flame
    return Extinction(seconds, len(flame.grid), flame.strain_rate("mean"), jets.chi_st())


def graded_cantera() -> Graded:
    found, finer = cantera_extinction(1.0), cantera_extinction(3.0)
    beyond = found.points / (finer.points - found.points)  # its differences are of first order
    return Graded(
        found,
        finer.strain_rate + beyond * (finer.strain_rate - found.strain_rate),
        finer.chi_st + beyond * (finer.chi_st - found.chi_st),
    )


def eddyline_extinction(program: Path, points: int | None = None) -> Extinction:
    """From the whole S-curve; `points` replaces the default grid."""

    def children() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "flamelets.h5"
        settings = ["table.epsilon_points=4", "table.Z_points=4"]
        if points:
            settings.append(f"solver.points={points}")
        options = [word for setting in settings for word in ("--set", setting)]
        start = children()
        subprocess.run(
            [program, "flamelet", CASE, "-o", output, *options], check=True, capture_output=True
        )
        seconds = children() - start
        with h5py.File(output) as result:
            curve = result["curve"].attrs
            return Extinction(
                seconds,
                result["profiles/T"].shape[1],
                float(curve["extinction_strain_rate"]),
                float(curve["extinction_chi_st"]),
            )


def compare(program: Path = ROOT / "build" / "eddyline") -> Comparison:
    """Runs both codes, one after the other, on one core."""
    cantera = graded_cantera()
    fine = eddyline_extinction(program, 800)
    ours = [
        Graded(eddyline_extinction(program, points), fine.strain_rate, fine.chi_st)
        for points in (32, 48, 64, 96, None)
    ]
    # A coarse grid counts only if the finer ones are as good, so that luck cannot pick it.
    for index, candidate in enumerate(ours):
        if all(finer.error <= cantera.error for finer in ours[index:]):
            return Comparison(cantera, candidate, ours[-1])
    raise RuntimeError(f"eddyline is less accurate than Cantera: {ours[-1]} against {cantera}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "eddyline")
    found = compare(parser.parse_args().program)
    print(f"{'':32}{'CPU, s':>8}{'points':>8}{'chi_st, 1/s':>13}{'grid error':>12}")
    for name, row in (
        ("Cantera, to extinction", found.cantera),
        ("eddyline, at equal accuracy", found.equal_accuracy),
        ("eddyline, at default settings", found.default),
    ):
        run = row.found
        print(f"{name:32}{run.seconds:8.3f}{run.points:8}{run.chi_st:13.4g}{row.error:12.2%}")
    print(
        f"Cantera over eddyline: {found.ratio:.0f} at equal accuracy (target {TARGET:.0f}), "
        f"{found.default_ratio:.0f} at default settings"
    )
    return 0 if found.ratio >= TARGET else 1


if __name__ == "__main__":
    raise SystemExit(main())
