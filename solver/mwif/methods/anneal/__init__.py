"""``anneal``: simulated annealing, as a heuristic of its own and as every method's warm start."""

from mwif.core.run import Run
from mwif.methods.anneal.schedule import HOT, Annealer
from mwif.methods.crew import Task, run_together
from mwif.methods.exercise import exercise_method

__all__ = ["HOT", "Annealer", "exercise", "solve", "warm_start"]

_COOLINGS_ALONE = 8


def warm_start(run: Run) -> None:
    """One quick cooling, in time that suits the graph's size."""
    if run.job.warm_start:
        run_together(run, [Annealer(run).warm_up()])


def solve(run: Run) -> None:
    """Anneal on every thread: until the time limit, or for a while that suits the graph if there is none."""
    warm_start(run)
    limit = None if run.job.time_limit < float("inf") else _COOLINGS_ALONE
    tasks: list[Task] = [
        Annealer(run, stream).keep_improving(limit) for stream in range(1, run.job.threads + 1)
    ]
    run_together(run, tasks)


def exercise() -> None:
    exercise_method(solve)
