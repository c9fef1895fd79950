"""One frame of the canvas: the picture, with the selection, the gesture and any bubble over it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from mwif_gui.canvas import overlays
from mwif_gui.canvas.gestures import Drag
from mwif_gui.canvas.surface import Surface
from mwif_gui.document.drawing import RADIUS
from mwif_gui.picture.painting import FRAME_BUDGET, Glow, Painting


class Bubble(NamedTuple):
    """The vertex that speaks, what it says, and the cycle that it points to."""

    subject: int | None = None
    text: str = ""
    cycle: Sequence[int] = ()


def paint_canvas(canvas: Surface, painter: QPainter, drag: Drag | None, bubble: Bubble) -> None:
    picture, frame, selection = canvas.scene.picture, canvas.frame, canvas.document.selection
    theme, area = picture.theme, QRectF(canvas.rect())
    subject, text, cycle = bubble
    shows = canvas.scene.shows
    picked = [edge for edge in selection.edges if all(map(shows, edge))]
    edges = np.flatnonzero(picture.geometry.edge_flags(picked)).tolist() if picked else []
    painter.fillRect(area, QColor(theme.surface))
    if canvas.workspace.settings["snap"] and not canvas.scene.is_alone:
        overlays.paint_grid(painter, frame, theme)
    painting = Painting(painter, picture, frame, FRAME_BUDGET)
    selected = set(selection.vertices)
    painting.everything(
        Glow([key for key in cycle if key not in selected], picture.cycle_edges(list(cycle)), theme.glow),
        Glow(list(filter(shows, selection.vertices)), edges, theme.accent),
    )
    painter.setFont(canvas.font())
    if drag:
        drag.paint(painter, QColor(theme.accent))
    if text and subject is not None and shows(subject):
        foot = canvas.pixel_of(subject) - QPointF(0, 1.7 * RADIUS * frame.scale + 4)
        overlays.paint_bubble(painter, area, foot, text, theme)
    if painting.is_thinned:
        overlays.paint_bubble(painter, area, area.bottomLeft(), "Some edges are left out at this zoom", theme)
