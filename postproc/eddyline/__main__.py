"""`python -m eddyline report`, to which `eddyline report` hands over."""

import argparse
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from eddyline.errors import InputError

_EXAMPLES = """\
Examples:
  eddyline report flame.h5 -o flame.html
  eddyline report study -o study.html --figures figures --format png
  eddyline report flame.h5 -o flame.html --reference dns.csv --species H2,OH --force
  eddyline report flame.h5 -o flame.html --csv tables
"""


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="eddyline")
    report = parser.add_subparsers(required=True, metavar="report").add_parser(
        "report",
        description="Draw a result or a sweep, in one self-contained page.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = report.add_argument
    add("source", metavar="RESULT", type=Path, help="A result file, or the folder of a sweep")
    add("-o", "--output", metavar="PAGE.html", type=Path, required=True, help="The page to write")
    add("--figures", metavar="DIR", type=Path, help="Also write each figure as a file")
    add(
        "--format",
        choices=("pdf", "png", "svg"),
        type=str.lower,
        default="pdf",
        help="Of those files; pdf by default",
    )
    add("--csv", metavar="DIR", type=Path, help="Also write the statistics as CSV files")
    add(
        "--reference",
        metavar="PATH",
        dest="references",
        type=Path,
        action="append",
        default=[],
        help="Overlay your own data, headed as in 'x [mm], T [K], T_rms [K]'; over a jet, also the "
        "TNF archive's files, or a folder of them; repeatable",
    )
    add("--species", metavar="A,B", help="The species to draw, in place of the main ones")
    add("--force", action="store_true", help="Replace files that exist")
    return parser


def main(words: Sequence[str] | None = None) -> int:
    """Returns the exit status: 0 done, 1 failed while running, 2 bad input, 130 interrupted."""
    arguments = _parser().parse_args(words)
    try:
        from eddyline.report.command import Request, report  # matplotlib is slow to load

        return 0 if report(Request(**vars(arguments))) else 1
    except (InputError, OSError) as error:
        print(f"eddyline: error: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT


if __name__ == "__main__":
    sys.exit(main())
