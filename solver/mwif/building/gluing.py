"""``mwif.glue``."""

import threading
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import combinations

import networkx as nx
import numpy as np

from mwif.building.embedding import Embedding, darts
from mwif.building.site import Site, checked_graph, checked_vertices
from mwif.errors import InputError
from mwif.layouts.choice import layout
from mwif.layouts.spacing import Places

_SHAPES = {1: "a vertex", 2: "an edge", 3: "a triangle"}
_TURNS = np.exp(2j * np.pi * np.arange(12) / 12)

Names = Mapping[Hashable, Hashable]


def glue(
    graph: nx.Graph,
    piece: nx.Graph,
    onto: Iterable[Sequence[Hashable]],
    ports: Sequence[Hashable],
    spacing: float | None = None,
    stop: threading.Event | None = None,
) -> nx.Graph:
    """A new graph: ``graph`` with a copy of ``piece`` on each vertex, edge or triangle of ``onto``.

    The piece's ``ports`` become those vertices, in order, which keep their own attributes. Its other
    vertices keep their weights, get numbers for names, and come last: copy by copy, in the piece's order.

    If every vertex has a ``pos``, the new ones get theirs, about ``spacing`` apart. Where a drawing without
    crossings has no room for them it is drawn anew, with the same faces; ``stop`` cuts the polishing short.

    >>> fan = glue(nx.path_graph(3), nx.complete_graph("abc"), onto=[(0, 1), (1, 2)], ports=["a", "b"])
    >>> list(fan), list(fan[4])
    ([0, 1, 2, 3, 4], [1, 2])
    """
    ports = _clique(checked_graph(piece, "the piece"), ports, "the piece")
    places = [_clique(checked_graph(graph, "the graph"), place, "the graph") for place in onto]
    if len(piece) == len(ports):
        raise InputError(f"the piece is only {_SHAPES[len(ports)]}, so gluing it on would add nothing")
    for place in places:
        if len(place) != len(ports):
            shapes = _SHAPES[len(ports)], _SHAPES[len(place)]
            raise InputError("the ports are {}, which cannot be glued onto {}".format(*shapes))
    if piece.is_multigraph() and not graph.is_multigraph():
        graph = nx.MultiGraph(graph)
    site, loose = Site(graph, {v for place in places for v in place}, spacing, stop), piece.copy()
    # One of each, as a second edge between two ports is a cycle that the piece brings along.
    loose.remove_edges_from(combinations(ports, 2))
    copies = [_add_copy(site, loose, dict(zip(ports, place, strict=True))) for place in places]
    if site.places and copies:
        _draw(site, nx.Graph(piece), ports, copies)
    return site.finished()


def _clique(graph: nx.Graph, vertices: Iterable[Hashable], what: str) -> list[Hashable]:
    listed = checked_vertices(graph, vertices, what)
    if len(listed) not in _SHAPES:
        raise InputError(
            f"gluing takes a vertex, an edge or a triangle of {what}, not {len(listed)} vertices"
        )
    for u, v in combinations(listed, 2):
        if not graph.has_edge(u, v):
            raise InputError(f"{u} and {v} are not joined in {what}: gluing takes {_SHAPES[len(listed)]}")
    return listed


def _add_copy(site: Site, loose: nx.Graph, names: dict[Hashable, Hashable]) -> Names:
    weights = loose.nodes(data="weight", default=1)
    names |= {v: site.add_vertex(weight) for v, weight in weights if v not in names}
    site.graph.add_edges_from((names[u], names[v]) for u, v in loose.edges())
    return names


def _draw(site: Site, piece: nx.Graph, ports: list[Hashable], copies: list[Names]) -> None:
    inner = [v for v in piece if v not in ports]
    shape, fits = _shape(piece, ports, site.stop), True
    for names in copies:
        corners = np.array([site.places[names[port]] for port in ports])
        choices = _fittings(np.array([shape[v] for v in (*ports, *inner)]), corners)
        edges = [(names[u], names[v]) for u, v in piece.edges(inner)]
        if not site.place([names[v] for v in inner], edges, choices) and fits:
            if embedding := _plane_whole(site, piece, ports, copies):
                site.redraw(embedding)
                return
            fits = False


def _shape(piece: nx.Graph, ports: list[Hashable], stop: threading.Event) -> dict[Hashable, complex]:
    """The piece alone, with its ports outside if it can be."""
    bare = nx.empty_graph(piece)
    bare.add_edges_from(piece.edges)
    with suppress(InputError):
        return {v: complex(*point) for v, point in layout(bare, "planar", 1.2, ports, stop).items()}
    return {v: complex(*point) for v, point in layout(bare, "auto", 1.2, stop=stop).items()}


def _fittings(shape: Places, corners: Places) -> list[Places]:
    """Places for the rest of ``shape``, whose first rows are to be ``corners``. The neatest come first."""
    ports, inner = np.split(shape - shape[: len(corners)].mean(), [len(corners)])
    middle, choices = corners.mean(), []
    if len(corners) == 3:
        mapping = np.linalg.lstsq(np.column_stack([ports, ports.conj()]), corners - middle)[0]
        choices.append(middle + np.column_stack([inner, inner.conj()]) @ mapping)
    if len(corners) == 2:
        turn = (corners[0] - middle) / ports[0]
        mirrored = (inner / ports[0]).conj() * ports[0]
        for factor in (turn, np.exp(1j * np.angle(turn))):
            choices += [middle + side * factor for side in (inner, mirrored)]
    # Beside the corners, for want of a better place.
    choices += [middle + inner * turn for turn in _TURNS] if len(corners) == 1 else []
    away = np.abs(inner - inner.mean()).max() + np.abs(corners - middle).max() + 1
    return choices + [middle + inner - inner.mean() + away * turn for turn in _TURNS]


def _plane_whole(site: Site, piece: nx.Graph, ports: list[Hashable], copies: list[Names]) -> Embedding | None:
    """Each copy in a face of the old drawing, or else any embedding; None if crossings are to stay."""
    if not (host := site.drawn):
        return None
    # One more vertex stands for the host, and so for the edges between the ports.
    capped, cap = piece.copy(), object()
    capped.remove_edges_from(combinations(ports, 2))
    capped.add_edges_from((cap, port) for port in ports)
    if not (inside := Embedding.found(capped)):
        return Embedding.found(_altered(site, copies))
    for names in copies:
        corners = [names[port] for port in ports]
        faces = [face for face in host.faces(corners[:1]) or [corners] if set(corners) <= set(face)]
        if not faces:
            return Embedding.found(_altered(site, copies))
        # A triangle is filled. Anything else has most room outside.
        face = (min if len(ports) == 3 else max)(faces, key=lambda face: (site.is_outer(face), len(face)))
        met = [v for v in dict.fromkeys(face) if v in corners]
        step = 1 if set(darts(met)) == set(darts([names[port] for port in inside.around[cap]])) else -1
        around = {v: [names.get(u, cap) for u in inside.around[v][::step]] for v in piece}
        host.insert(face, {names[port]: _after(around.pop(port), cap) for port in ports})
        host.around |= {names[v]: fan for v, fan in around.items()}
    return host


def _altered(site: Site, copies: list[Names]) -> nx.Graph:
    return site.graph.subgraph([*site.part, *(v for names in copies for v in names.values())])


def _after(ring: list[Hashable], first: Hashable) -> list[Hashable]:
    at = ring.index(first)
    return ring[at + 1 :] + ring[:at]
