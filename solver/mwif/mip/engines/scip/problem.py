"""A model's columns and rows in SCIP."""

from typing import Any

import numpy as np
import pyscipopt
from pyscipopt.scip import Expr, ExprCons, Term

from mwif.core.arrays import Floats
from mwif.mip.linear import Row
from mwif.mip.search import Search


class Problem:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.scip = pyscipopt.Model()
        self.variables: list[Any] = []

    def load(self) -> None:
        search, terms = self.search, self.search.objective.terms
        for column, (lower, upper, integer) in enumerate(search.checked(search.model.columns)):
            kind = "C" if not integer else "B" if upper == 1 else "I"
            self.variables.append(self.scip.addVar("", kind, lower, upper, terms.get(column, 0)))
        # The vertices decide the weight. The other variables mostly tell equal solutions apart.
        for variable in self.variables[: search.model.y.size]:
            self.scip.chgVarBranchPriority(variable, 1)
        self.scip.setMaximize()
        for row in search.checked(search.model.rows()):
            self.add_constraint(row)

    def add_constraint(self, row: Row) -> None:
        terms = (Term(self.variables[column]) for column in row.columns)
        expression = Expr(dict(zip(terms, row.coefficients, strict=True)))
        self.scip.addCons(ExprCons(expression, row.limit if row.equation else None, row.limit))

    def add_cut(self, row: Row) -> None:
        scip = self.scip
        cut = scip.createEmptyRowUnspec(lhs=None, rhs=row.limit, local=False)
        scip.cacheRowExtensions(cut)
        for column, coefficient in zip(row.columns, row.coefficients, strict=True):
            scip.addVarToRow(cut, self.variables[column], coefficient)
        scip.flushRowExtensions(cut)
        scip.addCut(cut)
        scip.addPoolCut(cut)
        scip.releaseRow(cut)

    def point(self, solution: Any = None) -> Floats:
        """The values of ``solution``, or those at the present node."""
        return np.array([self.scip.getSolVal(solution, variable) for variable in self.variables])

    def take_incumbent(self) -> None:
        """SCIP needs only its value to prune, which spares finding values for the other variables."""
        if (better := self.search.better_incumbent()) is not None:
            self.scip.setObjlimit(self.search.objective.value(better))
