"""``mwif.explain``: why the best forest is no larger."""

import threading
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import asdict, dataclass
from typing import Any

import networkx as nx
import numpy as np

from mwif.analysis.exact import exact_weights
from mwif.analysis.explanation.merging import Merger
from mwif.analysis.explanation.packing import Packing, Piece
from mwif.analysis.explanation.shapes import Weighed, blocks, parallel_pairs, shapes
from mwif.catalogue import PROBLEMS
from mwif.core.forests import is_solution
from mwif.core.job import Job
from mwif.core.result import Result
from mwif.core.translation import Translation
from mwif.errors import InputError
from mwif.solving import check_choice, checked_job, solve


@dataclass(frozen=True)
class Obstacle:
    """Every solution leaves out at least the weight ``loss`` of ``vertices``.

    ``kind`` is ``pin``, ``loop``, ``cycle``, ``clique``, ``block`` or ``part``. A cycle is in its order.
    """

    kind: str
    vertices: list[Hashable]
    loss: float


@dataclass(frozen=True)
class Explanation:
    """A solution of ``weight`` has a ``loss``, of which the ``pieces`` together have ``explained`` some.

    It is ``proven`` best by a solve, or by nothing being ``unexplained``. Unless the search for pieces is
    ``complete``, ``reason`` says why.
    """

    problem: str
    weight: float
    loss: float
    explained: float
    unexplained: float
    pieces: list[Obstacle]
    proven: bool
    reason: str | None = None

    @property
    def complete(self) -> bool:
        return self.reason is None

    def to_dict(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if key != "reason"} | {
            "complete": self.complete
        }


def explain(
    graph: nx.Graph,
    problem: str = "forest",
    weight: Hashable | None = "weight",
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    solution: Iterable[Hashable] | None = None,
    time_limit: float | None = None,
    on_progress: Callable[[str], None] | None = None,
    stop: threading.Event | None = None,
) -> Explanation:
    """Disjoint pieces of ``graph``, what each must lose, and how much of the loss that leaves unexplained.

    The graph is solved first, in half the time, unless you give a ``solution``. The pieces are found by a
    heuristic: others may explain more. What a tree pays for being connected stays unexplained.

    >>> import mwif, networkx as nx
    >>> why = mwif.explain(nx.barbell_graph(4, 0))
    >>> [(piece.kind, piece.loss) for piece in why.pieces], why.unexplained
    ([('clique', 2), ('clique', 2)], 0)
    """
    check_choice("problem", problem, PROBLEMS)
    job, tell = checked_job(time_limit=time_limit, stop=stop), on_progress or (lambda news: None)
    translation = Translation(graph, weight, require, forbid, keeps_unusable=True)
    if translation.conflict:
        raise InputError(f"the pins cannot hold: {translation.conflict.reason}")
    search, result = _Search(graph, weight, translation, job), None
    if solution is None:
        tell("Solving")
        half = None if time_limit is None else time_limit / 2
        result = search.solved(range(len(graph)), problem, half, threads=None)
        if result.weight is None:
            raise InputError(
                f"there is no {problem} to explain: {'; '.join(result.notes[-1:]) or 'time ran out'}"
            )
        solution = result.vertices
    removed = search.left_out_by(solution, problem)
    to_user, weights = search.exact.to_user, search.exact.integers
    loss = sum(weights[v] for v in removed)
    packing = search.packed(
        removed, loss, lambda done: tell(f"Explained {to_user(done):g} of {to_user(loss):g}")
    )
    pieces = sorted(packing.pieces, key=lambda piece: (-piece.loss, len(piece.vertices), piece.vertices))
    return Explanation(
        problem=problem,
        weight=to_user(sum(weights) - loss),
        loss=to_user(loss),
        explained=to_user(packing.loss),
        unexplained=to_user(loss - packing.loss),
        pieces=[Obstacle(each.kind, search.names(each.vertices), to_user(each.loss)) for each in pieces],
        proven=packing.loss == loss or (result is not None and result.status == "optimal"),
        reason=None if packing.loss == loss or not job.is_over() else "other pieces may explain more",
    )


class _Search:
    """Vertices are numbered in the graph's order."""

    def __init__(self, graph: nx.Graph, weight: Hashable | None, translation: Translation, job: Job) -> None:
        self._graph, self._weight, self._translation, self._job = graph, weight, translation, job
        self.exact = exact_weights([graph.nodes[v].get(weight, 1) for v in graph])
        instance = translation.instance
        self._unusable = {v for v, name in enumerate(graph) if name in translation.unusable}
        required = set(np.flatnonzero(instance.required).tolist())
        # A cycle through a vertex that costs nothing, or that is out anyway, loses nothing more.
        self._open = {
            v for v in range(len(graph)) if self.exact.integers[v] or v in required
        } - self._unusable
        around = [
            set(each) & self._open if v in self._open else set() for v, each in enumerate(instance.neighbours)
        ]
        doubled = {(u, v) for u, v in instance.edges[instance.doubled].tolist() if v in around[u]}
        self._weighed = Weighed(around, doubled, self.exact.integers, required)

    def names(self, vertices: Iterable[int]) -> list[Hashable]:
        return [self._translation.vertices[v] for v in vertices]

    def solved(
        self, vertices: Iterable[int], problem: str, seconds: float | None, threads: int | None
    ) -> Result:
        listed = sorted(vertices)
        part = (
            self._graph
            if len(listed) == len(self._graph)
            else self._graph.subgraph(self.names(listed)).copy()
        )
        require, forbid = (
            self.names(pins.intersection(listed)) for pins in (self._weighed.required, self._unusable)
        )
        options: dict[str, Any] = {"time_limit": seconds, "threads": threads, "stop": self._job.stop}
        return solve(part, problem, weight=self._weight, require=require, forbid=forbid, **options)

    def left_out_by(self, solution: Iterable[Hashable], problem: str) -> set[int]:
        held = set(solution)
        chosen = np.array([name in held for name in self._graph], bool)
        is_usable = chosen.sum() == len(held) and held.isdisjoint(self._translation.unusable)
        if not (is_usable and is_solution(self._translation.instance, problem, chosen)):
            raise InputError(
                f"the given solution is no induced {problem} of the graph that keeps to the pins"
            )
        return set(np.flatnonzero(~chosen).tolist())

    def packed(self, removed: set[int], loss: int, tell: Callable[[int], None]) -> Packing:
        packing, weights = Packing(), self.exact.integers

        def is_done() -> bool:
            return packing.loss == loss or self._job.is_over()

        for v, name in zip(self._unusable, self.names(self._unusable), strict=True):
            if weights[v]:
                packing.put(Piece("loop" if self._graph.has_edge(name, name) else "pin", (v,), weights[v]))
        known: dict[Piece, None] = {}
        for found in self._shapes(packing):
            known.update(dict.fromkeys(found))
            packing.fill(found)
            if is_done():
                break
        tell(packing.loss)
        packing.improve(list(known), is_done)
        for _ in () if is_done() else Merger(self._weighed, removed, self._loss_of).merges(packing):
            tell(packing.loss)
            if is_done():
                break
        return packing

    def _shapes(self, packing: Packing) -> Iterator[list[Piece]]:
        """Those nearby everywhere, and then longer ones until ``packing`` meets every cycle."""
        yield list(parallel_pairs(self._weighed))
        left, nearby = blocks(self._weighed, self._open), True
        while left:
            for block in left:
                yield from shapes(self._weighed, block, nearby)
            left, nearby = blocks(self._weighed, self._open - packing.owner.keys()), False

    def _loss_of(self, vertices: frozenset[int]) -> int:
        if self._job.is_over():
            return 0
        result = self.solved(vertices, "forest", None, threads=1)
        lost = set(result.removed) if result.status == "optimal" else set()
        return sum(self.exact.integers[v] for v in vertices if self._translation.vertices[v] in lost)
