"""Gurobi, through gurobipy."""

import math
from collections.abc import Callable
from functools import partial

import gurobipy as gp
import numpy as np
from gurobipy import GRB

from mwif.mip.engines import Unavailable
from mwif.mip.linear import Row
from mwif.mip.search import Search

_UPDATE_EVERY = 10_000
_SETTINGS = {"MIPGap": 0, "MIPGapAbs": 0, "IntFeasTol": 1e-7}


def solve(search: Search, on_start: Callable[[], None]) -> None:
    try:
        with _environment() as environment, gp.Model(env=environment) as model:
            _Solve(search, model, on_start).run()
    except gp.GurobiError as error:
        if error.errno == GRB.Error.SIZE_LIMIT_EXCEEDED:
            raise Unavailable("has a size-limited licence here, and the model is too large for it") from None
        raise Unavailable(f"cannot run ({' '.join(str(error).split())})") from None


def _environment() -> gp.Env:
    """One for each solve, since threads cannot share one. Starting it empty silences the banner."""
    environment = gp.Env(empty=True)
    environment.setParam("OutputFlag", 0)
    return environment.start()


class _Solve:
    def __init__(self, search: Search, model: gp.Model, on_start: Callable[[], None]) -> None:
        self._search, self._model, self._on_start = search, model, on_start
        self._variables: list[gp.Var] = []
        self._started = False

    def run(self) -> None:
        search, model = self._search, self._model
        self._load()
        for name, value in {**_SETTINGS, "Threads": search.threads, "Seed": search.seed}.items():
            model.setParam(name, value)
        model.setParam("LazyConstraints", int(bool(search.model.lazy)))
        model.setParam("PreCrush", int(bool(search.model.root)))
        if (start := search.better_incumbent()) is not None:
            model.setAttr("Start", self._variables[: len(start)], start.astype(float).tolist())
        with search.worker.interruptible(model.terminate):
            model.optimize(self._callback)
        self._start()
        if model.Status not in (GRB.OPTIMAL, GRB.INFEASIBLE, GRB.INF_OR_UNBD):
            raise Unavailable(f"gave up with status {model.Status}")
        if model.SolCount:
            search.report_solution(np.array(model.getAttr("X", self._variables)))
        bound = model.ObjBound if model.Status == GRB.OPTIMAL else -math.inf
        search.report_progress(bound, int(model.NodeCount), root_ended=True)

    def _load(self) -> None:
        search, model = self._search, self._model
        for count, (lower, upper, integer) in enumerate(search.checked(search.model.columns), 1):
            self._variables.append(
                model.addVar(lower, upper, vtype=GRB.INTEGER if integer else GRB.CONTINUOUS)
            )
            # A licence that refuses this many variables says so now, not after all the rows are built.
            if count == _UPDATE_EVERY:
                model.optimize()
        for count, row in enumerate(search.checked(search.model.rows()), 1):
            self._add(model.addLConstr, row)
            if count % _UPDATE_EVERY == 0:
                model.update()
        terms = search.objective.terms
        model.setObjective(self._expression(list(terms), list(terms.values())), GRB.MAXIMIZE)
        model.update()

    def _expression(self, columns: list[int], coefficients: list[float]) -> gp.LinExpr:
        return gp.LinExpr(coefficients, [self._variables[column] for column in columns])

    def _add(self, add: Callable[..., object], row: Row) -> None:
        sense = GRB.EQUAL if row.equation else GRB.LESS_EQUAL
        add(self._expression(row.columns, row.coefficients), sense, row.limit)

    def _start(self) -> None:
        if not self._started:
            self._started = True
            self._on_start()

    def _callback(self, model: gp.Model, where: int) -> None:
        search, ask = self._search, GRB.Callback
        with search.worker.guarded():
            search.worker.check()
            if where == ask.MIPSOL:
                self._start()
                point = np.array(model.cbGetSolution(self._variables))
                if not search.add_lazy_rows(point, partial(self._add, model.cbLazy)):
                    search.report_solution(point)
            elif where == ask.MIP:
                self._start()
                bound, nodes = model.cbGet(ask.MIP_OBJBND), int(model.cbGet(ask.MIP_NODCNT))
                search.report_progress(bound if abs(bound) < GRB.INFINITY else math.inf, nodes, nodes > 0)
            elif where == ask.MIPNODE:
                self._visit_node()

    def _visit_node(self) -> None:
        search, model, ask = self._search, self._model, GRB.Callback
        if (better := search.better_incumbent()) is not None:
            model.cbSetSolution(self._variables[: len(better)], better.astype(float).tolist())
        if model.cbGet(ask.MIPNODE_NODCNT) == 0 and model.cbGet(ask.MIPNODE_STATUS) == GRB.OPTIMAL:
            point = np.array(model.cbGetNodeRel(self._variables))
            search.add_root_cuts(point, partial(self._add, model.cbCut))
