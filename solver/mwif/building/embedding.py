"""A graph in the plane, as the order of the neighbours round each vertex."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence

import networkx as nx
import numpy as np

Walk = list[Hashable]
Dart = tuple[Hashable, Hashable]


def darts(walk: Sequence[Hashable]) -> Iterator[Dart]:
    """Each vertex of a closed walk, after the one before it."""
    return zip([*walk[-1:], *walk[:-1]], walk, strict=True)


class Embedding:
    """A face that comes to ``v`` from ``u`` goes on to the one after ``u`` in ``around[v]``."""

    def __init__(self, around: dict[Hashable, list[Hashable]]) -> None:
        self.around = around

    @classmethod
    def found(cls, graph: nx.Graph) -> "Embedding | None":
        """Any embedding, if ``graph`` is planar."""
        is_planar, embedding = nx.check_planarity(graph)
        return cls(embedding.get_data()) if is_planar else None

    @classmethod
    def drawn(cls, graph: nx.Graph, places: Mapping[Hashable, complex]) -> "Embedding | None":
        """The one that straight edges between ``places`` give, if Euler's formula says that it is plane."""
        around = {
            v: sorted(set(graph[v]) - {v}, key=lambda u: np.angle(places[u] - places[v])) for v in graph
        }
        embedding, degrees = cls(around), list(map(len, around.values()))
        faces = len(embedding.faces(graph)) + degrees.count(0)
        is_plane = len(graph) - sum(degrees) // 2 + faces == 2 * nx.number_connected_components(graph)
        return embedding if is_plane else None

    def face(self, u: Hashable, v: Hashable) -> Walk:
        """The one that goes from ``u`` to ``v``."""
        walk: Walk = []
        first = u, v
        while not walk or (u, v) != first:
            walk.append(u)
            u, v = v, self.around[v][(self.around[v].index(u) + 1) % len(self.around[v])]
        return walk

    def faces(self, vertices: Iterable[Hashable]) -> list[Walk]:
        """Those that touch any of ``vertices``."""
        seen: set[Dart] = set()
        faces = []
        for u in vertices:
            for v in self.around[u]:
                if (u, v) not in seen:
                    faces.append(self.face(u, v))
                    seen.update(darts(faces[-1]))
        return faces

    def insert(self, face: Walk, fans: Mapping[Hashable, Sequence[Hashable]]) -> None:
        """Give each vertex of ``fans`` its new neighbours, at its first corner in ``face``."""
        waiting = dict(fans)
        for before, v in darts(face):
            if v in waiting:
                at = self.around[v].index(before) + 1 if self.around[v] else 0
                self.around[v][at:at] = waiting.pop(v)


def area(walk: Walk, places: Mapping[Hashable, complex]) -> float:
    """Negative for an inner face of a drawn embedding, so the outer one has the largest."""
    return sum((places[u].conjugate() * places[v]).imag for u, v in darts(walk)) / 2


def encloses(walk: Walk, places: Mapping[Hashable, complex], point: complex) -> bool:
    turns = (np.angle((places[v] - point) * (places[u] - point).conjugate()) for u, v in darts(walk))
    return bool(abs(sum(turns)) > np.pi)
