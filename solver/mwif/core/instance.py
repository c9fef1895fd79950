"""The graph as the methods see it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Flags, Ints


class Adjacency(NamedTuple):
    """Compressed rows: the arcs of ``v`` are ``start[v]:start[v + 1]``.

    Cached kernels hold the order of these fields: raise ``_FORMAT`` in ``kernels/cache/entries.py`` with it.
    """

    start: Ints
    head: Ints
    edge: Ints
    doubled: Flags


@dataclass(frozen=True, eq=False)
class Instance:
    """A graph on the vertices ``0..n-1``, with no loops. Nobody writes to its arrays.

    ``weights`` are 64-bit integers, not negative, with a sum of at most 2**53. ``edges`` has one row
    per adjacent pair; ``doubled`` marks the pairs joined more than once, which cannot both be chosen.
    The ``required`` vertices induce a forest.
    """

    weights: Ints
    edges: Ints
    doubled: Flags
    required: Flags

    @property
    def n(self) -> int:
        return len(self.weights)

    @property
    def m(self) -> int:
        return len(self.edges)

    @property
    def density(self) -> float:
        return 2 * self.m / max(1, self.n * (self.n - 1))

    @cached_property
    def adjacency(self) -> Adjacency:
        tails, heads = self.edges.ravel(), self.edges[:, ::-1].ravel()
        # The same as a stable argsort, and several times as fast.
        order = np.sort(tails.astype(np.int64) << 32 | np.arange(len(tails))) & 0xFFFFFFFF
        start = np.zeros(self.n + 1, np.int64)
        np.cumsum(np.bincount(tails, minlength=self.n), out=start[1:])
        return Adjacency(start, heads[order], order // 2, self.doubled[order // 2])

    @cached_property
    def neighbours(self) -> list[list[int]]:
        start, head = self.adjacency.start.tolist(), self.adjacency.head.tolist()
        return [head[start[v] : start[v + 1]] for v in range(self.n)]

    def edges_within(self, vertices: Flags) -> Flags:
        return vertices[self.edges[:, 0]] & vertices[self.edges[:, 1]]

    def induced(self, vertices: Flags) -> "Instance":
        """The subgraph on ``vertices``, renumbered in the same order."""
        inside = self.edges_within(vertices)
        number = np.cumsum(vertices) - 1
        return Instance(
            self.weights[vertices], number[self.edges[inside]], self.doubled[inside], self.required[vertices]
        )
