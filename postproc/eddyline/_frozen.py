"""The bytes of a file as they were when it was opened, held without an open file.

They are mapped into memory. A mapping takes no descriptor, outlives the name of its file, and has
no position for a forked process to disturb. It does follow a file that is overwritten in place, as
by `cp`. So a small file is first copied to one that has no name, and a large one is watched.
"""

import ctypes
import io
import mmap
import os
import shutil
import tempfile
import weakref
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, NamedTuple

from eddyline.errors import InputError

LARGEST_COPY = 64 << 20  # bytes
ALL_COPIES = 1 << 30
_MOST_MAPPINGS = 30_000  # Linux allows a process 65,530
_BLOCK = 1 << 20
_held = Counter[str]()  # the "mappings" and the "copied bytes" of this process


class _Stamp(NamedTuple):
    """Which file a path leads to, and what changes when that is written."""

    inode: tuple[int, int]
    edition: tuple[int, int]


def _stamp_of(file: Path | int) -> _Stamp | None:
    try:
        status = os.stat(file)  # noqa: PTH116, since it may be a descriptor
    except OSError:
        return None
    return _Stamp((status.st_dev, status.st_ino), (status.st_size, status.st_mtime_ns))


class FrozenFile:
    """It never changes, so copies share it. A pickle holds all of its bytes."""

    def __init__(self, path: Path, *, temporary: bool = False) -> None:
        """Nobody else will write a `temporary` file, so it needs no copy."""
        self._original = path.absolute()
        try:
            with path.open("rb") as file:
                self._stamp = _stamp_of(file.fileno())
                self.size = os.fstat(file.fileno()).st_size
                room = 0 if temporary else min(LARGEST_COPY, ALL_COPIES - _held["copied bytes"])
                memory = _mapped_copy(file, self.size) if self.size <= room else None
                self._watched = False
                if memory is None and (memory := _mapped(file, self.size)) is not None:
                    self._watched = not temporary
                if memory is None:
                    file.seek(0)
                    memory = memoryview(file.read(self.size))
                if _stamp_of(file.fileno()) != self._stamp:
                    raise InputError(f"{path}: is being overwritten")
        except OSError as error:
            raise InputError(f"{path}: cannot be read: {error.strerror}") from None
        self._memory = memory
        self._ends = self._checksum_of_ends() if self._watched else 0

    def __deepcopy__(self, _memo: object) -> "FrozenFile":
        return self

    def __getstate__(self) -> tuple[bytes]:
        return (self.read(0, self.size),)

    def __setstate__(self, state: tuple[bytes]) -> None:
        """On the disk if it can be, so that a pool may return more than the memory holds."""
        (content,) = state
        self.size, self._watched = len(content), False
        self._memory = _mapped_copy(io.BytesIO(content), self.size) or memoryview(content)

    def read(self, start: int, count: int) -> bytes:
        part = self._memory[start : start + count]
        if not self._watched:
            return bytes(part)
        content = self._read_warily(part)
        self.require_intact()
        return content

    def stream(self) -> IO[bytes]:
        """To read, with a position of its own."""
        return io.BufferedReader(_Stream(self))

    def write_to(self, path: Path) -> None:
        with path.open("wb") as file:
            file.writelines(self._blocks())

    def is_at(self, path: Path) -> bool:
        """Whether the file at a path now has these bytes."""
        self.require_intact()
        stamp = _stamp_of(path)
        if stamp is None or stamp.edition[0] != self.size:
            return False
        if self._watched and stamp == self._stamp:
            return True
        with suppress(OSError), path.open("rb") as file:
            return all(block == file.read(_BLOCK) for block in self._blocks())
        return False

    def require_intact(self) -> None:
        """Raises InputError if the bytes are lost."""
        if not self._watched:
            return
        now = _stamp_of(self._original)
        if now and self._stamp and now.inode == self._stamp.inode:
            intact = now == self._stamp
        else:  # it was deleted, or has another name
            intact = self._checksum_of_ends() == self._ends
        if not intact:
            raise self._lost()

    def _blocks(self) -> Iterator[bytes]:
        return (self.read(start, _BLOCK) for start in range(0, self.size, _BLOCK))

    def _checksum_of_ends(self) -> int:
        ends = (self._memory[: 1 << 15], self._memory[-(1 << 15) :])
        return zlib.crc32(b"".join(map(self._read_warily, ends)))

    def _read_warily(self, part: memoryview) -> bytes:
        """Through a pipe. To touch a page that its file has lost would end the process with
        SIGBUS, whereas a system call only fails."""
        outlet, inlet = os.pipe()
        try:
            os.set_blocking(inlet, False)
            pieces = []
            while part:
                pieces.append(os.read(outlet, os.write(inlet, part)))
                part = part[len(pieces[-1]) :]
            return b"".join(pieces)
        except OSError:
            raise self._lost() from None
        finally:
            os.close(outlet)
            os.close(inlet)

    def _lost(self) -> InputError:
        return InputError(
            f"{self._original} was overwritten in place after it was opened, and what it held "
            "is lost; open it again for what it holds now"
        )


class _Stream(io.RawIOBase):
    def __init__(self, file: FrozenFile) -> None:
        self._file, self._position = file, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        self._position = offset + (0, self._position, self._file.size)[whence]
        return self._position

    def readinto(self, buffer: Any) -> int:
        content = self._file.read(self._position, min(len(buffer), _BLOCK))
        buffer[: len(content)] = content
        self._position += len(content)
        return len(content)


def _mapped_copy(source: IO[bytes], size: int) -> memoryview | None:
    """None if there is no room for it."""
    with suppress(OSError), tempfile.TemporaryFile(prefix="eddyline-") as copy:
        shutil.copyfileobj(source, copy)
        copy.flush()
        if (memory := _mapped(copy, size)) is not None:
            _count_while(memory.obj, "copied bytes", size)
        return memory
    return None


def _mapped(file: IO[bytes], size: int) -> memoryview | None:
    """None if the system will not. Python's own mmap would keep a descriptor."""
    if os.name != "posix" or _held["mappings"] >= _MOST_MAPPINGS:
        return None
    address = _libc.mmap(None, size, mmap.PROT_READ, mmap.MAP_SHARED, file.fileno(), 0)
    if address == ctypes.c_void_p(-1).value:
        return None
    pages = (ctypes.c_ubyte * size).from_address(address)
    weakref.finalize(pages, _libc.munmap, address, size).atexit = False
    _count_while(pages, "mappings", 1)
    return memoryview(pages).cast("B").toreadonly()


def _count_while(holder: object, what: str, amount: int) -> None:
    _held[what] += amount
    weakref.finalize(holder, _held.subtract, {what: amount})


if os.name == "posix":
    _libc = ctypes.CDLL(None)
    _libc.mmap.restype = ctypes.c_void_p
    _libc.mmap.argtypes = [ctypes.c_void_p, ctypes.c_size_t, *[ctypes.c_int] * 3, ctypes.c_long]
    _libc.munmap.argtypes = [ctypes.c_void_p, ctypes.c_size_t]
