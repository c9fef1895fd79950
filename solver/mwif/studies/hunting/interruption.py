"""Ends a long call into networkx, which has no way to be asked to stop."""

import ctypes
import threading
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

_POLL_SECONDS = 0.05


class Interrupted(BaseException):
    """Like ``KeyboardInterrupt``, it passes through code that catches errors."""


def interruptibly(work: Callable[[], T], is_over: Callable[[], bool]) -> T:
    """The result of ``work``, in which ``Interrupted`` is raised once ``is_over``, as Ctrl-C would be.

    That may happen at any line, so ``work`` must be plain Python that changes only what it made itself.
    """
    if is_over():
        raise Interrupted
    caller, working = ctypes.c_ulong(threading.get_ident()), threading.Lock()

    def watch() -> None:
        while not working.acquire(timeout=_POLL_SECONDS):
            if is_over():
                ctypes.pythonapi.PyThreadState_SetAsyncExc(caller, ctypes.py_object(Interrupted))
                return

    watcher = threading.Thread(target=watch, name="mwif-watcher", daemon=True)
    try:
        with working:
            watcher.start()
            return work()
    finally:
        # An interruption that is on its way arrives here at the latest, and never in the caller's code.
        if watcher.is_alive():
            watcher.join()
