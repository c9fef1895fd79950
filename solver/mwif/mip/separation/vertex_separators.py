"""Rows ``y_u + y_v − y(N) ≤ 1``, where ``N`` separates ``u`` from ``v``. They make CYC's forest a tree."""

from collections.abc import Container

import numpy as np

from mwif.core.arrays import Floats
from mwif.core.instance import Instance
from mwif.mip.linear import Row
from mwif.mip.model import Cuts


def separator_cuts(instance: Instance, point: Floats) -> Cuts:
    """Exact on integer points: a minimal separator between each component and each that is left beyond it."""
    neighbours = instance.neighbours
    chosen = np.flatnonzero(point[: instance.n] > 0.5)
    heaviest_first = chosen[np.lexsort((-instance.weights[chosen], ~instance.required[chosen]))].tolist()
    unchosen = set(range(instance.n)).difference(heaviest_first)
    borders: dict[int, set[int]] = {}
    seen: set[int] = set()
    for u in heaviest_first:
        if u not in seen:
            component, borders[u] = _explore(neighbours, u, unchosen)
            seen |= component
    for u, border in borders.items():
        seen = {u}
        for v in borders:
            if v not in seen:
                region, separator = _explore(neighbours, v, border)
                seen |= region
                yield Row([u, v, *separator], [1.0, 1.0] + [-1.0] * len(separator), 1)


def _explore(neighbours: list[list[int]], start: int, walls: Container[int]) -> tuple[set[int], set[int]]:
    """The vertices that ``start`` reaches without entering ``walls``, and the walls that it meets."""
    region, met, queue = {start}, set(), [start]
    for vertex in queue:
        for u in neighbours[vertex]:
            if u in walls:
                met.add(u)
            elif u not in region:
                region.add(u)
                queue.append(u)
    return region, met
