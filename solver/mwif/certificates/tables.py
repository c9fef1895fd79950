"""Proofs for narrow graphs: split in a fixed order, and cite each position that comes up again.

The order walks an elimination tree depth first. What is decided then meets what is free in a small
separator, and the lemmas are the rows of a table over it.
"""

from collections.abc import Callable, Generator
from itertools import islice
from typing import Any, NamedTuple, TypeAlias

from mwif.certificates.positions import PLAIN_SUM, Board, Found, Part, Position, members
from mwif.methods.dp.orders import Plan, may_be_narrow, plans

_GROWTH = 2.2
_LISTED_PER_POSITION = 10
"""A part of this many vertices takes about as long to list and check as one position."""
_MAX_MEMORY = 8 * 10**8
_STATES_PER_TURN = 1000

_Best: TypeAlias = tuple[int, Any]
"""A weight, or -1, and the vertices that give it as nested pairs."""


class _Walk(NamedTuple):
    """The subtree of ``order[k]`` is ``order[k:stops[k]]``. ``cost`` is a rough count of the positions."""

    cost: float
    order: list[int]
    stops: list[int]


def _walk(plan: Plan, part: Part) -> _Walk:
    """Smaller subtrees go first, so that few separators wait at a time."""
    rank = {v: k for k, v in enumerate(plan.order)}
    children: dict[int, list[int]] = {v: [] for v in (*plan.order, -1)}
    size, separator = dict.fromkeys(children, 1), dict(zip(plan.order, plan.separators, strict=True))
    for v in plan.order:
        parent = min(separator[v], key=rank.__getitem__, default=-1)
        children[parent].append(v)
        size[parent] += size[v]
    cost, order = 0.0, []
    pending: list[tuple[int, set[int]]] = [(v, set()) for v in sorted(children[-1], key=lambda v: -size[v])]
    while pending:
        v, waiting = pending.pop()
        around = separator[v]
        if all((a, b) in part.edges for a in around for b in around if a < b):
            waiting = set()
        order.append(v)
        listed = sum(sorted(size[child] for child in children[v])[:-1])
        cost += _GROWTH ** min(len(waiting | around), 50) * (1 + listed / _LISTED_PER_POSITION)
        for child in sorted(children[v], key=lambda v: -size[v]):
            pending.append((child, waiting))
            waiting = waiting | separator[child]
    return _Walk(cost, order, [k + size[v] for k, v in enumerate(order)])


class _Table:
    def __init__(self, board: Board, stops: list[int]) -> None:
        self._board, self._stops, self._width = board, stops, len(stops) // 8 + 1
        self._splits = [f"split {word}" for word in board.words]
        self.steps: list[str] = []
        self.known: dict[bytes, tuple[int, _Best]] = {}

    def settled(self, position: Position) -> _Best | None:
        """Close the goal at once, if it is at an end or has come up before."""
        free, clumps = position
        if self._board.connected and not all(clumps.values()) and (free or len(clumps) > 1):
            self.steps.append(f"reach {self._board.words[min(clumps, key=clumps.__getitem__)]}")
            if len(clumps) > 1:
                return -1, None
            free = 0
        if not free:
            self.steps.append(PLAIN_SUM)
            return 0, None
        if not (row := self.known.get(self._key(position))):
            return None
        place, best = row
        self.steps[place] = self.steps[place] or f"lemma {best[0] + 1}"
        self.steps.append("cite")
        return best

    def explore(self, position: Position) -> Generator[Position, _Best, _Best]:
        """Yields the positions whose best completions it needs."""
        board, steps, free = self._board, self.steps, position.free
        place, v = len(steps), (free & -free).bit_length() - 1
        steps += ("", self._splits[v])  # The first becomes a lemma if it is ever cited.
        if free >> self._stops[v] and (first := self._apart(position, free & (1 << self._stops[v]) - 1)):
            weight, held = yield first
            steps[place + 1] = f"part {weight + 1} {board.listed(members(first.free))}"
            rest, others = yield board.without(position, first.free)
            best = (weight + rest, (held, others)) if rest >= 0 else (-1, None)
        else:
            weight, held = yield board.holding(position, v)
            best = yield board.without(position, 1 << v)
            if weight >= 0 and weight + board.weights[v] >= best[0]:
                best = weight + board.weights[v], (v, held)
        self.known[self._key(position)] = place, best
        return best

    def _key(self, position: Position) -> bytes:
        """Python hashes integers modulo 2**61 - 1, so long runs of bits would collide."""
        sets = position.free, *sorted(position.clumps.values())
        return b"".join([each.to_bytes(self._width) for each in sets])

    def _apart(self, position: Position, region: int) -> Position | None:
        """The position on ``region``, if its completions do not depend on those of the rest."""
        touched = {name: contacts for name, contacts in position.clumps.items() if contacts & region}
        if self._board.connected:
            if position.clumps and not touched:
                touched = {min(position.clumps, key=self._board.labels.__getitem__): 0}
            return self._board.within(region, touched) if len(touched) == 1 else None
        shared = sum(contacts > region for contacts in touched.values())
        return self._board.within(region, touched) if shared <= 1 else None


def _flattened(nested: Any) -> list[int]:
    vertices, pending = [], [nested]
    while pending:
        item = pending.pop()
        if isinstance(item, tuple):
            pending += item
        elif item is not None:
            vertices.append(item)
    return vertices


def by_tables(part: Part, should_stop: Callable[[], bool]) -> Generator[float, None, Found | None]:
    """Yields the share that seems done. Gives up, with None, if the part is too wide."""
    n, shape = len(part.labels), part.shape()
    attempts = plans(shape, should_stop) if may_be_narrow(shape) else ()
    walk: _Walk | None = None
    for count, plan in enumerate(islice(attempts, 60), 1):
        if plan:
            walk = min(filter(None, (walk, _walk(plan, part))))
        # An attempt costs about as much as ten positions for each vertex.
        if count >= 6 if walk is None else count >= 2 and walk.cost < 100 * n * count:
            break
        yield 0.0
    room = _MAX_MEMORY // (400 + n // 2)
    if walk is None or walk.cost > 5 * room:
        return None
    board, start = part.set_up(walk.order)
    table = _Table(board, walk.stops)
    best: Any = table.settled(start)
    calls, pause = [] if best else [table.explore(start)], _STATES_PER_TURN
    while calls:
        try:
            position = calls[-1].send(best)
        except StopIteration as done:
            best = done.value
            calls.pop()
            continue
        if not (best := table.settled(position)):
            calls.append(table.explore(position))
            if not (pause := pause - 1):
                pause = _STATES_PER_TURN
                if len(table.known) > room:
                    return None
                yield len(table.known) / (len(table.known) + walk.cost)
    return Found(list(filter(None, table.steps)), best[0], [board.labels[v] for v in _flattened(best[1])])
