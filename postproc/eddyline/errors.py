"""What the package raises."""

import difflib
import re
from collections.abc import Iterable


class InputError(ValueError):
    """A file or an argument is at fault; the message says where and why."""


class ComputationError(RuntimeError):
    """Work on valid input failed; the message says where, and in what state."""


class FlameWarning(UserWarning):
    """A reason to distrust a case or its numbers."""


def in_python_terms(message: str) -> str:
    """A message of the solver, with its command-line options spelled as our arguments."""
    for pattern, words in (
        (r"--(force|resume|extinction|free|sensitivity)\b", r"\1=True"),
        (r"--(guess|only|over|size|species|weights|format|phase)\b", r"\1"),
        (r"--flame-speed\b", "flame_speed"),
        (r"--set (?=\S+=)", "the override "),
        (r"--vary\b", "the variation"),
        (r"'eddyline new' lists", "eddyline.examples() lists"),
    ):
        message = re.sub(rf"(?<![\w/-]){pattern}", words, message)
    return message


class MissingError(KeyError):
    """A name that a result or a sweep does not hold."""

    def __init__(self, holder: object, name: str, known: Iterable[str]) -> None:
        known = list(known)
        nearest = difflib.get_close_matches(name, known, n=1)
        listed = ", ".join(known[:30]) + (", …" if len(known) > 30 else "")
        hint = f"did you mean '{nearest[0]}'?" if nearest else f"it has {listed or 'nothing'}"
        super().__init__(f"{holder} has no '{name}'; {hint}")

    def __str__(self) -> str:
        return str(self.args[0])
