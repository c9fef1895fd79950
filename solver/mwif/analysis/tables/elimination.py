"""Joins tables of single vertices until only the ports are left, keeping every tie."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mwif.analysis.exact import summable
from mwif.analysis.question import Answer, Best, Grouping, OutOfReachError, Question, Slice, Work
from mwif.analysis.tables.derivation import Derived, Join, Lone, Origin
from mwif.analysis.tables.states import Recipe, transition
from mwif.core.arrays import Ints

MAX_WAYS = 2**26
_IN_OR_OUT = np.array([[1, 0], [0, 0]], np.uint8)


class _Table(NamedTuple):
    """``weights`` has the most that each state can weigh, and ``number`` is the place of its origin."""

    scope: tuple[int, ...]
    states: Ints
    weights: np.ndarray
    number: int


class Elimination:
    """An edge counts as soon as one table has both its ends, which keeps the states of dense graphs few.

    A vertex leaves the scope once its edges have counted and no other table has it. A ``handicap``
    multiplies the costs that are reported.
    """

    def __init__(self, question: Question, handicap: int) -> None:
        instance = question.instance
        self._question, self._required = question, instance.required.tolist()
        self._in_or_out = np.outer(summable(question.weights), [1, 0])
        self._weightless = np.zeros_like(self._in_or_out[0])
        self._open_edges: list[dict[int, bool]] = [{} for _ in range(instance.n)]
        for (u, v), doubled in zip(instance.edges.tolist(), instance.doubled.tolist(), strict=True):
            self._open_edges[u][v] = self._open_edges[v][u] = doubled
        self._holders: dict[int, dict[int, _Table]] = {}
        self._origins: list[Origin] = []
        self._ways, self._news, self._handicap = 0, "", handicap

    def answer(self, order: Sequence[int]) -> Work[Answer]:
        question = self._question
        for done, v in enumerate([v for v in order if v not in question.ports] + question.ports):
            self._news = f"Counting along a tree decomposition: {done:,} of {len(order):,} vertices"
            if v not in self._holders:
                table = self._lone(v)
            elif self._holders[v]:
                table, *others = sorted(self._holders[v].values(), key=lambda table: len(table.weights))
                for other in others:
                    table = yield from self._join(table, other)
            else:
                continue
            while self._open_edges[v]:
                table = yield from self._join(table, self._lone(next(iter(self._open_edges[v]))))
        if len(order) == 1:
            # Only a join lets a vertex go.
            table = yield from self._join(table, self._lone(order[0]))
        return (yield from self._read(table))

    def _lone(self, v: int) -> _Table:
        owns, states = v not in self._holders, 1 if self._required[v] else 2
        weights = self._in_or_out[v] if owns else self._weightless
        return self._filed((v,), _IN_OR_OUT[:, :states], weights[:states], Lone(v, owns))

    def _filed(self, scope: tuple[int, ...], states: Ints, weights: np.ndarray, origin: Origin) -> _Table:
        table = _Table(scope, states, weights, len(self._origins))
        self._origins.append(origin)
        for v in scope:
            self._holders.setdefault(v, {})[table.number] = table
        return table

    def _join(self, left: _Table, right: _Table) -> Work[_Table]:
        recipe = self._recipe(left, right)
        states, ones, others, target, starts = transition(left.states, right.states, recipe)
        sums = left.weights[ones] + right.weights[others]
        weights = np.maximum.reduceat(sums, starts)
        best = (sums == weights[target]).nonzero()[0]
        self._ways += len(best)
        if self._ways > MAX_WAYS:
            raise OutOfReachError
        bounds = target[best].searchsorted(np.arange(len(weights) + 1, dtype=np.int32)).astype(np.int32)
        join = Join(left.number, right.number, ones[best], others[best], bounds)
        rows = left.scope + right.scope
        yield Slice(self._handicap * (100 + len(sums) * (5 + len(rows)) / 100), self._news)
        return self._filed(tuple(rows[row] for row in recipe.kept), states, weights, join)

    def _recipe(self, left: _Table, right: _Table) -> Recipe:
        """Uses up both tables, and the edges between them."""
        for table in (left, right):
            for v in table.scope:
                del self._holders[v][table.number]
        row_of = {v: row for row, v in enumerate(left.scope)}
        twins, edges = [], []
        for row, v in enumerate(right.scope, len(left.scope)):
            if v in row_of:
                twins.append((row_of[v], row))
                continue
            row_of[v] = row
            for u in left.scope:
                if u in self._open_edges[v]:
                    del self._open_edges[u][v]
                    edges.append((row_of[u], row, self._open_edges[v].pop(u)))
        ports = self._question.ports
        kept = [row for v, row in row_of.items() if self._open_edges[v] or self._holders[v] or v in ports]
        return Recipe(tuple(twins), tuple(edges), tuple(kept), self._question.connected)

    def _read(self, table: _Table) -> Work[Answer]:
        question, answer = self._question, {}
        for state, (*labels, is_whole) in enumerate(table.states.T.tolist()):
            if is_whole or not question.connected:
                sets = Derived(self._origins, state)
                answer[_grouping(table.scope, labels)] = Best(int(table.weights[state]), sets)
                if question.ties:
                    question.optimum = int(table.weights[state])
                    yield from sets.counting()
        return answer


def _grouping(scope: tuple[int, ...], labels: list[int]) -> Grouping:
    trees = set(labels) - {0}
    return frozenset(
        frozenset(v for v, own in zip(scope, labels, strict=True) if own == tree) for tree in trees
    )
