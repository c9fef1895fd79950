"""Finds rows that the relaxation's point breaks. ``point`` has the nodes' values, then the edges'."""

import numpy as np

from mwif.certificates.pricing.node import AT_ROOT, CLIQUE, CYCLE, END, RIVALS, TWO, Node, Rows, add_row
from mwif.core.arrays import Floats, Ints
from mwif.kernels.jit import kernel, step

_VIOLATION = 0.03
_MAX_VISITS = 60


@step
def _grow_clique(
    node: Node, point: Floats, v: int, kind: int, nodes: Ints, open_: Ints, worth: Floats
) -> int:
    """Greedily, from v. Returns its size if it is violated."""
    size, count, total = 0, 0, 0.0
    for k in range(node.degree[v]):
        u = node.near[v, k]
        if u < node.free:
            open_[count], worth[u] = u, point[u]
            count += 1
    worth[v] = point[v]
    while v >= 0:
        nodes[size], total = v, total + worth[v]
        size, best, kept = size + 1, -1, 0
        for k in range(count):
            u = open_[k]
            if node.link[v, u] >= RIVALS:
                if kind == CLIQUE and node.link[v, u] >= 0:
                    worth[u] -= point[len(node.vertex) + node.link[v, u]]
                open_[kept] = u
                kept += 1
                if worth[u] >= 0 and (best < 0 or worth[u] > worth[best]):
                    best = u
        v, count = best, kept
    return size if total > (1 if kind == CLIQUE else 2) + _VIOLATION else 0


@step
def _lightest_cycle(node: Node, point: Floats, v: int, nodes: Ints, work: Ints, distance: Floats) -> int:
    """Dijkstra's search from v, where a node costs what its value lacks of 1. Returns a violated size."""
    seen, parent, branch = work[0], work[1], work[2]
    seen[0], parent[v], branch[v], distance[v] = v, -1, v, 0.0
    done, count, lightest, left, right = 0, 1, point[v] - _VIOLATION, -1, -1
    while done < min(count, _MAX_VISITS):
        for k in range(done + 1, count):
            if distance[seen[k]] < distance[seen[done]]:
                seen[k], seen[done] = seen[done], seen[k]
        a = seen[done]
        done += 1
        for k in range(node.degree[a] if distance[a] < lightest else 0):
            b = node.near[a, k]
            if b == v or (node.link[a, b] < 0 and node.link[a, b] != AT_ROOT):
                continue
            if branch[b] < 0:
                distance[b] = distance[a] + 1.001 - point[b]
                if distance[b] < lightest:
                    seen[count], parent[b], branch[b] = b, a, b if a == v else branch[a]
                    count += 1
            elif branch[b] != branch[a] and distance[a] + distance[b] < lightest:
                lightest, left, right = distance[a] + distance[b], a, b
    for k in range(count):
        branch[seen[k]] = -1
    size = 0
    while left >= 0:
        nodes[size], left = left, parent[left]
        size += 1
    for k in range(size // 2):
        nodes[k], nodes[size - 1 - k] = nodes[size - 1 - k], nodes[k]
    while right >= 0 and right != v:
        nodes[size], right = right, parent[right]
        size += 1
    return size


@kernel
def separate(node: Node, point: Floats, must_hang: bool, rows: Rows) -> None:
    count = len(node.vertex)
    nodes, work, scores = (
        np.empty(count + 2, np.int64),
        np.empty((3, count), np.int64),
        np.empty(count, np.float64),
    )
    for v in range(count):
        work[2, v] = -1
    # As plain integers: numba would compile ``add_row`` again for each literal.
    clique, cycle, end, two = (
        int(np.int64(CLIQUE)),
        int(np.int64(CYCLE)),
        int(np.int64(END)),
        int(np.int64(2)),
    )
    for e in range(len(node.ends)):
        for side in range(2):
            nodes[0], nodes[1] = node.ends[e, side], node.ends[e, 1 - side]
            if side and point[nodes[0]] + point[nodes[1]] - point[count + e] > 1 + _VIOLATION:
                add_row(rows, clique, nodes, two, 0.0)
            if must_hang and point[count + e] > point[nodes[0]] + _VIOLATION:
                add_row(rows, end, nodes, two, 0.0)
    for v in range(node.free):
        if point[v] > _VIOLATION:
            for kind in range(CLIQUE, TWO + 1):
                size = _grow_clique(node, point, v, kind, nodes, work[0], scores)
                if size:
                    add_row(rows, kind, nodes, size, 0.0)
            size = _lightest_cycle(node, point, v, nodes, work, scores)
            if size > 2:
                add_row(rows, cycle, nodes, size, 0.0)
