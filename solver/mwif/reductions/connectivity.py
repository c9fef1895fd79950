"""Bridges and components of a multigraph given as neighbour counts."""

from collections.abc import Iterator, Mapping

from mwif.core.instance import Instance

Around = Mapping[int, Mapping[int, int]]


def neighbour_counts(instance: Instance) -> dict[int, dict[int, int]]:
    """For each vertex, a map from its neighbours to 1, or to 2 for parallel edges."""
    around: dict[int, dict[int, int]] = {v: {} for v in range(instance.n)}
    for u, v, doubled in zip(*instance.edges.T.tolist(), instance.doubled.tolist(), strict=True):
        around[u][v] = around[v][u] = 1 + doubled
    return around


def components(around: Around) -> Iterator[list[int]]:
    unseen = set(around)
    while unseen:
        members = [unseen.pop()]
        for v in members:
            reached = unseen.intersection(around[v])
            unseen -= reached
            members += reached
        yield members


def bridges_and_parts(around: Around) -> tuple[list[tuple[int, int]], list[list[int]]]:
    """The bridges, and the components that are left without them, by Tarjan's depth-first search.

    networkx's ``bridges`` copies the graph twice, which costs more than all the reductions together.
    """
    bridges, parts = [], []
    waiting: list[int] = []
    found: dict[int, int] = {}
    low: dict[int, int] = {}
    path: list[tuple[int, int, int, Iterator[int]]] = []

    def enter(v: int, parent: int) -> None:
        found[v] = low[v] = len(found)
        path.append((v, parent, len(waiting), iter(around[v])))
        waiting.append(v)

    for root in around:
        if root not in found:
            enter(root, -1)
        while path:
            v, parent, first, neighbours = path[-1]
            for u in neighbours:
                if u not in found:
                    enter(u, v)
                    break
                if found[u] < low[v] and (u != parent or around[v][u] > 1):
                    low[v] = found[u]
            else:
                path.pop()
                if low[v] < found[v]:
                    low[parent] = min(low[parent], low[v])
                    continue
                parts.append(waiting[first:])
                del waiting[first:]
                if parent >= 0:
                    bridges.append((parent, v))
    return bridges, parts
