"""Paints marks and their legend."""

from itertools import starmap

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from mwif_gui.document.drawing import RADIUS, Points
from mwif_gui.picture import marks
from mwif_gui.picture.picture import Picture


def paint_mark(painter: QPainter, mark: marks.Mark, centres: Points, scale: float, width: float) -> None:
    painter.setPen(QPen(QColor(mark.colour), width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for stroke in mark.strokes:
        line = QPolygonF(list(starmap(QPointF, (stroke * scale).tolist())))
        for x, y in centres.tolist():
            painter.drawPolyline(line.translated(x, y))


def paint_legend(painter: QPainter, picture: Picture, corner: Points) -> None:
    """At one size, whatever the zoom."""
    shown, theme, font, radius = picture.shapes(), picture.theme, QFont(), marks.LEGEND_SCALE * RADIUS
    font.setPixelSize(round(marks.LEGEND_TEXT))
    painter.setFont(font)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for mark, place in zip(shown, marks.legend_places(len(shown), corner), strict=True):
        painter.setPen(QColor(theme.edge))
        painter.setBrush(QColor(theme.window))
        painter.drawEllipse(QPointF(*place), 0.85 * radius, 0.85 * radius)
        paint_mark(painter, mark, np.array([place]), marks.LEGEND_SCALE, 0.75 * marks.WIDTH)
        painter.setPen(QColor(theme.text))
        painter.drawText(QPointF(*place) + QPointF(2 * radius, QFontMetricsF(font).xHeight() / 2), mark.kind)
