"""A copy of a graph that is being altered, with its drawing and its faces."""

import math
import threading
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, count

import networkx as nx
import numpy as np

from mwif.building.embedding import Dart, Embedding, Walk, area, darts
from mwif.errors import InputError
from mwif.layouts.planar import with_faces
from mwif.layouts.shapes import ring
from mwif.layouts.spacing import Places, as_places, as_points, edge_rows, typical_gap

# In spacings: the room that a vertex needs from an edge, and from another vertex.
_FROM_EDGES, _FROM_VERTICES = 0.3, 0.6


def checked_graph(graph: nx.Graph, what: str) -> nx.Graph:
    if not isinstance(graph, nx.Graph) or graph.is_directed():
        raise InputError(f"{what} must be an undirected networkx graph")
    return graph


def checked_vertices(graph: nx.Graph, vertices: Iterable[Hashable], what: str) -> list[Hashable]:
    if isinstance(vertices, str) or not isinstance(vertices, Iterable):
        raise InputError(f"expected a collection of vertices of {what}: write [{vertices!r}]")
    listed: dict[Hashable, None] = {}
    for vertex in vertices:
        if vertex not in graph:
            raise InputError(f"{what} has no vertex {vertex!r}")
        if vertex in listed:
            raise InputError(f"vertex {vertex} of {what} is named twice")
        listed[vertex] = None
    return list(listed)


class Site:
    """``graph`` is the copy. ``places`` are in spacings, and empty unless every vertex has a position.

    Only the components of the vertices ``near`` are altered, so only their drawing need be plane.
    """

    def __init__(
        self,
        graph: nx.Graph,
        near: Collection[Hashable],
        spacing: float | None,
        stop: threading.Event | None,
    ) -> None:
        if spacing is not None and not 0 < spacing < math.inf:
            raise InputError(f"the spacing must be a positive number: got {spacing!r}")
        self.graph, self.stop = graph.copy(), stop or threading.Event()
        self._original, self._near = graph, near
        given = nx.get_node_attributes(graph, "pos") if all("pos" in graph.nodes[v] for v in graph) else {}
        points = np.array(list(given.values()), float).reshape(-1, 2)
        self.spacing = spacing or typical_gap(points) or 1.0
        self._old_places = dict(zip(given, (as_places(points) / self.spacing).tolist(), strict=True))
        self.places = dict(self._old_places)
        self._fresh_names = _fresh_names(graph)

    @cached_property
    def part(self) -> nx.Graph:
        """The components that are altered, as they were."""
        return self._original.subgraph(chain.from_iterable(nx.bfs_layers(self._original, list(self._near))))

    @cached_property
    def drawn(self) -> Embedding | None:
        """The faces of the drawing, if it has no crossing. Whoever alters the graph keeps them in step."""
        return Embedding.drawn(self.part, self._old_places) if self.places else None

    @cached_property
    def outer_darts(self) -> set[Dart]:
        """Of the drawing as it was."""
        drawn = Embedding.drawn(self.part, self._old_places) if self.places else None
        faces = drawn.faces(self.part) if drawn else []
        return {dart for face in faces if area(face, self._old_places) > -1e-9 for dart in darts(face)}

    def is_outer(self, face: Walk) -> bool:
        return not self.outer_darts.isdisjoint(darts(face))

    def add_vertex(self, weight: float = 1) -> Hashable:
        name = next(self._fresh_names)
        is_weighted = "weight" in next(iter(self.graph.nodes.values()))
        if weight != 1 and not is_weighted:
            nx.set_node_attributes(self.graph, 1, "weight")
        self.graph.add_node(name, **({"weight": weight} if is_weighted or weight != 1 else {}))
        return name

    def place(self, vertices: Sequence[Hashable], edges: Sequence[Dart], choices: Sequence[Places]) -> bool:
        """Put ``vertices`` at the first of the least crowded ``choices``; true if nothing is in the way."""
        others = np.array(list(self.places.values()))
        new = {frozenset(edge) for edge in edges}
        sides = [
            (self.places[u], self.places[v])
            for u, v in self.graph.edges()
            if u != v and u in self.places and v in self.places and frozenset((u, v)) not in new
        ]
        old_sides, faults = np.array(sides, complex).reshape(-1, 2), []
        for choice in choices:
            self.places.update(zip(vertices, choice.tolist(), strict=True))
            new_sides = np.array([(self.places[u], self.places[v]) for u, v in edges if u != v], complex)
            faults.append(_faults(choice, new_sides.reshape(-1, 2), others, old_sides))
            if not faults[-1]:
                return True
        self.places.update(zip(vertices, choices[int(np.argmin(faults))].tolist(), strict=True))
        return False

    def redraw(self, embedding: Embedding) -> None:
        """Anew, with these faces, and as like the old drawing as turning and shifting can make it."""
        outside = {u for u, _ in self.outer_darts}

        def outerness(face: Walk) -> tuple[int, ...]:
            return len(outside.intersection(face)), len(self.outer_darts.intersection(darts(face))), len(face)

        for component in nx.connected_components(self.graph.subgraph(embedding.around)):
            row = {v: index for index, v in enumerate(v for v in self.graph if v in component)}
            places = as_places(ring(len(row)))
            if len(row) > 2:
                faces = sorted(embedding.faces(row), key=outerness)
                rows = [[row[v] for v in face] for face in faces]
                ends = np.array([(row[u], row[v]) for u in row for v in embedding.around[u]])
                places = as_places(with_faces(ends[ends[:, 0] < ends[:, 1]], [*rows], rows[-1:], self.stop))
            self._settle(list(row), places)

    def finished(self) -> nx.Graph:
        for v, place in self.places.items():
            if place != self._old_places.get(v):
                self.graph.nodes[v]["pos"] = (place.real * self.spacing, place.imag * self.spacing)
        return self.graph

    def _settle(self, vertices: list[Hashable], places: Places) -> None:
        """Where the old ones among ``vertices`` were, or else to the right of what is in the way."""
        if known := [row for row, v in enumerate(vertices) if v in self._old_places]:
            places = _aligned(places, known, np.array([self._old_places[vertices[row]] for row in known]))
        self.places.update(zip(vertices, places.tolist(), strict=True))
        rest = self.graph.subgraph(self.places.keys() - set(vertices))
        others, own = np.array([self.places[v] for v in rest], complex), self.graph.subgraph(vertices)
        sides = np.array([self.places[v] for v in own])[edge_rows(own)]
        if len(rest) and _faults(places, sides, others, others[edge_rows(rest)], among_new=False):
            places = places + (others.real.max() + 1 - places.real.min())
            self.places.update(zip(vertices, places.tolist(), strict=True))


def _fresh_names(graph: nx.Graph) -> Iterator[Hashable]:
    """Numbers from the count of vertices on, as text where the names are text."""
    taken = set(map(str, graph))
    spelt = str if all(isinstance(vertex, str) for vertex in graph) else int
    return (spelt(number) for number in count(len(graph)) if str(number) not in taken and number not in graph)


def _aligned(places: Places, known: list[int], targets: Places) -> Places:
    """Turned, and mirrored if that helps, so that the rows ``known`` lie near their ``targets``."""
    centred, wanted = places - places[known].mean(), targets - targets.mean()
    best = max((centred, centred.conj()), key=lambda each: abs(np.vdot(each[known], wanted)))
    return best * np.exp(1j * np.angle(np.vdot(best[known], wanted))) + targets.mean()


def _faults(
    places: Places, sides: Places, others: Places, other_sides: Places, among_new: bool = True
) -> int:
    """How often new vertices and edges cross or crowd the others, or ``among_new`` each other."""
    reach = as_points(np.concatenate([places, sides.ravel()]))
    low, high = reach.min(axis=0) - _FROM_VERTICES, reach.max(axis=0) + _FROM_VERTICES
    others = others[((as_points(others) > low) & (as_points(others) < high)).all(axis=1)]
    starts, ends = map(as_points, other_sides.T)
    other_sides = other_sides[
        ((np.maximum(starts, ends) > low) & (np.minimum(starts, ends) < high)).all(axis=1)
    ]
    if among_new:
        others, other_sides = np.concatenate([others, places]), np.vstack([other_sides, sides])
    near = int((np.abs(places[:, None] - others) < _FROM_VERTICES).sum()) - among_new * len(places)
    crossings = int((_separated(sides, other_sides) & _separated(other_sides, sides).T).sum())
    return near + crossings + _touches(others, sides) + _touches(places, other_sides)


def _seen_from(sides: Places, places: Places) -> Places:
    """For each side, ``places`` on a plane in which it goes from 0 to 1."""
    along = sides[:, 1:] - sides[:, :1]
    return (places - sides[:, :1]) / np.where(along == 0, 1e-9, along)


def _separated(sides: Places, others: Places) -> np.ndarray:
    return _seen_from(sides, others[:, 0]).imag * _seen_from(sides, others[:, 1]).imag < -1e-12


def _touches(places: Places, sides: Places) -> int:
    seen, lengths = _seen_from(sides, places), np.abs(sides[:, 1:] - sides[:, :1])
    is_end = (places == sides[:, :1]) | (places == sides[:, 1:])
    return int(((np.abs(seen - seen.real.clip(0, 1)) * lengths < _FROM_EDGES) & ~is_end).sum())
