"""The runs of a batch: which are missing, and carrying them out."""

import math
import threading
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

import networkx as nx

from mwif.catalogue import METHODS
from mwif.errors import InputError
from mwif.kernels.compiling import prepare_modules
from mwif.solving import solve
from mwif.studies.batch.journal import Journal
from mwif.studies.batch.records import ERROR, Record
from mwif.studies.batch.sources import Source
from mwif.waiting import modules_of
from mwif.workers import Lost, Say, Workers, spread


class Settings(NamedTuple):
    problems: Sequence[str]
    methods: Sequence[str]
    engine: str
    time_limit: float | None
    threads: int
    seed: int
    weight: str | None

    def check(self) -> None:
        """A bad option is refused once, by solving the empty graph, and not in every row."""
        for problem, method in product(self.problems, self.methods):
            solve(nx.Graph(), problem, method, self.engine, time_limit=self.time_limit, threads=self.threads)

    def planned(self, source: Source) -> Iterator[Record]:
        """The rows of ``source``, as yet without their results."""
        for problem, method in product(self.problems, self.methods):
            yield Record(
                *(source.name, "", problem, method),
                engine_option=self.engine if METHODS[method].uses_engine else "",
                time_limit=None if self.time_limit == math.inf else self.time_limit,
                threads=self.threads,
                seed=self.seed,
                instance=source.instance,
            )


class Solve(NamedTuple):
    graph: nx.Graph
    planned: Record

    def prepare(self, say: Say) -> None:
        prepare_modules(modules_of(self.planned.method), say)

    def run(self, stop: threading.Event) -> tuple[Record, list[str]]:
        """The row, and the solver's warnings. A document's pins apply, as in ``mwif solve``."""
        plan, pins = self.planned, nx.get_node_attributes(self.graph, "pin")
        options: dict[str, Any] = {
            "require": [vertex for vertex, pin in pins.items() if pin == "in"],
            "forbid": [vertex for vertex, pin in pins.items() if pin == "out"],
            **{name: getattr(plan, name) for name in ("problem", "method", "time_limit", "threads", "seed")},
        }
        # A row is of the compiled methods alone, even if the cache was lost since the batch began.
        prepare_modules(modules_of(plan.method), stop=stop)
        try:
            result = solve(self.graph, engine=plan.engine_option or "auto", stop=stop, **options)
        except InputError as error:
            return plan._replace(status=ERROR, error=str(error)), []
        names = ("status", "weight", "bound", "gap", "root_bound", "nodes")
        figures = {name: getattr(result, name) for name in names}
        record = plan._replace(engine=result.engine or "", seconds=round(result.seconds, 6), **figures)
        return record, result.warnings


class Batch:
    """``missing`` runs are left of ``total``. Of those, ``done`` have a result and ``failed`` an error."""

    def __init__(self, sources: Sequence[Source], settings: Settings, journal: Journal, say: Say) -> None:
        self._sources, self._settings, self._journal, self._say = sources, settings, journal, say
        self.total = len(sources) * len(settings.problems) * len(settings.methods)
        self.missing = sum(len(self._missing(source)) for source in sources)
        self.done = self.failed = 0

    @property
    def left(self) -> int:
        return self.missing - self.done - self.failed

    def run(self, workers: Workers, on_progress: Callable[[], None]) -> None:
        for task, outcome in spread(workers, self._tasks(), on_wait=on_progress):
            if isinstance(outcome, Lost):
                outcome = task.planned._replace(status=ERROR, error=outcome.reason), []
            record, warnings = outcome
            self._keep(record.warned(warnings), runs=1)
            self._warn(record.file, warnings)
            on_progress()

    def _missing(self, source: Source) -> list[Record]:
        return [planned for planned in self._settings.planned(source) if not self._journal.has(planned)]

    def _tasks(self) -> Iterator[Solve]:
        for source in self._sources:
            if not (missing := self._missing(source)):
                continue
            try:
                graph, warnings = source.load(self._settings.weight)
            except InputError as error:
                self._keep(
                    Record(source.name, ERROR, error=str(error), instance=source.instance), len(missing)
                )
                continue
            self._warn(source.name, warnings)
            for planned in missing:
                yield Solve(graph, planned._replace(n=len(graph), m=graph.number_of_edges()).warned(warnings))

    def _keep(self, record: Record, runs: int) -> None:
        self._journal.append(record)
        if record.status != ERROR:
            self.done += runs
        else:
            self.failed += runs
            run = f"{record.file}, {record.problem} by {record.method}: " if record.method else ""
            self._say(f"error: {run}{record.error}")

    def _warn(self, name: str, warnings: list[str]) -> None:
        for warning in warnings:
            self._say(f"warning: {name}: {warning}")
