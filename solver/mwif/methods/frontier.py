"""The open nodes of a branch-and-bound search, shared by its threads."""

import heapq
import itertools
import threading
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from mwif.core.arrays import Ints
from mwif.core.run import Run
from mwif.methods.crew import Task

_MEMORY = 256 * 2**20
_NODE_OVERHEAD = 300


class OpenNode(NamedTuple):
    bound: int
    record: Ints


Explorer: TypeAlias = Callable[[OpenNode], list[OpenNode]]
"""Searches depth first below a node for one slice, and returns what is still open, deepest last."""


class Frontier:
    """Hands out the node of highest bound, so that the run's bound keeps falling.

    Once the nodes fill their share of memory it hands out the newest, which is depth-first search and
    needs no more. ``shrink`` then makes waiting records smaller, for searches that run very deep.
    """

    def __init__(self, run: Run, root: Ints, shrink: Callable[[Ints], Ints] = lambda record: record) -> None:
        self._run, self._shrink = run, shrink
        self._changed = threading.Condition()
        self._ticket = itertools.count()
        self._heap: list[tuple[int, int, OpenNode]] = []
        self._overflow: list[OpenNode] = []
        self._busy: dict[int, int] = {}
        self._bytes = 0
        self._add(OpenNode(run.bound, root))

    def work(self, explore: Explorer) -> Task:
        """One thread's share of the search."""
        me = next(self._ticket)
        while not self._run.is_closed:
            if node := self._take(me):
                self._give_back(me, node, explore(node) if node.bound > self._run.weight else [])
            yield

    def _take(self, me: int) -> OpenNode | None:
        with self._changed:
            if not self._changed.wait_for(lambda: self._heap or self._overflow or not self._busy, 0.01):
                return None
            if not (self._heap or self._overflow):
                return None
            node = self._overflow.pop() if self._overflow else heapq.heappop(self._heap)[2]
            self._bytes -= node.record.nbytes + _NODE_OVERHEAD
            self._busy[me] = node.bound
            return node

    def _give_back(self, me: int, parent: OpenNode, nodes: list[OpenNode]) -> None:
        with self._changed:
            for node in nodes:
                self._add(OpenNode(min(node.bound, parent.bound), node.record))
            del self._busy[me]
            waiting = [entry[2] for entry in self._heap[:1]] + self._overflow
            self._run.tighten(max([-1, *self._busy.values(), *(node.bound for node in waiting)]))
            self._changed.notify_all()

    def _add(self, node: OpenNode) -> None:
        if self._bytes > 2 * _MEMORY:
            node = OpenNode(node.bound, self._shrink(node.record))
        if self._bytes > _MEMORY:
            self._overflow.append(node)
        else:
            heapq.heappush(self._heap, (-node.bound, -next(self._ticket), node))
        self._bytes += node.record.nbytes + _NODE_OVERHEAD
