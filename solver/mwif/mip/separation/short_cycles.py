"""The chordless cycles of length 3 and 4, few enough to state before the search."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, islice

import numpy as np

from mwif.core.arrays import Ints
from mwif.core.instance import Instance

# Around vertices of higher degree there are too many to list, and clique rows do better.
_MAX_DEGREE = 32
_CYCLES_PER_VERTEX = 12


def short_cycles(instance: Instance) -> tuple[Ints, Ints]:
    """A table of triangles and one of squares, with a cap on each."""
    low = [len(around) <= _MAX_DEGREE for around in instance.neighbours]
    adjacent = [{u for u in around if low[u] and low[v]} for v, around in enumerate(instance.neighbours)]
    cap = _CYCLES_PER_VERTEX * instance.n
    triangles, squares = list(islice(_triangles(adjacent), cap)), list(islice(_squares(adjacent), cap))
    return np.array(triangles, np.int64).reshape(-1, 3), np.array(squares, np.int64).reshape(-1, 4)


def _triangles(adjacent: list[set[int]]) -> Iterator[tuple[int, ...]]:
    for first, around in enumerate(adjacent):
        for second in around:
            if second > first:
                yield from ((first, second, third) for third in around & adjacent[second] if third > second)


def _squares(adjacent: list[set[int]]) -> Iterator[tuple[int, ...]]:
    """Each once, from its lowest vertex."""
    for first, around in enumerate(adjacent):
        between = defaultdict(list)
        for side in around:
            if side > first:
                for opposite in adjacent[side] - around:
                    if opposite > first:
                        between[opposite].append(side)
        for opposite, sides in between.items():
            for left, right in combinations(sides, 2):
                if right not in adjacent[left]:
                    yield first, left, opposite, right
