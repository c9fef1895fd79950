"""What a worker does with its share of a proof.

A round is complete in itself: subproblems go in, and those still open come back. A worker keeps its search
between rounds only to save the set-up and the warm starts.
"""

import threading
from importlib import import_module
from typing import NamedTuple

from mwif.core.arrays import Flags
from mwif.core.instance import Instance
from mwif.core.job import Job
from mwif.core.run import Run
from mwif.core.subproblems import PausedSearch, Subproblem
from mwif.kernels.compiling import SOLVER, prepare_modules
from mwif.methods.crew import Task, run_together
from mwif.methods.frontier import Frontier
from mwif.workers import Say

_KEEP_SECONDS = 60


class Search(NamedTuple):
    """What stays the same from round to round. No two have one ``name``."""

    name: str
    instance: Instance
    problem: str
    method: str
    threads: int
    seed: int
    memory_share: float


class Report(NamedTuple):
    """Only subproblems in ``left`` can beat ``best``, of those that were lent."""

    best: Flags | None
    left: list[Subproblem]
    nodes: int


class WarmUp:
    """A new worker may have to compile, and is lent nothing until it has."""

    def prepare(self, say: Say) -> None:
        prepare_modules(SOLVER, say)

    def run(self, stop: threading.Event) -> None:
        prepare_modules(SOLVER, stop=stop)


class Round(NamedTuple):
    seat: str
    search: Search
    best: Flags | None
    share: list[Subproblem]
    seconds: float

    def prepare(self, say: Say) -> None:
        prepare_modules(SOLVER, say)

    def run(self, stop: threading.Event) -> Report:
        searcher = _take_kept(self.seat)
        if searcher is None or searcher.name != self.search.name:
            searcher = _Searcher(self.search)
        report = searcher.work(self, stop)
        _keep(self.seat, searcher)
        return report


class _Share(Run):
    """Its bound holds for its subproblems alone, so a solution from outside them may beat it."""

    def offer(self, chosen: Flags) -> bool:
        with self.job.lock:
            self.bound = max(self.bound, int(self.instance.weights[chosen].sum()))
            return super().offer(chosen)


class _Searcher:
    def __init__(self, search: Search) -> None:
        self.name, self._method = search.name, search.method
        job = Job(
            threads=search.threads, seed=search.seed, warm_start=False, memory_share=search.memory_share
        )
        self._run = _Share(search.instance, search.problem, job)
        self._tasks: list[Task] = []

    def work(self, order: Round, stop: threading.Event) -> Report:
        run, job = self._run, self._run.job
        job.stop, job.nodes = stop, 0
        if order.best is not None:
            run.offer(order.best)
        run.bound = run.root_bound = max(run.weight, *(each.bound for each in order.share))
        if self._tasks and isinstance(run.search, Frontier):
            run.search.restart(order.share)
        else:
            run.search = PausedSearch(self._method, order.share)
            tasks = import_module(f"mwif.methods.{self._method}").tasks(run, job.threads)
            self._tasks = list(map(self._watched, tasks))
        run.pause_at = job.seconds + order.seconds
        run_together(run, self._tasks)
        left = [] if run.is_closed else run.search.subproblems()
        return Report(run.best, [Subproblem(min(bound, run.bound), bits) for bound, bits in left], job.nodes)

    def _watched(self, task: Task) -> Task:
        """A task may end with its share, and then the next round needs new ones."""
        yield from task
        self._tasks = []


_kept: dict[str, tuple[_Searcher, threading.Timer]] = {}


def _keep(seat: str, searcher: _Searcher) -> None:
    """A worker is not told when the proof ends."""
    timer = threading.Timer(_KEEP_SECONDS, _kept.pop, (seat, None))
    timer.daemon = True
    _kept[seat] = searcher, timer
    timer.start()


def _take_kept(seat: str) -> _Searcher | None:
    searcher, timer = _kept.pop(seat, (None, None))
    if timer:
        timer.cancel()
    return searcher
