"""The annealing move: insert one vertex, and evict the lightest set that keeps a forest.

The forest is held as parent pointers. The neighbours of the new vertex must end up in different trees,
which is a vertex multiway cut in a forest: one pass up the union of their root paths solves it. For the
tree problem every tree beyond the first costs a penalty.
"""

from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Flags, Floats, Ints, Words
from mwif.core.instance import Adjacency
from mwif.kernels.basics import uniform, unsigned
from mwif.kernels.jit import inline, kernel, step

IMMOVABLE = 1e30
_COPIED_PER_MOVE = 2048
_UNSEEN, _ON_PATH, _NEIGHBOUR, _DOUBLE_NEIGHBOUR = range(4)
_PASSES_NONE, _MAY_PASS, _EVICTED = range(3)
WEIGHT, TREES, OUTSIDE, BEST = range(4)


class Forest(NamedTuple):
    """``order`` lists the vertices outside the forest first, and ``place`` is its inverse."""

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
    )


def empty_paths(n: int) -> Paths:
    role, found, upward, ends, saver, fate = np.zeros((6, n + 1), np.int64)
    open_below, closed_below, saving = np.zeros((3, n))
    return Paths(role, found, upward, ends, open_below, closed_below, saving, saver, fate)


@inline
def _trace_paths(graph: Adjacency, forest: Forest, paths: Paths, vertex: int) -> tuple[int, int]:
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
def _cut_cost(forest: Forest, paths: Paths, count: int, penalty: float) -> float:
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
def _set_side(graph: Adjacency, forest: Forest, vertex: int, inside: bool) -> None:
    """Move ``vertex`` into or out of the forest, as a tree of its own or leaving its children as roots."""
    sign, tally = 1 if inside else -1, forest.tally
    forest.inside[vertex], forest.parent[vertex] = inside, -1
    for arc in range(graph.start[vertex], graph.start[vertex + 1]):
        u = unsigned(graph.head[unsigned(arc)])
        forest.degree[u] += sign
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
def _evict_cut(graph: Adjacency, forest: Forest, paths: Paths, count: int, penalty: float) -> None:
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
            _set_side(graph, forest, paths.upward[i], False)


@step
def _insert(graph: Adjacency, forest: Forest, vertex: int) -> None:
    """Add a vertex whose neighbours lie in different trees, and hang those trees under it."""
    _set_side(graph, forest, vertex, True)
    for arc in range(graph.start[vertex], graph.start[vertex + 1]):
        x, above = graph.head[arc], vertex
        if forest.inside[x]:
            while x >= 0:
                following = forest.parent[x]
                forest.parent[x] = above
                x, above = following, x


@inline
def _try_insert(
    graph: Adjacency, forest: Forest, paths: Paths, vertex: int, slack: float, penalty: float
) -> int:
    """Insert ``vertex`` if that loses less than ``slack``; return the work done."""
    count, touched = _trace_paths(graph, forest, paths, vertex)
    gain = forest.weights[vertex] + penalty * (touched - 1)
    if _cut_cost(forest, paths, count, penalty) <= gain + slack:
        _evict_cut(graph, forest, paths, count, penalty)
        _insert(graph, forest, vertex)
    for i in range(count):
        paths.role[unsigned(paths.upward[i])] = _UNSEEN
    return count + (graph.start[vertex + 1] - graph.start[vertex]) // 8


@inline
def _keep_if_best(forest: Forest, penalty: float) -> None:
    tally = forest.tally
    if tally[WEIGHT] > tally[BEST] and (penalty == 0 or tally[TREES] <= 1):
        tally[BEST] = tally[WEIGHT]
        for v in range(len(forest.inside)):
            forest.best[v] = forest.inside[v]


@kernel
def adopt(graph: Adjacency, forest: Forest, chosen: Flags) -> None:
    """Make the forest equal to the one that ``chosen`` induces."""
    for v in range(len(chosen)):
        if forest.inside[v]:
            _set_side(graph, forest, v, False)
    queue = np.empty(len(chosen), np.int64)
    for root in range(len(chosen)):
        if not chosen[root] or forest.inside[root]:
            continue
        _set_side(graph, forest, root, True)
        queue[0], waiting = root, 1
        while waiting:
            waiting -= 1
            v = queue[waiting]
            for u in graph.head[graph.start[v] : graph.start[v + 1]]:
                if chosen[u] and not forest.inside[u]:
                    _set_side(graph, forest, u, True)
                    forest.parent[u], queue[waiting] = v, u
                    waiting += 1


@kernel
def walk(
    graph: Adjacency,
    forest: Forest,
    paths: Paths,
    heat: tuple[float, float],
    penalty: float,
    moves: int,
    work: int,
) -> int:
    """Make up to ``moves`` Metropolis moves within ``work``; return how many.

    ``heat`` is the first temperature, and the factor on it after each move.
    """
    temperature, cooling = heat
    n, tally = len(forest.inside), forest.tally
    # Keeping the best copies the forest, so on a large graph it is not done at every move.
    unchecked = 0
    for move in range(moves):
        if work <= 0:
            return move
        slack = -temperature * np.log(1.0 - uniform(forest.seed))
        temperature *= cooling
        if tally[OUTSIDE]:
            vertex = forest.order[int(uniform(forest.seed) * tally[OUTSIDE])]
            work -= 8 + _try_insert(graph, forest, paths, vertex, slack, penalty)
        if penalty > 0 and tally[TREES] > 1:
            # Insertions alone never get rid of a stray tree.
            vertex = int(uniform(forest.seed) * n)
            loss = forest.price[vertex] + penalty * (forest.degree[vertex] - 1)
            if forest.inside[vertex] and loss <= slack:
                _set_side(graph, forest, vertex, False)
        unchecked += _COPIED_PER_MOVE
        if unchecked >= n or work <= 0 or move == moves - 1:
            unchecked = 0
            _keep_if_best(forest, penalty)
    return moves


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
