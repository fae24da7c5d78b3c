"""Long work, watched: it runs on a thread of its own, while the caller's shows its progress and
listens for Ctrl-C. Python handles signals, and a notebook files its output, on that thread."""

import shutil
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from eddyline._native import core
from eddyline.errors import FlameWarning, in_python_terms

Answer = TypeVar("Answer")


def warn(messages: Iterable[str]) -> None:
    """Each is a FlameWarning, from the user's own line."""
    package, level, frame = Path(__file__).parent, 1, sys._getframe()
    while frame.f_back and Path(frame.f_code.co_filename).parent == package:
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(in_python_terms(message), FlameWarning, stacklevel=level)


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class Watch:
    """One piece of work.

    Attributes:
        errors: what failed without stopping the rest, such as one realization.
        timed_out: whether the work was told to stop for want of time.
    """

    def __init__(self, quiet: bool, walltime: float | None = None) -> None:
        notebook = _in_notebook()
        self._stream = sys.stdout if notebook else sys.stderr  # a notebook paints stderr red
        self._mailbox = core.Mailbox(
            bool(quiet), notebook or bool(self._stream and self._stream.isatty())
        )
        self._deadline = (
            None if walltime is None else time.monotonic() + core.time_to_stop(walltime)
        )
        self._bar_width = 0
        self._warned: set[str] = set()
        self.errors: list[str] = []
        self.timed_out = False

    def run(self, work: Callable[["core.Mailbox"], Answer]) -> Answer:
        """Whatever is raised here, such as KeyboardInterrupt, waits until the work is saved."""
        with self._stopping_on_signals(), ThreadPoolExecutor(1, "eddyline") as worker:
            try:
                future = worker.submit(work, self._mailbox)
                while not wait([future], timeout=0.1).done:
                    self._show_news()
                    if self._deadline is not None and time.monotonic() > self._deadline:
                        self.timed_out = True
                        self._mailbox.interrupt(signal.SIGALRM)
                self._show_news()
            finally:
                self._mailbox.interrupt(signal.SIGINT)  # in case it has not ended
                self._draw_bar("")
        return future.result()

    def warn(self, messages: Iterable[str]) -> None:
        """Of those that are new."""
        new = [message for message in dict.fromkeys(messages) if message not in self._warned]
        self._warned.update(new)
        warn(new)

    def say(self, line: str) -> None:
        print(in_python_terms(line), file=self._stream, flush=True)

    def _show_news(self) -> None:
        for voice, text in self._mailbox.collect():
            if voice == "bar":
                self._draw_bar(text)
            elif voice == "warning":
                self.warn([text])
            elif voice == "error":
                self.errors.append(in_python_terms(text))
                self.say(f"eddyline: error: {text}")
            else:
                self.say(text)

    def _draw_bar(self, text: str) -> None:
        """With spaces over the last one, since a notebook knows no code to erase a line."""
        if not text and not self._bar_width:
            return
        text = text[: shutil.get_terminal_size().columns - 1]
        print(
            f"\r{text:<{self._bar_width}}", end="" if text else "\r", file=self._stream, flush=True
        )
        self._bar_width = len(text)

    @contextmanager
    def _stopping_on_signals(self) -> Iterator[None]:
        """A scheduler's signal, which would end the process at once, ends it after the save."""

        def leave(number: int, _frame: object) -> None:
            raise SystemExit(128 + number)

        on_main_thread = threading.current_thread() is threading.main_thread()
        numbers = (signal.SIGTERM, signal.SIGUSR1, signal.SIGHUP) if on_main_thread else ()
        unhandled = [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]
        try:
            for number in unhandled:
                signal.signal(number, leave)
            yield
        finally:
            for number in unhandled:
                signal.signal(number, signal.SIG_DFL)
