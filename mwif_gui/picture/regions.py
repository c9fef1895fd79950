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
    """A region as it is drawn: wide round strokes along ``segments``, and a label over the row ``top``.

    Its convex ``hull`` is filled. That is empty where it would take in another vertex.
    """

    segments: Points
    hull: Points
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
        hull = _hull(points)
        if len(hull) > 2 and not _reaches(hull, geometry.points[~holds]):
            segments = np.hstack([hull, np.roll(hull, 1, axis=0)])
        else:
            # Qt draws nothing for a line of no length.
            hull, segments = (
                hull[:0],
                np.vstack([geometry.segments[inside], np.hstack([points, points + 0.1])]),
            )
        colour = QColor(theme.glow) if region.is_lit else series_colour(index + 1)
        fill, rim = (mixed(colour, surface, share) for share in ((0.55, 0) if region.is_lit else (0.87, 0.5)))
        top = rows[points[:, 1].argmin()]
        made.append(Patch(segments, hull, fill, rim, series_colour(index + 1), region.label, top))
    return made


def _hull(points: Points) -> Points:
    """Andrew's monotone chain. The inside is on the left of each side."""
    places, corners = [complex(x, y) for x, y in sorted(points.tolist())], []
    for order in (places, places[::-1]):
        chain: list[complex] = []
        for place in order:
            while len(chain) > 1 and ((chain[-1] - chain[-2]).conjugate() * (place - chain[-2])).imag <= 0:
                chain.pop()
            chain.append(place)
        corners += chain[:-1]
    return np.array([(corner.real, corner.imag) for corner in corners]).reshape(-1, 2)


def _reaches(hull: Points, others: Points) -> bool:
    """Whether the stroked ``hull`` would cover any of ``others``."""
    near = others[((others > hull.min(axis=0) - WIDTH) & (others < hull.max(axis=0) + WIDTH)).all(axis=1)]
    corners = hull @ (1, 1j)
    sides = np.roll(corners, -1) - corners
    depths = (((near @ (1, 1j))[:, None] - corners) * sides.conj() / np.abs(sides)).imag
    return bool((depths.min(axis=1) > -WIDTH / 2).any())
