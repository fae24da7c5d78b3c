"""The compiled part, which is loaded on first use: results can be read without it."""

import os
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any


@cache
def _load() -> Any:
    try:
        import eddyline._core as module
    except ImportError as error:
        raise ImportError(
            f"this needs the compiled part of eddyline, which did not load ({error}); "
            "install the package with pip, or run scripts/setup in a checkout"
        ) from error
    _search_cantera_data()
    return module


def is_compiled() -> bool:
    """Whether this installation has the compiled part."""
    with suppress(ImportError):
        return _load() is not None
    return False


def _search_cantera_data() -> None:
    """Where Cantera is installed, "gri30.yaml" means what it does there."""
    cantera = find_spec("cantera")
    if cantera is None or cantera.origin is None:
        return
    folders = list(filter(None, os.environ.get("CANTERA_DATA", "").split(os.pathsep)))
    if (data := str(Path(cantera.origin).parent / "data")) not in folders:
        os.environ["CANTERA_DATA"] = os.pathsep.join([*folders, data])


class _OnFirstUse:
    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):  # as a debugger or a test collector asks
            raise AttributeError(name)
        return getattr(_load(), name)


if TYPE_CHECKING:
    from eddyline import _core as core
else:
    core = _OnFirstUse()

__all__ = ["core", "is_compiled"]
