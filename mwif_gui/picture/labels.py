"""Where names and weights go. A weight takes a corner of its vertex that no edge runs through."""

import numpy as np

from mwif_gui.document.drawing import RADIUS
from mwif_gui.layouts.spacing import Points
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


def weight_offsets(geometry: Geometry) -> Points:
    """From the middle of each vertex to the nearer end of its weight's baseline."""
    choice = np.zeros(len(geometry.keys), int) if len(geometry.ends) > _MAX_EDGES else _freest(geometry)
    corners = _CORNERS[choice]
    return 0.85 * RADIUS * corners + (corners > 0) * (0, 0.75 * WEIGHT_SIZE)


def _freest(geometry: Geometry) -> np.ndarray:
    nearness = np.full((len(geometry.keys), len(_CORNERS)), _CLEAR)
    for near, far in (geometry.ends.T, geometry.ends.T[::-1]):
        along = geometry.points[far] - geometry.points[near]
        np.maximum.at(nearness, near, along @ _TOWARDS_TEXT.T / np.maximum(np.hypot(*along.T), 1e-9)[:, None])
    # A pin sits at the top left, and a long name below.
    nearness[[bool(vertex.pin) for vertex in geometry.vertices], 1] = np.inf
    nearness[[not fits_inside(vertex.name) for vertex in geometry.vertices], 2:] = np.inf
    return nearness.argmin(axis=1)
