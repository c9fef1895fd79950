"""The quantities that networkx computes, for graphs that may be empty or have loops and parallel edges."""

import heapq
import math
from collections import Counter

import networkx as nx


def simple(graph: nx.Graph) -> nx.Graph:
    """A bare copy, without loops or parallel edges."""
    copy = nx.empty_graph(graph.nodes)
    copy.add_edges_from((u, v) for u, v in graph.edges() if u != v)
    return copy


def connected(graph: nx.Graph) -> bool:
    return len(graph) > 0 and nx.is_connected(graph)


def girth(graph: nx.Graph) -> float:
    if nx.number_of_selfloops(graph):
        return 1
    bare = simple(graph)
    # networkx searches from every vertex, which takes quadratic time in a forest.
    return 2 if bare.number_of_edges() < graph.number_of_edges() else nx.girth(nx.k_core(bare, 2))


def triangles(graph: nx.Graph) -> int:
    return sum(nx.triangles(simple(graph)).values()) // 3


def degeneracy(graph: nx.Graph) -> int:
    """networkx's cores refuse loops and parallel edges, which count here as they do in a degree."""
    number = {vertex: v for v, vertex in enumerate(graph)}
    around = [Counter(number[other] for _, other in graph.edges([vertex])) for vertex in graph]
    degrees = {number[vertex]: degree for vertex, degree in graph.degree}
    queue, most = sorted((degree, v) for v, degree in degrees.items()), 0
    while queue:
        degree, v = heapq.heappop(queue)
        if degrees.pop(v, None) is not None:
            most = max(most, degree)
            for u, edges in around[v].items():
                if u in degrees:
                    degrees[u] -= edges
                    heapq.heappush(queue, (degrees[u], u))
    return most


def diameter(graph: nx.Graph) -> float:
    if not connected(graph):
        return math.inf if graph else 0
    return nx.diameter(simple(graph), usebounds=True)


def connectivity(graph: nx.Graph) -> int:
    if len(graph) < 2 or not nx.is_connected(graph):
        return 0
    bare = simple(graph)
    # A flow for each vertex is slow, and most sparse graphs need none.
    if len(bare) == 2 or not nx.is_biconnected(bare):
        return 1
    return 2 if min(degree for _, degree in bare.degree) == 2 else nx.node_connectivity(bare)


def sparse_clique(graph: nx.Graph) -> int:
    """Lists every maximal clique, of which a dense graph has too many."""
    return max(map(len, nx.find_cliques(simple(graph))), default=0)


def doubled(graph: nx.Graph) -> nx.MultiGraph:
    """The graph whose induced forests are the independent sets of ``graph``."""
    twice = nx.empty_graph(graph.nodes, nx.MultiGraph)
    twice.add_edges_from(2 * list(graph.edges()))
    return twice
