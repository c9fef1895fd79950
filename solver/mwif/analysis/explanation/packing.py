"""Disjoint pieces that together must lose as much as can be found."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

_TRIES_PER_VERTEX = 30
_LEAST_TRIES = 1000


class Piece(NamedTuple):
    """No induced forest leaves out less than ``loss`` of ``vertices``. A cycle's are in its order."""

    kind: str
    vertices: tuple[int, ...]
    loss: int


class Packing:
    def __init__(self) -> None:
        self.owner: dict[int, Piece] = {}
        self.loss = 0

    @property
    def pieces(self) -> list[Piece]:
        return list(dict.fromkeys(self.owner.values()))

    def put(self, piece: Piece) -> list[Piece]:
        """Add ``piece``, and return those that had to go for it."""
        evicted = list(dict.fromkeys(self.owner[v] for v in piece.vertices if v in self.owner))
        for other in evicted:
            self.take(other)
        self.owner.update(dict.fromkeys(piece.vertices, piece))
        self.loss += piece.loss
        return evicted

    def take(self, piece: Piece) -> None:
        for v in piece.vertices:
            del self.owner[v]
        self.loss -= piece.loss

    def fill(self, pieces: Iterable[Piece]) -> list[Piece]:
        """Add those that fit, the most telling first, and return them."""
        added = []
        for piece in sorted(filter(self._fits, pieces), key=_telling, reverse=True):
            if self._fits(piece):
                self.put(piece)
                added.append(piece)
        return added

    def improve(self, pieces: list[Piece], is_done: Callable[[], bool]) -> None:
        """Force in one piece at a time, fill the gaps, and keep the outcome unless it is worse."""
        through, source = defaultdict(list), random.Random(0)
        for piece in pieces:
            for v in piece.vertices:
                through[v].append(piece)
        self.fill(pieces)
        for _ in range(_LEAST_TRIES + _TRIES_PER_VERTEX * len(through) if pieces else 0):
            if is_done():
                return
            before, piece = self.loss, source.choice(pieces)
            evicted = self.put(piece)
            freed = [v for gone in evicted for v in gone.vertices if v not in self.owner]
            near = [other for v in freed for other in through[v] if self._fits(other)]
            source.shuffle(near)
            added = self.fill(near)
            if self.loss < before:
                for each in (piece, *added):
                    self.take(each)
                for each in evicted:
                    self.put(each)

    def _fits(self, piece: Piece) -> bool:
        return self.owner.keys().isdisjoint(piece.vertices)


def _telling(piece: Piece) -> int:
    """Loss for each vertex. Weights may be too large for a float."""
    return 720_720 * piece.loss // len(piece.vertices)
