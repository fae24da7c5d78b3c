"""Python's values, as a case file and the command line spell them."""

import hashlib
import json
import numbers
import os
import re
import sys
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from eddyline._native import core
from eddyline.errors import InputError


def is_solution(value: object) -> bool:
    """Whether it is a cantera.Solution. Nobody has one who has not imported Cantera."""
    cantera = sys.modules.get("cantera")
    return cantera is not None and isinstance(value, cantera.Solution)


def mechanism_of(solution: Any) -> tuple[str, str]:
    """A name that follows from its content, and its Cantera YAML."""
    if any(solution.multiplier(i) != 1.0 for i in range(solution.n_reactions)):
        raise InputError(
            "the Solution has rate multipliers, which are no part of its mechanism; "
            "scale the rates themselves, with modify_reaction"
        )
    cantera = sys.modules["cantera"]
    for reaction in solution.reactions():
        if isinstance(reaction.rate, cantera.CustomRate | cantera.ExtensibleRate):
            raise InputError(
                f"the rate of '{reaction.equation}' in the Solution is Python code, which the "
                "solver cannot run; give it one of Cantera's own forms, such as Arrhenius or PLOG"
            )
    try:
        written = solution.write_yaml(precision=17, skip_user_defined=True)
    except RuntimeError as error:
        cause = " ".join(str(error).replace("*", "").split())
        raise InputError(f"Cantera cannot write the mechanism of the Solution: {cause}") from None
    for reaction in solution.reactions():
        written = _with_exact_coefficients(written, reaction)
    text = core.plain_mechanism(written, f"the Solution '{solution.name}'")
    return f"solution-{hashlib.sha256(text.encode()).hexdigest()[:8]}.yaml", text


def _with_exact_coefficients(written: str, reaction: Any) -> str:
    """Cantera writes six digits of a coefficient, too few for the elements to balance."""
    sides = (reaction.reactants, reaction.products)
    if all(float(f"{amount:g}") == amount for side in sides for amount in side.values()):
        return written
    words = reaction.equation.split()
    exact, side = list(words), 0
    for i, (word, following) in enumerate(pairwise(words)):
        side += word in ("=>", "<=>")
        if word[0].isdigit() and following in sides[side]:
            exact[i] = repr(sides[side][following])
    return re.sub(r"\s+".join(map(re.escape, words)), lambda _: " ".join(exact), written, count=1)


def plain(value: Any, key: str, mechanisms: dict[str, str]) -> Any:
    """In the types of YAML. A Solution becomes its name, and joins `mechanisms`."""
    if is_solution(value):
        name, text = mechanism_of(value)
        mechanisms[name] = text
        return name
    if isinstance(value, np.generic) or getattr(value, "ndim", None) == 0:
        value = value.item()
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {str(k): plain(v, f"{key}.{k}".lstrip("."), mechanisms) for k, v in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, bytes | set | frozenset):
        return [plain(item, key, mechanisms) for item in value]
    raise InputError(
        f"{key}: expected a number, a text, a list or a dict, not {type(value).__name__}"
    )


def spelled(value: Any, key: str, mechanisms: dict[str, str]) -> str:
    """What would follow `--set KEY=`."""
    value = plain(value, key, mechanisms)
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def variations_of(vary: object, mechanisms: dict[str, str]) -> list[tuple[str, list[str]]]:
    """What would follow each `--vary`."""
    if not isinstance(vary, Mapping) or not vary:
        raise InputError("vary: expected keys with their values, as in {'eddies.C': [1, 3.5, 10]}")
    variations = []
    for key, given in vary.items():
        values = plain(given, key, mechanisms)
        if not isinstance(values, list) or not values:
            raise InputError(f"vary: expected a list of values for {key}, not {given!r}")
        variations.append((str(key), [spelled(value, key, mechanisms) for value in values]))
    return variations


def listed(values: str | Mapping[str, float] | Iterable[object] | None) -> str:
    """As an option takes a list: A,B,C or A:1,B:2."""
    if values is None or isinstance(values, str):
        return values or ""
    if isinstance(values, Mapping):
        return ", ".join(f"{name}:{float(amount)!r}" for name, amount in values.items())
    return ",".join(map(str, values))


def whole_number(value: Any, name: str, least: int, most: int) -> int:
    if (
        not isinstance(value, numbers.Integral)
        or isinstance(value, bool)
        or not least <= int(value) <= most
    ):
        raise InputError(f"{name}: expected a whole number from {least} to {most}, not {value!r}")
    return int(value)


def thread_count(threads: int | None) -> int:
    """Zero stands for the default."""
    return 0 if threads is None else whole_number(threads, "threads", 1, 4096)


def quantity(value: float | str, name: str, unit: str) -> float:
    """A finite number in `unit`, from one in that unit or a text such as "5 bar"."""
    try:
        return core.parse_quantity(spelled(value, name, {}), unit)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def duration(value: float | str | None, name: str) -> float | None:
    return None if value is None else core.parse_duration(str(value), name)
