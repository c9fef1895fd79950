"""SCIP, through PySCIPOpt."""

import math
from collections.abc import Callable

from mwif.mip.engines import Unavailable
from mwif.mip.engines.scip import native
from mwif.mip.engines.scip.plugins import include_plugins
from mwif.mip.engines.scip.problem import Problem
from mwif.mip.engines.scip.settings import configure
from mwif.mip.search import Search


def solve(search: Search, on_start: Callable[[], None]) -> None:
    on_start()
    problem = Problem(search)
    scip = problem.scip
    try:
        configure(scip, search)
        problem.load()
        include_plugins(problem)
        problem.take_incumbent()
        with search.worker.interruptible(lambda: native.interrupt(scip)):
            scip.optimizeNogil()
        status = scip.getStatus()
        if status not in ("optimal", "infeasible", "inforunbd"):
            raise Unavailable(f"gave up with status {status}")
        if scip.getNSols():
            search.report_solution(problem.point(scip.getBestSol()))
        bound = scip.getDualbound() if status == "optimal" else -math.inf
        search.report_progress(bound, scip.getNTotalNodes(), root_ended=True)
    finally:
        native.free(scip)
