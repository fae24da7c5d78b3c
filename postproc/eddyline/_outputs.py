"""Where work is written, and what becomes of it."""

import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TypeVar

from eddyline._native import core
from eddyline._snapshot import Snapshot
from eddyline._watch import Watch
from eddyline.errors import ComputationError, InputError
from eddyline.result import Result
from eddyline.sweep import Sweep

File = str | PathLike[str]
Opened = TypeVar("Opened", Result, Sweep)


def produce(
    kind: type[Opened],
    output: File | None,
    watch: Watch,
    work: Callable[["core.Mailbox", Path], bool | None],
    resumable: bool = False,
) -> Opened:
    """Does work that writes an output, and opens that. It returns False if it is incomplete.

    With no output it writes to a temporary folder, which goes once that is opened. If the work
    stops with something in it, the folder is kept and named.
    """
    folder = None
    if output is None:
        folder = Path(tempfile.mkdtemp(prefix="eddyline-"))
        output = folder / ("sweep" if kind is Sweep else "result.h5")
    path = output.path if isinstance(output, Result | Sweep) else path_of(output)
    try:
        complete = watch.run(lambda mailbox: work(mailbox, path)) is not False
    except BaseException as error:
        stopped = isinstance(error, KeyboardInterrupt | SystemExit)
        if folder and not path.exists():
            shutil.rmtree(folder, ignore_errors=True)
        elif resumable and path.exists() and (stopped or folder):
            watch.say(f"The work so far is saved in {path}; go on with resume=True.")
        raise
    if not complete and watch.timed_out:
        raise TimeoutError(f"the walltime is over, and {path} is saved; go on with resume=True")
    if not complete:
        failures = "\n".join(watch.errors[:5])
        raise ComputationError(f"part of the work failed, and {path} holds the rest\n{failures}")

    opened = kind._of(Snapshot.of(path, temporary=folder is not None))
    if folder:
        shutil.rmtree(folder, ignore_errors=True)
    watch.warn(_warnings_of(opened))
    return opened


def _warnings_of(opened: Result | Sweep) -> list[str]:
    """A warning that every point of a sweep has is given once."""
    if isinstance(opened, Result):
        return opened.warnings
    points: dict[str, list[str]] = {}
    for name in opened:
        with opened[name] as result:
            for warning in result.warnings:
                points.setdefault(warning, []).append(name)
    return [
        warning if len(names) == len(opened) else f"{'; '.join(names)}: {warning}"
        for warning, names in points.items()
    ]


def path_of(given: File) -> Path:
    """That of a result or a sweep leads to its own content."""
    if not isinstance(given, str | PathLike):
        raise InputError(f"expected a path or a result, not {type(given).__name__}")
    return Path(given)


@contextmanager
def lent(*sources: File) -> Iterator[list[Path]]:
    """Their paths, for the solver to read. Another process may replace a file meanwhile."""
    paths = [path_of(source) for source in sources]
    yield paths
    for source, path in zip(sources, paths, strict=True):
        if isinstance(source, Result | Sweep) and not source._snapshot.is_at(path):
            raise ComputationError(f"{path} was replaced while it was being read; try again")
