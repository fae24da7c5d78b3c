"""h5py on the bytes of a result. Only the latest few stay open, since each takes much memory."""

import atexit
import weakref
from collections import deque
from typing import Any

import h5py

from eddyline._frozen import FrozenFile
from eddyline.errors import InputError

FORMAT_VERSION = 1
_MOST_OPEN = 32
_latest: deque[weakref.ref["Reader"]] = deque()


class Reader:
    """HDF5 sees only a Python stream, so it takes no lock that would hold up another program."""

    def __init__(self, content: FrozenFile, name: object) -> None:
        """Raises InputError, with the `name`, unless it is a result that we can read."""
        self.content = content
        self._opened: h5py.File | None = None
        self._paths: dict[int, str] = {}
        if content.read(0, 4) != b"\x89HDF":
            raise InputError(
                f"{name}: not an HDF5 file; 'eddyline run CASE -o OUT.h5' writes a result"
            )
        try:
            file = self.file
        except OSError as error:
            raise InputError(f"{name}: damaged or cut short: {error}") from None
        if not {"format_version", "kind", "case"} <= set(file.attrs) or "species" not in file:
            raise InputError(f"{name}: an HDF5 file, but not a result of eddyline")
        require_known_format(name, file.attrs["format_version"])

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_opened": None}

    @property
    def file(self) -> h5py.File:
        self.content.require_intact()
        if (file := self._opened) is None:
            file = self._opened = h5py.File(self.content.stream(), "r")
            _latest.append(weakref.ref(self))
            if len(_latest) > _MOST_OPEN and (oldest := _latest.popleft()()):
                oldest.rest()
        return file

    def rest(self) -> None:
        """h5py closes the file once no thread is reading it."""
        self._opened = None

    def path_of(self, dataset: h5py.Dataset) -> str:
        """Of one that was reached by a reference, for which HDF5 searches the whole file."""
        address = h5py.h5g.get_objinfo(dataset.id).objno
        if address not in self._paths:
            self._paths[address] = dataset.name
        return self._paths[address]


@atexit.register
def _rest_all() -> None:
    """Or else HDF5 would call on their streams after Python has ended."""
    for reference in list(_latest):
        if reader := reference():
            reader.rest()


def require_known_format(name: object, version: int) -> None:
    """Refuses a file from a later release whose layout differs."""
    if version > FORMAT_VERSION:
        raise InputError(
            f"{name}: has format version {version}, and this package reads {FORMAT_VERSION}; "
            "upgrade eddyline"
        )
