"""What the canvas paints besides the picture: the snapping grid and speech bubbles."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen

from mwif_gui.basics.wording import printable
from mwif_gui.document.drawing import GRID_STEP
from mwif_gui.look.theme import Theme
from mwif_gui.picture.painting import Frame, draw_points

_DENSEST_GRID = 9


def paint_grid(painter: QPainter, frame: Frame, theme: Theme) -> None:
    step = GRID_STEP * frame.scale
    if step >= _DENSEST_GRID:
        lines = (
            np.arange(start % step, end, step) for start, end in zip(frame.origin, frame.size, strict=True)
        )
        painter.setPen(QPen(QColor(theme.faint), 2))
        draw_points(painter, np.dstack(np.meshgrid(*lines)).reshape(-1, 2))


def paint_bubble(painter: QPainter, area: QRectF, above: QPointF, text: str, theme: Theme) -> None:
    """``text``, kept within ``area``, with its foot at ``above``."""
    metrics = QFontMetricsF(painter.font())
    text = metrics.elidedText(printable(text), Qt.TextElideMode.ElideMiddle, area.width() - 32)
    box = QRectF(0, 0, metrics.horizontalAdvance(text) + 18, metrics.height() + 10)
    left = np.clip(above.x() - box.width() / 2, 6, area.width() - box.width() - 6)
    box.moveTo(left, np.clip(above.y() - box.height(), 6, area.height() - box.height() - 6))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(theme.text))
    painter.drawRoundedRect(box, 6, 6)
    painter.setPen(QColor(theme.surface))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
