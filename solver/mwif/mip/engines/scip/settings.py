"""SCIP's parameters."""

from typing import Any

from pyscipopt import SCIP_PARAMSETTING

from mwif.mip.search import Search

# These reason from the rows that they can see, and so would cut off solutions or split the model.
_WITH_LAZY_ROWS = {
    "misc/usesymmetry": 0,
    "constraints/components/maxprerounds": 0,
    "constraints/components/propfreq": -1,
}

_LEAN = {
    "presolving/maxrestarts": 0,
    "estimation/restarts/restartpolicy": "n",
    "separating/gomory/freq": 0,
    "separating/zerohalf/freq": 0,
    "branching/pscost/priority": 100_000,
}


def configure(scip: Any, search: Search) -> None:
    scip.hideOutput()
    scip.setParams({"misc/catchctrlc": False, "randomization/randomseedshift": search.seed})
    if search.model.lean:
        scip.setHeuristics(SCIP_PARAMSETTING.OFF)
        scip.setSeparating(SCIP_PARAMSETTING.OFF)
        scip.setParams(_LEAN)
    if search.model.lazy:
        scip.setParams(_WITH_LAZY_ROWS)
