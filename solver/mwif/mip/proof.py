"""The sequence of solves that takes a model to a proof which no engine's tolerance can spoil."""

import numpy as np

from mwif.core.run import Run
from mwif.mip.engines import Engines
from mwif.mip.model import Model
from mwif.mip.objective import TRUSTED_TOTAL, Digits, Objective, Scaled
from mwif.mip.search import Search
from mwif.mip.worker import Worker


def prove(worker: Worker, model: Model, threads: int) -> None:
    """Only padded bounds close the run: an engine's word that it is done never does."""
    run = worker.run
    weights, engines = run.instance.weights, Engines(run.job.engine)

    def maximise(objective: Objective) -> Search:
        return engines.solve(lambda: Search(worker, model, objective, threads))

    if run.job.relative_gap and weights.sum() > TRUSTED_TOTAL:
        maximise(Scaled(weights))
    digits = Digits(weights)
    while not _is_proven(run):
        search = maximise(digits)
        if _is_proven(run):
            return
        if digits.unit > 1:
            digits = digits.refined(model, search.bound, run.weight)
            with worker.reporting():
                run.job.log("The weights are too large for one solve: proving their next digits")
        elif search.last is not None:
            # The engine overrated a point that is only nearly whole. Its true weight is known by now.
            model.add(model.y.dot(np.where(search.last, 1.0, -1.0)) <= int(search.last.sum()) - 1)
        else:
            raise RuntimeError("the engine ended with neither a solution nor a proof")


def _is_proven(run: Run) -> bool:
    return run.is_closed or (
        run.best is not None and run.bound - run.weight <= run.job.relative_gap * run.bound
    )
