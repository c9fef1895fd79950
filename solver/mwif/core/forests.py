"""Plain union-find checks and completions of vertex sets, independent of the compiled methods."""

import heapq
from collections.abc import Callable

import numpy as np

from mwif.core.arrays import Flags, Floats, Ints
from mwif.core.instance import Instance


class Trees:
    """The trees of the forest that ``chosen`` induces; ``acyclic`` tells whether it is one."""

    def __init__(self, instance: Instance, chosen: Flags) -> None:
        self._parent = list(range(instance.n))
        inside = instance.edges_within(chosen)
        self.count = int(chosen.sum())
        self.acyclic = not instance.doubled[inside].any()
        for u, v in zip(*instance.edges[inside].T.tolist(), strict=True):
            self.acyclic &= self.join(u, v)

    def root(self, vertex: int) -> int:
        parent = self._parent
        while parent[vertex] != vertex:
            parent[vertex] = parent[parent[vertex]]
            vertex = parent[vertex]
        return vertex

    def join(self, u: int, v: int) -> bool:
        """Add the edge ``uv``; false if it closes a cycle."""
        u, v = self.root(u), self.root(v)
        self._parent[u] = v
        self.count -= u != v
        return u != v


def is_solution(instance: Instance, problem: str, chosen: Flags) -> bool:
    inside = instance.edges_within(chosen)
    edges = instance.edges[inside]
    if instance.doubled[inside].any() or not chosen[instance.required].all():
        return False
    rank = int(np.count_nonzero(component_roots(instance.n, edges) != np.arange(instance.n)))
    return rank == len(edges) and (problem == "forest" or int(chosen.sum()) <= len(edges) + 1)


def component_roots(n: int, edges: Ints) -> Ints:
    """The lowest vertex of each one's component. Each round hangs every root under its lowest neighbour."""
    root = np.arange(n)
    while len(edges):
        one, other = edges.T
        np.minimum.at(root, np.maximum(one, other), np.minimum(one, other))
        while ((above := root[root]) != root).any():
            root = above
        edges = root[edges]
        edges = edges[edges[:, 0] != edges[:, 1]]
    return root


def completed(
    instance: Instance,
    problem: str,
    chosen: Flags,
    merits: Floats | None = None,
    is_over: Callable[[], bool] = lambda: False,
) -> Flags:
    """The solution ``chosen`` with vertices added until none fits: heaviest first, or by ``merits``."""
    trees, inside = Trees(instance, chosen), chosen.tolist()
    weights = (instance.weights if merits is None else merits).tolist()
    start, head, _, doubled = instance.adjacency
    queue = [(-weights[v], v) for v in np.flatnonzero(~chosen).tolist()]
    heapq.heapify(queue)
    must_touch = problem == "tree" and any(inside)
    untouched: set[int] = set()
    while queue and not is_over():
        _, vertex = heapq.heappop(queue)
        arcs = slice(start[vertex], start[vertex + 1])
        around = head[arcs].tolist()
        roots = [trees.root(u) for u in around if inside[u]]
        if must_touch and not roots:
            untouched.add(vertex)
        elif len(set(roots)) == len(roots) and not any(inside[u] for u in head[arcs][doubled[arcs]]):
            inside[vertex], must_touch = True, problem == "tree"
            for root in roots:
                trees.join(vertex, root)
            for u in untouched.intersection(around):
                untouched.remove(u)
                heapq.heappush(queue, (-weights[u], u))
    return np.array(inside, bool)
