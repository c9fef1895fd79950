"""From the caller's networkx graph and pins to an instance, and back."""

import math
from collections.abc import Hashable, Iterable
from typing import NamedTuple

import networkx as nx
import numpy as np

from mwif.core.arrays import Flags
from mwif.core.instance import Instance
from mwif.core.weights import Scale, checked_weight, scale_weights
from mwif.errors import InputError


class PinConflict(NamedTuple):
    reason: str
    cycle: list[Hashable]


class Translation:
    """The usable vertices of ``graph`` (not looped, not forbidden) as an instance."""

    def __init__(
        self,
        graph: nx.Graph,
        weight: Hashable | None,
        require: Iterable[Hashable],
        forbid: Iterable[Hashable],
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
        unusable = forbidden | set(nx.nodes_with_selfloops(graph))
        self.vertices = [vertex for vertex in graph if vertex not in unusable]
        self._weights = [weights[vertex] for vertex in self.vertices]
        self.scale: Scale = scale_weights(self._weights)
        self.instance = _instance(graph, self.vertices, self.scale, required)

    def names(self, chosen: Flags) -> list[Hashable]:
        return [self.vertices[v] for v in np.flatnonzero(chosen).tolist()]

    def weight(self, chosen: Flags) -> float:
        weights = [self._weights[v] for v in np.flatnonzero(chosen).tolist()]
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
    number = {vertex: v for v, vertex in enumerate(vertices)}
    multigraph = graph.is_multigraph()
    ends, doubled = [], []
    for vertex, around in graph.adjacency():
        if (v := number.get(vertex)) is None:
            continue
        for neighbour, edges in around.items():
            if (u := number.get(neighbour, -1)) > v:
                ends += [v, u]
                doubled.append(multigraph and len(edges) > 1)
    return Instance(
        np.array(scale.integers, np.int64),
        np.array(ends, np.int64).reshape(-1, 2),
        np.array(doubled, bool),
        np.array([vertex in required for vertex in vertices], bool),
    )
