"""What a condition may ask of a graph, each computed when first asked for."""

import math
import threading
import time
from collections.abc import Callable, Hashable
from typing import NoReturn, TypeVar

import networkx as nx

from mwif.analysis.optima import optima
from mwif.core.arrays import Ints
from mwif.core.result import Result
from mwif.core.weights import checked_weight
from mwif.errors import InputError
from mwif.formats.marked.graph6 import graph_of
from mwif.kernels.compiling import SOLVER, prepare_modules
from mwif.methods.small import invariants, kernels, rows_of_code, rows_of_graph
from mwif.solving import solve
from mwif.studies.hunting import structure
from mwif.studies.hunting.arithmetic import Number, Undecided, exact
from mwif.studies.hunting.interruption import Interrupted, interruptibly

T = TypeVar("T")

# networkx is done with so few vertices and edges within a second, and a watch would slow it.
_UNWATCHED_SIZE, _UNWATCHED_FLOWS = 2000, 200


class Quantities:
    """Of any graph. A loop counts twice in a degree, and is a cycle of length 1.

    What is undecided is remembered, so that a second mention does not wait for the time limit again.
    """

    CHEAPEST_FIRST: tuple[str, ...] = (
        *("n", "m", "min_degree", "max_degree", "regular", "connected", "bipartite", "degeneracy"),
        *("triangles", "planar", "girth", "diameter", "clique", "connectivity", "independence"),
        *("forest", "tree", "optima", "tree_optima"),
    )

    def __init__(self, graph: nx.Graph, time_limit: float | None, stop: threading.Event | None) -> None:
        if not isinstance(graph, nx.Graph) or graph.is_directed():
            raise InputError(f"expected an undirected networkx graph, not a {type(graph).__name__}")
        self._graph, self._time_limit, self._stop = graph, time_limit, stop
        self._results: dict[str, Result] = {}
        self._doubts: dict[str, str] = {}

    def n(self) -> int:
        return len(self._graph)

    def m(self) -> int:
        return self._graph.number_of_edges()

    def min_degree(self) -> int:
        return min((degree for _, degree in self._graph.degree), default=0)

    def max_degree(self) -> int:
        return max((degree for _, degree in self._graph.degree), default=0)

    def regular(self) -> bool:
        return self.min_degree() == self.max_degree()

    def connected(self) -> bool:
        return structure.connected(self._graph)

    def bipartite(self) -> bool:
        return not nx.number_of_selfloops(self._graph) and nx.is_bipartite(self._graph)

    def planar(self) -> bool:
        return self._watched("planar", nx.is_planar)

    def girth(self) -> float:
        return self._watched("girth", structure.girth)

    def degeneracy(self) -> int:
        return self._watched("degeneracy", structure.degeneracy)

    def triangles(self) -> int:
        return self._watched("triangles", structure.triangles)

    def diameter(self) -> float:
        return self._watched("diameter", structure.diameter)

    def connectivity(self) -> int:
        return self._watched("connectivity", structure.connectivity, _UNWATCHED_FLOWS)

    def independence(self) -> int:
        return self._independent("independence", structure.doubled)

    def clique(self) -> int:
        if 4 * self.m() <= self.n() ** 2:
            return self._watched("clique", structure.sparse_clique)
        return self._independent(
            "clique", lambda graph: structure.doubled(nx.complement(structure.simple(graph)))
        )

    def forest(self) -> Number:
        return self._optimum("forest")

    def tree(self) -> Number:
        forest = self._results.get("forest")
        if forest and forest.status == "optimal" and forest.vertices:
            return self._optimum("forest" if nx.is_tree(self._graph.subgraph(forest.vertices)) else "tree")
        return self._optimum("tree")

    def optima(self) -> int:
        return self._count("optima", "forest")

    def tree_optima(self) -> int:
        return self._count("tree_optima", "tree")

    def _count(self, name: str, problem: str) -> int:
        self._recall(name)
        found = optima(self._graph, problem, 0, time_limit=self._time_limit, stop=self._stop)
        if found.count is None:
            self._give_up(name, f"{name} is unknown: {found.reason}")
        return found.count

    def _watched(self, name: str, measure: Callable[[nx.Graph], T], unwatched: int = _UNWATCHED_SIZE) -> T:
        graph, stop, limit, started = self._graph, self._stop, self._time_limit, time.monotonic()
        is_small = len(graph) + graph.number_of_edges() <= unwatched
        self._recall(name)

        def is_over() -> bool:
            return bool(stop and stop.is_set()) or (limit is not None and time.monotonic() - started >= limit)

        if (stop is None and limit is None) or (is_small and not (stop and stop.is_set())):
            return measure(graph)
        try:
            return interruptibly(lambda: measure(graph), is_over)
        except Interrupted:
            self._give_up(name, f"{name} was not found in time")

    def _recall(self, name: str) -> None:
        if name in self._doubts:
            raise Undecided(self._doubts[name])

    def _give_up(self, name: str, doubt: str) -> NoReturn:
        self._doubts[name] = doubt
        raise Undecided(doubt) from None

    def _independent(self, name: str, doubled: Callable[[nx.Graph], nx.Graph]) -> int:
        return len(self._proven(name, self._watched(name, doubled), "forest").vertices)

    def _optimum(self, problem: str) -> Number:
        return sum(map(self._weight, self._proven(problem, self._graph, problem).vertices))

    def _proven(self, name: str, graph: nx.Graph, problem: str) -> Result:
        if name not in self._results:
            if self._time_limit is not None:
                # Or the limit would be spent on waiting for the compiler.
                prepare_modules(SOLVER, stop=self._stop)
            self._results[name] = solve(
                graph, problem, time_limit=self._time_limit, threads=1, stop=self._stop
            )
        result = self._results[name]
        if result.status != "optimal":
            self._give_up(name, f"{name} is between {result.weight} and {result.bound}")
        return result

    def _weight(self, vertex: Hashable) -> Number:
        return exact(checked_weight(vertex, self._graph.nodes[vertex].get("weight", 1)))


class SmallQuantities:
    """The same of a graph that takes the compiled path, where planarity costs more than the optima."""

    CHEAPEST_FIRST = (*(name for name in Quantities.CHEAPEST_FIRST if name != "planar"), "planar")

    def __init__(self, rows: Ints) -> None:
        self._rows = rows

    def n(self) -> int:
        return len(self._rows)

    def m(self) -> int:
        return kernels.degrees(self._rows)[2]

    def min_degree(self) -> int:
        return kernels.degrees(self._rows)[0]

    def max_degree(self) -> int:
        return kernels.degrees(self._rows)[1]

    def regular(self) -> bool:
        least, greatest, _ = kernels.degrees(self._rows)
        return least == greatest

    def connected(self) -> bool:
        return kernels.layers(self._rows)[0]

    def bipartite(self) -> bool:
        return kernels.layers(self._rows)[1]

    def planar(self) -> bool:
        # K3,3 has nine edges, and Euler's formula allows 3n − 6.
        if not 9 <= self.m() <= 3 * self.n() - 6:
            return self.m() < 9
        rows = self._rows.tolist()
        return nx.is_planar(
            nx.Graph([(u, v) for v, row in enumerate(rows) for u in range(v) if row >> u & 1])
        )

    def girth(self) -> float:
        length = kernels.girth(self._rows)
        return math.inf if length == kernels.NO_CYCLE else length

    def degeneracy(self) -> int:
        return invariants.degeneracy(self._rows)

    def triangles(self) -> int:
        return invariants.triangles(self._rows)

    def diameter(self) -> float:
        return invariants.diameter(self._rows) if self.connected() else math.inf

    def connectivity(self) -> int:
        return invariants.connectivity(self._rows)

    def independence(self) -> int:
        return invariants.largest_uniform_set(self._rows, False)

    def clique(self) -> int:
        return invariants.largest_uniform_set(self._rows, True)

    def forest(self) -> int:
        return kernels.largest_forest(self._rows, False)

    def tree(self) -> int:
        return kernels.largest_forest(self._rows, True)

    def optima(self) -> int:
        return kernels.count_largest(self._rows, False)

    def tree_optima(self) -> int:
        return kernels.count_largest(self._rows, True)


def quantities_of(
    graph: nx.Graph | str, time_limit: float | None, stop: threading.Event | None
) -> Quantities | SmallQuantities:
    """For a graph or its bare graph6 or sparse6 code, which raises ``Fault`` where it is damaged."""
    is_compiled = prepare_modules(("mwif.methods.small",), stop=stop)
    rows = rows_of_code(graph) if is_compiled and isinstance(graph, str) else None
    if rows is None:
        graph = graph_of(graph) if isinstance(graph, str) else graph
        rows = rows_of_graph(graph) if is_compiled else None
    return Quantities(graph, time_limit, stop) if rows is None else SmallQuantities(rows)
