"""From the caller's networkx graph and pins to an instance, and back."""

import math
from collections.abc import Callable, Hashable, Iterable
from itertools import chain, repeat
from typing import NamedTuple

import networkx as nx
import numpy as np

from mwif.core.arrays import Flags, Ints
from mwif.core.instance import Instance
from mwif.core.weights import Scale, checked_weight, scale_weights
from mwif.errors import InputError


class PinConflict(NamedTuple):
    reason: str
    cycle: list[Hashable]


class Translation:
    """The usable vertices of ``graph`` (not looped, not forbidden) as an instance.

    A caller that ``keeps_unusable`` vertices must itself keep them out of solutions.
    """

    def __init__(
        self,
        graph: nx.Graph,
        weight: Hashable | None,
        require: Iterable[Hashable],
        forbid: Iterable[Hashable],
        *,
        keeps_unusable: bool = False,
    ) -> None:
        if not isinstance(graph, nx.Graph):
            raise InputError(
                f"expected a networkx graph, not {type(graph).__name__}: files go through mwif.read"
            )
        if graph.is_directed():
            raise InputError("the graph is directed: pass graph.to_undirected()")
        weights = _vertex_weights(graph, weight)
        required, forbidden = _pins(graph, require, "require"), _pins(graph, forbid, "forbid")
        self.conflict = _pin_conflict(graph, required, forbidden)
        self.unusable = forbidden | set(nx.nodes_with_selfloops(graph))
        self.vertices = [vertex for vertex in graph if keeps_unusable or vertex not in self.unusable]
        self.weights = [weights[vertex] for vertex in self.vertices]
        self.scale: Scale = scale_weights(self.weights)
        self.instance = _instance(graph, self.vertices, self.scale, required)

    def names(self, chosen: Flags) -> list[Hashable]:
        return [self.vertices[v] for v in np.flatnonzero(chosen).tolist()]

    def weight(self, chosen: Flags) -> float:
        weights = [self.weights[v] for v in np.flatnonzero(chosen).tolist()]
        return sum(weights) if self.scale.whole else math.fsum(weights)


def _vertex_weights(graph: nx.Graph, attribute: Hashable | None) -> dict[Hashable, float]:
    given = {} if attribute is None else nx.get_node_attributes(graph, attribute)
    if not given:
        return dict.fromkeys(graph, 1)
    for vertex in graph:
        if vertex not in given:
            raise InputError(f"vertex {vertex!r} has no {attribute!r} attribute, though other vertices do")
    return {vertex: checked_weight(vertex, value) for vertex, value in given.items()}


def _pins(graph: nx.Graph, vertices: Iterable[Hashable], verb: str) -> set[Hashable]:
    if isinstance(vertices, str) or not isinstance(vertices, Iterable):
        raise InputError(f"{verb} takes a collection of vertices: write {verb}=[{vertices!r}]")
    pins = list(vertices)
    for vertex in pins:
        if vertex not in graph:
            raise InputError(f"cannot {verb} {vertex!r}: the graph has no such vertex")
    return set(pins)


def _pin_conflict(graph: nx.Graph, required: set[Hashable], forbidden: set[Hashable]) -> PinConflict | None:
    for vertex in required & forbidden:
        return PinConflict(f"vertex {vertex} is both required and forbidden", [])
    try:
        cycle = [edge[0] for edge in nx.find_cycle(graph.subgraph(required))]
    except nx.NetworkXNoCycle:
        return None
    return PinConflict(
        f"the required vertices close the cycle {' – '.join(map(str, [*cycle, cycle[0]]))}", cycle
    )


def _instance(graph: nx.Graph, vertices: list[Hashable], scale: Scale, required: set[Hashable]) -> Instance:
    numbers, rows = _numbering(graph, vertices), dict(graph.adjacency())
    tails = np.repeat(numbers(rows), np.fromiter(map(len, rows.values()), np.int64))
    heads = numbers(chain.from_iterable(rows.values()))
    kept, doubled = (tails >= 0) & (tails < heads), np.zeros(len(tails), bool)
    if graph.is_multigraph():
        doubled = np.array([len(edges) > 1 for row in rows.values() for edges in row.values()], bool)
    return Instance(
        np.array(scale.integers, np.int64),
        np.column_stack([tails[kept], heads[kept]]),
        doubled[kept],
        np.array([vertex in required for vertex in vertices], bool),
    )


def _numbering(graph: nx.Graph, vertices: list[Hashable]) -> Callable[[Iterable[Hashable]], Ints]:
    """Gives the places of names in ``vertices``, or -1. On a huge graph a table beats a dict by far."""
    limit = 4 * len(graph)
    if all(type(vertex) is int and 0 <= vertex < limit for vertex in graph):
        table = np.full(limit, -1)
        table[np.array(vertices, np.int64)] = np.arange(len(vertices))
        return lambda names: table[np.fromiter(names, np.int64)]
    number = {vertex: v for v, vertex in enumerate(vertices)}
    return lambda names: np.fromiter(map(number.get, names, repeat(-1)), np.int64)
