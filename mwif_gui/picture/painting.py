"""Paints a picture with a ``QPainter``: on the screen, and into SVG, PDF and PNG."""

from collections.abc import Iterator
from itertools import starmap
from typing import NamedTuple, cast

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF
from shiboken6 import wrapInstance

from mwif_gui.basics import wording
from mwif_gui.document.drawing import RADIUS, Points, Vertex
from mwif_gui.look.theme import MOST_COLOURS, mixed
from mwif_gui.picture import labels, marks, regions
from mwif_gui.picture import picture as pictures
from mwif_gui.picture.forest import REMOVED
from mwif_gui.picture.mark_painting import paint_mark
from mwif_gui.picture.picture import Picture

SCALES = (0.0001, 6.0)
USUAL_SCALE = 1.25
_LARGEST_FIT = 1.5
_SMALLEST_TEXT = 6
_SMALLEST_CIRCLE = 3.0


class Budget(NamedTuple):
    """What one frame may cost. Lengths are in pixels, and cheaper ways of drawing take over past them."""

    circles: float = np.inf
    labels: float = np.inf
    wide_length: float = np.inf
    smooth_length: float = np.inf
    length: float = np.inf
    segments: float = np.inf


FRAME_BUDGET = Budget(
    circles=1500, labels=600, wide_length=40_000, smooth_length=400_000, length=2_000_000, segments=6000
)


class Frame(NamedTuple):
    """Pixels are ``scale`` × position + ``origin``, on a surface of ``size``."""

    scale: float
    origin: Points
    size: Points

    @classmethod
    def fitted(cls, bounds: Points, size: Points) -> "Frame":
        """With ``bounds``, two corners, in the middle of the surface."""
        extent = bounds[1] - bounds[0]
        snug = (np.maximum(size - 16, 1) / (extent + 4 * RADIUS)).min()
        scale = float(np.clip(snug, SCALES[0], _LARGEST_FIT if extent.any() else USUAL_SCALE))
        return cls(scale, size / 2 - bounds.mean(axis=0) * scale, size)

    def to_pixels(self, points: Points) -> Points:
        return points * self.scale + self.origin


class Glow(NamedTuple):
    """A ring round each of ``keys``, and a translucent band along each of the rows ``edges``."""

    keys: list[int]
    edges: list[int]
    colour: str


class _Layer(NamedTuple):
    """The rows ``shown`` of ``segments`` and ``groups``, and their length in pixels."""

    segments: Points
    groups: np.ndarray
    shown: np.ndarray
    length: float


def round_pen(colour: QColor | str, width: float) -> QPen:
    return QPen(QColor(colour), width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)


class Painting:
    def __init__(self, painter: QPainter, picture: Picture, frame: Frame, budget: Budget) -> None:
        self._painter, self._picture, self._frame, self._budget = painter, picture, frame, budget
        self._points = frame.to_pixels(picture.geometry.points)
        self._radius = RADIUS * frame.scale
        margin = 3 * self._radius
        x, y = self._points.T
        width, height = frame.size + margin
        self._rows = np.flatnonzero((x > -margin) & (y > -margin) & (x < width) & (y < height))
        self.is_thinned = False
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def everything(self, *glows: Glow) -> None:
        conflict = self._picture.conflict
        plain, chosen = self._edge_layers()
        patches = self._picture.patches(self._budget.labels)
        self._patches(patches)
        self._edges(plain)
        for glow in (Glow(conflict, self._picture.cycle_edges(conflict), self._picture.theme.error), *glows):
            self._glow(*glow)
        self._edges(chosen)
        self._vertices()
        self._marks()
        self._labels()
        if self._has_labels:
            self._captions(patches)

    def _patches(self, patches: list[regions.Patch]) -> None:
        scale, origin = self._frame.scale, np.tile(self._frame.origin, 2)
        for patch in patches:
            segments = patch.segments[:: int(len(patch.segments) / self._budget.circles) + 1]
            for colour, rim in ((patch.rim, max(1, regions.RIM * scale)), (patch.fill, 0)):
                self._painter.setPen(round_pen(colour, regions.WIDTH * scale + 2 * rim))
                _draw_lines(self._painter, segments * scale + origin)
            self._painter.setBrush(patch.fill)
            self._painter.drawPolygon(
                QPolygonF(list(starmap(QPointF, self._frame.to_pixels(patch.hull).tolist())))
            )

    def _captions(self, patches: list[regions.Patch]) -> None:
        painter, metrics = self._painter, self._use_font(regions.LABEL_SIZE)
        lift = regions.label_lift(self._picture.labels_weights) * self._frame.scale
        for patch in filter(lambda patch: patch.label, patches):
            text, height = wording.printable(patch.label), 1.1 * metrics.height()
            box = QRectF(0, 0, metrics.horizontalAdvance(text) + 0.8 * height, height)
            box.moveCenter(QPointF(*self._points[patch.top]) - QPointF(0, lift))
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(patch.colour)
            painter.drawRoundedRect(box, height / 2, height / 2)
            painter.setPen(QColor("white"))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)

    def _edge_layers(self) -> list[_Layer]:
        """The edges outside the answer, then those in it."""
        geometry, (width, height) = self._picture.geometry, self._frame.size
        segments = geometry.segments * self._frame.scale + np.tile(self._frame.origin, 2)
        x1, y1, x2, y2 = segments.T
        hidden = (np.maximum(x1, x2) < 0) | (np.minimum(x1, x2) > width)
        hidden |= (np.maximum(y1, y2) < 0) | (np.minimum(y1, y2) > height)
        lengths = np.minimum(np.maximum(np.abs(x1 - x2), np.abs(y1 - y2)), max(width, height))
        groups = self._picture.edge_groups()[geometry.owner]
        return [
            _Layer(segments, groups, shown, float(lengths[shown].sum()))
            for shown in (np.flatnonzero(~hidden & (groups < 0)), np.flatnonzero(~hidden & (groups >= 0)))
        ]

    def _edges(self, layer: _Layer) -> None:
        segments, groups, shown, length = layer
        stride = int(max(length / self._budget.length, len(shown) / self._budget.segments)) + 1
        self.is_thinned |= stride > 1
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing, length <= self._budget.smooth_length)
        for group, members in _grouped(groups, shown[shown % stride == 0]):
            self._painter.setPen(self._edge_pen(group, length))
            _draw_lines(self._painter, segments[members])
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def _glow(self, keys: list[int], edges: list[int], colour: str) -> None:
        geometry, painter, tint = self._picture.geometry, self._painter, QColor(colour)
        tint.setAlpha(110)
        painter.setPen(round_pen(tint, max(4, 11 * self._frame.scale)))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for index in edges[:: int(len(edges) / self._budget.circles) + 1]:
            route = self._frame.to_pixels(geometry.route(index))
            painter.drawPolyline(QPolygonF(list(starmap(QPointF, route.tolist()))))
        rows = np.intersect1d(np.array([geometry.row[key] for key in keys], np.intp), self._rows)
        painter.setPen(Qt.PenStyle.NoPen)
        tint.setAlpha(165)
        self._discs(rows, tint, self._radius + max(3, 6 * self._frame.scale))

    def _vertices(self) -> None:
        for group, rows in _grouped(self._picture.vertex_groups(), self._rows):
            style = self._picture.style(group)
            if self._radius < _SMALLEST_CIRCLE or len(self._rows) > self._budget.circles:
                self._dots(rows, style.outline, max(1.5, self._radius * (0.8 if group == REMOVED else 1.7)))
                continue
            pen = QPen(style.outline, max(1, 1.4 * self._frame.scale))
            if style.dashed and self._has_labels:
                pen.setDashPattern([2, 2])
            self._painter.setPen(pen if style.outline != style.fill else QPen(Qt.PenStyle.NoPen))
            self._discs(rows, style.fill, self._radius * (0.9 if style.dashed else 1))

    def _marks(self) -> None:
        scale = self._frame.scale
        for mark in self._picture.shapes():
            rows = np.intersect1d(mark.rows, self._rows)
            if self._radius < _SMALLEST_CIRCLE or len(self._rows) > self._budget.circles:
                self._dots(rows, QColor(mark.colour), max(2, self._radius))
            else:
                paint_mark(self._painter, mark, self._points[rows], scale, max(1, marks.WIDTH * scale))

    def _labels(self) -> None:
        if self._has_labels:
            groups = list(_grouped(self._picture.vertex_groups(), self._rows))
            if self._picture.show_names:
                self._names(groups)
            if self._picture.labels_weights:
                self._weights(groups)
        if len(self._rows) <= self._budget.circles:
            self._pins()

    @property
    def _has_labels(self) -> bool:
        return (
            labels.WEIGHT_SIZE * self._frame.scale >= _SMALLEST_TEXT
            and len(self._rows) <= self._budget.labels
        )

    def _edge_pen(self, group: int, total_length: float) -> QPen:
        style = self._picture.style(group)
        if total_length > self._budget.wide_length:
            # Qt draws pens of width zero, which are one pixel wide, many times faster than any other.
            crowding = min(0.75, total_length / self._frame.size.prod() / 3) if group < 0 else 0
            return QPen(mixed(style.edge, QColor(self._picture.theme.surface), crowding), 0)
        return QPen(style.edge, max(1, style.edge_width * self._frame.scale))

    def _discs(self, rows: np.ndarray, fill: QColor, radius: float) -> None:
        if len(rows) > self._budget.circles:
            self._dots(rows, fill, 2 * radius)
            return
        self._painter.setBrush(fill)
        for centre in starmap(QPointF, self._points[rows].tolist()):
            self._painter.drawEllipse(centre, radius, radius)

    def _dots(self, rows: np.ndarray, colour: QColor, size: float) -> None:
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        self._painter.setPen(QPen(colour, size))
        draw_points(self._painter, self._points[rows])
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def _names(self, groups: list[tuple[int, np.ndarray]]) -> None:
        painter, scale = self._painter, self._frame.scale
        longest = max((len(vertex.name) for vertex, _, _ in self._placed(self._rows)), default=0)
        # Zoomed out, short names fill more of their disc.
        metrics = self._use_font(labels.NAME_SIZE * (0.88 if longest > 2 else np.clip(0.85 / scale, 1, 1.3)))
        drop, backdrop = metrics.capHeight() / 2, QColor(self._picture.theme.surface)
        backdrop.setAlphaF(labels.BACKDROP_OPACITY)
        for group, rows in groups:
            style = self._picture.style(group)
            for inside, colour in ((True, style.name), (False, style.weight)):
                painter.setPen(colour)
                below = drop if inside else drop + labels.LONG_NAME_OFFSET[1] * scale
                for vertex, x, y in self._placed(rows):
                    if labels.fits_inside(vertex.name) == inside:
                        name = wording.printable(vertex.name)
                        start = QPointF(x - metrics.horizontalAdvance(name) / 2, y + below)
                        if not inside:
                            painter.fillRect(metrics.boundingRect(name).translated(start), backdrop)
                        painter.drawText(start, name)

    def _weights(self, groups: list[tuple[int, np.ndarray]]) -> None:
        metrics = self._use_font(labels.WEIGHT_SIZE)
        clearance = marks.CLEARANCE * bool(self._picture.marks)
        offsets = labels.weight_offsets(self._picture.geometry, clearance) * self._frame.scale
        for group, rows in groups:
            self._painter.setPen(self._picture.style(group).weight)
            for (vertex, x, y), (dx, dy) in zip(self._placed(rows), offsets[rows].tolist(), strict=True):
                text = wording.weight(vertex.weight)
                start = x + dx - (metrics.horizontalAdvance(text) if dx < 0 else 0)
                self._painter.drawText(QPointF(start, y + dy), text)

    def _pins(self) -> None:
        painter, radius = self._painter, max(4, pictures.PIN_RADIUS * self._frame.scale)
        offset = QPointF(*pictures.PIN_OFFSET) * self._frame.scale
        vertices = self._picture.geometry.vertices
        pinned = np.array([row for row in self._rows.tolist() if vertices[row].pin], np.intp)
        for vertex, x, y in self._placed(pinned):
            centre = QPointF(x, y) + offset
            painter.setPen(QPen(QColor(self._picture.theme.surface), radius / 5))
            painter.setBrush(QColor(pictures.PIN_COLOURS[str(vertex.pin)]))
            painter.drawEllipse(centre, radius, radius)
            painter.setPen(round_pen("white", radius / 4))
            for arm in (QPointF(radius / 2, 0), QPointF(0, radius / 2))[: 2 if vertex.pin == "in" else 1]:
                painter.drawLine(centre - arm, centre + arm)

    def _placed(self, rows: np.ndarray) -> Iterator[tuple[Vertex, float, float]]:
        vertices = self._picture.geometry.vertices
        return zip((vertices[row] for row in rows.tolist()), *self._points[rows].T.tolist(), strict=True)

    def _use_font(self, size: float) -> QFontMetricsF:
        font = QFont()
        font.setPixelSize(max(1, round(size * self._frame.scale)))
        self._painter.setFont(font)
        return QFontMetricsF(font)


def draw_points(painter: QPainter, points: Points) -> None:
    """Qt reads the rows in place. ``drawPointsNp`` would crash PySide6 6.8.0, which was built for NumPy 1."""
    rows = np.ascontiguousarray(points, np.float64)
    if len(rows):
        painter.drawPoints(cast(QPointF, wrapInstance(rows.ctypes.data, QPointF)), len(rows))


def _draw_lines(painter: QPainter, segments: Points) -> None:
    """Qt reads the rows in place, as an array of ``QLineF``: making objects of them is slow."""
    rows = np.ascontiguousarray(segments, np.float64)
    painter.drawLines(cast(QLineF, wrapInstance(rows.ctypes.data, QLineF)), len(rows))


def _grouped(groups: np.ndarray, members: np.ndarray) -> Iterator[tuple[int, np.ndarray]]:
    """``members`` split by their group, with trees of the same colour together."""
    own = groups[members]
    own = np.where(own < 0, own, own % MOST_COLOURS)
    for group in np.unique(own).tolist():
        yield group, members[own == group]
