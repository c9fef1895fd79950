"""One call of ``solve``: its settings, its clock and its tallies, shared by all of its runs."""

import math
import os
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass
class Job:
    """``listener`` hears of every change, with the line to log if there is one, under ``lock``.

    A method may end once (bound − weight) / bound is at most ``relative_gap``. Its open nodes get
    ``memory_share`` of their usual room.
    """

    engine: str = "auto"
    threads: int = 1
    seed: int = 0
    time_limit: float = math.inf
    stop: threading.Event = field(default_factory=threading.Event)
    listener: Callable[[str | None], None] = lambda message: None
    warm_start: bool = True
    relative_gap: float = 0.0
    memory_share: float = 1.0

    started: float = field(default_factory=time.perf_counter)
    lock: threading.RLock = field(default_factory=threading.RLock)
    aborted: bool = False
    engine_used: str | None = None
    nodes: int | None = None
    cuts: Counter[str] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self.started

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.time_limit - self.seconds)

    def is_over(self) -> bool:
        return self.aborted or self.stop.is_set() or self.seconds >= self.time_limit

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Time that the clock leaves out. Nothing may be reported meanwhile."""
        since = time.perf_counter()
        yield
        self.started += time.perf_counter() - since

    def add_nodes(self, count: int) -> None:
        with self.lock:
            self.nodes = (self.nodes or 0) + int(count)
            self.listener(None)

    def add_cuts(self, kind: str, count: int) -> None:
        with self.lock:
            self.cuts[kind] += count
            self.listener(None)

    def log(self, message: str) -> None:
        with self.lock:
            self.listener(message)

    def note(self, message: str) -> None:
        """Log a choice that the result should also tell of, once."""
        self._keep(self.notes, message)

    def warn(self, message: str) -> None:
        self._keep(self.warnings, message)

    def _keep(self, kept: list[str], message: str) -> None:
        with self.lock:
            if message not in kept:
                kept.append(message)
                self.listener(message)
