"""Random graphs with a given number of edges, degree, pair of sides or girth."""

import math
import random

import networkx as nx

from mwif.formats.faults import Fault
from mwif.formats.limits import check_counts

# Making a graph cannot be stopped. This many looks at a neighbour take some tens of seconds.
_MAX_GIRTH_WORK = 10**9
_GUESSES = 8


def uniform(n: int, m: int, rng: random.Random) -> nx.Graph:
    if m > n * (n - 1) // 2:
        raise Fault(f"{n} vertices have room for {n * (n - 1) // 2} edges, not {m}")
    return nx.gnm_random_graph(n, m, seed=rng)


def regular(n: int, degree: int, rng: random.Random) -> nx.Graph:
    if degree >= n:
        raise Fault(f"{n} vertices allow a degree of at most {n - 1}, not {degree}")
    if n * degree % 2:
        raise Fault(f"no graph has an odd number of vertices, {n}, all of the odd degree {degree}")
    # Pairing at random seldom ends well in a dense graph.
    sparse = nx.random_regular_graph(min(degree, n - 1 - degree), n, seed=rng)
    return sparse if 2 * degree < n else nx.complement(sparse)


def two_sided(first: int, second: int, m: int, rng: random.Random) -> nx.Graph:
    if m > first * second:
        raise Fault(f"sides of {first} and {second} vertices have room for {first * second} edges, not {m}")
    graph = nx.empty_graph(first + second)
    pairs = rng.sample(range(first * second), m)
    graph.add_edges_from((pair // second, first + pair % second) for pair in pairs)
    return graph


def high_girth(n: int, degree: int, girth: int, rng: random.Random) -> nx.Graph:
    """Random edges, until one more would exceed ``degree`` or close a cycle shorter than ``girth``."""
    if girth > n:
        raise Fault(f"{n} vertices have no room for a cycle of length {girth}")
    _check_girth_work(n, degree, girth)
    neighbours: list[list[int]] = [[] for _ in range(n)]
    growing = list(range(n))
    while growing:
        index = rng.randrange(len(growing))
        u = growing[index]
        v = _partner(neighbours, u, growing, degree, girth, rng) if len(neighbours[u]) < degree else None
        if v is None:
            growing[index] = growing[-1]
            growing.pop()
        else:
            neighbours[u].append(v)
            neighbours[v].append(u)
    return nx.from_dict_of_lists(dict(enumerate(neighbours)))


def _check_girth_work(n: int, degree: int, girth: int) -> None:
    """Each edge costs a search of depth ``girth − 2``. Degrees stop rising once those reach everywhere."""
    degree = min(degree, n, 2 + int((n * math.log(n)) ** (1 / (girth - 2))))
    edges = n * degree // 2
    check_counts(n, edges)
    if edges * min(2 * edges, girth * (degree - 1) ** min(girth - 2, 30)) > _MAX_GIRTH_WORK:
        raise Fault("this graph would take too long to make: lower the vertices, the degree or the girth")


def _partner(
    neighbours: list[list[int]], u: int, growing: list[int], degree: int, girth: int, rng: random.Random
) -> int | None:
    """A random vertex that may be joined to ``u``."""
    near, layer, distance = {u}, {u}, 0
    while layer and distance < girth - 2:
        layer = {w for v in layer for w in neighbours[v]} - near
        near |= layer
        distance += 1

    def fits(v: int) -> bool:
        return v not in near and len(neighbours[v]) < degree

    fitting = list(filter(fits, rng.choices(growing, k=_GUESSES))) or list(filter(fits, growing))
    return rng.choice(fitting) if fitting else None
