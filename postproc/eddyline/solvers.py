"""The commands that solve flames. Each gives the bits of the command line.

They release the GIL, so threads may run several at once. They show their progress unless `quiet`,
and give their warnings as FlameWarning. Bad input raises InputError before any work, and a failure
ComputationError. With no `output`, the result is temporary, and lasts as long as it is held.
An output that exists is refused, unless `force` replaces it.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from eddyline._native import core
from eddyline._outputs import File, path_of, produce
from eddyline._values import duration, thread_count, variations_of
from eddyline._watch import Watch
from eddyline.case import CaseLike, as_case
from eddyline.errors import InputError
from eddyline.result import Result
from eddyline.sweep import Sweep


def run(
    case: CaseLike,
    output: File | None = None,
    *,
    threads: int | None = None,
    force: bool = False,
    resume: bool = False,
    only: range | str | None = None,
    walltime: float | str | None = None,
    checkpoint_interval: float | str | None = None,
    quiet: bool = False,
) -> Result:
    """Runs an ensemble of ODT realizations, as `eddyline run` does.

    On Ctrl-C, or a scheduler's SIGTERM or SIGUSR1, every realization saves itself first.

    Args:
        threads: by default, one for each core that the process may use.
        resume: go on from what the output holds, or start if there is none.
        only: these realizations alone, to `merge` them later.
        walltime: save and raise TimeoutError within this time: seconds, "2h" or "1:30:00".
        checkpoint_interval: save each realization this often; by default, 30 s.
    """
    watch = Watch(quiet, duration(walltime, "walltime"))
    source = as_case(case)._source
    options = _options(force, resume, threads, checkpoint_interval)
    if isinstance(only, range) and only.step == 1:
        only = f"{only.start}:{only.stop}"
    chosen = ":" if only is None else str(only)
    return produce(
        Result, output, watch, lambda box, path: core.run(box, source, path, options, chosen), True
    )


def laminar(
    case: CaseLike,
    output: File | None = None,
    *,
    extinction: bool = False,
    free: bool = False,
    sensitivity: bool = False,
    guess: Result | File | None = None,
    force: bool = False,
    quiet: bool = False,
) -> Result:
    """Solves the steady flame of a case, as `eddyline laminar` does.

    Args:
        extinction: quicken both jets until the flame goes out.
        free: find the laminar flame speed of the left stream.
        sensitivity: add the sensitivities to every reaction.
        guess: an earlier result, with any mechanism; or "hot", "cool" or "cold".
    """
    source = as_case(case)._source
    request = _laminar_request(extinction, free, sensitivity, guess)
    return produce(
        Result,
        output,
        Watch(quiet),
        lambda box, path: core.laminar(box, source, path, bool(force), request),
    )


def flamelet(
    case: CaseLike, output: File | None = None, *, force: bool = False, quiet: bool = False
) -> Result:
    """Traces the S-curve of a flamelet case and tabulates it, as `eddyline flamelet` does."""
    source = as_case(case)._source
    return produce(
        Result,
        output,
        Watch(quiet),
        lambda box, path: core.flamelet(box, source, path, bool(force)),
    )


def run_sweep(
    case: CaseLike,
    output: File | None = None,
    vary: Mapping[str, Iterable[Any]] | None = None,
    *,
    grid: bool = False,
    laminar: bool = False,
    flamelet: bool = False,
    extinction: bool = False,
    free: bool = False,
    sensitivity: bool = False,
    guess: Result | File | None = None,
    threads: int | None = None,
    force: bool = False,
    resume: bool = False,
    walltime: float | str | None = None,
    checkpoint_interval: float | str | None = None,
    quiet: bool = False,
) -> Sweep:
    """Runs a case at several values of its keys, into a folder, as `eddyline sweep` does.

    If a point fails the others go on, and then ComputationError names the folder that has them.

    Args:
        vary: the values of each key, as in {"eddies.C": [1, 3.5, 10]}.
        grid: run every combination, and not one key at a time about the case.
        laminar: solve the steady flame at each point, with the arguments of `laminar`.
        flamelet: trace the S-curve at each point, as is done for any flamelet case.
            The other arguments are those of `run`.
    """
    watch = Watch(quiet, duration(walltime, "walltime"))
    case = as_case(case)
    if laminar and flamelet:
        raise InputError("give laminar=True or flamelet=True, not both")
    if not laminar and (extinction or free or sensitivity or guess is not None):
        raise InputError("extinction, free, sensitivity and guess need laminar=True")
    request = _laminar_request(extinction, free, sensitivity, guess) if laminar else None
    mechanisms: dict[str, str] = {}
    variations = variations_of(vary, mechanisms)
    source = case._source.varied([], mechanisms)
    flamelets = bool(flamelet) or case.kind == "flamelet"
    options = _options(force, resume, threads, checkpoint_interval)
    return produce(
        Sweep,
        output,
        watch,
        lambda box, path: core.sweep(
            box, source, path, options, variations, bool(grid), request, flamelets
        ),
        True,
    )


def _options(
    force: bool, resume: bool, threads: int | None, checkpoint_interval: float | str | None
) -> "core.Options":
    if force and resume:
        raise InputError("give resume=True or force=True, not both")
    interval = duration(checkpoint_interval, "checkpoint_interval")
    return core.Options(bool(force), bool(resume), thread_count(threads), interval)


def _laminar_request(
    extinction: bool, free: bool, sensitivity: bool, guess: Result | File | None
) -> "core.LaminarRequest":
    if extinction and free:
        raise InputError("give extinction=True or free=True, not both")
    start = "" if guess is None else guess if isinstance(guess, str) else str(path_of(guess))
    return core.LaminarRequest(bool(extinction), bool(free), bool(sensitivity), start)
