"""Counting without listing: a dynamic programme over a tree decomposition. It needs no compiled code."""

from collections import deque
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
_FRINGE_DEGREE, _LARGEST_CORE, _CORE_HANDICAP = 3, 250, 11
_PLANNING = "Looking for a tree decomposition"
# How the states of a table grow with its scope, and how the pairs of a join fall with each shared vertex.
_GROWTH, _AGREEMENT = 2.8, 1.8


def by_tables(question: Question, is_over: Callable[[], bool]) -> Work[Answer]:
    instance = question.instance
    found = yield from _cheapest_plans(instance, is_over)
    for plan in found:
        with suppress(OutOfReachError):
            return (yield from Elimination(question, 1).answer(plan.order))
    if found:
        raise OutOfReachError
    # However wide a small dense core is, it has few forests. With little fringe the search is faster.
    fringe, core = yield from _peeled(instance)
    if len(core) > _LARGEST_CORE:
        raise OutOfReachError
    handicap = 1 + _CORE_HANDICAP * len(core) // (len(core) + 10 * len(fringe))
    return (yield from Elimination(question, handicap).answer(fringe + core))


def _peeled(instance: Instance) -> Work[tuple[list[int], list[int]]]:
    """The vertices that can be eliminated with few neighbours, in that order, and the rest."""
    around = {v: set(neighbours) for v, neighbours in enumerate(instance.neighbours)}
    fringe, waiting = [], deque(around)
    while waiting:
        if (v := waiting.popleft()) in around and len(around[v]) <= _FRINGE_DEGREE:
            fringe.append(v)
            separator = around.pop(v)
            for u in separator:
                around[u] |= separator
                around[u] -= {u, v}
            waiting += separator
            yield Slice(5, _PLANNING)
    return fringe, sorted(around, key=lambda v: len(around[v]))


def _cheapest_plans(instance: Instance, is_over: Callable[[], bool]) -> Work[list[Plan]]:
    """Looks for longer where there is more to save."""
    found: list[Plan] = []
    attempts = islice(plans(instance, is_over), _MOST_PLANS if may_be_narrow(instance) else 0)
    for attempt, plan in enumerate(attempts, 1):
        yield Slice(30 * instance.n, _PLANNING)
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
