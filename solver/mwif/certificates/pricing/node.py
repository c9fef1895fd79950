"""A position's contracted graph, and the rows that hold on it."""

from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Flags, Floats, Ints
from mwif.kernels.basics import find, scrambled
from mwif.kernels.jit import inline, kernel, step

CLIQUE, TWO, CYCLE, END = range(4)
KINDS = ("clique", "two", "cycle", "end")
GONE, FREE, CHOSEN, NAME = range(4)
RIVALS, AT_ROOT, ONE_PATH, APART = -1, -2, -3, -4


class Node(NamedTuple):
    """The nodes are ``vertex``, the ``free`` ones first. ``place`` gives each vertex's node, or -1.

    ``link[u, v]`` is the number of the edge, or else what the two are to each other. ``near[u, :degree[u]]``
    are u's neighbours and rivals. ``ends`` are the edges between non-rivals that avoid the ``root``, which
    is -1 if there is no clump, and ``source`` their numbers in the whole graph.
    """

    free: int
    root: int
    vertex: Ints
    place: Ints
    link: Ints
    near: Ints
    degree: Ints
    ends: Ints
    source: Ints


class Rows(NamedTuple):
    """There are ``used[0]`` rows. Row r has the nodes ``member[start[r]:start[r + 1]]``.

    ``slots`` is a hash table of the rows' digests, beside their numbers or -1.
    """

    used: Ints
    kind: Ints
    start: Ints
    member: Ints
    price: Floats
    slots: Ints


@step
def _number_nodes(edges: Ints, roles: Ints, leader: Ints, vertex: Ints, place: Ints) -> tuple[int, int]:
    count = free = 0
    for v in range(len(roles)):
        leader[v], place[v] = v, -1
        if roles[v] == FREE:
            vertex[count], place[v] = v, count
            count = free = count + 1
    for e in range(len(edges)):
        if roles[edges[e, 0]] >= CHOSEN and roles[edges[e, 1]] >= CHOSEN:
            leader[find(leader, edges[e, 0])] = find(leader, edges[e, 1])
    for v in range(len(roles)):
        if roles[v] == NAME:
            vertex[count], place[find(leader, v)] = v, count
            count += 1
    for v in range(len(roles)):
        place[v] = place[find(leader, v)]
    return free, count


@inline
def _join(link: Ints, near: Ints, degree: Ints, u: int, v: int, relation: int) -> None:
    link[u, v] = link[v, u] = relation
    near[u, degree[u]], near[v, degree[v]] = v, u
    degree[u] += 1
    degree[v] += 1


@kernel
def contract(edges: Ints, doubled: Flags, roles: Ints) -> Node:
    n = len(roles)
    vertex, place, source = np.empty(n, np.int64), np.empty(n, np.int64), np.empty(len(edges), np.int64)
    free, count = _number_nodes(edges, roles, np.empty(n, np.int64), vertex, place)
    link, near = np.empty((count, count), np.int64), np.empty((count, count), np.int64)
    degree, ends = np.empty(count, np.int64), np.empty((len(edges), 2), np.int64)
    for u in range(count):
        degree[u] = 0
        for v in range(count):
            link[u, v] = APART
    for e in range(len(edges)):
        u, v = place[edges[e, 0]], place[edges[e, 1]]
        if u >= 0 and v >= 0 and u != v:
            _join(link, near, degree, u, v, RIVALS if doubled[e] else AT_ROOT)
    root = -1
    for clump in range(free, count):
        root = clump if root < 0 or degree[clump] > degree[root] else root
        for i in range(degree[clump]):
            for j in range(i):
                u, v = near[clump, i], near[clump, j]
                if link[u, v] == ONE_PATH:
                    _join(link, near, degree, u, v, RIVALS)
                else:
                    link[u, v] = link[v, u] = ONE_PATH if link[u, v] == APART else RIVALS
    kept = 0
    for e in range(len(edges)):
        u, v = place[edges[e, 0]], place[edges[e, 1]]
        if u >= 0 and v >= 0 and u != root and v != root and link[u, v] == AT_ROOT:
            ends[kept, 0], ends[kept, 1], source[kept] = u, v, e
            link[u, v] = link[v, u] = kept
            kept += 1
    return Node(free, root, vertex[:count], place, link, near, degree, ends[:kept], source)


@kernel
def empty_rows(rows: int, members: int) -> Rows:
    count, start = np.empty(1, np.int64), np.empty(rows + 1, np.int64)
    count[0] = start[0] = 0
    kind, slots = np.empty(rows, np.int64), np.empty((2 * rows + 1, 2), np.int64)
    for slot in range(len(slots)):
        slots[slot, 1] = -1
    return Rows(count, kind, start, np.empty(members, np.int64), np.empty(rows, np.float64), slots)


@step
def add_row(rows: Rows, kind: int, nodes: Ints, size: int, price: float) -> None:
    """Adds the price to an equal row if there is one, and does nothing if there is no room."""
    count, digest = rows.used[0], kind + (4 * nodes[0] if kind == END else 0)
    for k in range(size):
        digest += int(np.int64(scrambled(nodes[k])))
    slot = digest % len(rows.slots)
    while rows.slots[slot, 1] >= 0:
        if rows.slots[slot, 0] == digest:
            rows.price[rows.slots[slot, 1]] += price
            return
        slot = (slot + 1) % len(rows.slots)
    start = rows.start[count]
    if count < len(rows.kind) and start + size <= len(rows.member):
        for k in range(size):
            rows.member[start + k] = nodes[k]
        rows.kind[count], rows.price[count] = kind, price
        rows.slots[slot, 0], rows.slots[slot, 1] = digest, count
        rows.start[count + 1], rows.used[0] = start + size, count + 1


@step
def _carry_over(node: Node, kind: int, nodes: Ints, size: int) -> tuple[int, int]:
    """Make a row of an earlier position, whose ``nodes`` are -1 where gone, hold here. Size 0 drops it."""
    kept = 0
    if kind == CYCLE:
        for k in range(size):
            if nodes[k] < 0:
                return kind, 0
            if not kept or nodes[k] != nodes[kept - 1]:
                nodes[kept] = nodes[k]
                kept += 1
        kept -= nodes[0] == nodes[kept - 1]
        for k in range(kept):
            for j in range(k if nodes[k] >= node.free else 0):
                if nodes[j] == nodes[k]:
                    return kind, 0
        return kind, kept if kept > 2 else 0
    if size == 2 and min(nodes[0], nodes[1]) >= 0 and node.link[nodes[0], nodes[1]] >= 0:
        return kind, size
    for k in range(0 if kind == END else size):
        if nodes[k] >= node.free:
            kind = CLIQUE
        elif nodes[k] >= 0:
            nodes[kept] = nodes[k]
            kept += 1
    return kind, kept if kept > (2 if kind == TWO else 1) else 0


@step
def inherit(node: Node, earlier: Rows, vertex: Ints, rows: Rows, nodes: Ints) -> None:
    """Add the priced rows of an earlier position, whose nodes were ``vertex``."""
    for row in range(earlier.used[0]):
        if earlier.price[row] > 0:
            size = earlier.start[row + 1] - earlier.start[row]
            for k in range(size):
                nodes[k] = node.place[vertex[earlier.member[earlier.start[row] + k]]]
            kind, size = _carry_over(node, earlier.kind[row], nodes, size)
            if size:
                add_row(rows, kind, nodes, size, earlier.price[row])
