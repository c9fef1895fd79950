"""The open nodes of a branch-and-bound search, shared by its threads."""

import itertools
import threading
from bisect import bisect_left, insort_left
from collections.abc import Callable
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from mwif.core.arrays import Ints
from mwif.core.run import Run
from mwif.methods.crew import Task

_MEMORY = 512 * 2**20
# More than a node really takes, so that the sorted list stays short.
_NODE_OVERHEAD = 4000
_BOUND = attrgetter("bound")


class OpenNode(NamedTuple):
    bound: int
    record: Ints


Explorer: TypeAlias = Callable[[OpenNode], list[OpenNode]]
"""Searches depth first below a node for one slice, and returns what is still open, deepest last."""


class Frontier:
    """Hands out the node of highest bound, so that the run's bound keeps falling.

    Among equals the newest goes first. While the nodes fill their share of memory it hands out the lowest,
    whose subtrees are soon done. ``shrink`` makes waiting records smaller, for searches that run very deep.
    """

    def __init__(self, run: Run, root: Ints, shrink: Callable[[Ints], Ints] = lambda record: record) -> None:
        self._run, self._shrink = run, shrink
        self._changed = threading.Condition()
        self._ticket = itertools.count()
        self._waiting: list[OpenNode] = []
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
            waiting = self._waiting
            self._changed.wait_for(lambda: waiting or not self._busy, 0.01)
            if not waiting:
                return None
            lowest_first = self._bytes > _MEMORY
            node = waiting.pop(0 if lowest_first else bisect_left(waiting, waiting[-1].bound, key=_BOUND))
            self._bytes -= node.record.nbytes + _NODE_OVERHEAD
            self._busy[me] = node.bound
            return node

    def _give_back(self, me: int, parent: OpenNode, nodes: list[OpenNode]) -> None:
        with self._changed:
            for node in nodes:
                # The deepest goes next, and shrinking it could undo all that this slice did.
                shrunk = self._bytes > 1.5 * _MEMORY and node is not nodes[-1]
                record = self._shrink(node.record) if shrunk else node.record
                self._add(OpenNode(min(node.bound, parent.bound), record))
            del self._busy[me]
            self._run.tighten(max([-1, *self._busy.values(), *map(_BOUND, self._waiting[-1:])]))
            self._changed.notify_all()

    def _add(self, node: OpenNode) -> None:
        insort_left(self._waiting, node, key=_BOUND)
        self._bytes += node.record.nbytes + _NODE_OVERHEAD
