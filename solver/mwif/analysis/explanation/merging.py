"""Larger pieces, which lose more than the cycles and cliques in them. Their loss comes from a solve."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache

from mwif.analysis.explanation.packing import Packing, Piece
from mwif.analysis.explanation.shapes import Weighed, blocks

# Small pieces are tried first, since they explain best. One above these is no easier than the graph.
_SIZES = (7, 10, 14, 20)


class Merger:
    """``solved`` gives the loss of a set, or 0 if time is up. No set loses more than it has ``removed``."""

    def __init__(self, graph: Weighed, removed: set[int], solved: Callable[[frozenset[int]], int]) -> None:
        self._graph, self._removed, self._solved = graph, removed, cache(solved)
        self._blocks: dict[int, list[set[int]]] = {}
        for block in blocks(graph, set(range(len(graph.weights)))):
            for v in block:
                self._blocks.setdefault(v, []).append(block)

    def merges(self, packing: Packing) -> Iterator[None]:
        """Merge pieces of ``packing`` wherever that explains more, and yield after each try."""
        for size in _SIZES:
            waiting = [piece for piece in packing.pieces if len(piece.vertices) > 1]
            while waiting:
                seed = waiting.pop()
                if packing.owner.get(seed.vertices[0]) == seed and (
                    piece := self._grown(packing, seed, size)
                ):
                    packing.put(piece)
                    waiting.append(piece)
                yield

    def _grown(self, packing: Packing, seed: Piece, size: int) -> Piece | None:
        """Add the best joined piece or free vertex of its block, until the set loses more than they do."""
        block = next(each for each in self._blocks[seed.vertices[0]] if each.issuperset(seed.vertices))
        inside, explained, count = set(seed.vertices), seed.loss, len(self._graph.weights)
        # Nearly all of the graph would only say that the answer is the answer.
        room = min(size, count - 1 if len(block) < count else 2 * count // 3)
        while True:
            joins = Counter(
                packing.owner.get(u) or Piece("", (u,), 0)
                for v in sorted(inside)
                for u in sorted(self._graph.around[v] & block)
                if u not in inside
            )
            fitting = [
                each
                for each in joins
                if len(inside) + len(each.vertices) <= room and block.issuperset(each.vertices)
            ]
            if not fitting:
                return None
            nearest = max(fitting, key=lambda each: (joins[each] - 1) / len(each.vertices))
            inside.update(nearest.vertices)
            explained += nearest.loss
            if (loss := self._loss(inside, explained + 1)) > explained:
                for v in sorted(inside):
                    inside -= {v} if self._loss(inside - {v}, loss) >= loss else set()
                return Piece("block" if inside == block else "part", tuple(sorted(inside)), loss)

    def _loss(self, vertices: set[int], wanted: int) -> int:
        """Or 0, where it is plainly less than ``wanted``."""
        most = sum(self._graph.weights[v] for v in vertices & self._removed)
        return min(most, self._solved(frozenset(vertices))) if most >= wanted else 0
