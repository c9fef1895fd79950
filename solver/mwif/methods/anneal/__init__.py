"""``anneal``: simulated annealing, as a heuristic of its own and as every method's warm start."""

from mwif.core.run import Run
from mwif.methods.anneal.schedule import Annealer
from mwif.methods.crew import Task, run_together
from mwif.methods.exercise import exercise_method

__all__ = ["Annealer", "exercise", "solve", "warm_start"]

_SWEEPS_ALONE = 20_000
_MAX_MOVES_ALONE = 10_000_000


def warm_start(run: Run) -> None:
    """One quick cooling, in time that suits the graph's size."""
    if run.job.warm_start:
        run_together(run, [Annealer(run).warm_up()])


def solve(run: Run) -> None:
    """Anneal on every thread: until the time limit, or for a while that suits the graph if there is none."""
    warm_start(run)
    moves = min(_MAX_MOVES_ALONE, run.instance.n * min(_SWEEPS_ALONE, run.instance.n**2))
    limit = None if run.job.time_limit < float("inf") else moves
    tasks: list[Task] = [
        Annealer(run, stream).keep_improving(limit) for stream in range(1, run.job.threads + 1)
    ]
    run_together(run, tasks)


def exercise() -> None:
    exercise_method(solve)
