"""The compiled path for small simple graphs with unit weights, where setting up a solve would cost most.

A graph is an array of rows: bit ``u`` of ``rows[v]`` is set where ``u`` and ``v`` are adjacent.
"""

import networkx as nx
import numpy as np

from mwif.core.arrays import Ints
from mwif.methods.small import edges, invariants, kernels

# The search cannot be stopped, so it only takes graphs that it ends in a fraction of a second.
MAX_VERTICES = 36
_FIRST_LETTERS = {chr(63 + n): n for n in range(1, MAX_VERTICES + 1)}


def order_of(code: str) -> int | None:
    """The number of vertices, where ``code`` starts like the graph6 of a small graph."""
    return _FIRST_LETTERS.get(code[:1])


def rows_of_code(code: str) -> Ints | None:
    """None for a graph that is not small, and for anything but well-formed graph6."""
    if not (n := order_of(code)) or not code.isascii():
        return None
    rows = np.zeros(n, np.int64)
    # numba takes twice as long to call a kernel with a read-only array, which bytes would give.
    return rows if kernels.decode(np.frombuffer(bytearray(code, "ascii"), np.uint8), rows) else None


def rows_of_graph(graph: nx.Graph) -> Ints | None:
    """None for a graph that is not small, not simple or not of unit weights."""
    if type(graph) is not nx.Graph or not 1 <= len(graph) <= MAX_VERTICES or nx.number_of_selfloops(graph):
        return None
    weights = [weight for _, weight in graph.nodes(data="weight", default=...)]
    if weights.count(...) != len(graph) and weights.count(1) != len(graph):
        return None
    bit = {vertex: 1 << v for v, vertex in enumerate(graph)}
    return np.array([sum(map(bit.__getitem__, around)) for _, around in graph.adjacency()], np.int64)


def exercise() -> None:
    """Compile or load every kernel."""
    rows = rows_of_code("Bw")
    assert rows is not None
    kernels.degrees(rows)
    kernels.count_largest(rows, True)
    invariants.triangles(rows)
    invariants.degeneracy(rows)
    invariants.diameter(rows)
    invariants.connectivity(rows)
    invariants.largest_uniform_set(rows, True)
    kernels.layers(rows)
    kernels.girth(rows)
    kernels.largest_forest(rows, True)
    edges.edge_profiles(rows, 99, np.zeros((3, 7), np.int64))
