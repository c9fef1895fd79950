"""Depth-first search that reaches every solution of at least a given weight, each once.

A node has chosen vertices and *free* ones, and branches on whether one free vertex is in. It is cut off only
where all its solutions weigh less than ``FLOOR``, so no tie is lost.
"""

from typing import Any, NamedTuple

from mwif.core.arrays import Ints, Words
from mwif.kernels.basics import unsigned
from mwif.kernels.jit import kernel, step
from mwif.kernels.sets import CAPACITY, any_in, first, get, listed, put, size

# A solution raises the floor to its weight less ``SLACK``. The first ``JUDGED`` levels have been judged.
DEPTH, FLOOR, SLACK, FOUND, NODES, JUDGED = range(6)
_IN, _OUT = 1, 2
# The children that a level has yet to make, two bits each, the next one lowest.
_IN_FIRST, _OUT_FIRST = _IN | _OUT << 2, _OUT | _IN << 2


class Graph(NamedTuple):
    """Vertices are numbered heaviest first. ``alone[v]`` is just ``v``, and ``alone[n]`` is empty.

    Each of ``groups`` must lie in one tree even without the last vertex, the hub that keeps them apart.
    """

    weights: Ints
    adjacent: Words
    rivals: Words
    alone: Words
    groups: Words
    connected: bool


class Levels(NamedTuple):
    """The path from the root. No solution below a level weighs more than its ``ceiling``."""

    chosen: Words
    free: Words
    pivot: Ints
    children: Ints
    is_opened: Ints
    ceiling: Ints


class Search(NamedTuple):
    """``found`` collects solutions. ``trees`` are the chosen ones, and ``borders`` their neighbours."""

    graph: Graph
    levels: Levels
    trees: Words
    borders: Words
    members: Ints
    breaks: Ints
    spare: Words
    found: Words
    tally: Ints


@step
def _spread(graph: Graph, start: Any, within: Any) -> tuple[Any, Any, Any]:
    """All that ``start`` reaches in ``within``, its neighbours, and those that would close a cycle."""
    reached, waiting, once, twice = start, start, start - start, start - start
    while any_in(waiting):
        v = first(waiting)
        around = get(graph.adjacent, v)
        twice, once = twice | (once & around) | get(graph.rivals, v), once | around
        waiting = (waiting - get(graph.alone, v)) | ((around & within) - reached)
        reached = reached | waiting
    return reached, once, twice


@step
def _towards(graph: Graph, border: Any, goal: Any, within: Any) -> Any:
    """The vertices of ``border`` from which the way to ``goal`` is shortest."""
    layer = goal
    while any_in(layer) and not any_in(layer & border):
        within = within - layer
        layer = _spread(graph, layer, layer)[1] & within
    return layer & border


@step
def _joinable(graph: Graph, chosen: Any, free: Any, is_hasty: bool) -> tuple[bool, Any, Any]:
    """Whether what must be joined still can be, the vertices that stay free, and those to branch on first.

    A search with no solution yet ``is_hasty``: it joins the groups by shortest paths.
    """
    urgent = ports = free - free
    if graph.connected and any_in(chosen):
        root = get(graph.alone, first(chosen))
        reached = _spread(graph, root, chosen | free)[0]
        return not any_in(chosen - reached), free & reached, _spread(graph, root, chosen)[1] & free
    for row in range(len(graph.groups)):
        ports = ports | get(graph.groups, row)
    for row in range(len(graph.groups)):
        group, walkable = get(graph.groups, row), chosen - get(graph.alone, len(graph.weights) - 1)
        root = get(graph.alone, first(group))
        tree, border, _ = _spread(graph, root, walkable)
        if any_in(group - tree):
            foreign, near_foreign, _ = _spread(graph, ports - group, walkable)
            free = free - (near_foreign & _spread(graph, group, walkable)[1])
            passable = (walkable | free) - foreign - near_foreign
            if any_in(group - _spread(graph, root, passable)[0]) or any_in(group & foreign):
                return False, free, urgent
            if is_hasty:
                urgent = _towards(graph, border & free, group - tree, passable)
    return True, free, urgent


@step
def _clique_loss(graph: Graph, among: Any, kept: int) -> tuple[int, Any]:
    """What disjoint cliques in ``among`` lose if each keeps its ``kept`` heaviest, and their vertices."""
    loss, used = 0, among - among
    while any_in(among):
        joinable, clique, count = among, used - used, 0
        while any_in(joinable):
            v = first(joinable)
            loss += graph.weights[unsigned(v)] * (count >= kept)
            clique, joinable, count = (
                clique | get(graph.alone, v),
                joinable & get(graph.adjacent, v),
                count + 1,
            )
        if count > kept:
            among, used = among - clique, used | clique
        else:
            among = among - get(graph.alone, first(clique))
    return loss, used


@step
def _cycle_loss(search: Search, count: int, cycles: int) -> int:
    """The least that breaking so many ``cycles`` costs, if parts of the ``count`` members may be taken."""
    weights, members, breaks = search.graph.weights, search.members, search.breaks
    loss = 0
    while cycles > 0:
        best, price, broken = -1, 1, 0
        for k in range(count):
            weight = weights[unsigned(members[k])]
            if breaks[k] > 0 and weight * broken < price * breaks[k]:
                best, price, broken = k, weight, breaks[k]
        if best < 0:
            return 2**62
        loss += price if broken <= cycles else (price * cycles + broken - 1) // broken
        cycles, breaks[best] = cycles - broken, 0
    return loss


@step
def _find_trees(search: Search, chosen: Any, free: Any) -> tuple[int, Any]:
    """The number of chosen trees, and the vertices of ``free`` that close no cycle with one."""
    left, count = chosen, 0
    while any_in(left):
        tree, border, barred = _spread(search.graph, get(search.graph.alone, first(left)), chosen)
        put(search.trees, count, tree)
        put(search.borders, count, border)
        left, free, count = left - tree, free - barred, count + 1
    return count, free


@step
def _survey(search: Search, depth: int, trees: int, urgent: Any) -> tuple[int, int, Any]:
    """Set the pivot, and what each free vertex ``breaks``. Each tree counts as one vertex, if it is no leaf.

    Returns the number of free vertices, the cycles to break, and the vertices that every optimum below has.
    """
    graph, free, chosen = search.graph, get(search.levels.free, depth), get(search.levels.chosen, depth)
    inner, certain, excess, highest = free - free, free - free, 0, -1
    for tree in range(trees):
        degree = size(get(search.borders, tree) & free)
        if degree > 1:
            inner, excess = inner | get(search.trees, tree), excess + degree - 2
    count, has_edge = listed(free, len(graph.weights), search.spare, search.members), False
    for k in range(count):
        v = search.members[k]
        around, is_heavy = get(graph.adjacent, v), graph.weights[unsigned(v)] > 0
        held = size(around & inner)
        degree = held + size(around & free)
        search.breaks[k], excess, has_edge = (
            degree - 1,
            excess + max(degree - 2, -degree),
            has_edge or degree > 0,
        )
        fits = degree <= 1 and not any_in(get(graph.rivals, v) & free)
        if (
            fits
            and (is_heavy or search.tally[SLACK] < 0)
            and (any_in(around & chosen) or not graph.connected)
        ):
            certain = certain | get(graph.alone, v)
        # Deciding a weightless vertex tightens no bound.
        tier = any_in(urgent & get(graph.alone, v)) + 2 * (is_heavy and not len(graph.groups))
        rank = 4 * CAPACITY * tier + 2 * degree + held
        if rank > highest:
            highest, search.levels.pivot[depth] = rank, v
    # A forest that is not empty has fewer edges than vertices.
    return count, (excess // 2 + 1) * has_edge, certain


@step
def _open(search: Search, depth: int) -> int:
    """The children of a level, once it has taken what it must. A solution is recorded, and has none."""
    graph, levels, tally = search.graph, search.levels, search.tally
    chosen, free = get(levels.chosen, depth), get(levels.free, depth)
    while True:
        trees, free = _find_trees(search, chosen, free)
        is_possible, free, urgent = _joinable(graph, chosen, free, tally[FLOOR] == 0)
        weight = 0
        for k in range(listed(chosen | free, len(graph.weights), search.spare, search.members)):
            weight += graph.weights[unsigned(search.members[k])]
        if not is_possible or weight < tally[FLOOR]:
            return 0
        put(levels.chosen, depth, chosen)
        put(levels.free, depth, free)
        count, cycles, certain = _survey(search, depth, trees, urgent)
        if _cycle_loss(search, count, cycles) > weight - tally[FLOOR]:
            return 0
        if not any_in(certain):
            break
        chosen, free = chosen | certain, free - certain
    if not count:
        if any_in(chosen) or not graph.connected:
            put(search.found, tally[FOUND], chosen)
            tally[FOUND], tally[FLOOR] = tally[FOUND] + 1, max(tally[FLOOR], weight - tally[SLACK])
        return 0
    for tree in range(trees):
        loss, used = _clique_loss(graph, get(search.borders, tree) & free, 1)
        weight, free = weight - loss, free - used
    if weight - _clique_loss(graph, free, 2)[0] < tally[FLOOR]:
        return 0
    return _IN_FIRST if any_in(urgent) else _OUT_FIRST


@kernel
def explore(search: Search, nodes: int) -> None:
    """Go on for ``nodes`` nodes, or until ``found`` is full. It is over once ``DEPTH`` is negative."""
    levels, tally = search.levels, search.tally
    depth, tally[NODES], tally[FOUND] = tally[DEPTH], 0, 0
    while depth >= 0 and tally[NODES] < nodes and tally[FOUND] < len(search.found):
        if not levels.is_opened[depth]:
            levels.children[depth], levels.is_opened[depth] = _open(search, depth), True
            tally[NODES] += 1
        children = levels.children[depth]
        if not children or levels.ceiling[depth] < tally[FLOOR]:
            depth -= 1
            continue
        chosen, pivot = get(levels.chosen, depth), get(search.graph.alone, levels.pivot[depth])
        put(levels.chosen, depth + 1, chosen | pivot if children & _IN else chosen)
        put(levels.free, depth + 1, get(levels.free, depth) - pivot)
        levels.children[depth], levels.is_opened[depth + 1] = children >> 2, False
        levels.ceiling[depth + 1] = levels.ceiling[depth]
        depth += 1
        tally[JUDGED] = min(tally[JUDGED], depth)
    tally[DEPTH] = depth
