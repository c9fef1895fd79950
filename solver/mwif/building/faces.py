"""``mwif.flip`` and ``mwif.stellate``, which alter the faces of a planar graph."""

import threading
from collections.abc import Hashable, Sequence

import networkx as nx
import numpy as np

from mwif.building.embedding import Embedding, Walk, area, encloses
from mwif.building.site import Site, checked_graph, checked_vertices
from mwif.errors import InputError


def flip(
    graph: nx.Graph,
    edge: Sequence[Hashable],
    spacing: float | None = None,
    stop: threading.Event | None = None,
) -> nx.Graph:
    """A new graph in which ``edge``, between two triangular faces, joins their other corners instead.

    Positions, ``spacing`` and ``stop`` are as for ``glue``.

    >>> flip(nx.diamond_graph(), (1, 2)).has_edge(0, 3)
    True
    """
    ends = checked_vertices(checked_graph(graph, "the graph"), edge, "the graph")
    if len(ends) != 2 or not graph.has_edge(*ends):
        raise InputError(f"{' – '.join(map(str, ends)) or 'nothing'} is not an edge between two vertices")
    (u, v), site = ends, Site(graph, ends, spacing, stop)
    embedding = site.drawn or _between_triangles(site.part, u, v)
    left, right = embedding.face(u, v), embedding.face(v, u)
    if len(left) != 3 or len(right) != 3 or left[2] == right[2]:
        raise InputError(f"the edge {u} – {v} cannot be flipped: it needs a triangular face on each side")
    a, b = left[2], right[2]
    if graph.has_edge(a, b):
        raise InputError(f"the edge {u} – {v} cannot be flipped: {a} and {b} are joined already")
    site.graph.remove_edge(u, v)
    site.graph.add_edge(a, b)
    if site.drawn and not site.place([], [(a, b)], [np.zeros(0, complex)]):
        embedding.around[u].remove(v)
        embedding.around[v].remove(u)
        embedding.insert([v, a, u, b], {a: [b], b: [a]})
        site.redraw(embedding)
    return site.finished()


def stellate(
    graph: nx.Graph,
    face: Sequence[Hashable] = (),
    at: tuple[float, float] | None = None,
    spacing: float | None = None,
    stop: threading.Event | None = None,
) -> nx.Graph:
    """A new graph with one more vertex, the last, which is joined to every corner of a face.

    ``face`` names enough of its corners to tell it from the others, or ``at`` is a point in it. Positions,
    ``spacing`` and ``stop`` are as for ``glue``.

    >>> sorted(stellate(nx.wheel_graph(5), [0, 1, 2])[5])
    [0, 1, 2]
    """
    corners = checked_vertices(checked_graph(graph, "the graph"), face, "the graph")
    if bool(corners) == (at is not None):
        raise InputError("give either the corners of a face or a point in it")
    site = Site(graph, corners or list(graph), spacing, stop)
    point = None if at is None else complex(*at) / site.spacing
    walk = _face_with(site, corners) if point is None else _face_round(site, point)
    rim, centre = list(dict.fromkeys(walk)), site.add_vertex()
    site.graph.add_edges_from((centre, v) for v in rim)
    if site.places:
        places = np.array([site.places[v] for v in rim])
        spots = [places.mean(), *([] if point is None else [point])]
        fits = site.place([centre], [(centre, v) for v in rim], list(np.array(spots)[:, None]))
        if not fits and (embedding := site.drawn):
            embedding.insert(walk, {v: [centre] for v in rim})
            embedding.around[centre] = rim[::-1]
            site.redraw(embedding)
    return site.finished()


def _embedded(graph: nx.Graph) -> Embedding:
    if not (embedding := Embedding.found(graph)):
        raise InputError("the graph is not planar, so it has no faces")
    return embedding


def _between_triangles(graph: nx.Graph, u: Hashable, v: Hashable) -> Embedding:
    """An embedding in which the triangles at the edge are faces, if they are two and can be."""
    tips, capped, caps = set(nx.common_neighbors(graph, u, v)), nx.Graph(graph), []
    for tip in tips if len(tips) == 2 else ():
        caps.append(object())
        capped.add_edges_from((caps[-1], corner) for corner in (u, v, tip))
    embedding = Embedding.found(capped) or _embedded(graph)
    return Embedding({w: [x for x in embedding.around[w] if x not in caps] for w in graph})


def _face_with(site: Site, corners: list[Hashable]) -> Walk:
    embedding, listed = site.drawn or _embedded(site.part), ", ".join(map(str, corners))
    faces = [face for face in embedding.faces(corners[:1]) if set(corners) <= set(face)]
    faces = [face for face in faces if set(corners) == set(face)] or faces
    faces = [face for face in faces if not site.is_outer(face)] or faces
    if not faces:
        raise InputError(f"no face has {listed} among its corners")
    if len({frozenset(face) for face in faces}) > 1:
        raise InputError(f"{len(faces)} faces have {listed} among their corners: choose more of them")
    return faces[0]


def _face_round(site: Site, point: complex) -> Walk:
    if not site.drawn:
        raise InputError("only a drawing without crossings has faces to point at")
    faces = [face for face in site.drawn.faces(site.part) if not site.is_outer(face)]
    if not (faces := [face for face in faces if encloses(face, site.places, point)]):
        raise InputError("this point is in no inner face; for the outer face, choose its corners")
    return max(faces, key=lambda face: area(face, site.places))
