"""``dp``: a dynamic programme over a tree decomposition, for narrow graphs."""

from collections.abc import Callable, Generator
from contextlib import suppress

import numpy as np

from mwif.core.run import Run
from mwif.errors import InputError
from mwif.methods.anneal import warm_start
from mwif.methods.crew import Task, run_together
from mwif.methods.dp import dominance
from mwif.methods.dp.elimination import Elimination, TooManyStatesError
from mwif.methods.dp.orders import MAX_WIDTH, Plan, may_be_narrow, plans
from mwif.methods.dp.states import SLOTS
from mwif.methods.exercise import exercise_method

__all__ = ["exercise", "if_narrow", "solve"]

_MAX_ATTEMPTS = 40
_STATES_PER_PLANNED_VERTEX = 1000
_VERTICES_PLANNED_IN_VAIN = 4000


def _find_plan(run: Run) -> Generator[None, None, Plan | None]:
    """The cheapest plan of several, or None. Looks for longer where there is more to save."""
    best, n = None, run.instance.n
    attempts = range(1, _MAX_ATTEMPTS + 1 if may_be_narrow(run.instance) else 0)
    for attempt, plan in zip(attempts, plans(run.instance, run.should_stop), strict=False):
        if plan and (best is None or plan.cost < best.cost):
            best = plan
        if best and best.cost < attempt * n * _STATES_PER_PLANNED_VERTEX:
            break
        if best is None and attempt >= 4 and attempt * n > _VERTICES_PLANNED_IN_VAIN:
            break
        yield
    return best


def if_narrow(run: Run, tell: Callable[[str], None]) -> Task:
    """Close the run if it is narrow enough, and otherwise leave it to other methods."""
    if plan := (yield from _find_plan(run)):
        tell(f"dp works beside it, on a tree decomposition of width {plan.width}")
        with suppress(TooManyStatesError):
            yield from Elimination(run, plan).solve()


def solve(run: Run) -> None:
    def task() -> Task:
        plan = yield from _find_plan(run)
        if plan is None:
            if run.should_stop():
                return
            raise InputError(
                f"dp found no tree decomposition of width {MAX_WIDTH} or less for this graph: use auto"
            )
        run.job.note(f"dp works on a tree decomposition of width {plan.width}")
        warm_start(run)
        try:
            yield from Elimination(run, plan).solve()
        except TooManyStatesError:
            run.job.warn(f"dp ran out of its share of memory at width {plan.width}: use auto")

    run_together(run, [task()])


def exercise() -> None:
    exercise_method(solve)
    rows = np.zeros((1, 2), np.int64)
    dominance.sift(dominance.empty_sieve(rows, 0, np.zeros(SLOTS, np.int64)), rows, np.zeros(1, np.int64))
