"""One solve of a snapshot, and all that it has reported so far."""

import asyncio
import math
import threading
from collections import deque
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, TypeVar

import mwif
from mwif_gui.basics import wording
from mwif_gui.basics.background import in_thread, watched
from mwif_gui.document.drawing import Drawing
from mwif_gui.storage.kept_runs import KeptRun, Past

_MAX_LOG_LINES = 2000
_KEEPING_SECONDS = 2.0
_UNFINISHED = ("stopped", "time_limit")

Figures = TypeVar("Figures", "mwif.Progress", "mwif.Result")

_STATUS_TEXT = {
    "waiting": "Waiting",
    "starting": "Starting…",
    "loading": "Loading…",
    "compiling": "Compiling…",
    "solving": "Solving…",
    "stopping": "Stopping…",
    "failed": "Failed",
    "optimal": "Optimal",
    "time_limit": "Time limit",
    "stopped": "Stopped",
    "feasible": "Not proven",
    "infeasible": "Infeasible",
}


class Options(NamedTuple):
    """Keyword arguments of ``mwif.solve``."""

    problem: str = "forest"
    method: str = "auto"
    engine: str = "auto"
    time_limit: float | None = None
    threads: int | None = None
    scheduler: str | None = None
    certificate: Path | None = None


class Run:
    """Changed only on the interface thread: the solver's thread just queues its events.

    A run with a ``home`` is ``kept`` there until it has nothing more to do. One that goes on from a
    ``previous`` run takes over its files, its plot and its log, and counts time and nodes on from there.
    One that ``is_compared`` with others starts only once all code is compiled.
    """

    def __init__(self, snapshot: Drawing, revision: int, options: Options, home: Path | None = None) -> None:
        self.snapshot, self.revision, self.options = snapshot, revision, options
        self.kept: KeptRun | None = None
        self.previous: Run | None = None
        self.is_compared = False
        self._home, self._past = home, Past()
        self.status = "waiting"
        self.latest: mwif.Progress | None = None
        self.result: mwif.Result | None = None
        self.error: Exception | None = None
        self.chosen: frozenset[int] | None = None
        self.conflict: list[int] = []
        self.curve: list[mwif.Progress] = []
        self.log: list[str] = []
        self._stop = threading.Event()
        self._events: deque[mwif.Progress] = deque()
        self._keys: dict[Hashable, int] = {}
        self._heard_at = self._kept_at = 0.0

    @classmethod
    async def restored(cls, snapshot: Drawing, revision: int, home: Path, kept: KeptRun) -> "Run | None":
        """A run of an earlier session. A solve that stops at once reads its answer from the checkpoint."""
        if (options := kept.read_options()) is None:
            return None
        run, past = cls(snapshot, revision, Options(*options), home), kept.read_past()
        run.kept = kept
        run._stop.set()
        result = await in_thread(run._solve)
        status = past.status if result.status == "stopped" and past.status in _UNFINISHED else result.status
        run._events.clear()
        run._finish(replace(result, status=status, seconds=past.seconds, nodes=past.nodes or None))
        run.curve, run.log = _up_to(past.curve, result), list(past.log)
        if not run.can_continue:
            kept.discard()
        return run

    def continued(self, time_limit: float | None, scheduler: str | None) -> "Run":
        options = self.options._replace(time_limit=time_limit, scheduler=scheduler, certificate=None)
        run = Run(self.snapshot, self.revision, options, self._home)
        run.kept, run.previous, run._past = self.kept, self, self._as_past()
        run.curve, run.log, run.chosen = list(self.curve), list(self.log), self.chosen
        if self.result and self.result.bound is not None:
            run.latest = mwif.Progress(self.seconds, self.weight, self.result.bound, run._past.nodes)
        return run

    @property
    def can_continue(self) -> bool:
        return self.kept is not None and self.status in _UNFINISHED

    @property
    def is_finished(self) -> bool:
        return self.result is not None or self.error is not None

    @property
    def status_text(self) -> str:
        if self.status == "solving" and self.latest and self.latest.certifying:
            return "Certifying…"
        return "Refused" if isinstance(self.error, mwif.InputError) else _STATUS_TEXT[self.status]

    @property
    def title(self) -> str:
        return f"{mwif.METHODS[self.options.method].title}, {self.options.problem}"

    @property
    def figures(self) -> "mwif.Result | mwif.Progress | None":
        """Whichever has the newest weight, bound, gap, nodes and cuts."""
        return self.result or self.latest

    @property
    def weight(self) -> float | None:
        return self.figures.weight if self.figures else None

    @property
    def seconds(self) -> float:
        """The solver's clock, kept running between its events."""
        if self.status == "solving" and self.latest:
            return self.latest.seconds + asyncio.get_event_loop().time() - self._heard_at
        return self.figures.seconds if self.figures else 0.0

    @property
    def root_gap(self) -> float | None:
        if not self.result or self.result.root_bound is None or self.weight is None:
            return None
        return 1 - self.weight / self.result.root_bound if self.result.root_bound else 0.0

    def stop(self) -> None:
        self._stop.set()
        if not self.is_finished:
            self.status = "stopping"

    async def execute(self, on_tick: Callable[[], None]) -> None:
        self.status = "stopping" if self._stop.is_set() else "starting"

        def tick() -> None:
            if self.status == "starting":
                self.status = "loading"
            self._take_events()
            if asyncio.get_event_loop().time() - self._kept_at > _KEEPING_SECONDS:
                self._keep_past()
            on_tick()

        try:
            await self._make_home()
            result = await watched(self._solve, tick)
            self._take_events()
            self._finish(self._counted_on(result))
        except Exception as error:
            self.status, self.error = "failed", error
            self.log.append(wording.sentence(str(error)))
        finally:
            self._stop.set()
            self._keep_or_discard()

    async def _make_home(self) -> None:
        def make(home: Path) -> KeptRun:
            kept = self.kept or KeptRun.fresh(home, self.snapshot)
            kept.write_options(self.options.problem, self.options.method, self.options.engine)
            return kept

        try:
            self.kept = await in_thread(make, self._home) if self._home else None
        except (OSError, mwif.InputError) as error:
            self.log.append(f"This run cannot be kept for Continue: {error}")

    def _keep_or_discard(self) -> None:
        """A failure to go on, as when the scheduler is away, costs nothing of what was done before."""
        if self.can_continue or not self.is_finished:
            self._keep_past()
        elif self.kept and not (self.error and self.previous):
            self.kept.discard()

    def _keep_past(self) -> None:
        self._kept_at = asyncio.get_event_loop().time()
        if self.kept:
            self.kept.write_past(self._as_past())

    def _as_past(self) -> Past:
        nodes = (self.figures.nodes or 0) if self.figures else 0
        status = self.status if self.status in _UNFINISHED else "stopped"
        return Past(status, self.seconds, nodes, tuple(self.curve), tuple(self.log))

    def _counted_on(self, figures: Figures) -> Figures:
        nodes = self._past.nodes + (figures.nodes or 0)
        return replace(figures, seconds=self._past.seconds + figures.seconds, nodes=nodes or figures.nodes)

    def _solve(self) -> "mwif.Result":
        def tell(line: str) -> None:
            self._events.append(mwif.Progress(0.0, None, math.inf, message=line, compiling=True))

        if self.is_compared:
            mwif.prepare(tell, self._stop)
        drawing = self.snapshot
        self._keys.update(drawing.keys_by_name())
        return mwif.solve(
            drawing.to_networkx(),
            require=drawing.names(drawing.pinned("in")),
            forbid=drawing.names(drawing.pinned("out")),
            on_progress=self._events.append,
            stop=self._stop,
            checkpoint=self.kept.checkpoint if self.kept else None,
            **self.options._asdict(),
        )

    def _take_events(self) -> None:
        events = [self._counted_on(self._events.popleft()) for _ in range(len(self._events))]
        # Of a burst of solutions only the last is shown.
        newest = next((event for event in reversed(events) if event.vertices is not None), None)
        for event in events:
            if self.status != "stopping":
                self.status = "compiling" if event.compiling else "solving"
            if event.message and not (event.compiling and wording.sentence(event.message) in self.log):
                self._note(event, event.message)
            if event.compiling:
                continue
            if event is newest and event.vertices:
                self.chosen = frozenset(self._keys_of(event.vertices))
                if not (self.previous and event.weight == self.previous.weight):
                    weight = wording.number(event.weight)
                    self._note(event, f"Found a {self.options.problem} of weight {weight}")
            event = replace(event, vertices=None)
            if not self.latest or (event.weight, event.bound) != (self.latest.weight, self.latest.bound):
                self.curve.append(event)
            self.latest, self._heard_at = event, asyncio.get_event_loop().time()

    def _finish(self, result: "mwif.Result") -> None:
        self.result, self.status = result, result.status
        self.chosen = None if result.weight is None else frozenset(self._keys_of(result.vertices))
        self.conflict = self._keys_of(result.cycle)
        logged = "\n".join(self.log)
        for note in map(wording.sentence, [*result.notes, *result.warnings]):
            if note not in logged:
                self._note(result, note)
        if result.weight is not None:
            weight, bound = wording.number(result.weight), wording.number(result.bound)
            self._note(result, f"{self.status_text}: weight {weight}, bound {bound}")

    def _note(self, when: "mwif.Progress | mwif.Result", text: str) -> None:
        if len(self.log) < _MAX_LOG_LINES or self.is_finished:
            # The solve's clock stands while it waits for compiled code.
            time = "" if getattr(when, "compiling", False) else f"{when.seconds:6.2f} s  "
            self.log.append(time + wording.sentence(text))

    def _keys_of(self, names: Iterable[Hashable]) -> list[int]:
        return [self._keys[name] for name in names]


def _up_to(curve: Iterable["mwif.Progress"], result: "mwif.Result") -> list["mwif.Progress"]:
    """After a crash the plot may have got further than the checkpoint."""
    weight, bound = result.weight or 0, result.bound or 0
    return [event for event in curve if event.bound >= bound and (event.weight or 0) <= weight]
