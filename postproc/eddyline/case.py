"""A case: what a case file says, with any overrides. docs/case-file.md has the keys."""

from collections.abc import Mapping
from os import PathLike
from typing import Any

import yaml

from eddyline._native import core
from eddyline._outputs import lent
from eddyline._values import plain, spelled
from eddyline.errors import InputError
from eddyline.result import Result


class Case:
    """A checked case, which never changes. It can be pickled.

        Case("h2_counterflow", {"eddies.C": 5, "pressure": "2 bar"})

    Args:
        source: the name of a shipped case, a case file, a result (opened or not), or a dict with
            the keys of a case file.
        overrides: values by their dotted keys, applied in order, as by `--set`. None removes a
            key. Here and in a dict, `mechanism` may be a cantera.Solution.

    Attributes:
        kind: `counterflow`, `jet` or `flamelet`.
        text: the resolved case as YAML, in SI units and with every default filled in.
        mechanism_text: its mechanism, as Cantera YAML.

    Raises:
        InputError: with the place of the fault and what was expected.
    """

    def __init__(self, source: "CaseLike", overrides: Mapping[str, Any] | None = None) -> None:
        if not isinstance(overrides, Mapping | None):
            raise InputError(
                f"overrides: expected a dict such as {{'eddies.C': 5}}, not {overrides!r}"
            )
        mechanisms: dict[str, str] = {}
        if isinstance(source, Case):
            opened = source._source
        elif isinstance(source, Mapping):
            text = yaml.safe_dump(
                plain(source, "", mechanisms), sort_keys=False, allow_unicode=True
            )
            opened = core.Source.of_text(text, "<dict>")
        else:
            with lent(source) as (path,):
                opened = core.Source.of_file(
                    path.absolute() if isinstance(source, Result) else path
                )
        assignments = [
            f"{key}={spelled(v, key, mechanisms)}" for key, v in (overrides or {}).items()
        ]
        self._source: core.Source = opened.varied(assignments, mechanisms)
        self.kind, self.text, self.mechanism_text = self._source.resolve()
        self._healing: list[float] | None = None  # its scales, once a Line has found them

    def replace(self, overrides: Mapping[str, Any]) -> "Case":
        """A new case, with these overrides after its own."""
        return Case(self, overrides)

    @property
    def resolved(self) -> dict[str, Any]:
        """The resolved case as a dict, like `Result.case`."""
        return dict(yaml.safe_load(self.text))

    def __repr__(self) -> str:
        changes = "".join(f", {assignment}" for assignment in self._source.assignments)
        return f"<{self.kind} case {self._source.origin}{changes}>"


CaseLike = Case | Result | Mapping[str, Any] | str | PathLike[str]


def as_case(given: CaseLike) -> Case:
    """The case itself, if it is one."""
    return given if isinstance(given, Case) else Case(given)
