"""Branch and cut: a formulation states a model, and an engine solves it."""

from importlib import import_module

from mwif.core.run import Run
from mwif.mip.proof import prove
from mwif.mip.worker import Worker


def solve(run: Run, method: str, threads: int | None = None) -> None:
    """Solve ``run`` with the formulation ``method``, taking up incumbents that others find meanwhile.

    Returns once the run should stop, or its gap is within ``run.job.relative_gap``.
    """
    if run.should_stop():
        return
    formulate = import_module(f"mwif.mip.formulations.{method}").formulate
    worker = Worker(run)
    worker.perform(lambda: prove(worker, formulate(run.instance, run.problem), threads or run.job.threads))
    if run.is_closed:
        run.end_root()
