"""Runs the benchmarks and prints a Markdown table. Each ratio is measured within one run."""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import accuracy
import arrays
import jets
import kernels
import large_fuels
import line
import methods
import profile_shares
import s_curve
import scaling
import steps
from measure import PROGRAM, Row, output_of

import steady


def measure_s_curve(_folder: Path) -> Iterator[Row]:
    found = s_curve.compare(PROGRAM)
    for what, ours, ratio, target in (
        ("at equal accuracy", found.equal_accuracy, found.ratio, "20×"),
        ("at default settings", found.default, found.default_ratio, ""),
    ):
        yield Row(
            f"a whole S-curve over Cantera to extinction, {what}",
            f"{ratio:.0f}× ({ours.found.seconds:.2g} s and a grid error of {ours.error:.2%},"
            f" against {found.cantera.found.seconds:.3g} s and {found.cantera.error:.2%})",
            target,
        )


PARTS: dict[str, Callable[[Path], Iterator[Row]]] = {
    "hydrogen": methods.measure_hydrogen,
    "methane": methods.measure_methane,
    "line": line.measure,
    "jet": jets.measure,
    "effects": methods.measure_effects,
    "steps": steps.measure,
    "kernels": kernels.measure,
    "arrays": arrays.measure,
    "threads": scaling.measure_threads,
    "growth": scaling.measure_growth,
    "memory": scaling.measure_memory,
    "profile": profile_shares.measure,
    "s-curve": measure_s_curve,
    "steady": steady.measure,
    "heptane": large_fuels.measure_steady,
    "reduce": large_fuels.measure_reduction,
    "table": steady.measure_table,
    "accuracy": accuracy.measure,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of: {', '.join(PARTS)}")
    chosen = parser.parse_args().parts or list(PARTS)
    if unknown := [name for name in chosen if name not in PARTS]:
        parser.error(f"unknown part {unknown[0]}; expected one of: {', '.join(PARTS)}")

    print(output_of(PROGRAM, "--version"))
    print("| what | measured | target |\n| --- | --- | --- |")
    status = 0
    for name in chosen:
        with tempfile.TemporaryDirectory() as folder:
            try:
                for row in PARTS[name](Path(folder)):
                    print(f"| {row.what} | {row.measured} | {row.target} |", flush=True)
            except (OSError, RuntimeError, subprocess.CalledProcessError) as error:
                print(f"{name} was not measured: {error}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
