"""Minimum cuts between a dummy source, which has an arc to every vertex, and a set of sinks."""

from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Flags, Floats, Ints
from mwif.core.instance import Instance
from mwif.kernels.jit import kernel, step
from mwif.mip.arcs import Arcs

_EMPTY = 1e-9
_SINK = -1


class _Graph(NamedTuple):
    """The arcs into ``v`` are ``incoming[start[v]:start[v + 1]]``. Arc ``a ^ 1`` is the reverse of ``a``."""

    start: Ints
    incoming: Ints
    tail: Ints


class Network:
    def __init__(self, instance: Instance) -> None:
        self.arcs = Arcs(instance)
        incoming = np.argsort(self.arcs.head, kind="stable")
        self._graph = _Graph(instance.adjacency.start, incoming, self.arcs.tail.astype(np.int64))

    def sink_side(self, capacity: Floats, supply: Floats, sinks: list[int], below: float) -> Flags | None:
        """The smallest sink side of a minimum cut, if that cut is less than ``below``."""
        side = _sink_side(self._graph, capacity.copy(), supply.copy(), np.array(sinks, np.int64), below)
        return side if side.any() else None


def exercise() -> None:
    """Compile or load the kernel."""
    edge = Instance(np.ones(2, np.int64), np.array([[0, 1]], np.int64), np.zeros(1, bool), np.zeros(2, bool))
    Network(edge).sink_side(np.zeros(2), np.zeros(2), [0], 1.0)


@kernel
def _sink_side(graph: _Graph, residual: Floats, supply: Floats, sinks: Ints, needed: float) -> Flags:
    """Search backwards from the sinks and draw on each supply met, so that the work stays near them.

    A search that draws nothing has reached exactly the sink side. Empty if ``needed`` arrives first.
    """
    reached = np.zeros(len(supply), np.bool_)
    onward, queue = np.empty(len(supply), np.int64), np.empty(len(supply), np.int64)
    while True:
        size, visited, drawn = 0, 0, 0.0
        for sink in sinks:
            reached[sink], onward[sink], queue[size] = True, _SINK, sink
            size += 1
        while visited < size and drawn < needed:
            vertex = queue[visited]
            visited += 1
            if supply[vertex] > _EMPTY:
                drawn += _augment(graph, residual, supply, onward, vertex)
            for arc in graph.incoming[graph.start[vertex] : graph.start[vertex + 1]]:
                tail = graph.tail[arc]
                if residual[arc] > _EMPTY and not reached[tail]:
                    reached[tail], onward[tail], queue[size] = True, arc, tail
                    size += 1
        if drawn == 0 and needed > 0:
            return reached
        for index in range(size):
            reached[queue[index]] = False
        needed -= drawn
        if needed <= 0:
            return reached


@step
def _augment(graph: _Graph, residual: Floats, supply: Floats, onward: Ints, origin: int) -> float:
    """Send what fits from the source through ``origin``, and on along the search tree."""
    amount, arc = supply[origin], onward[origin]
    while arc != _SINK:
        amount = min(amount, residual[arc])
        if amount <= _EMPTY:
            return 0.0
        arc = onward[graph.tail[arc ^ 1]]
    supply[origin] -= amount
    arc = onward[origin]
    while arc != _SINK:
        residual[arc] -= amount
        residual[arc ^ 1] += amount
        arc = onward[graph.tail[arc ^ 1]]
    return amount
