#!python
"""The command `eddyline` of a Python environment: it becomes the program inside the package.

It does not import the package, which would take most of a second.
"""

import os
import signal
import sys
from importlib.util import find_spec
from pathlib import Path


def folder_of(package: str) -> Path | None:
    spec = find_spec(package)
    return Path(spec.origin).parent if spec and spec.origin else None


def main() -> None:
    program = (folder_of("eddyline") or Path()) / "bin" / "eddyline"
    if not program.is_file():
        sys.exit(f"eddyline: error: the package lacks its program, {program}; install it again")
    os.environ.setdefault("EDDYLINE_PYTHON", sys.executable)
    if cantera := folder_of("cantera"):
        folders = (os.environ.get("CANTERA_DATA"), str(cantera / "data"))
        os.environ["CANTERA_DATA"] = os.pathsep.join(filter(None, folders))
    for ignored_by_python in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored_by_python, signal.SIG_DFL)
    os.execv(program, [str(program), *sys.argv[1:]])


if __name__ == "__main__":
    main()
