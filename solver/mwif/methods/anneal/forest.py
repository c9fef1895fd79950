"""The annealer's forest, held as parent pointers."""

from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Flags, Floats, Ints, Words
from mwif.core.instance import Adjacency
from mwif.kernels.basics import unsigned
from mwif.kernels.jit import kernel, step

IMMOVABLE = 1e30
WEIGHT, TREES, OUTSIDE, BEST = range(4)


class Forest(NamedTuple):
    """``order`` lists the vertices outside the forest first, and ``place`` is its inverse.

    ``likely_loss`` guesses what inserting a vertex would lose, from its last try and its neighbours' moves.
    """

    weights: Ints
    price: Floats
    inside: Flags
    parent: Ints
    degree: Ints
    order: Ints
    place: Ints
    tally: Ints
    best: Flags
    seed: Words
    likely_loss: Floats


def empty_forest(weights: Ints, required: Flags, seed: int) -> Forest:
    n = len(weights)
    return Forest(
        weights=weights,
        price=np.where(required, IMMOVABLE, weights.astype(float)),
        inside=np.zeros(n, bool),
        parent=np.full(n, -1),
        degree=np.zeros(n, np.int64),
        order=np.arange(n),
        place=np.arange(n),
        tally=np.array([0, 0, n, -1]),
        best=np.zeros(n, bool),
        seed=np.array([seed], np.uint64),
        likely_loss=np.zeros(n),
    )


@step
def set_side(graph: Adjacency, forest: Forest, vertex: int, inside: bool) -> None:
    """Move ``vertex`` into or out of the forest, as a tree of its own or leaving its children as roots."""
    sign, tally = 1 if inside else -1, forest.tally
    forest.inside[vertex], forest.parent[vertex], forest.likely_loss[vertex] = inside, -1, 0
    change = 0.5 * sign * forest.weights[vertex]
    for arc in range(graph.start[vertex], graph.start[vertex + 1]):
        u = unsigned(graph.head[unsigned(arc)])
        forest.degree[u] += sign
        forest.likely_loss[u] += change
        if forest.parent[u] == vertex:
            forest.parent[u] = -1
    tally[WEIGHT] += sign * forest.weights[vertex]
    tally[TREES] += sign * (1 - forest.degree[vertex])
    boundary = tally[OUTSIDE] - inside
    other = forest.order[boundary]
    forest.order[forest.place[vertex]], forest.place[other] = other, forest.place[vertex]
    forest.order[boundary], forest.place[vertex] = vertex, boundary
    tally[OUTSIDE] -= sign


@step
def insert(graph: Adjacency, forest: Forest, vertex: int) -> None:
    """Add a vertex whose neighbours lie in different trees, and hang those trees under it."""
    set_side(graph, forest, vertex, True)
    for arc in range(graph.start[vertex], graph.start[vertex + 1]):
        x, above = graph.head[arc], vertex
        if forest.inside[x]:
            while x >= 0:
                following = forest.parent[x]
                forest.parent[x] = above
                x, above = following, x


@kernel
def adopt(graph: Adjacency, forest: Forest, chosen: Flags) -> None:
    """Make the forest equal to the one that ``chosen`` induces."""
    for v in range(len(chosen)):
        if forest.inside[v]:
            set_side(graph, forest, v, False)
    queue = np.empty(len(chosen), np.int64)
    for root in range(len(chosen)):
        if not chosen[root] or forest.inside[root]:
            continue
        set_side(graph, forest, root, True)
        queue[0], waiting = root, 1
        while waiting:
            waiting -= 1
            v = queue[waiting]
            for u in graph.head[graph.start[v] : graph.start[v + 1]]:
                if chosen[u] and not forest.inside[u]:
                    set_side(graph, forest, u, True)
                    forest.parent[u], queue[waiting] = v, u
                    waiting += 1
    forest.likely_loss[:] = 0


@kernel
def heaviest_tree(forest: Forest) -> Flags:
    """The heaviest tree of the forest, counting required vertices as immovably heavy."""
    n = len(forest.inside)
    root, totals = forest.parent.copy(), np.zeros(n)
    for v in range(n):
        if root[v] < 0:
            root[v] = v
    heaviest = 0
    for v in range(n):
        while root[root[v]] != root[v]:
            root[v] = root[root[v]]
        if forest.inside[v]:
            totals[root[v]] += forest.price[v]
            if totals[root[v]] > totals[heaviest]:
                heaviest = root[v]
    tree = np.empty(n, np.bool_)
    for v in range(n):
        tree[v] = forest.inside[v] and root[v] == heaviest
    return tree
