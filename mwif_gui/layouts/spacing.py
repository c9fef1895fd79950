"""Scaling, turning and spreading positions so that vertices are told apart."""

import math

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from mwif_gui.document.drawing import SPACING

Points = NDArray[np.float64]

_SAMPLE = 200


def edge_rows(graph: nx.Graph) -> NDArray[np.intp]:
    """The ends of each edge but the loops, as rows of the positions."""
    row = {vertex: index for index, vertex in enumerate(graph)}
    return np.array([(row[u], row[v]) for u, v in graph.edges() if u != v], np.intp).reshape(-1, 2)


def distances(points: Points, others: Points) -> Points:
    # Several times faster than np.hypot.
    squares = (points[:, :1] - others[:, 0]) ** 2
    squares += (points[:, 1:] - others[:, 1]) ** 2
    return np.sqrt(squares, out=squares)


def typical_gap(points: Points) -> float:
    """The median distance from a vertex to the nearest other, or 0 if most share their place."""
    if len(points) < 2:
        return SPACING
    sample = points[:: math.ceil(len(points) / _SAMPLE)]
    return float(np.median([np.partition(np.hypot(*(points - point).T), 1)[1] for point in sample]))


def spaced(points: Points, gap: float = SPACING) -> Points:
    return points * (gap / (typical_gap(points) or gap))


def levelled(points: Points) -> Points:
    """Centred, with the long axis lying flat."""
    centred = points - points.mean(axis=0)
    return centred @ np.linalg.eigh(centred.T @ centred)[1][:, ::-1]


def pushed_apart(points: Points, least: float) -> Points:
    for _ in range(40):
        apart = distances(points, points)
        np.fill_diagonal(apart, least)
        if apart.min() > 0.95 * least:
            break
        push = np.maximum(least - apart, 0) / np.maximum(apart, 1e-9)
        points = points + 0.5 * (push.sum(axis=1, keepdims=True) * points - push @ points)
    return points


def in_cells(points: Points) -> Points:
    """A cell of a square grid for each point, near its neighbours in ``points``."""
    columns = math.ceil(math.sqrt(len(points)))
    row = np.argsort(np.argsort(points[:, 1], kind="stable")) // columns
    rank = np.argsort(np.lexsort((points[:, 0], row)))
    return SPACING * np.column_stack([rank % columns, row]).astype(np.float64)


def in_disc(points: Points) -> Points:
    """Evenly spread rings that keep each point's direction, and its rank in distance, from the middle."""
    x, y = (points - np.median(points, axis=0)).T
    ring = np.sqrt(np.argsort(np.argsort(np.hypot(x, y), kind="stable")) / np.pi).astype(int)
    sizes = np.bincount(ring)
    rank = np.argsort(np.lexsort((np.arctan2(y, x), ring))) - (np.cumsum(sizes) - sizes)[ring]
    angle = 2 * np.pi * (rank + ring * 0.618 % 1) / sizes[ring] - np.pi
    return np.column_stack([np.cos(angle), np.sin(angle)]) * (ring[:, None] + 0.6) * SPACING


def packed(parts: list[Points]) -> list[Points]:
    """The parts side by side on shelves, in the given order."""
    sizes = [np.ptp(part, axis=0) + SPACING for part in parts]
    width = max(max(size[0] for size in sizes), math.sqrt(1.5 * sum(size.prod() for size in sizes)))
    placed, x, y, shelf = [], 0.0, 0.0, 0.0
    for part, (wide, high) in zip(parts, sizes, strict=True):
        if x + wide > width:
            x, y, shelf = 0.0, y + shelf, 0.0
        placed.append(part - part.min(axis=0) + (x, y))
        x, shelf = x + wide, max(shelf, high)
    return placed
