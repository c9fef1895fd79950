"""The warm start."""

from mwif.core.forests import completed
from mwif.core.run import Run


def warm_start(run: Run) -> None:
    if run.job.warm_start and run.best is not None:
        run.offer(completed(run.instance, run.problem, run.best))


def solve(run: Run) -> None:
    warm_start(run)
