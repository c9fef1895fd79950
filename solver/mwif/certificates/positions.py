"""Positions, as the rules of a proof change them. A set of vertices is an integer, with bit v for v."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from mwif.core.instance import Instance

PLAIN_SUM = "sum 1 1"
"""The step that closes a goal whose free vertices weigh too little even together."""


class Position(NamedTuple):
    """``clumps`` gives the contacts of each clump, by its newest vertex."""

    free: int
    clumps: dict[int, int]


class Found(NamedTuple):
    """The ``steps`` prove that no completion outweighs these ``vertices``. With none, ``weight`` is -1."""

    steps: list[str]
    weight: int
    vertices: list[int]


def members(vertices: int) -> list[int]:
    found = []
    while vertices:
        found.append(v := vertices.bit_length() - 1)
        vertices ^= 1 << v
    return found[::-1]


def set_of(vertices: Iterable[int]) -> int:
    return sum(1 << v for v in vertices)


class Board:
    """A graph with whole weights, on which positions are played. A proof calls vertex v ``labels[v]``.

    ``edges`` maps each adjacent pair to whether it is joined more than once.
    """

    def __init__(
        self, labels: Sequence[int], weights: list[int], edges: dict[tuple[int, int], bool], connected: bool
    ) -> None:
        self.labels, self.weights, self.connected = labels, weights, connected
        self.words = list(map(str, labels))
        self.adjacent, self._doubled = [0] * len(labels), [0] * len(labels)
        for (u, v), doubled in edges.items():
            for table in (self.adjacent, self._doubled) if doubled else (self.adjacent,):
                table[u] |= 1 << v
                table[v] |= 1 << u

    def listed(self, vertices: Iterable[int]) -> str:
        return " ".join([self.words[v] for v in vertices])

    def within(self, free: int, clumps: dict[int, int]) -> Position:
        if self.connected:
            return Position(free, {name: contacts & free for name, contacts in clumps.items()})
        return Position(
            free, {name: left for name, all_ in clumps.items() if (left := all_ & free).bit_count() > 1}
        )

    def without(self, position: Position, vertices: int) -> Position:
        return self.within(position.free & ~vertices, position.clumps)

    def holding(self, position: Position, v: int) -> Position:
        bit, joined, barred, clumps = 1 << v, self.adjacent[v], self._doubled[v], {}
        for name, contacts in position.clumps.items():
            if contacts & bit:
                barred, joined = barred | (joined & contacts), joined | contacts
            else:
                clumps[name] = contacts
        clumps[v] = joined
        return self.within(position.free & ~(barred | bit), clumps)

    def holding_all(self, position: Position, vertices: Iterable[int]) -> Position | None:
        """None if they close a cycle."""
        for v in vertices:
            if not position.free >> v & 1:
                return None
            position = self.holding(position, v)
        return position

    def reachable(self, position: Position, clump: int) -> tuple[int, bool]:
        """The free vertices that ``clump`` can reach, and whether it can reach all the other clumps."""
        others = [contacts for name, contacts in position.clumps.items() if name != clump]
        seen = edge = position.clumps[clump]
        while edge:
            beyond = 0
            for contacts in others:
                beyond |= contacts if contacts & edge else 0
            for v in members(edge):
                beyond |= self.adjacent[v]
            edge = beyond & position.free & ~seen
            seen |= edge
        return seen, all(contacts & seen for contacts in others)

    def part(self, position: Position) -> "Part":
        """Its vertices are the free ones in order, then the clumps."""
        free, clumps = position
        place = {v: k for k, v in enumerate([*members(free), *clumps])}
        edges = {}
        for v in members(free):
            for u in members(self.adjacent[v] & free & (1 << v) - 1):
                edges[place[u], place[v]] = bool(self._doubled[v] >> u & 1)
        for clump, contacts in clumps.items():
            edges |= {(place[u], place[clump]): False for u in members(contacts)}
        labels, weights = [self.labels[v] for v in place], [self.weights[v] for v in place]
        return Part(labels, weights, edges, {place[clump] for clump in clumps}, self.connected)


class Part(NamedTuple):
    """A position's contracted graph: the free vertices, and one vertex for each of ``clumps``."""

    labels: list[int]
    weights: list[int]
    edges: dict[tuple[int, int], bool]
    clumps: set[int]
    connected: bool

    def shape(self) -> Instance:
        """The graph alone, without the weights."""
        n, edges = len(self.labels), np.array(list(self.edges), np.int64).reshape(-1, 2)
        return Instance(
            np.ones(n, np.int64), edges, np.array(list(self.edges.values()), bool), np.zeros(n, bool)
        )

    def set_up(self, order: Sequence[int]) -> tuple[Board, Position]:
        """The board whose vertex k is ``order[k]``, and the position on it."""
        place = {v: k for k, v in enumerate(order)}
        edges = {(place[u], place[v]): doubled for (u, v), doubled in self.edges.items()}
        board = Board(
            [self.labels[v] for v in order], [self.weights[v] for v in order], edges, self.connected
        )
        clumps = {place[clump]: board.adjacent[place[clump]] for clump in self.clumps}
        return board, board.within((1 << len(order)) - 1 - set_of(clumps), clumps)
