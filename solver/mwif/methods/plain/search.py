"""A depth-first branch and bound on Python's integers as sets of vertices.

A node has *free* vertices, each of which could join the chosen ones without closing a cycle, and the chosen
*trees*. What can follow depends only on the free vertices and on which of them each tree touches, so of two
nodes that agree in that, the lighter one is dropped.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mwif.core.run import Run
from mwif.methods.crew import Task

_NODES_PER_SLICE = 50
_MOST_REMEMBERED = 100_000
_PRICE_BITS = 16


class _Node(NamedTuple):
    """Each of ``trees`` is its members and the vertices that it touches."""

    free: int
    chosen: int
    trees: list[tuple[int, int]]
    weight: int


def _members(vertices: int) -> Iterator[int]:
    while vertices:
        yield (lowest := vertices & -vertices).bit_length() - 1
        vertices ^= lowest


class Search:
    def __init__(self, run: Run) -> None:
        instance = run.instance
        self._run, self._connected = run, run.problem == "tree"
        self._weights: list[int] = instance.weights.tolist()
        self._lightest_first = [(v, 1 << v) for v in np.argsort(instance.weights, kind="stable").tolist()]
        self._around, self._doubled = [0] * instance.n, [0] * instance.n
        for (u, v), doubled in zip(instance.edges.tolist(), instance.doubled.tolist(), strict=True):
            for table in (self._around, self._doubled)[: 1 + doubled]:
                table[u] |= 1 << v
                table[v] |= 1 << u
        self._cliques = [
            (clique, [(bit, self._weights[v]) for v, bit in self._lightest_first if clique & bit])
            for clique in self._disjoint_cliques()
        ]
        self._heaviest_at: dict[tuple[int, ...], int] = {}

    def work(self) -> Task:
        root = _Node((1 << self._run.instance.n) - 1, 0, [], 0)
        for v in np.flatnonzero(self._run.instance.required).tolist():
            root = self._with(root, v)
        stack, nodes = [root], 0
        while stack:
            stack += self._children(stack.pop())
            nodes += 1
            if nodes == _NODES_PER_SLICE or not stack:
                self._run.job.add_nodes(nodes)
                nodes = 0
                yield
        self._run.close()

    def _with(self, node: _Node, v: int) -> _Node:
        """``v`` joins the trees that it touches, and what touches the result twice is no longer free."""
        members, touched, lost, apart = 1 << v, self._around[v], self._doubled[v], []
        for tree in node.trees:
            if tree[1] >> v & 1:
                members, touched, lost = members | tree[0], touched | tree[1], lost | touched & tree[1]
            else:
                apart.append(tree)
        free = node.free & ~(lost | 1 << v)
        return _Node(free, node.chosen | 1 << v, [*apart, (members, touched)], node.weight + self._weights[v])

    def _children(self, node: _Node) -> list[_Node]:
        """The last is to be searched first."""
        free, chosen, trees, weight = node
        if weight > self._run.weight and not (self._connected and len(trees) > 1):
            self._run.offer(np.array([chosen >> v & 1 for v in range(len(self._weights))], bool))
        if self._connected:
            free = self._joinable(free, trees) if trees else free
        else:
            # No cycle passes through a tree that touches one free vertex.
            trees = [tree for tree in trees if (tree[1] & free).bit_count() > 1]
        vertices = [v for v, bit in self._lightest_first if free & bit]
        slack = weight + sum([self._weights[v] for v in vertices]) - self._run.weight
        if slack <= 0 or not free:
            return []
        alive, ends = free, 0
        for members, touched in trees:
            alive, ends = alive | members, ends + (touched & free).bit_count()
        around, doubled = self._around, self._doubled
        degrees = [(around[v] & alive).bit_count() + (doubled[v] & free).bit_count() for v in vertices]
        cycles = (ends + sum(degrees)) // 2 - len(vertices) - len(trees) + 1
        if self._cost_of_cycles(vertices, degrees, cycles) >= slack:
            return []
        node = _Node(free, chosen, trees, weight)
        for v, degree in zip(vertices, degrees, strict=True):
            if degree <= 1 and (not self._connected or around[v] & chosen):
                return [self._with(node, v)]
        if self._is_known(node) or self._cost_of_cliques(free, chosen) >= slack:
            return []
        touching = [bool(around[v] & alive & chosen) for v in vertices]
        *_, v = max(zip(touching, degrees, range(len(vertices)), vertices, strict=True))
        return [_Node(free ^ 1 << v, chosen, trees, weight), self._with(node, v)]

    def _joinable(self, free: int, trees: list[tuple[int, int]]) -> int:
        """The free vertices that can be reached from a tree, or none if another tree cannot."""
        apart, reached, fresh = [touched for _, touched in trees[1:]], 0, trees[0][1] & free
        while fresh:
            reached, touched = reached | fresh, 0
            for v in _members(fresh):
                touched |= self._around[v]
            for tree in [tree for tree in apart if tree & fresh]:
                apart.remove(tree)
                touched |= tree
            fresh = touched & free & ~reached
        return 0 if apart else reached

    def _is_known(self, node: _Node) -> bool:
        key = node.free, *sorted([touched & node.free for _, touched in node.trees])
        if self._heaviest_at.get(key, -1) >= node.weight:
            return True
        if len(self._heaviest_at) < _MOST_REMEMBERED:
            self._heaviest_at[key] = node.weight
        return False

    def _cost_of_cycles(self, vertices: list[int], degrees: list[int], cycles: int) -> int:
        """The least weight that is lost: leaving a vertex out breaks at most degree − 1 of the ``cycles``.

        That takes so many vertices, at best the lightest, and so much weight, at the best prices.
        """
        weights, by_count, left = self._weights, 0, cycles
        for v, degree in zip(vertices, sorted(degrees, reverse=True), strict=True):
            if left <= 0:
                break
            by_count, left = by_count + weights[v], left - degree + 1
        by_price, left = 0, cycles
        offers = [
            ((weights[v] << _PRICE_BITS) // (d - 1), d - 1)
            for v, d in zip(vertices, degrees, strict=True)
            if d > 1
        ]
        for price, broken in sorted(offers):
            if left <= 0:
                break
            by_price, left = by_price + price * min(broken, left), left - broken
        return max(by_count, -(-by_price >> _PRICE_BITS))

    def _cost_of_cliques(self, free: int, chosen: int) -> int:
        """A clique keeps at most two vertices."""
        lost = 0
        for clique, weights in self._cliques:
            if (spare := (clique & (free | chosen)).bit_count() - 2) > 0:
                lost += sum([weight for bit, weight in weights if free & bit][:spare])
        return lost

    def _disjoint_cliques(self) -> Iterator[int]:
        """Greedily, the largest first."""

        def grown(v: int, within: int) -> int:
            clique = 1 << v
            while within := within & self._around[v]:
                v = max(_members(within), key=lambda u: (self._around[u] & within).bit_count())
                clique |= 1 << v
            return clique

        left = (1 << len(self._weights)) - 1
        while left:
            clique = max((grown(v, left) for v in _members(left)), key=int.bit_count)
            if clique.bit_count() <= 2:
                return
            yield clique
            left ^= clique
