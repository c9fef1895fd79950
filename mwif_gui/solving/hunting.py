"""A hunt through a collection or through random graphs, and what it has found so far."""

import math
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import networkx as nx
from PySide6.QtCore import QObject, Signal

import mwif
from mwif_gui.basics.background import watched
from mwif_gui.storage.collection import Collection, title_in
from mwif_gui.storage.recipes import Recipe

# For each quantity. A graph that needs longer is listed as unproven.
SECONDS_EACH = 10.0

Value = int | Fraction | float | None


class Source(NamedTuple):
    """Graphs that can be made again from their position, so that a hunt need keep none.

    They are told apart by their ``numbering``, which starts at ``first``.
    """

    title: str
    graphs: Iterable[nx.Graph]
    size: int
    graph_at: Callable[[int], nx.Graph]
    title_of: Callable[[int], str]
    numbering: str = "#"
    first: int = 1

    @classmethod
    def of_collection(cls, collection: Collection) -> "Source":
        graphs = collection.graphs
        return cls(
            collection.title, graphs, len(graphs), graphs.__getitem__, partial(title_in, collection.title)
        )

    @classmethod
    def of_seeds(cls, recipe: Recipe, size: int) -> "Source":
        def at(position: int) -> Recipe:
            return recipe._replace(seed=recipe.seed + position)

        graphs = (at(i).graph() for i in range(size))
        return cls(
            f"graphs such as {recipe.title}",
            graphs,
            size,
            lambda i: at(i).graph(),
            lambda i: at(i).title,
            "Seed",
            recipe.seed,
        )


class Ranking(NamedTuple):
    """Keep the ``size`` matches where ``expression`` is ``least``, or ``greatest``, as ``order`` says."""

    order: str
    expression: str
    size: int

    @property
    def options(self) -> dict[str, Any]:
        """Keyword arguments of ``mwif.best``."""
        return {"count": self.size, self.order: self.expression}


class Find(NamedTuple):
    """A match, or a graph left unproven for the given ``doubt``."""

    position: int
    values: Mapping[str, Value]
    doubt: str | None

    @classmethod
    def of(cls, finding: "mwif.Finding") -> "Find":
        graph: nx.Graph = finding.graph
        size = {"n": len(graph), "m": graph.number_of_edges()}
        return cls(finding.position, {**size, **finding.values}, finding.reason)


class Hunt(QObject):
    """The worker thread raises the counts, and appends to ``finds`` or puts a new list in its place.

    With a ``ranking`` that list has the best, and after them the unproven, which might have been better.
    """

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.source: Source | None = None
        self.expression = ""
        self.ranking: Ranking | None = None
        self.finds: list[Find] = []
        self.columns = ["n", "m"]
        self.tried = self.matches = self.unproven = 0
        self.is_busy = False
        self._stop = threading.Event()

    async def run(
        self, source: Source, expression: str, ranking: Ranking | None, time_limit: float | None
    ) -> None:
        self.source, self.expression, self.ranking = source, expression, ranking
        self.finds, self.columns = [], ["n", "m"]
        self.tried = self.matches = self.unproven = 0
        self.is_busy, self._stop = True, threading.Event()
        self.changed.emit()
        deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)

        def tick() -> None:
            if time.monotonic() >= deadline:
                self.stop()
            self.changed.emit()

        try:
            await watched(lambda: self._rank(source, ranking) if ranking else self._search(source), tick)
        finally:
            self.stop()
            self.is_busy = False
            self.changed.emit()

    def stop(self) -> None:
        self._stop.set()

    def table(self) -> Iterator[list[object]]:
        """The finds as they are now, for a spreadsheet. Its rows make the graphs again, which takes time."""
        assert self.source
        return _rows(self.source, list(self.finds), self.columns)

    def _search(self, source: Source) -> None:
        for finding in mwif.hunt(source.graphs, self.expression, SECONDS_EACH, self._stop, values=True):
            self._count(finding)
            if finding.holds is not False:
                self.finds.append(Find.of(finding))

    def _rank(self, source: Source, ranking: Ranking) -> None:
        leaders: dict[int, Find] = {}
        doubtful: list[Find] = []

        def take(finding: "mwif.Finding", best: list["mwif.Finding"]) -> None:
            nonlocal leaders
            self._count(finding)
            if finding.holds is None:
                doubtful.append(Find.of(finding))
                self.finds.append(doubtful[-1])
            elif finding.graph is not None:
                leaders = {each.position: leaders.get(each.position) or Find.of(each) for each in best}
                self.finds = [*leaders.values(), *doubtful]

        options = {"time_limit": SECONDS_EACH, "stop": self._stop, "on_progress": take, **ranking.options}
        mwif.best(source.graphs, condition=self.expression, **options)

    def _count(self, finding: "mwif.Finding") -> None:
        if finding.holds and not self.matches:
            # The score comes first, where a narrow panel shows it.
            score = [" ".join(self.ranking.expression.split())] if self.ranking else []
            self.columns = list(dict.fromkeys([*score, *self.columns, *finding.values]))
        self.matches += finding.holds is True
        self.unproven += finding.holds is None
        self.tried += 1


def _rows(source: Source, finds: list[Find], columns: list[str]) -> Iterator[list[object]]:
    yield ["graph", "graph6", *columns, "unproven"]
    for find in finds:
        code = None
        # graph6 holds no loops, nor a huge graph.
        with suppress(mwif.InputError):
            code = mwif.to_graph6(source.graph_at(find.position))
        cells = (_cell(find.values.get(column)) for column in columns)
        yield [source.title_of(find.position), code, *cells, find.doubt]


def _cell(value: Value) -> object:
    """A spreadsheet would take 1/2 for a date, and Python prints no ``int`` of over 4,300 digits."""
    if type(value) is int:
        return Decimal(value)
    return Decimal(value.numerator) / value.denominator if isinstance(value, Fraction) else value
