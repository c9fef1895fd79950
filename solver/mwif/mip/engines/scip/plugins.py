"""SCIP's callbacks. Each is guarded, and once halted gives the answer that ends the solve soonest."""

import math
from collections.abc import Callable
from typing import Any

from pyscipopt import SCIP_EVENTTYPE, SCIP_HEURTIMING, SCIP_RESULT, Conshdlr, Eventhdlr, Heur

from mwif.mip.engines.scip.problem import Problem

# After the linear rows, so that separators see only points that meet them.
_LAST = -5_000_000


def include_plugins(problem: Problem) -> None:
    scip, model = problem.scip, problem.search.model
    if model.lazy or model.root:
        scip.includeConshdlr(
            _Separation(problem),
            "separation",
            "the formulation's lazy rows and root cuts",
            sepapriority=1,
            enfopriority=_LAST,
            chckpriority=_LAST,
            sepafreq=0,
            needscons=False,
        )
    scip.includeEventhdlr(_Solutions(problem), "solutions", "reports incumbents")
    timing = SCIP_HEURTIMING.BEFORENODE | SCIP_HEURTIMING.DURINGLPLOOP
    scip.includeHeur(_Exchange(problem), "exchange", "trades bounds with the run", "x", timingmask=timing)


class _Plugin:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.search, self.scip = problem, problem.search, problem.scip

    def answer(
        self, work: Callable[[], object], if_true: int, if_false: int, if_halted: int
    ) -> dict[str, int]:
        result = if_halted
        with self.search.worker.guarded():
            self.search.worker.check()
            result = if_true if work() else if_false
        return {"result": result}


class _Separation(_Plugin, Conshdlr):
    def conscheck(self, _constraints: Any, solution: Any, *_: Any) -> dict[str, int]:
        return self.answer(
            lambda: self.search.accepts(self.problem.point(solution)),
            if_true=SCIP_RESULT.FEASIBLE,
            if_false=SCIP_RESULT.INFEASIBLE,
            if_halted=SCIP_RESULT.INFEASIBLE,
        )

    def consenfolp(self, *_: Any) -> dict[str, int]:
        return self.answer(
            lambda: self.search.add_lazy_rows(self.problem.point(), self.problem.add_constraint),
            if_true=SCIP_RESULT.CONSADDED,
            if_false=SCIP_RESULT.FEASIBLE,
            if_halted=SCIP_RESULT.CUTOFF,
        )

    def consenfops(self, *_: Any) -> dict[str, int]:
        # With no LP, a new row would not move the point: SCIP has to branch.
        return self.conscheck(None, None)

    def conssepalp(self, *_: Any) -> dict[str, int]:
        return self.answer(
            lambda: self.search.add_root_cuts(self.problem.point(), self.problem.add_cut),
            if_true=SCIP_RESULT.SEPARATED,
            if_false=SCIP_RESULT.DIDNOTFIND,
            if_halted=SCIP_RESULT.CUTOFF,
        )

    def conslock(self, _constraint: Any, kind: int, positive: int, negative: int) -> None:
        """Presolve cannot see the lazy rows, which may hold back any integer variable either way."""
        locks = positive + negative
        for variable, column in zip(self.problem.variables, self.search.model.columns, strict=False):
            if column.integer:
                self.scip.addVarLocksType(self.scip.getTransformedVar(variable), kind, locks, locks)


class _Solutions(_Plugin, Eventhdlr):
    def eventinit(self) -> None:
        self.scip.catchEvent(SCIP_EVENTTYPE.BESTSOLFOUND, self)

    def eventexec(self, _event: Any) -> None:
        with self.search.worker.guarded():
            self.search.report_solution(self.problem.point(self.scip.getBestSol()))


class _Exchange(_Plugin, Heur):
    """A heuristic only in that SCIP calls it where the cutoff may safely change."""

    def heurexec(self, timing: int, _node_infeasible: bool) -> dict[str, int]:
        scip = self.scip
        with self.search.worker.guarded():
            bound = scip.getDualbound()
            known = not scip.isInfinity(abs(bound))
            self.search.report_progress(
                bound if known else math.inf, scip.getNTotalNodes(), scip.getDepth() > 0
            )
            if timing & SCIP_HEURTIMING.BEFORENODE:
                self.problem.take_incumbent()
        return {"result": SCIP_RESULT.DIDNOTRUN}
