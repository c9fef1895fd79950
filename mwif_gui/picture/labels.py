"""Where names and weights go. A weight takes a corner of its vertex that no edge runs through."""

import numpy as np

from mwif_gui.document.drawing import RADIUS, Points
from mwif_gui.picture.geometry import Geometry

NAME_SIZE = 14.0
WEIGHT_SIZE = 13.0
LONG_NAME_OFFSET = (0.0, 1.6 * RADIUS)
# Edges fade behind a long name.
BACKDROP_OPACITY = 0.8

# Best first: top right, top left, bottom right, bottom left.
_CORNERS = np.array([(1, -1), (-1, -1), (1, 1), (-1, 1)])
_TOWARDS_TEXT = _CORNERS * (np.cos(np.radians(42)), np.sin(np.radians(42)))
_CLEAR = np.cos(np.radians(24))
_MAX_EDGES = 600


def fits_inside(name: str) -> bool:
    return len(name) <= 3


def weight_corners(geometry: Geometry) -> np.ndarray:
    return _CORNERS[
        np.zeros(len(geometry.keys), int) if len(geometry.ends) > _MAX_EDGES else _freest(geometry)
    ]


def weight_offsets(geometry: Geometry, clearance: float = 0) -> Points:
    """From the middle of each vertex to the nearer end of its weight's baseline."""
    corners = weight_corners(geometry)
    return (0.85 * RADIUS + clearance) * corners + (corners > 0) * (0, 0.75 * WEIGHT_SIZE)


def _freest(geometry: Geometry) -> np.ndarray:
    nearness = np.full((len(geometry.keys), len(_CORNERS)), _CLEAR)
    (u, v), points = geometry.ends.T, geometry.points
    # Where each edge heads as it leaves either end.
    heads = np.stack([points[v], points[u]])
    for index, curve in geometry.curves.items():
        heads[:, index] = curve[3], curve[-4]
    for near, along in zip((u, v), heads - (points[u], points[v]), strict=True):
        np.maximum.at(nearness, near, along @ _TOWARDS_TEXT.T / np.maximum(np.hypot(*along.T), 1e-9)[:, None])
    # A pin sits at the top left, and a long name below.
    nearness[[bool(vertex.pin) for vertex in geometry.vertices], 1] = np.inf
    nearness[[not fits_inside(vertex.name) for vertex in geometry.vertices], 2:] = np.inf
    return nearness.argmin(axis=1)
