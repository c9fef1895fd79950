"""Counting without listing: a dynamic programme over a tree decomposition. It needs no compiled code."""

from collections.abc import Callable
from contextlib import suppress
from itertools import islice
from operator import attrgetter

from mwif.analysis.question import Answer, OutOfReachError, Question, Slice, Work
from mwif.analysis.tables.elimination import Elimination
from mwif.core.instance import Instance
from mwif.methods.dp.orders import Plan, may_be_narrow, plans

_MOST_PLANS, _MOST_TRIES = 40, 3
_STATES_PER_PLANNED_VERTEX = 200
_VERTICES_PLANNED_IN_VAIN = 4000
_MOST_UNPLANNED, _UNPLANNED_HANDICAP = 250, 12
# How the states of a table grow with its scope, and how the pairs of a join fall with each shared vertex.
_GROWTH, _AGREEMENT = 2.8, 1.8


def by_tables(question: Question, is_over: Callable[[], bool]) -> Work[Answer]:
    instance = question.instance
    found = yield from _cheapest_plans(instance, is_over)
    for plan in found:
        with suppress(OutOfReachError):
            return (yield from Elimination(question, 1).answer(plan.order))
    if found or instance.n > _MOST_UNPLANNED:
        raise OutOfReachError
    # However wide a small dense graph is, it has few forests. But the search is likely to be faster.
    order = sorted(range(instance.n), key=lambda v: len(instance.neighbours[v]))
    return (yield from Elimination(question, _UNPLANNED_HANDICAP).answer(order))


def _cheapest_plans(instance: Instance, is_over: Callable[[], bool]) -> Work[list[Plan]]:
    """Looks for longer where there is more to save."""
    found: list[Plan] = []
    attempts = islice(plans(instance, is_over), _MOST_PLANS if may_be_narrow(instance) else 0)
    for attempt, plan in enumerate(attempts, 1):
        yield Slice(30 * instance.n, "Looking for a tree decomposition")
        if plan:
            found = sorted([*found, plan._replace(cost=_pairs(plan))], key=attrgetter("cost"))[:_MOST_TRIES]
        planned = attempt * instance.n
        if found and found[0].cost < planned * _STATES_PER_PLANNED_VERTEX:
            break
        if not found and attempt >= 4 and planned > _VERTICES_PLANNED_IN_VAIN:
            break
    return found


def _pairs(plan: Plan) -> float:
    """A rough count of the pairs of states in all joins. With no dominance, branches that meet cost most."""
    position = {v: k for k, v in enumerate(plan.order)}
    waiting: dict[int, set[int]] = {}
    pairs = 0.0
    for separator in filter(None, plan.separators):
        parent = min(separator, key=position.__getitem__)
        joined = waiting.setdefault(parent, set())
        pairs += _GROWTH ** (len(joined) + len(separator)) / _AGREEMENT ** len(joined & separator)
        joined |= separator
    return pairs
