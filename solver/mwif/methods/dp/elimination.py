"""Eliminates the vertices one by one, keeping the best partial solution for each state of the separator."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Flags, Ints
from mwif.core.run import Run
from mwif.methods.crew import Task
from mwif.methods.dp import dominance, joins
from mwif.methods.dp.orders import Plan
from mwif.methods.dp.states import SLOTS

MAX_ROWS = 2**23
MAX_ORIGINS = 2**27
_SLICE_WORK = 500_000
_SIFT_FROM = 64


class TooManyStatesError(Exception):
    """The tables would outgrow their share of memory."""


class _Origin(NamedTuple):
    """How each row of a table came about: from a row of ``left`` and a row of ``right``."""

    rows: Ints
    left: "_Origin | _Star | None"
    right: "_Origin | _Star | None"


class _Star(NamedTuple):
    vertex: int
    chosen: Flags


class _Table(NamedTuple):
    """Each row is a state of the slots in ``scope``, and the weight chosen behind them."""

    rows: Ints
    scope: int
    origin: _Origin | _Star | None


_NOTHING = _Table(np.zeros((1, 2), np.int64), 0, None)


class Elimination:
    def __init__(self, run: Run, plan: Plan) -> None:
        self._run, self._plan, self._instance = run, plan, run.instance
        self._position = {v: k for k, v in enumerate(plan.order)}
        self._slot: dict[int, int] = {}
        for v, separator in zip(reversed(plan.order), reversed(plan.separators), strict=True):
            self._slot[v] = min(set(range(SLOTS)) - {self._slot[u] for u in separator})
        self._origins = 0

    def solve(self) -> Task:
        """Close the run, or raise ``TooManyStatesError``."""
        run, weights = self._run, self._instance.weights
        waiting: dict[int, list[_Table]] = {}
        bound = int(weights.sum())
        for v, separator in zip(self._plan.order, self._plan.separators, strict=True):
            tables = waiting.pop(v, [])
            bound -= int(weights[v]) + sum(map(_heaviest, tables))
            slot_weights = np.zeros(SLOTS, np.int64)
            for u in (v, *separator):
                slot_weights[self._slot[u]] = weights[u]
            table = yield from self._join_all(tables, slot_weights)
            table = yield from self._join(table, self._star(v, separator), slot_weights, self._slot[v])
            waiting.setdefault(min(separator, key=self._position.__getitem__, default=-1), []).append(table)
            bound += _heaviest(table)
            run.tighten(bound)
        table = yield from self._join_all(waiting.get(-1, []), np.zeros(SLOTS, np.int64))
        if len(table.rows):
            run.offer(self._solution(table))
        run.close()

    def _star(self, v: int, separator: set[int]) -> _Table:
        start, head, _, doubled = self._instance.adjacency
        arcs = slice(start[v], start[v + 1])
        slot, scope, rivals, required = self._slot[v], 0, 0, 0
        for u, twice in [(v, False), *zip(head[arcs].tolist(), doubled[arcs].tolist(), strict=True)]:
            if u == v or u in separator:
                scope |= 1 << self._slot[u]
                rivals |= twice << self._slot[u]
                required |= int(self._instance.required[u]) << self._slot[u]
        rows = joins.star(slot, scope, rivals, required)
        return _Table(rows, scope, _Star(v, rows[:, 0] & 15 << 4 * slot != 0))

    def _join_all(self, tables: list[_Table], slot_weights: Ints) -> Generator[None, None, _Table]:
        table, *others = sorted(tables, key=lambda table: len(table.rows)) or [_NOTHING]
        for other in others:
            table = yield from self._join(other, table, slot_weights)
        return table

    def _join(
        self, left: _Table, right: _Table, slot_weights: Ints, forget: int = -1
    ) -> Generator[None, None, _Table]:
        connected = self._run.problem == "tree"
        groups = joins.grouped(right.rows, left.scope & right.scope)
        joined, row = joins.with_room(min(MAX_ROWS - 1, len(left.rows) + len(right.rows))), 0
        forgotten = (forget, int(slot_weights[forget]), connected)
        while row < len(left.rows):
            row, is_full = joins.join(left.rows, right.rows, groups, forgotten, joined, row, _SLICE_WORK)
            if is_full:
                if len(joined.rows) >= MAX_ROWS:
                    raise TooManyStatesError
                joined = joins.with_room(len(joined.rows), joined)
            yield
        scope = (left.scope | right.scope) & ~(1 << forget if forget >= 0 else 0)
        rows, origins = joined.rows[: joined.size[0]], joined.origins[: joined.size[0]]
        self._run.job.add_nodes(len(rows))
        if not connected and len(rows) >= _SIFT_FROM:
            survives = yield from _undominated(rows, scope, slot_weights)
            rows, origins = rows.compress(survives, axis=0), origins.compress(survives, axis=0)
        self._origins += len(origins)
        if self._origins > MAX_ORIGINS:
            raise TooManyStatesError
        return _Table(rows, scope, _Origin(origins.copy(), left.origin, right.origin))

    def _solution(self, table: _Table) -> Flags:
        chosen = np.zeros(self._instance.n, bool)
        waiting = [(table.origin, int(table.rows[:, 1].argmax()))]
        while waiting:
            origin, row = waiting.pop()
            if isinstance(origin, _Star):
                chosen[origin.vertex] = origin.chosen[row]
            elif origin:
                waiting += zip((origin.left, origin.right), origin.rows[row].tolist(), strict=True)
        return chosen


def _heaviest(table: _Table) -> int:
    return int(table.rows[:, 1].max(initial=0))


def _undominated(rows: Ints, scope: int, slot_weights: Ints) -> Generator[None, None, Flags]:
    sieve = dominance.empty_sieve(rows, scope, slot_weights)
    yield
    order, slice_rows = np.argsort(sieve.rank), _SLICE_WORK // 10
    for first in range(0, len(order), slice_rows):
        dominance.sift(sieve, rows, order[first : first + slice_rows])
        yield
    return sieve.survives
