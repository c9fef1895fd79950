from functools import cache

import networkx as nx
import pytest

from mwif import InputError
from tests.reference import solve_cold


@cache
def gurobi_refusal():
    try:
        solve_cold(nx.cycle_graph(3), "forest", "cyc", engine="gurobi")
    except InputError as error:
        return str(error)


@pytest.fixture
def gurobi():
    """The licence that comes with gurobipy expires. Any other refusal is a failure."""
    refusal = gurobi_refusal()
    if refusal and ("expired" in refusal or "not installed" in refusal):
        pytest.skip(refusal)


@pytest.fixture(params=["scip", "gurobi"])
def engine(request):
    if request.param == "gurobi":
        request.getfixturevalue("gurobi")
    return request.param
