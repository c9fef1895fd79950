"""Positions and edge routes as arrays, for painting and for finding what is under the pointer."""

from collections.abc import Iterable
from itertools import chain

import numpy as np

from mwif_gui.document.drawing import RADIUS, SPACING, Drawing, Edge
from mwif_gui.layouts.spacing import Points

# Looking for edges that run through a vertex is worth it only where there are few enough to follow.
_MAX_DETOUR_PAIRS = 400_000
_MAX_DETOUR_DENSITY = 6
_GRAZE = 0.45 * RADIUS
_DETOUR = 0.45 * SPACING
_LOOP_TURN = np.linspace(0, 2 * np.pi, 17)
_LOOP = 0.8 * RADIUS * np.column_stack([np.cos(_LOOP_TURN) - 1, np.sin(_LOOP_TURN) - 1])
_BEND = np.linspace(0, 1, 5)


class Geometry:
    """Vertices are rows of ``points``; edges are rows of ``ends``, and each has one or more ``segments``."""

    def __init__(self, drawing: Drawing) -> None:
        self.keys = sorted(drawing.vertices)
        self.row = {key: row for row, key in enumerate(self.keys)}
        self.vertices = [drawing.vertices[key] for key in self.keys]
        self.points = np.array([(vertex.x, vertex.y) for vertex in self.vertices], float).reshape(-1, 2)
        rows = np.zeros(self.keys[-1] + 1 if self.keys else 0, np.intp)
        rows[self.keys] = np.arange(len(self.keys))
        self.ends = rows[np.fromiter(chain.from_iterable(drawing.edges), np.intp)].reshape(-1, 2)
        self._route()

    def update(self, drawing: Drawing, keys: Iterable[int]) -> None:
        """Follow a change to the vertices ``keys`` that left the structure alone."""
        for key in keys:
            vertex = self.vertices[self.row[key]] = drawing.vertices[key]
            self.points[self.row[key]] = vertex.x, vertex.y
        self._route()

    def bounds(self) -> Points:
        """The top left and bottom right corners."""
        points = np.vstack([self.points, *self.curves.values()]) if self.keys else np.zeros((1, 2))
        return np.array([points.min(axis=0), points.max(axis=0)])

    def route(self, index: int) -> Points:
        return self.curves.get(index, self.points[self.ends[index]])

    def edge_flags(self, edges: Iterable[Edge]) -> np.ndarray:
        codes = [self.row[u] * len(self.keys) + self.row[v] for u, v in edges]
        return np.isin(self.ends[:, 0] * len(self.keys) + self.ends[:, 1], codes)

    def vertex_at(self, position: Points, reach: float) -> int | None:
        apart = np.hypot(*(self.points - position).T)
        return self.keys[apart.argmin()] if self.keys and apart.min() <= reach else None

    def edge_at(self, position: Points, reach: float) -> Edge | None:
        offset, along = position - self.segments[:, :2], self.segments[:, 2:] - self.segments[:, :2]
        share = np.einsum("ij,ij->i", offset, along) / np.maximum(np.einsum("ij,ij->i", along, along), 1e-9)
        apart = np.hypot(*(offset - share.clip(0, 1)[:, None] * along).T)
        if not len(apart) or apart.min() > reach:
            return None
        u, v = self.ends[self.owner[apart.argmin()]]
        return self.keys[u], self.keys[v]

    def vertices_within(self, corners: Points) -> list[int]:
        inside = ((self.points >= corners.min(axis=0)) & (self.points <= corners.max(axis=0))).all(axis=1)
        return [self.keys[row] for row in np.flatnonzero(inside)]

    def _route(self) -> None:
        straight = self.points.take(self.ends.ravel(), axis=0).reshape(-1, 4)
        loops = np.flatnonzero(self.ends[:, 0] == self.ends[:, 1]).tolist()
        self.curves: dict[int, Points] = {index: straight[index, :2] + _LOOP for index in loops}
        self.curves |= {index: _detour(straight[index]) for index in self._obstructed(straight)}
        self.segments, self.owner = straight, np.arange(len(straight))
        if self.curves:
            pieces = [np.hstack([curve[:-1], curve[1:]]) for curve in self.curves.values()]
            owners = np.repeat(list(self.curves), [len(piece) for piece in pieces])
            self.segments = np.vstack([np.delete(straight, list(self.curves), axis=0), *pieces])
            self.owner = np.concatenate([np.delete(self.owner, list(self.curves)), owners])

    def _obstructed(self, straight: Points) -> list[int]:
        """The edges that would seem to end at a vertex on their way, as those that wrap round a torus."""
        along = straight[:, 2:] - straight[:, :2]
        length = np.hypot(*along.T)
        long = np.flatnonzero(length > 1.2 * SPACING)
        if len(long) * len(self.keys) > _MAX_DETOUR_PAIRS or len(long) > _MAX_DETOUR_DENSITY * len(self.keys):
            return []
        start, unit = straight[long, :2], along[long] / length[long, None]
        normal = unit[:, ::-1] * (1, -1)
        ahead = self.points @ unit.T - (start * unit).sum(axis=1)
        aside = self.points @ normal.T - (start * normal).sum(axis=1)
        aside = np.where((ahead > RADIUS) & (ahead < length[long] - RADIUS), np.abs(aside), np.inf)
        # In a crowded drawing a detour would only meet other vertices.
        crowded = (np.abs(aside - _DETOUR) < RADIUS).any(axis=0)
        return long[(aside < _GRAZE).any(axis=0) & ~crowded].tolist()


def _detour(segment: Points) -> Points:
    """Swing out below or to the left, away from the weights, run alongside, and swing back."""
    start, end = segment[:2], segment[2:]
    length = float(np.hypot(*(end - start)))
    unit = (end - start) / length
    normal = unit[::-1] * (1, -1)
    normal *= 1 if normal[1] >= normal[0] else -1
    ahead = _BEND[:, None] * unit * min(length / 2, SPACING)
    aside = (1 - (1 - _BEND[:, None]) ** 2) * normal * _DETOUR
    return np.vstack([start + ahead + aside, (end - ahead + aside)[::-1]])
