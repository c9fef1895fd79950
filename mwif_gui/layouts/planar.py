"""A drawing without crossings, evened out by forces that never move a vertex across an edge."""

import networkx as nx
import numpy as np

import mwif
from mwif_gui.document.drawing import SPACING
from mwif_gui.layouts.shapes import ring
from mwif_gui.layouts.spacing import Points, distances, edge_rows, spaced

_MAX_EVENED_VERTICES = 150
_STEPS = 250


def planar(graph: nx.Graph) -> Points:
    """Positions for a connected graph on 0, 1, 2 and up."""
    is_planar, embedding = nx.check_planarity(graph)
    if not is_planar:
        raise mwif.InputError("This graph is not planar, so every drawing of it has a crossing.")
    places = nx.combinatorial_embedding_to_pos(embedding)
    points = np.array([places[vertex] for vertex in graph], float) * (1, -1)
    if len(graph) > _MAX_EVENED_VERTICES:
        return spaced(points)
    ends = edge_rows(graph)
    if nx.is_biconnected(graph):
        barycentric = _tutte(graph, embedding)
        if _clearances(barycentric, ends)[1].min() > 1e-3:
            points = barycentric
    points *= 1.5 * SPACING * np.sqrt(len(graph)) / np.ptp(points, axis=0).max()
    for step in range(_STEPS):
        points = _evened(points, ends, 0.2 * SPACING * (1 - step / _STEPS))
    return spaced(_on_longest_edge(points, ends), 1.2 * SPACING)


def _on_longest_edge(points: Points, ends: np.ndarray) -> Points:
    """Turned so that it stands on that edge, which is nearly always an outer one."""
    places = points[:, 0] + 1j * points[:, 1]
    start, end = max(places[ends], key=lambda pair: abs(pair[1] - pair[0]))
    places = (places - start) * abs(end - start) / (end - start)
    places *= -1 if places.imag.mean() > 0 else 1
    return np.column_stack([places.real, places.imag])


def _tutte(graph: nx.Graph, embedding: nx.PlanarEmbedding) -> Points:
    """The largest face as a ring, and every other vertex amid its neighbours."""
    outer = max((embedding.traverse_face(u, v) for u, v in embedding.edges), key=len)
    adjacency = nx.to_numpy_array(graph, weight=None)
    equations, fixed = np.diag(adjacency.sum(axis=1)) - adjacency, np.zeros((len(graph), 2))
    equations[outer], fixed[outer] = np.eye(len(graph))[outer], ring(len(outer))
    return np.linalg.solve(equations, fixed)


def _clearances(points: Points, ends: np.ndarray) -> tuple[Points, Points]:
    """The vector and the distance to each vertex from each edge that does not end there."""
    start = points[ends[:, 0]]
    along, offset = points[ends[:, 1]] - start, points[:, None] - start
    share = (offset * along).sum(axis=2) / np.maximum((along**2).sum(axis=1), 1e-18)
    away = offset - share.clip(0, 1)[..., None] * along
    apart = np.hypot(away[..., 0], away[..., 1])
    apart[ends.T, np.arange(len(ends))] = np.inf
    return away, apart


def _evened(points: Points, ends: np.ndarray, longest_step: float) -> Points:
    away, apart = _clearances(points, ends)
    repulsion = SPACING**2 / np.maximum(distances(points, points), 1e-6) ** 2
    np.fill_diagonal(repulsion, 0)
    from_edges = away * (4 * np.maximum(SPACING - apart, 0) ** 2 / apart**2)[..., None]
    force = repulsion.sum(axis=1, keepdims=True) * points - repulsion @ points + from_edges.sum(axis=1)
    limit = apart.min(axis=1)
    for near, far in (ends.T, ends.T[::-1]):
        along = points[far] - points[near]
        pull = along * np.hypot(*along.T)[:, None] / (2 * SPACING)
        np.add.at(force, near, pull - from_edges.sum(axis=0) / 2)
        np.minimum.at(limit, near, apart.min(axis=0))
    # With each side giving up less than half of their distance, a vertex and an edge cannot meet.
    strength = np.maximum(np.hypot(*force.T), 1e-9)
    step = np.minimum(np.minimum(0.05 * strength, longest_step), limit / 3)
    return points + force * (step / strength)[:, None]
