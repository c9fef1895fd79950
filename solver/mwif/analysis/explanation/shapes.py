"""The pieces whose loss can be seen at a glance: short cycles and cliques."""

import random
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import networkx as nx

from mwif.analysis.explanation.packing import Piece

_EDGES_PER_VERTEX = 8
_CYCLES_PER_EDGE = 4
_NEARBY_VERTICES = 64


class Weighed(NamedTuple):
    """A graph without loops on ``0..n-1``. Its ``required`` vertices induce a forest."""

    around: list[set[int]]
    doubled: set[tuple[int, int]]
    weights: list[int]
    required: set[int]


def blocks(graph: Weighed, vertices: set[int]) -> list[set[int]]:
    """Of the graph on ``vertices``, without the bridges that are single edges."""
    edges = ((u, v) for u in sorted(vertices) for v in sorted(graph.around[u] & vertices) if u < v)
    found = nx.biconnected_components(nx.Graph(edges))
    return [block for block in found if len(block) > 2 or tuple(sorted(block)) in graph.doubled]


def parallel_pairs(graph: Weighed) -> Iterator[Piece]:
    return (_cycle(graph, pair) for pair in sorted(graph.doubled))


def shapes(graph: Weighed, vertices: set[int], nearby: bool) -> Iterator[list[Piece]]:
    """For one edge of a block after another, its cliques and shortest cycles.

    Either only those ``nearby``, or else at any distance but only from vertices that are on none yet.
    """
    reach = _NEARBY_VERTICES if nearby else len(vertices) + 1
    source, covered = random.Random(0), set[int]()
    for u in sorted(vertices):
        others = sorted(graph.around[u] & vertices)
        for v in source.sample(others, min(len(others), _EDGES_PER_VERTEX)):
            if u in covered or (v < u and len(others) <= _EDGES_PER_VERTEX):
                continue
            cycles = list(islice(_shortest_cycles(graph, vertices, u, v, reach), _CYCLES_PER_EDGE))
            covered.update(() if nearby else (w for cycle in cycles for w in cycle))
            yield [*(_cycle(graph, cycle) for cycle in cycles), *_cliques(graph, vertices, u, v)]


def _shortest_cycles(graph: Weighed, vertices: set[int], u: int, v: int, reach: int) -> Iterator[list[int]]:
    parent, layer = {u: u, v: v}, [u]
    while layer and len(parent) < reach + len(graph.around[u]):
        following = []
        for w in layer:
            fresh = [x for x in graph.around[w] & vertices if x not in parent]
            parent.update(dict.fromkeys(fresh, w))
            following += fresh
        layer = following
        if ends := [w for w in layer if v in graph.around[w]]:
            for w in sorted(ends, key=lambda w: -graph.weights[w]):
                cycle = [v, w]
                while cycle[-1] != u:
                    cycle.append(parent[cycle[-1]])
                yield cycle
            return


def _cycle(graph: Weighed, cycle: list[int] | tuple[int, int]) -> Piece:
    start = cycle.index(min(cycle))
    turned = (*cycle[start:], *cycle[:start])
    loss = min(graph.weights[v] for v in cycle if v not in graph.required)
    return Piece("cycle", min(turned, turned[:1] + turned[:0:-1]), loss)


def _cliques(graph: Weighed, vertices: set[int], u: int, v: int) -> Iterator[Piece]:
    """A forest keeps two vertices of a clique: the required ones, and then the heaviest."""
    clique, common = [u, v], graph.around[u] & graph.around[v] & vertices
    while common:
        clique.append(max(common, key=lambda w: (graph.weights[w], len(graph.around[w] & common))))
        common &= graph.around[clique[-1]]
        if len(clique) == 4 or (len(clique) > 4 and not common):
            kept_first = sorted(clique, key=lambda w: (w not in graph.required, -graph.weights[w]))
            yield Piece("clique", tuple(sorted(clique)), sum(graph.weights[w] for w in kept_first[2:]))
