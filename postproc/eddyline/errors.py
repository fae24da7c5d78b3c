"""What the package raises."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """A file or an argument is at fault; the message says where and why."""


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
