"""Cycle rows ``y(C) ≤ |C| − 1``, by depth-first search."""

import numpy as np

from mwif.core.arrays import Floats
from mwif.core.instance import Instance
from mwif.mip.model import Cuts
from mwif.mip.separation import MIN_VIOLATION, ZERO, at_most


def cycle_cuts(instance: Instance, point: Floats) -> Cuts:
    """Exact on integer points."""
    y = point[: instance.n].round()
    return _search(instance.neighbours, np.flatnonzero(y).tolist(), y.tolist())


def fractional_cycle_cuts(instance: Instance, point: Floats) -> Cuts:
    """A heuristic: the search prefers vertices of high value."""
    y = point[: instance.n].tolist()
    order = sorted((v for v in range(instance.n) if y[v] > ZERO), key=lambda v: -y[v])
    neighbours: list[list[int]] = [[] for _ in y]
    for v in order:
        for u in instance.neighbours[v]:
            neighbours[u].append(v)
    return _search(neighbours, order, y)


def _search(neighbours: list[list[int]], support: list[int], y: list[float]) -> Cuts:
    """The violated cycles that back edges close, bar those with a chord, whose rows the others imply.

    For each vertex on the path, ``missing`` is the sum of ``1 − y`` above it, and ``covered`` the greatest
    depth that a back edge from it or above leads to. A later back edge has to end deeper than that.
    """
    unvisited = set(support)
    for root in support:
        path: list[int] = []
        depth: dict[int, int] = {}
        missing, covered, pending = [0.0], [-1], [iter([root])]
        while pending:
            vertex = next((u for u in pending[-1] if u in unvisited), None)
            if vertex is None:
                del pending[-1], missing[-1], covered[-1]
                if path:
                    del depth[path.pop()]
                continue
            unvisited.remove(vertex)
            top = max((depth[u] for u in neighbours[vertex] if u in depth and u != path[-1]), default=-1)
            depth[vertex] = len(path)
            path.append(vertex)
            missing.append(missing[-1] + 1 - y[vertex])
            if top > covered[-1] and missing[-1] - missing[top] < 1 - MIN_VIOLATION:
                yield at_most(len(path) - top - 1, path[top:])
            covered.append(max(top, covered[-1]))
            pending.append(iter(neighbours[vertex]))
