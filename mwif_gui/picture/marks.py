"""Shapes around vertices, and the legend that says what they mean. Each kind has a shape of its own."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mwif_gui.document.drawing import RADIUS, Points
from mwif_gui.look.theme import Theme
from mwif_gui.picture.geometry import Geometry

WIDTH = 2.4
# How much further out the weights stand, to clear the marks.
CLEARANCE = 3.0
# The legend is one row, with the vertices of its samples shrunk by ``LEGEND_SCALE``.
LEGEND_SCALE, LEGEND_TEXT, LEGEND_STEP, LEGEND_HEIGHT = 0.42, 12.0, 100.0, 26.0


def _arc(start: float, end: float) -> Points:
    turns = np.radians(np.arange(start, end + 1, 10))
    return 1.27 * RADIUS * np.column_stack([np.cos(turns), np.sin(turns)])


_CORNERS = RADIUS * np.array([(1, 1), (1, -1), (-1, -1), (-1, 1)], float)
_LOOKS = {
    "always": ([_arc(0, 360)], "good"),
    "sometimes": ([_arc(0, 180)], "warning"),
    "never": ([np.array([0.52 * corner, 0.9 * corner]) for corner in _CORNERS], "error"),
    "port": ([1.6 * RADIUS * np.array([(1, 0), (0, 1), (-1, 0), (0, -1), (1, 0)])], "text"),
}


class Mark(NamedTuple):
    """``strokes`` are lines around the middle of each vertex of ``rows``."""

    kind: str
    rows: np.ndarray
    strokes: list[Points]
    colour: str


def marks(kinds: Mapping[str, Sequence[int]], geometry: Geometry, theme: Theme) -> list[Mark]:
    made = []
    for kind, keys in kinds.items():
        rows = np.array([geometry.row[key] for key in keys if key in geometry.row], np.intp)
        made.append(Mark(kind, rows, _LOOKS[kind][0], getattr(theme, _LOOKS[kind][1])))
    return made


def legend_width(count: int) -> float:
    return count * LEGEND_STEP - 0.3 * LEGEND_STEP * bool(count)


def legend_places(count: int, corner: Points) -> Points:
    """The middle of each sample, for a legend whose top left is at ``corner``."""
    return corner + LEGEND_HEIGHT / 2 + np.outer(np.arange(count), (LEGEND_STEP, 0))
