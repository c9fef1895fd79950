"""The problems, engines and methods on offer. Imports nothing heavy: menus and ``--help`` read it."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

PROBLEMS = ("forest", "tree")
ENGINES = ("auto", "gurobi", "scip")
# The formulations with no lazy rows, which a file can hold.
MODELS = ("flow", "mtz")


class Method(NamedTuple):
    """How a method is presented. ``family`` is ``automatic``, ``paper`` or ``ours``."""

    title: str
    summary: str
    family: str
    uses_engine: bool


METHODS: Mapping[str, Method] = MappingProxyType(
    {
        "auto": Method("Automatic", "Reduces the graph, then picks methods that suit it", "automatic", False),
        "cyc": Method("CYC", "Vertex variables only; cycles are cut off as they appear", "paper", True),
        "flow": Method("FLOW", "Compact: a dummy root sends a unit to each chosen vertex", "paper", True),
        "mtz": Method("MTZ", "Compact: potentials rise along the arcs from a dummy root", "paper", True),
        "tcyc": Method("TCYC", "Counts the edges of a tree, with cycle and clique cuts", "paper", True),
        "dcut": Method("DCUT", "Directed cutsets: a strong root bound at a higher cost", "paper", True),
        "orient": Method("Orient", "A small formulation in which ends share each edge", "ours", True),
        "lagrange": Method("Lagrange", "Branch and bound with no LP, for sparse graphs", "ours", False),
        "bitset": Method("Bitset", "Branch and bound on clique covers, for dense graphs", "ours", False),
        "reduce": Method("Reduce", "Branch and reduce, for sparse unweighted graphs", "ours", False),
        "sdp": Method(
            "Semidefinite", "Branch and bound on a tight bound, for middling density", "ours", False
        ),
        "halves": Method(
            "Halves", "Seeks the forest as two independent sets, for dense graphs", "ours", False
        ),
        "dp": Method("Dynamic programme", "Works along small separators, for narrow graphs", "ours", False),
        "anneal": Method("Anneal", "A fast heuristic: a good answer but no proof", "ours", False),
    }
)
