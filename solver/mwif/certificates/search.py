"""Finds the steps of a proof: takes the graph apart, and races tables against sums on each part."""

import time
from collections.abc import Callable, Generator, Iterator
from importlib import import_module
from typing import TypeAlias

from mwif.certificates.checker import MAX_BYTES
from mwif.certificates.positions import PLAIN_SUM, Board, Found, Part, Position, members, set_of
from mwif.certificates.tables import by_tables
from mwif.kernels.compiling import Compilation, prepare_modules
from mwif.reductions.connectivity import bridges, components
from mwif.reductions.pacing import Pace

Attempt: TypeAlias = Generator[float, None, Found | None]

_KERNELS = ("mwif.certificates.pricing", "mwif.methods.symmetry")
_MAX_PRICED_VERTICES, _MAX_PRICED_EDGES = 1500, 50_000
# Tables need no compiled code, and settle most small graphs sooner than that loads.
_HEAD_START_SECONDS = 0.2
_WAIT_SECONDS = 0.02


class TooLargeError(Exception):
    """Both searches gave up. The message says why."""


def prove(
    board: Board, start: Position, solution: set[int] | None, on_share: Callable[[float], None]
) -> Found:
    """Prove ``solution`` a heaviest completion of ``start``, or else a heavier one.

    ``on_share`` often hears about how much is done, and may end the search by an exception.
    """
    steps: list[str] = []
    weight, vertices, done, room = 0, [], 0, MAX_BYTES

    def report(share: float = 0.0, of: int = 0) -> bool:
        on_share((done + share * of) / max(1, start.free.bit_count()))
        return False

    regions = _regions(board, start, Pace(report))
    for count, region in enumerate(regions, 1):
        free = members(region)
        held = [v for v in free if solution and v in solution]
        known = Found([PLAIN_SUM], -1 if solution is None else sum(board.weights[v] for v in held), held)
        if known.weight < sum(board.weights[v] for v in free):
            race = _race(board.part(board.within(region, start.clumps)), known, room, report)
            while not isinstance(outcome := next(race), Found):
                report(outcome, len(free))
            # Among equals, the answer stays as the solver gave it.
            known = outcome if outcome.weight > known.weight else known._replace(steps=outcome.steps)
        if count < len(regions):
            steps.append(f"part {known.weight + 1} {board.listed(free)}")
        steps += known.steps
        weight, done, room = weight + known.weight, done + len(free), room - sum(map(len, known.steps))
        vertices += known.vertices
    return Found(steps, weight, vertices)


def _regions(board: Board, start: Position, pace: Pace) -> list[int]:
    """Sets of free vertices whose completions do not depend on each other."""
    if board.connected:
        return [start.free]
    part = board.part(start)
    around: dict[int, dict[int, int]] = {v: {} for v in range(len(part.labels))}
    for u, v in pace.through(part.edges):
        around[u][v] = around[v][u] = 1
    for u, v in bridges(around, pace):
        if not part.edges[min(u, v), max(u, v)]:
            del around[u][v], around[v][u]
    blocks = (block for block in components(around, pace) if len(block) > 1)
    regions = [set_of(part.labels[v] for v in block if v not in part.clumps) for block in blocks]
    on_no_cycle = start.free - sum(regions)
    return [*regions, on_no_cycle] if on_no_cycle or not regions else regions


def _race(part: Part, known: Found, room: int, should_stop: Callable[[], bool]) -> Iterator[float | Found]:
    """The share that is done, again and again, and at last the first proof to be finished."""
    attempts = {by_tables(part, should_stop): -_HEAD_START_SECONDS}
    n, m = len(part.labels), len(part.edges)
    failure = f"a part of {n:,} vertices and {m:,} edges is too large and too wide for the proof search"
    if n <= _MAX_PRICED_VERTICES and m <= _MAX_PRICED_EDGES:
        attempts[_by_sums(part, known, room)], failure = 0.0, f"the proof outgrew {MAX_BYTES // 10**6} MB"
    furthest = 0.0
    while attempts:
        attempt, began = min(attempts, key=attempts.__getitem__), time.perf_counter()
        try:
            furthest = max(furthest, next(attempt))
            attempts[attempt] += time.perf_counter() - began
        except StopIteration as end:
            del attempts[attempt]
            if end.value:
                yield end.value
        yield furthest
    raise TooLargeError(failure)


def _by_sums(part: Part, known: Found, room: int) -> Attempt:
    compilation = Compilation(_KERNELS)
    while compilation.advance():
        time.sleep(_WAIT_SECONDS)
        yield 0.0
    prepare_modules(_KERNELS)
    return (yield from import_module("mwif.certificates.sums").by_sums(part, known, room))
