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

# With a good warm start, most of SCIP's heuristics and cuts cost far more than they give.
_LEAN = {
    "presolving/maxrestarts": 0,
    "estimation/restarts/restartpolicy": "n",
    "separating/gomory/freq": 0,
    "separating/zerohalf/freq": 0,
    "branching/pscost/priority": 100_000,
}

# The compact formulations have no cuts of their own, and these tighten their big-M rows.
_COMPACT = {
    "separating/aggregation/freq": 0,
    "separating/aggregation/maxroundsroot": 3,
    "separating/cmir/freq": 0,
    "separating/flowcover/freq": 0,
}


def configure(scip: Any, search: Search) -> None:
    scip.hideOutput()
    scip.setParams({"misc/catchctrlc": False, "randomization/randomseedshift": search.seed})
    scip.setHeuristics(SCIP_PARAMSETTING.OFF)
    scip.setSeparating(SCIP_PARAMSETTING.OFF)
    scip.setParams(_LEAN | (_WITH_LAZY_ROWS if search.model.lazy else _COMPACT))
