"""Graph operations on a selection, each as a ``Change``."""

from cmath import phase
from collections.abc import Collection, Sequence
from itertools import combinations, pairwise
from statistics import fmean

import networkx as nx

import mwif
from mwif_gui.document.change import Change
from mwif_gui.document.drawing import SPACING, Drawing, Edge, Vertex, edge
from mwif_gui.document.edits import add_edges
from mwif_gui.document.naming import fresh_keys, fresh_names

MAX_ALL_PAIRS = 500


def make_path(drawing: Drawing, keys: Sequence[int]) -> Change:
    return add_edges(drawing, pairwise(keys), "Make Path")


def make_cycle(drawing: Drawing, keys: Sequence[int]) -> Change:
    return add_edges(drawing, pairwise([*keys, keys[0]]), "Make Cycle")


def make_clique(drawing: Drawing, keys: Sequence[int]) -> Change:
    return add_edges(drawing, _all_pairs(keys), "Make Clique")


def complement(drawing: Drawing, keys: Sequence[int]) -> Change:
    pairs = _all_pairs(keys)
    return Change("Complement", removed_edges=pairs & drawing.edges, added_edges=pairs - drawing.edges)


def subdivide(drawing: Drawing, keys: Collection[int], edges: set[Edge]) -> Change:
    """Put a vertex on each of ``edges``, and on each edge between two of ``keys``."""
    split = {(u, v) for u, v in edges | drawing.induced(keys).edges if u != v}
    if not split:
        raise mwif.InputError("To subdivide, select an edge or both of its ends.")
    names = fresh_names(set(drawing.keys_by_name()))
    after, halves = {}, set()
    for (u, v), key in zip(sorted(split), fresh_keys(drawing), strict=False):
        first, second = drawing.vertices[u], drawing.vertices[v]
        after[key] = Vertex(next(names), (first.x + second.x) / 2, (first.y + second.y) / 2)
        halves |= {edge(u, key), edge(v, key)}
    return Change("Subdivide", after=after, removed_edges=split, added_edges=halves)


def contract(drawing: Drawing, keys: Sequence[int], edges: set[Edge]) -> Change:
    """Merge ``keys`` into one vertex and contract ``edges``. Weights add up; the oldest vertex stays."""
    survivor, before, after = {}, {}, {}
    for group in nx.connected_components(nx.Graph([*edges, *pairwise(keys)])):
        merged = {key: drawing.vertices[key] for key in sorted(group)}
        survivor.update(dict.fromkeys(group, min(group)))
        before.update(merged)
        after[min(group)] = _merged(list(merged.values()))
    old = {(u, v) for u, v in drawing.edges if u in survivor or v in survivor}
    ends = ((survivor.get(u, u), survivor.get(v, v), u == v) for u, v in old)
    new = {edge(u, v) for u, v, was_loop in ends if u != v or was_loop}
    return Change("Contract", before, after, old - new, new - old)


def ring_order(drawing: Drawing, keys: Collection[int]) -> list[int]:
    """``keys`` in the order that the eye would join them: along their line, or else around their centre."""
    if len(keys) < 3:
        return sorted(keys)
    points = {key: complex(drawing.vertices[key].x, drawing.vertices[key].y) for key in keys}
    centre = sum(points.values()) / len(points)
    axis = max((point - centre for point in points.values()), key=abs) or 1
    turned = {key: (point - centre) * abs(axis) / axis for key, point in points.items()}
    if all(abs(point.imag) < SPACING / 4 for point in turned.values()):
        return sorted(keys, key=lambda key: -turned[key].real)
    ring = sorted(keys, key=lambda key: phase(turned[key]))
    # A path should leave out the widest gap.
    start = max(range(len(ring)), key=lambda i: abs(points[ring[i]] - points[ring[i - 1]]))
    return ring[start:] + ring[:start]


def _merged(vertices: list[Vertex]) -> Vertex:
    pins = {vertex.pin for vertex in vertices} - {None}
    return Vertex(
        vertices[0].name,
        fmean(vertex.x for vertex in vertices),
        fmean(vertex.y for vertex in vertices),
        sum(vertex.weight for vertex in vertices),
        pins.pop() if len(pins) == 1 else None,
    )


def _all_pairs(keys: Sequence[int]) -> set[Edge]:
    if len(keys) > MAX_ALL_PAIRS:
        raise mwif.InputError(f"This joins every pair, so select at most {MAX_ALL_PAIRS} vertices.")
    return set(combinations(sorted(keys), 2))
