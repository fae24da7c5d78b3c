"""What the package raises."""

import difflib
import re
from collections.abc import Iterable
from typing import Any


class InputError(ValueError):
    """A file or an argument is at fault; the message says where and why."""


class ComputationError(RuntimeError):
    """Work on valid input failed; the message says where, and in what state."""


class FlameWarning(UserWarning):
    """A reason to distrust a case or its numbers."""


_FLAGS = ("force", "resume", "extinction", "free", "sensitivity", "laminar", "flamelet", "grid")
_OPTIONS = ("guess", "only", "over", "size", "species", "weights", "format", "phase")
# What the program's messages call a thing, and what a script calls it.
_PYTHON_TERMS = {
    **{f"--{flag}": f"{flag}=True" for flag in _FLAGS},
    **{f"--{option}": option for option in _OPTIONS},
    "--flame-speed": "flame_speed",
    "--set": "the override",
    "--vary": "the variation",
    "'eddyline new'": "eddyline.examples()",
}
_TERM = re.compile(rf"(?<![\w/-])({'|'.join(map(re.escape, _PYTHON_TERMS))})(?![\w-])")


def in_python_terms(message: str) -> str:
    """A message of the solver, with its command-line options spelled as our arguments."""
    return _TERM.sub(lambda term: _PYTHON_TERMS[term[0]], message)


class MissingError(KeyError):
    """A name that a result or a sweep does not hold."""

    def __init__(self, holder: object, name: str, known: Iterable[str]) -> None:
        known = list(known)
        self._given = (str(holder), name, known)
        nearest = difflib.get_close_matches(name, known, n=1)
        listed = ", ".join(known[:30]) + (", …" if len(known) > 30 else "")
        hint = f"did you mean '{nearest[0]}'?" if nearest else f"it has {listed or 'nothing'}"
        super().__init__(f"{holder} has no '{name}'; {hint}")

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._given, vars(self)

    def __str__(self) -> str:
        return str(self.args[0])
