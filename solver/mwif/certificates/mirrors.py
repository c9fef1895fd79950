"""The symmetries of a position, which let one split stand for a whole orbit."""

import numpy as np

from mwif.certificates.positions import Board, Position, members
from mwif.methods.symmetry import automorphism, orbits


class Mirrors:
    def __init__(self, board: Board, position: Position) -> None:
        self._free = members(position.free)
        self._place = {v: k for k, v in enumerate(self._free)}
        part = board.part(position)
        self._graph = part.shape().adjacency
        kind = {weight: k for k, weight in enumerate(set(part.weights))}
        self._kinds = np.array(
            [-1 if v in part.clumps else kind[weight] for v, weight in enumerate(part.weights)]
        )
        self._orbit = orbits(self._graph, self._kinds).tolist()

    def first_like(self, v: int) -> int:
        return self._free[self._orbit[self._place[v]]]

    def orbit(self, v: int) -> list[int]:
        return [u for u in self._free if self.first_like(u) == self.first_like(v)]

    def of(self, v: int) -> dict[int, list[int]]:
        """For others of the orbit of v, where the free vertices go if v goes there."""
        found = {}
        for u in self.orbit(v):
            image = None if u == v else automorphism(self._graph, self._kinds, self._place[v], self._place[u])
            if image is not None:
                found[u] = [self._free[k] for k in image[: len(self._free)].tolist()]
        return found
