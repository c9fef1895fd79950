"""The lightest set to evict so that a vertex can join the forest.

The vertex's neighbours must end up in different trees, which is a vertex multiway cut in a forest: one
pass up the union of their root paths solves it. ``penalty`` is the cost of each tree that this adds.
"""

from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Floats, Ints
from mwif.core.instance import Adjacency
from mwif.kernels.basics import unsigned
from mwif.kernels.jit import inline, step
from mwif.methods.anneal.forest import Forest, set_side

_UNSEEN, _ON_PATH, _NEIGHBOUR, _DOUBLE_NEIGHBOUR = range(4)
_PASSES_NONE, _MAY_PASS, _EVICTED = range(3)


class Paths(NamedTuple):
    """The union of root paths. A subtree is *open* if it may pass one neighbour upward, else *closed*."""

    role: Ints
    found: Ints
    upward: Ints
    ends: Ints
    open_below: Floats
    closed_below: Floats
    saving: Floats
    saver: Ints
    fate: Ints


def empty_paths(n: int) -> Paths:
    role, found, upward, ends, saver, fate = np.zeros((6, n + 1), np.int64)
    open_below, closed_below, saving = np.zeros((3, n))
    return Paths(role, found, upward, ends, open_below, closed_below, saving, saver, fate)


@inline
def trace_paths(graph: Adjacency, forest: Forest, paths: Paths, vertex: int) -> tuple[int, int]:
    """List the root paths of the vertex's neighbours, children before parents; count both."""
    count = touched = 0
    for arc in range(graph.start[vertex], graph.start[vertex + 1]):
        paths.fate[touched] = arc
        touched += forest.inside[unsigned(graph.head[unsigned(arc)])]
    for k in range(touched):
        arc = paths.fate[k]
        x = graph.head[arc]
        paths.ends[k] = count
        while x >= 0 and paths.role[x] == _UNSEEN:
            paths.role[x] = _ON_PATH
            paths.open_below[x] = paths.closed_below[x] = paths.saving[x] = 0.0
            paths.saver[x] = -1
            paths.found[unsigned(count)] = x
            count += 1
            x = forest.parent[x]
        paths.role[graph.head[arc]] = _DOUBLE_NEIGHBOUR if graph.doubled[arc] else _NEIGHBOUR
    paths.ends[touched] = count
    listed = 0
    for k in range(touched - 1, -1, -1):
        for i in range(paths.ends[k], paths.ends[k + 1]):
            paths.upward[unsigned(listed)] = paths.found[unsigned(i)]
            listed += 1
    return count, touched


@inline
def _options(forest: Forest, paths: Paths, x: int, penalty: float) -> tuple[float, float, float]:
    """The cost below and at ``x`` if it is evicted, kept and open, or kept and closed."""
    role = paths.role[x]
    evicted = forest.price[x] + penalty * (forest.degree[x] - (role == _ON_PATH)) + paths.open_below[x]
    if role == _ON_PATH:
        return evicted, paths.closed_below[x] + paths.saving[x], paths.closed_below[x]
    return evicted, paths.closed_below[x] if role == _NEIGHBOUR else np.inf, np.inf


@inline
def cut_cost(forest: Forest, paths: Paths, count: int, penalty: float) -> float:
    total = 0.0
    for i in range(count):
        x = unsigned(paths.upward[i])
        evicted, kept_open, kept_closed = _options(forest, paths, x, penalty)
        opened, closed = min(evicted, kept_open), min(evicted, kept_closed)
        above = forest.parent[x]
        if above < 0:
            total += opened
            continue
        paths.open_below[above] += opened
        paths.closed_below[above] += closed
        if opened - closed < paths.saving[above]:
            paths.saving[above], paths.saver[above] = opened - closed, x
    return total


@step
def evict_cut(graph: Adjacency, forest: Forest, paths: Paths, count: int, penalty: float) -> None:
    for i in range(count - 1, -1, -1):
        x = paths.upward[i]
        above = forest.parent[x]
        may_pass = above < 0 or paths.fate[above] == _EVICTED
        if not may_pass and paths.fate[above] == _MAY_PASS:
            may_pass = paths.role[above] == _ON_PATH and paths.saver[above] == x
        evicted, kept_open, kept_closed = _options(forest, paths, x, penalty)
        if evicted < (kept_open if may_pass else kept_closed):
            paths.fate[x] = _EVICTED
        else:
            paths.fate[x] = _MAY_PASS if may_pass else _PASSES_NONE
    for i in range(count):
        if paths.fate[paths.upward[i]] == _EVICTED:
            set_side(graph, forest, paths.upward[i], False)


@inline
def clear_paths(paths: Paths, count: int) -> None:
    for i in range(count):
        paths.role[unsigned(paths.upward[i])] = _UNSEEN
