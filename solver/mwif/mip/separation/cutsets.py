"""Directed cutset rows: the arcs that enter a set without ``s`` add up to ``y_v``, for each ``v`` in it."""

import numpy as np

from mwif.core.arrays import Flags, Floats
from mwif.core.instance import Instance
from mwif.mip.linear import Row, Variables
from mwif.mip.model import Cuts
from mwif.mip.separation import MIN_VIOLATION
from mwif.mip.separation.minimum_cut import Network


class Cutsets:
    def __init__(self, instance: Instance, x: Variables, x_s: Variables) -> None:
        self._n, self._network, self._x, self._x_s = instance.n, Network(instance), x.column, x_s.column

    def by_search(self, point: Floats) -> Cuts:
        """Exact on integer points: a row for each chosen vertex that no chosen arcs lead to from ``s``."""
        arcs, used = self._network.arcs, point[self._x] > 0.5
        heads: list[list[int]] = [[] for _ in range(self._n)]
        for tail, head in zip(arcs.tail[used].tolist(), arcs.head[used].tolist(), strict=True):
            heads[tail].append(head)
        beyond = point[self._x_s] < 0.5
        queue = np.flatnonzero(~beyond).tolist()
        for vertex in queue:
            for head in heads[vertex]:
                if beyond[head]:
                    beyond[head] = False
                    queue.append(head)
        for vertex in np.flatnonzero(beyond & (point[: self._n] > 0.5)).tolist():
            yield self._row(beyond, vertex)

    def by_minimum_cuts(self, point: Floats) -> Cuts:
        """Exact on any point: one maximum flow from ``s`` to each vertex of the support."""
        capacity, supply = point[self._x], point[self._x_s]
        for vertex in np.flatnonzero(point[: self._n] > MIN_VIOLATION).tolist():
            beyond = self._network.sink_side(capacity, supply, [vertex], point[vertex] - MIN_VIOLATION)
            yield None if beyond is None else self._row(beyond, vertex)

    def _row(self, beyond: Flags, vertex: int) -> Row:
        arcs = self._network.arcs
        entering = self._x[beyond[arcs.head] & ~beyond[arcs.tail]].tolist() + self._x_s[beyond].tolist()
        return Row([vertex, *entering], [1.0] + [-1.0] * len(entering), 0)
