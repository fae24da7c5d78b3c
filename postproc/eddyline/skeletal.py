"""Skeletal mechanisms. docs/reduce.md has the method."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from eddyline._native import core
from eddyline._outputs import File, path_of
from eddyline._values import quantity, variations_of
from eddyline._watch import Watch
from eddyline.case import CaseLike, as_case


@dataclass(frozen=True)
class Reduction:
    """A skeletal mechanism. It stands for its file, and prints its table of errors.

    Attributes:
        errors: a row for each number, with `flame`, `quantity`, `unit`, `full`, `skeletal` and the
            relative `error`.
    """

    path: Path
    species: list[str]
    errors: list[dict[str, Any]]
    text: str = field(repr=False)

    def __fspath__(self) -> str:
        return str(self.path)

    def __str__(self) -> str:
        return self.text


def reduce(
    case: CaseLike,
    output: File,
    *,
    error: float | str = 0.02,
    keep: str | Iterable[str] = (),
    vary: Mapping[str, Iterable[Any]] | None = None,
    force: bool = False,
    quiet: bool = False,
) -> Reduction:
    """Writes a skeletal mechanism for the flames of a case, as `eddyline reduce` does.

    Raises ComputationError if no smaller mechanism meets the error.

    Args:
        error: the largest that any number may have: 0.02, or "2%".
        keep: species whose peaks must hold too.
        vary: further values of keys, as in {"pressure": ["1 bar", "5 bar"]}.
    """
    source, path = as_case(case)._source, path_of(output).absolute()
    allowed = quantity(error, "error", "")
    kept = [keep] if isinstance(keep, str) else [str(name) for name in keep]
    variations = variations_of(vary, {}) if vary else []
    found, text = Watch(quiet).run(
        lambda box: core.reduce(box, source, path, bool(force), allowed, kept, variations)
    )
    return Reduction(path, text=text, **json.loads(found))
