"""Sets of vertices that are outlined and labelled, such as the pieces that a graph is glued from."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QColor

from mwif_gui.document.drawing import RADIUS, Points
from mwif_gui.look.theme import Theme, mixed, series_colour
from mwif_gui.picture.geometry import Geometry

WIDTH = 2.7 * RADIUS
RIM = 1.5
LABEL_SIZE = 11.0


class Region(NamedTuple):
    keys: Sequence[int]
    label: str = ""
    is_lit: bool = False


class Patch(NamedTuple):
    """A region as it is drawn: wide round strokes along ``segments``, and a label over the row ``top``."""

    segments: Points
    fill: QColor
    rim: QColor
    colour: QColor
    label: str
    top: int


def label_lift(over_weights: bool) -> float:
    """From the middle of a vertex up to that of its region's label."""
    return (2.1 if over_weights else 1.65) * RADIUS


def patches(regions: Sequence[Region], geometry: Geometry, theme: Theme) -> list[Patch]:
    """In the order of painting, with a lit one last."""
    made, surface = [], QColor(theme.surface)
    for index, region in sorted(enumerate(regions), key=lambda pair: pair[1].is_lit):
        rows = [geometry.row[key] for key in region.keys if key in geometry.row]
        if not rows:
            continue
        holds, points = np.zeros(len(geometry.keys), bool), geometry.points[rows]
        holds[rows] = True
        inside = np.logical_and(*holds[geometry.ends[geometry.owner]].T)
        # Qt draws nothing for a line of no length.
        segments = np.vstack([geometry.segments[inside], np.hstack([points, points + 0.1])])
        colour = QColor(theme.glow) if region.is_lit else series_colour(index + 1)
        fill, rim = (mixed(colour, surface, share) for share in ((0.55, 0) if region.is_lit else (0.87, 0.5)))
        top = rows[points[:, 1].argmin()]
        made.append(Patch(segments, fill, rim, series_colour(index + 1), region.label, top))
    return made
