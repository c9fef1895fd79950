"""What the subcommands share of the terminal: exit codes, messages, a status line and Ctrl-C."""

import shutil
import signal
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from mwif.quoting import printable

BAD_INPUT = 2
INTERRUPTED = 130


def tell(message: str) -> None:
    """One line on standard error."""
    print(printable(message), file=sys.stderr, flush=True)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        tell(f"warning: {warning}")


class StatusLine:
    """A line on standard error that is rewritten in place and wiped at the end. Silent off a terminal."""

    def __init__(self) -> None:
        self._on_terminal = sys.stderr.isatty()
        self._length = 0

    def show(self, text: str) -> None:
        if self._on_terminal:
            text = printable(text)[: shutil.get_terminal_size().columns - 1]
            print(f"\r{text:<{self._length}}", end="" if text else "\r", file=sys.stderr, flush=True)
            self._length = len(text)

    def clear(self) -> None:
        if self._length:
            self.show("")

    def __enter__(self) -> "StatusLine":
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()


@contextmanager
def stop_on_interrupt() -> Iterator[threading.Event]:
    """An event that Ctrl-C sets. A second Ctrl-C ends the process."""
    stop = threading.Event()

    def on_interrupt(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        stop.set()

    previous = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, previous)
