"""A drawing without crossings: Tutte's, of the graph with its faces filled in, and then evened out."""

import threading
from collections.abc import Collection, Sequence

import networkx as nx
import numpy as np

from mwif.errors import InputError
from mwif.layouts.evening import Evening, Face
from mwif.layouts.least_squares import Terms, solved
from mwif.layouts.shapes import ring
from mwif.layouts.spacing import Places, Points, Rows, as_places, as_points, edge_rows, summed

# Of the squares of the faces' sizes, beyond the few of each triangle.
_MOST_PAIRS = 60_000
_VERTICES_FOR_TRIALS = 220
_MOST_TRIALS = 4
# A drawing that is lower can afford more room than it needs.
_AMPLE_HEIGHT = 8


def planar(
    graph: nx.Graph,
    outside: Collection[int] = (),
    stop: threading.Event | None = None,
    tries_many: bool = True,
) -> Points:
    """Positions for a connected graph on 0, 1, 2 and up, with ``outside`` on the outer face."""
    faces, ends, stop = _faces(graph, outside), edge_rows(graph), stop or threading.Event()
    outer = [face for face in faces if set(outside) <= set(face)]
    outer = _promising(graph, outer)[
        : np.clip(_VERTICES_FOR_TRIALS // len(graph), 1, _MOST_TRIALS if tries_many else 1)
    ]
    return with_faces(ends, faces, outer, stop)


def with_faces(ends: Rows, faces: list[Face], outer: Sequence[Face], stop: threading.Event) -> Points:
    """A drawing of a connected graph that has these ``faces``, and the best of ``outer`` outside."""
    drawings = (_drawn(int(ends.max()) + 1, ends, faces, face, stop) for face in outer)
    places = min(drawings, key=_height)
    return as_points(places * np.clip(_AMPLE_HEIGHT / _height(places), 1, 1.7))


def _height(places: Places) -> float:
    """Of a screen that holds them."""
    return float(max(np.ptp(places.real) / 1.3, np.ptp(places.imag)))


def _drawn(count: int, ends: Rows, faces: list[Face], outer: Face, stop: threading.Event) -> Places:
    # Large faces have too many pairs, and then the filling stays while the drawing is evened out.
    keeps_filling = sum(len(face) ** 2 - 9 for face in faces) > _MOST_PAIRS
    places, triangles, rim = _filled_in(count, faces, outer, keeps_filling)
    if keeps_filling:
        evening = Evening(_sides(triangles), [*triangles, rim], rim)
    else:
        places, evening = places[:count], Evening(ends, faces, outer)
    places = evening.evened(places, stop)
    # A few tight spots may not blow up a large drawing.
    tightest = np.sort(evening.roominess(places))[max(0, len(places) - 300) // 5]
    places = _stood_up(places[:count], outer)
    return places / max(tightest, np.ptp(as_points(places)) / count)


def _faces(graph: nx.Graph, outside: Collection[int]) -> list[Face]:
    """Of an embedding with all of ``outside`` on one face, as there is if a new vertex can join them."""
    joined, apex = graph.copy(), len(graph)
    joined.add_edges_from((apex, vertex) for vertex in outside)
    is_planar, embedding = nx.check_planarity(joined)
    if not is_planar and outside and nx.is_planar(graph):
        raise InputError("No drawing without crossings has all of these vertices on one face.")
    if not is_planar:
        raise InputError("This graph is not planar, so every drawing of it has a crossing.")
    if outside:
        embedding.remove_node(apex)
    seen: set[tuple[int, int]] = set()
    return [embedding.traverse_face(*side, seen) for side in embedding.edges if side not in seen]


def _promising(graph: nx.Graph, faces: Sequence[Face]) -> list[Face]:
    """Large faces first, and of those the ones around which the graph is least deeply nested."""

    def nesting(face: Face) -> int:
        return sum(depth**2 * len(layer) for depth, layer in enumerate(nx.bfs_layers(graph, list(set(face)))))

    largest = sorted(faces, key=lambda face: (-len(face), -sum(len(graph[v]) for v in face)))
    largest = largest[: max(4, 20_000 // len(graph))]
    # Faces that tie are mostly images of each other.
    ranked = {(-len(face), nesting(face)): face for face in largest}
    return [ranked[rank] for rank in sorted(ranked)]


def _filled_in(
    count: int, faces: Sequence[Face], outer: Face, closed: bool
) -> tuple[Places, list[Face], Face]:
    """A plane drawing of the graph within a triangulated disc, its triangles, and its rim."""
    triangles: list[Face] = []
    for face in faces:
        walk = face
        if face is outer or len(set(face)) < len(face):
            # A lining of new vertices makes a simple cycle of any face.
            walk = range(count, count := count + len(face))
            for i in range(len(face)):
                triangles += [(face[i - 1], face[i], walk[i]), (face[i - 1], walk[i], walk[i - 1])]
        if face is outer:
            rim = walk
        elif len(walk) == 3:
            triangles.append(walk)
        else:
            triangles += [(walk[i - 1], walk[i], count) for i in range(len(walk))]
            count += 1
    if closed:
        lining, rim, size = rim, range(count, count := count + 3), len(rim)
        third = [3 * i // size for i in range(size)]
        for i in range(size):
            triangles.append((lining[i - 1], lining[i], rim[third[i - 1]]))
            if third[i] != third[i - 1]:
                triangles.append((lining[i], rim[third[i]], rim[third[i - 1]]))
    return _plane(count, triangles, rim), triangles, rim


def _plane(count: int, triangles: list[Face], rim: Face) -> Places:
    """Each inner vertex amid its neighbours; or on a grid, where deep nesting would defeat floating point."""
    ends, fixed = _sides(triangles), np.zeros(count, complex)
    fixed[list(rim)] = as_places(ring(len(rim)))
    is_free = ~np.isin(np.arange(count), rim)
    blocks = [
        Terms(ends, np.where(is_free[ends], (1.0, -1.0), 0.0)),
        Terms(np.array(rim)[:, None], np.ones((len(rim), 1))),
    ]
    pull = np.where(is_free, summed(ends.ravel(), fixed[ends[:, ::-1]].ravel(), count), fixed)
    places = solved(blocks, pull.real, 2000, 1e-13) + 1j * solved(blocks, pull.imag, 2000, 1e-13)
    a, b, c = places[np.array(triangles).T]
    areas = ((b - a).conj() * (c - a)).imag
    return places if (areas / areas.mean()).min() > 1e-10 else _on_grid(ends, rim)


def _on_grid(ends: Rows, rim: Face) -> Places:
    """networkx puts the largest face outside. One more vertex on the rim makes sure that it is this."""
    graph, extra = nx.Graph(ends.tolist()), int(ends.max()) + 1
    graph.add_edges_from([(extra, rim[0]), (extra, rim[1])] if len(rim) == 3 else [])
    cells = nx.combinatorial_embedding_to_pos(nx.check_planarity(graph)[1])
    return np.array([complex(*cells[vertex]) for vertex in range(extra)])


def _sides(triangles: list[Face]) -> Rows:
    return np.unique(np.sort(np.array(triangles)[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1), axis=0)


def _stood_up(places: Places, outer: Face) -> Places:
    """Turned so that it stands on the longest edge of its outer face."""
    corners = places[list(outer)]
    sides = corners - np.roll(corners, 1)
    longest = np.abs(sides).argmax()
    places = (places - corners[longest]) * abs(sides[longest]) / sides[longest]
    return -places if places.imag.mean() > 0 else places
