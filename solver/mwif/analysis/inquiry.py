"""One call of ``optima`` or ``profile``: the graph's components, the clock, and the two ways of counting."""

import time
from collections.abc import Callable, Hashable, Iterable, Sequence
from importlib import import_module
from threading import Event

import networkx as nx

from mwif.analysis.exact import exact_weights
from mwif.analysis.families import Renamed
from mwif.analysis.question import Answer, Best, OutOfReachError, Question, Slice, Work
from mwif.core.translation import Translation
from mwif.kernels.compiling import Compilation, is_prepared, prepare_modules
from mwif.reductions.connectivity import bridges, components, neighbour_counts, part_on
from mwif.reductions.pacing import Pace, StoppedError
from mwif.solving import checked_job

_SECONDS_BETWEEN_NEWS = 0.1
_KERNELS = ("mwif.analysis.search.descent",)
# While those compile, the tables get nearly all the time.
_WAITING_SECONDS, _WAITING_COST = 0.01, 100_000


class UnfinishedError(Exception):
    """Its text says why."""


class Inquiry:
    def __init__(
        self,
        graph: nx.Graph,
        weight: Hashable | None,
        pins: tuple[Iterable[Hashable], Iterable[Hashable]],
        time_limit: float | None,
        on_progress: Callable[[str], None] | None,
        stop: Event | None,
    ) -> None:
        self._job = checked_job(time_limit=time_limit, stop=stop)
        self._on_progress, self._news_due = on_progress, 0.0
        self.translation = translation = Translation(graph, weight, *pins)
        given = {} if weight is None else nx.get_node_attributes(graph, weight)
        self.exact = exact_weights([given.get(vertex, 1) for vertex in translation.vertices])
        self._answers: dict[Hashable, Answer] = {}

    def questions(
        self, ports: Sequence[int], connected: bool, ties: bool
    ) -> list[tuple[Question, list[int]]]:
        """One for each component, smallest first, with the vertices that its own stand for.

        Bridges matter only where it matters what is joined.
        """
        instance, pace, parts = self.translation.instance, Pace(self._job.is_over), []
        weights, required = instance.weights.tolist(), instance.required.tolist()
        try:
            around = neighbour_counts(instance, pace)
            for u, v in () if ports or connected else bridges(around, pace):
                del around[u][v], around[v][u]
            for component in sorted(components(around, pace), key=len):
                pace.step(10)
                whole = len(component) == instance.n
                part = instance if whole else part_on(component, around, weights, required).instance
                members = sorted(component)
                own = [members.index(port) for port in ports if port in members]
                exact = [self.exact.integers[v] for v in members]
                parts.append((Question(part, exact, own, connected, ties), members))
        except StoppedError:
            self.check_clock()
        return parts

    def answer(self, question: Question, members: list[int]) -> Answer:
        """In the whole graph's numbers. Components that are written alike are counted once."""
        instance = question.instance
        arrays = instance.edges, instance.doubled, instance.required
        key = (*(array.tobytes() for array in arrays), tuple(question.weights), tuple(question.ports))
        self.check_clock()
        if key not in self._answers:
            self._answers[key] = self._race(question)
        return {
            frozenset(frozenset(members[v] for v in tree) for tree in grouping): Best(
                best.weight, Renamed(best.sets, members)
            )
            for grouping, best in self._answers[key].items()
        }

    def names(self, vertices: Iterable[int]) -> list[Hashable]:
        return [self.translation.vertices[v] for v in sorted(vertices)]

    def check_clock(self) -> None:
        if self._job.is_over():
            raise UnfinishedError("it was stopped" if self._job.stop.is_set() else "the time ran out")

    def _race(self, question: Question) -> Answer:
        """The way that has cost less goes on. Costs are counts, so the same one wins each time."""
        spent = {self._by_search(question): 0.0, self._by_tables(question): 0.0}
        while spent:
            work = min(spent, key=spent.__getitem__)
            try:
                cost, news = next(work)
            except StopIteration as end:
                return end.value
            except OutOfReachError:
                del spent[work]
                cost, news = 0, ""
            else:
                spent[work] += cost
            self.check_clock()
            if self._on_progress and news and self._job.seconds >= self._news_due:
                self._news_due = self._job.seconds + _SECONDS_BETWEEN_NEWS
                self._on_progress(news)
        raise UnfinishedError(
            f"a component of {question.instance.n:,} vertices is too wide to count and too large to search"
        )

    def _by_tables(self, question: Question) -> Work[Answer]:
        with self._job.paused():
            tables = import_module("mwif.analysis.tables")
        return (yield from tables.by_tables(question, self._job.is_over))

    def _by_search(self, question: Question) -> Work[Answer]:
        if not is_prepared(_KERNELS):
            with self._job.paused():
                compilation = Compilation(_KERNELS)
            if compilation.missing:
                yield Slice(_WAITING_COST, "")
            while compilation.advance():
                time.sleep(_WAITING_SECONDS)
                yield Slice(_WAITING_COST, compilation.progress)
            with self._job.paused():
                if not prepare_modules(_KERNELS, stop=self._job.stop):
                    raise OutOfReachError
                import_module(_KERNELS[0]).exercise()
        return (yield from import_module("mwif.analysis.search").by_search(question))
