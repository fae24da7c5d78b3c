"""The command line of scripts/reproduce."""

import argparse
import sys
from pathlib import Path

from eddyline import InputError
from study import figures, jet_runs, measurements, runs, tables

_SHARED_JET_FUEL = runs.SHARED / "mechanisms/jet-a/A2skeletal.yaml"


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/reproduce",
        description="Run the studies of Jozefik et al. (2015) and Sirignano et al. (2024) and the "
        "measured jets, draw their figures and print the tables of docs/validation.md. Run it "
        "again to go on after a stop: nothing that is finished is run twice.",
    )
    add = parser.add_argument
    add("-o", "--output", metavar="DIR", type=Path, help="results/study, or results/study-quick")
    add("--quick", action="store_true", help="short runs, to see that everything works")
    add("--only", action="append", choices=runs.PARTS, help="one part of the study; repeatable")
    add("--threads", metavar="N", type=int, help="all the cores by default")
    add("--jet-a", metavar="FILE", type=Path, help="the skeletal HyChem Jet A mechanism, as YAML")
    add("--format", choices=("pdf", "png"), default="png", help="of the figures; png by default")
    add("--docs", action="store_true", help="put the tables and their figures into docs/")
    arguments = parser.parse_args()
    if arguments.jet_a and not arguments.jet_a.is_file():
        parser.error(f"--jet-a: there is no file {arguments.jet_a}")
    if arguments.docs and arguments.quick:
        parser.error("the runs of --quick are too short for --docs")
    return arguments


def main() -> int:
    """Returns the exit status of the first run that did not finish, or else 0."""
    arguments = _arguments()
    default = runs.ROOT / "results" / ("study-quick" if arguments.quick else "study")
    folder = (arguments.output or default).resolve()
    (folder / "figures").mkdir(parents=True, exist_ok=True)
    parts = [part for part in runs.PARTS if part in (arguments.only or runs.PARTS)]
    jet_fuel = arguments.jet_a or (_SHARED_JET_FUEL if _SHARED_JET_FUEL.is_file() else None)
    if not jet_fuel and "flamelets" in parts:
        print("Fig. 11 of Sirignano et al. is left out: it needs --jet-a.", file=sys.stderr)

    size = runs.QUICK if arguments.quick else runs.FULL
    planned = runs.plan(size, jet_fuel and jet_fuel.resolve())
    if jet_runs.are_present():
        planned += jet_runs.plan(size)
    elif set(parts) & set(jet_runs.PARTS):
        print(f"The measured jets are left out: they need {runs.SHARED}.", file=sys.stderr)
        parts = [part for part in parts if part not in jet_runs.PARTS]
    if measurements.are_present():
        planned += measurements.plan()
    elif "measurements" in parts:
        print(f"The measurements are left out: they need {runs.SHARED}.", file=sys.stderr)
        parts.remove("measurements")

    failure = 0
    for run in planned:
        if run.part in parts and (status := runs.execute(run, folder, arguments.threads)):
            if status > 128:
                return status
            print(f"{run.output} failed, so the part '{run.part}' is left out.", file=sys.stderr)
            parts.remove(run.part)
            failure = failure or status

    for part in parts:
        figures.write(part, folder, arguments.format)
    made = {part: tables.make(part, folder) for part in parts}
    print("\n\n".join(f"## {part}\n\n{text}" for part, text in made.items()))
    if arguments.docs:
        tables.put_into(runs.ROOT / "docs/validation.md", made)
        for part in parts:
            figures.write_for_manual(part, folder, runs.ROOT / "docs/figures")
    print(f"The figures are in {folder / 'figures'}.", file=sys.stderr)
    return failure


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (InputError, OSError) as error:
        sys.exit(f"reproduce: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
