"""Runs an engine on a thread of its own, so that a stop never waits for it.

Engines have steps that no interrupt reaches, such as copying or freeing a large model. A worker that
is caught in one is left to wind down alone, cut off from the run.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from mwif.core.run import Run

_POLL_SECONDS = 0.02
_GRACE_SECONDS = 0.25


class Halted(Exception):
    """Unwinds a worker that has been told to stop."""


class Worker:
    def __init__(self, run: Run) -> None:
        self.run = run
        self.halted = False
        self._error: BaseException | None = None
        self._interrupt: Callable[[], None] | None = None
        self._interrupt_lock = threading.Lock()

    def perform(self, task: Callable[[], None]) -> None:
        """Return when ``task`` ends or the run should stop, and raise what it or its callbacks raised."""

        def work() -> None:
            with self.guarded():
                task()

        thread = threading.Thread(target=work, name="mwif-engine")
        thread.start()
        try:
            while thread.is_alive() and not self.halted and not self.run.should_stop():
                thread.join(_POLL_SECONDS)
        finally:
            with self.run.job.lock:
                self.halted = True
            deadline = time.perf_counter() + _GRACE_SECONDS
            while thread.is_alive() and time.perf_counter() < deadline:
                self._send_interrupt()
                thread.join(_POLL_SECONDS)
        if self._error:
            raise self._error

    def check(self) -> None:
        if self.halted:
            raise Halted

    @contextmanager
    def reporting(self) -> Iterator[Run]:
        """The run, locked, unless it is too late to report to it."""
        with self.run.job.lock:
            self.check()
            yield self.run

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """Keeps an error for ``perform`` and halts. Engines swallow or garble what a callback raises."""
        try:
            yield
        except BaseException as error:
            if not isinstance(error, Halted):
                self._error = self._error or error
            self.halted = True
            self._send_interrupt()

    @contextmanager
    def interruptible(self, interrupt: Callable[[], None]) -> Iterator[None]:
        """Within the block, halting calls ``interrupt``, from any thread and perhaps many times."""
        self._interrupt = interrupt
        try:
            self.check()
            yield
        finally:
            with self._interrupt_lock:
                self._interrupt = None
        self.check()

    def _send_interrupt(self) -> None:
        with self._interrupt_lock:
            if self._interrupt:
                self._interrupt()
