"""Finds a narrow tree decomposition, as an order in which to eliminate the vertices."""

import heapq
import random
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from mwif.core.instance import Instance
from mwif.methods.dp.states import SLOTS

MAX_WIDTH = SLOTS - 1
_GROWTH = 2.5
_Around: TypeAlias = list[set[int]]


class Plan(NamedTuple):
    """``separators[k]`` are the later neighbours of ``order[k]`` once it is eliminated.

    ``cost`` is a rough count of the states.
    """

    cost: float
    width: int
    order: list[int]
    separators: list[set[int]]


def plans(instance: Instance, should_stop: Callable[[], bool]) -> Iterator[Plan | None]:
    """Attempts without end, by turns a tree and a sweep. None stands for one that grew too wide."""
    rng = random.Random(0)
    while True:
        for heuristic in (_by_least_fill, _by_sweep):
            around = [set(neighbours) for neighbours in instance.neighbours]
            yield _eliminated(around, heuristic(instance, around, rng), should_stop)


def may_be_narrow(instance: Instance) -> bool:
    return instance.m <= MAX_WIDTH * instance.n


def _eliminated(around: _Around, order: Iterator[int], should_stop: Callable[[], bool]) -> Plan | None:
    done: list[int] = []
    separators = []
    for v in order:
        separator = around[v]
        if len(separator) > MAX_WIDTH or (len(done) % 1024 == 1023 and should_stop()):
            return None
        for u in separator:
            around[u] |= separator
            around[u] -= {u, v}
        done.append(v)
        separators.append(separator)
    if len(done) < len(around):
        return None
    sizes = [len(separator) for separator in separators]
    return Plan(sum(_GROWTH**size for size in sizes), max(sizes, default=0), done, separators)


def _by_least_fill(instance: Instance, around: _Around, rng: random.Random) -> Iterator[int]:
    """Next is the vertex whose neighbours lack the fewest edges. Ends early if all have too many."""
    entries: dict[int, tuple[float, int]] = {}
    queue: list[tuple[float, int]] = []

    def review(v: int) -> None:
        separator = around[v]
        entries.pop(v, None)
        if len(separator) <= MAX_WIDTH:
            present = sum(len(separator & around[u]) for u in separator)
            entries[v] = (len(separator) * (len(separator) - 1) - present + 3 * rng.random(), v)
            heapq.heappush(queue, entries[v])

    for v in range(instance.n):
        review(v)
    while queue:
        entry = heapq.heappop(queue)
        if entries.get(v := entry[1]) is entry:
            del entries[v]
            yield v
            for u in around[v]:
                review(u)


def _by_sweep(instance: Instance, around: _Around, rng: random.Random) -> Iterator[int]:
    """Next is the vertex of the frontier that brings the fewest new ones into it; among equals the oldest."""
    neighbours = instance.neighbours
    unseen = set(range(instance.n))
    for start in sorted(unseen, key=lambda v: len(neighbours[v]) + 1.5 * rng.random()):
        frontier = [start] if start in unseen else []
        unseen.discard(start)
        while frontier:
            v = min(frontier, key=lambda v: len(unseen.intersection(neighbours[v])))
            frontier.remove(v)
            frontier += unseen.intersection(neighbours[v])
            unseen.difference_update(neighbours[v])
            yield v
