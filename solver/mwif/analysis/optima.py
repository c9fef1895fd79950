"""``mwif.optima``: all heaviest induced forests or trees."""

import operator
import threading
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from numbers import Integral
from typing import Any

import networkx as nx

from mwif.analysis.families import Product, Union
from mwif.analysis.inquiry import Inquiry, UnfinishedError
from mwif.analysis.question import Best, Question
from mwif.catalogue import PROBLEMS
from mwif.errors import InputError
from mwif.solving import check_choice


@dataclass(frozen=True, repr=False)
class Optima:
    """The optimal vertex sets: their ``count``, the vertices ``always`` and ``never`` in them, and some.

    Unless it is ``complete``, ``reason`` says why not, and what is unknown is None. Where the pins cannot
    hold, ``count`` is 0 and ``weight`` is None.
    """

    problem: str
    weight: float | None
    count: int | None = None
    always: list[Hashable] | None = None
    never: list[Hashable] | None = None
    solutions: list[list[Hashable]] | None = None
    reason: str | None = None
    _member: Callable[[int], list[Hashable]] | None = field(default=None, compare=False)

    @property
    def complete(self) -> bool:
        return self.reason is None

    def solution(self, index: int) -> list[Hashable]:
        """Any of the optima, from 0 to ``count - 1``, without listing those before it."""
        if not (self._member and self.count and 0 <= operator.index(index) < self.count):
            raise IndexError("there is no optimum with this index")
        return self._member(operator.index(index))

    def to_dict(self) -> dict[str, Any]:
        keys = ("problem", "weight", "count", "always", "never", "solutions", "complete")
        return {key: getattr(self, key) for key in keys}

    def __repr__(self) -> str:
        # Python refuses to print an int of more than 4,300 digits.
        count = None if self.count is None else Decimal(self.count)
        return (
            f"Optima(problem={self.problem!r}, weight={self.weight}, count={count}, complete={self.complete})"
        )


def optima(
    graph: nx.Graph,
    problem: str = "forest",
    limit: int = 10,
    weight: Hashable | None = "weight",
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    time_limit: float | None = None,
    on_progress: Callable[[str], None] | None = None,
    stop: threading.Event | None = None,
) -> Optima:
    """Count the heaviest sets of vertices that induce a forest, or a tree, and list up to ``limit`` of them.

    Ties are exact for the weights as written: 0.1 + 0.2 ties with 0.3. ``on_progress`` gets a line of text
    now and then. The other arguments are those of ``solve``.

    >>> import mwif, networkx as nx
    >>> found = mwif.optima(nx.lollipop_graph(3, 1))
    >>> found.weight, found.count, found.always, found.never
    (3, 3, [3], [])
    >>> sorted(found.solutions)
    [[0, 1, 3], [0, 2, 3], [1, 2, 3]]
    """
    check_choice("problem", problem, PROBLEMS)
    if not (isinstance(limit, Integral) and limit >= 0):
        raise InputError(f"the limit must be a whole number, not negative: got {limit!r}")
    inquiry = Inquiry(graph, weight, (require, forbid), time_limit, on_progress, stop)
    connected, parts, found = problem == "tree", [], list[Best]()
    try:
        if not inquiry.translation.conflict:
            parts = _that_matter(inquiry.questions([], connected, ties=True))
        for question, members in parts:
            found += inquiry.answer(question, members).values()
    except UnfinishedError as error:
        last = parts[-1][0].optimum if parts else None
        if last is None:
            return Optima(problem, None, reason=str(error))
        known = (max if connected else sum)([last, *(each.weight for each in found)])
        return Optima(problem, inquiry.exact.to_user(known), reason=str(error))
    best = _best_tree(found, inquiry) if connected else _best_forest(found)
    if best is None or inquiry.translation.conflict:
        return Optima(problem, None, 0, [], list(graph), [])
    return _described(best, problem, graph, inquiry, limit)


def _that_matter(parts: list[tuple[Question, list[int]]]) -> list[tuple[Question, list[int]]]:
    """A tree lies in the component that has the required vertices."""
    if not (parts and parts[0][0].connected):
        return parts
    pinned = [part for part in parts if part[0].instance.required.any()]
    return parts if not pinned else pinned if len(pinned) == 1 else []


def _best_forest(found: list[Best]) -> Best:
    return Best(sum(each.weight for each in found), Product([each.sets for each in found]))


def _best_tree(found: list[Best], inquiry: Inquiry) -> Best | None:
    if not inquiry.translation.instance.required.any():
        # As for ``solve``, the empty set is a tree.
        found = [*found, Best(0, Product([]))]
    if not found:
        return None
    weight = max(each.weight for each in found)
    return Best(weight, Union([each.sets for each in found if each.weight == weight]))


def _described(best: Best, problem: str, graph: nx.Graph, inquiry: Inquiry, limit: int) -> Optima:
    def member(index: int) -> list[Hashable]:
        return inquiry.names(best.sets.member(index))

    count, (in_all, in_some), solutions, reason = best.sets.count, best.sets.extent(), [], None
    try:
        for index in range(min(limit, count)):
            inquiry.check_clock()
            solutions.append(member(index))
    except UnfinishedError as error:
        reason = str(error)
    sometimes = set(inquiry.names(in_some))
    never = [vertex for vertex in graph if vertex not in sometimes]
    weight = inquiry.exact.to_user(best.weight)
    return Optima(problem, weight, count, inquiry.names(in_all), never, solutions, reason, member)
