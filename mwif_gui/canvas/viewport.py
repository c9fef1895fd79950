"""Zoom and pan."""

import numpy as np
from PySide6.QtCore import QPointF

from mwif_gui.document.drawing import Points
from mwif_gui.picture.painting import SCALES, USUAL_SCALE, Frame


class Viewport:
    """Pixels are ``scale`` × position + ``origin``."""

    def __init__(self) -> None:
        self.scale = USUAL_SCALE
        self.origin = np.zeros(2)

    def to_position(self, pixel: QPointF) -> Points:
        return (np.array([pixel.x(), pixel.y()]) - self.origin) / self.scale

    def to_pixel(self, x: float, y: float) -> QPointF:
        return QPointF(*(np.array([x, y]) * self.scale + self.origin))

    def pan(self, by: QPointF) -> None:
        self.origin = np.add(self.origin, (by.x(), by.y()))

    def zoom(self, factor: float, about: QPointF) -> None:
        fixed = self.to_position(about)
        self.scale = float(np.clip(self.scale * factor, *SCALES))
        self.pan(about - self.to_pixel(*fixed))

    def fit(self, bounds: Points, size: Points) -> None:
        self.scale, self.origin, _ = Frame.fitted(bounds, size)
