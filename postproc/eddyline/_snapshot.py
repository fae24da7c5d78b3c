"""A file or a folder as it was when it was opened, and where it can be found now."""

import shutil
import tempfile
from abc import ABC, abstractmethod
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.util import Finalize
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from eddyline._frozen import FrozenFile

Kind = TypeVar("Kind", bound="Stored")


@dataclass(eq=False)
class Snapshot:
    """A temporary one is in no named file until somebody asks for its path. So it leaves nothing
    behind in a worker that is killed, and does not depend on the process that made it.

    Attributes:
        given: the path as the user gave it.
        home: that path in full; None if it is temporary.
        files: by their names in the folder, or "" for a single file. None for one that is absent.
    """

    given: Path
    home: Path | None
    files: dict[str, FrozenFile | None] = field(default_factory=dict)
    _copies: list[Path] = field(default_factory=list)

    @classmethod
    def of(cls, path: Path, *, temporary: bool = False) -> "Snapshot":
        """With no files yet."""
        return cls(path, None if temporary else path.absolute())

    def take(self, name: str = "") -> FrozenFile:
        file = self.files[name] = FrozenFile(self.given / name, temporary=self.home is None)
        return file

    def take_if_there(self, name: str) -> None:
        self.files[name] = self.take(name) if (self.given / name).exists() else None

    def part(self, name: str) -> "Snapshot":
        """One file of the folder."""
        return Snapshot(self.given / name, self.home and self.home / name, {"": self.files[name]})

    def __deepcopy__(self, _memo: object) -> "Snapshot":
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_copies": []}

    def __str__(self) -> str:
        return str(self.path) if self.home else f"{self.given.name} (temporary)"

    @property
    def path(self) -> Path:
        """As it was given, or in full once the working directory has changed."""
        if self.home is None:
            return self.faithful_path()
        with suppress(OSError):  # the working directory may be gone
            if self.given.absolute() == self.home:
                return self.given
        return self.home

    def faithful_path(self) -> Path:
        """One that now leads to these very bytes: its own, or else that of a temporary copy."""
        own = [self.path] if self.home else []
        return next(filter(self.is_at, own + self._copies), None) or self._new_copy()

    def is_at(self, path: Path) -> bool:
        return all(
            file.is_at(path / name) if file else not (path / name).exists()
            for name, file in self.files.items()
        )

    def _new_copy(self) -> Path:
        folder = Path(tempfile.mkdtemp(prefix="eddyline-")).absolute()
        # Unlike weakref's, this runs when a worker ends too, and never in a child of its process.
        Finalize(self, shutil.rmtree, (folder, True), exitpriority=0)
        path = folder / ((self.home or self.given).resolve().name or "sweep")
        for name, file in self.files.items():
            (path / name).parent.mkdir(exist_ok=True)
            if file:
                file.write_to(path / name)
        self._copies.append(path)
        return path


class Stored(ABC):
    """A result or a sweep: what is read from a snapshot."""

    def __init__(self, path: str | PathLike[str]) -> None:
        self._snapshot = Snapshot.of(Path(path))
        self._open(self._snapshot)

    @classmethod
    def _of(cls: type[Kind], snapshot: Snapshot) -> Kind:
        stored = cls.__new__(cls)
        stored._snapshot = snapshot
        stored._open(snapshot)
        return stored

    @abstractmethod
    def _open(self, snapshot: Snapshot) -> None:
        """Takes into it the files that it needs."""

    @property
    def path(self) -> Path:
        """Where it was opened, which may hold something else by now; or else a temporary copy."""
        return self._snapshot.path

    def __fspath__(self) -> str:
        return str(self._snapshot.faithful_path())
