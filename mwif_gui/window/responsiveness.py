"""Tunes the interpreter for a window that shares it with busy threads."""

import ctypes
import gc
import sys
import time
from itertools import cycle

from PySide6.QtCore import QObject, QTimer
from PySide6.QtGui import QGuiApplication

from mwif_gui.basics.background import workers

# One frame takes the GIL some hundred times, and each time may wait this long for a worker.
# Windows waits in whole milliseconds, and with less every thread that wants the GIL would spin.
_SWITCH_SECONDS = 0.001 if sys.platform == "win32" else 0.0002
_COLLECT_MS = 250
_YOUNG_PER_FULL = 11
# A full collection stalls the window, and for long with a huge graph open: the longer, the rarer it is.
_REST_PER_STALL = 50
# With more objects than this it waits until nothing is at work, or until they have become far more.
_MANY_OBJECTS = 1_200_000
_MOST_GROWTH = 4
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8


class Responsiveness(QObject):
    """Garbage is collected on the interface thread alone: Qt objects crash if freed on another."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._usual_interval = sys.getswitchinterval()
        self._generations = cycle([0] * _YOUNG_PER_FULL + [2])
        self._rested_at = 0.0
        self._survivors = 0
        self._timer = QTimer(self, interval=_COLLECT_MS)
        self._timer.timeout.connect(self._collect)
        self._timer.start()
        sys.setswitchinterval(_SWITCH_SECONDS)
        if sys.platform == "win32":
            # Or else each such wait lasts until the system's next tick, up to 16 ms.
            ctypes.windll.winmm.timeBeginPeriod(1)
        gc.disable()
        _hand_back_freed_memory()

    def end(self) -> None:
        self._timer.stop()
        sys.setswitchinterval(self._usual_interval)
        if sys.platform == "win32":
            ctypes.windll.winmm.timeEndPeriod(1)
        gc.enable()

    def _collect(self) -> None:
        if gc.get_count()[0] <= gc.get_threshold()[0]:
            return
        start = time.perf_counter()
        generation = next(self._generations) if start >= self._rested_at else 0
        if generation and self._would_disturb():
            generation = 0
        gc.collect(generation)
        if generation:
            self._survivors = sys.getallocatedblocks()
            self._rested_at = start + _REST_PER_STALL * (time.perf_counter() - start)

    def _would_disturb(self) -> bool:
        is_large = (
            _MANY_OBJECTS < sys.getallocatedblocks() < _MOST_GROWTH * max(self._survivors, _MANY_OBJECTS)
        )
        return is_large and bool(workers() or QGuiApplication.mouseButtons())


def _hand_back_freed_memory() -> None:
    """Left alone, glibc keeps up to 64 MB for each thread that has solved, and the process creeps up."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_THRESHOLD, 4 * 2**20)
        mallopt(_M_TRIM_THRESHOLD, 8 * 2**20)
        mallopt(_M_ARENA_MAX, 4)
