"""Seeded graphs of the paper's five classes."""

import random
import re
from numbers import Integral

import networkx as nx

from mwif.errors import InputError
from mwif.formats.faults import Fault, blaming
from mwif.formats.limits import check_counts

_NAME = re.compile(r"(G|GNQ|T|H|R)((?:_[0-9]{1,15}){3,4})", re.I)
_USAGE = (
    "expected G_ROWS_COLUMNS_LOW_HIGH (or GNQ_…, T_…), H_DIMENSION_LOW_HIGH or R_VERTICES_EDGES_LOW_HIGH, "
    "such as G_9_9_10_25"
)


def generate(name: str, seed: int = 0) -> nx.Graph:
    """The graph that the paper calls ``name``, on the vertices from 1, with uniform whole weights.

    ``G`` and ``GNQ`` are grids, ``T`` tori, ``H`` hypercubes and ``R`` uniform random graphs. The last two
    numbers bound the weights. Grids and tori have positions, one unit apart.

    >>> graph = generate("H_4_10_25", seed=1)
    >>> len(graph), graph.number_of_edges()
    (16, 32)
    """
    if not isinstance(seed, Integral):
        raise InputError(f"the seed must be a whole number: got {seed!r}")
    with blaming(name):
        if not (found := _NAME.fullmatch(name)):
            raise Fault(_USAGE)
        *sizes, low, high = map(int, found[2][1:].split("_"))
        if low > high:
            raise Fault(f"the lowest weight, {low}, is above the highest, {high}")
        rng = random.Random(f"{name.upper()} {seed}")
        graph = nx.convert_node_labels_to_integers(_structure(found[1].upper(), sizes, rng), first_label=1)
    nx.set_node_attributes(graph, {vertex: rng.randint(low, high) for vertex in graph}, "weight")
    return graph


def _structure(kind: str, sizes: list[int], rng: random.Random) -> nx.Graph:
    match kind, sizes:
        case "H", [dimension, *again] if again in ([], [dimension]):
            return _hypercube(dimension)
        case "R", [n, m]:
            check_counts(n, m)
            if m > n * (n - 1) // 2:
                raise Fault(f"{n} vertices have room for {n * (n - 1) // 2} edges, not {m}")
            return nx.gnm_random_graph(n, m, seed=rng)
        case "G" | "GNQ" | "T", [rows, columns]:
            check_counts(max(rows, 1) * max(columns, 1))
            graph = nx.grid_2d_graph(rows, columns, periodic=kind == "T")
            nx.set_node_attributes(graph, {(y, x): (float(x), float(y)) for y, x in graph}, "pos")
            return graph
    raise Fault(_USAGE)


def _hypercube(dimension: int) -> nx.Graph:
    if dimension > 60:
        raise Fault(f"2^{dimension} vertices are over the limit")
    check_counts(2**dimension, dimension * 2**dimension // 2)
    graph = nx.empty_graph(2**dimension)
    graph.add_edges_from((v, v ^ 1 << bit) for v in range(2**dimension) for bit in range(dimension))
    return graph
