"""The picture as the bytes of an SVG, PDF, PNG or TikZ file."""

import re
from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRect, QSize, QSizeF
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontInfo,
    QFontMetricsF,
    QImage,
    QImageWriter,
    QPageSize,
    QPaintDevice,
    QPainter,
    QPdfWriter,
    QPicture,
)
from PySide6.QtSvg import QSvgGenerator

from mwif_gui.basics import wording
from mwif_gui.document.drawing import RADIUS
from mwif_gui.picture import marks
from mwif_gui.picture.labels import NAME_SIZE
from mwif_gui.picture.mark_painting import paint_legend
from mwif_gui.picture.painting import Budget, Frame, Painting
from mwif_gui.picture.picture import Picture
from mwif_gui.picture.tikz import tikz

Paint = Callable[[QPainter], None]

_FALLBACK_FONTS = ["'DejaVu Sans'", "Verdana", "Helvetica", "Arial", "sans-serif"]
_PNG_DENSITY = 3
_MAX_PNG_SIDE = 6000


def svg(size: QSize, paint: Paint) -> bytes:
    buffer, generator = _buffer(), QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    generator.setResolution(_screen_resolution())
    generator.setOutputDevice(buffer)
    generator.setTitle("mwif")
    generator.setSize(size)
    generator.setViewBox(QRect(0, 0, size.width(), size.height()))
    # Qt writes the family that was asked for, such as "Sans Serif", which other programs do not know.
    own = QFontInfo(QFont()).family()
    families = dict.fromkeys([f"'{own}'"] * bool(re.fullmatch(r"\w[\w -]*", own)) + _FALLBACK_FONTS)
    named = f' font-family="{", ".join(families)}"'.encode()
    return re.sub(rb'\sfont-family="[^"]*"', lambda _: named, _painted(generator, paint, buffer))


def pdf(size: QSize, paint: Paint) -> bytes:
    buffer = _buffer()
    writer = QPdfWriter(buffer)
    writer.setResolution(_screen_resolution())
    writer.setPageSize(
        QPageSize(
            QSizeF(size) / _screen_resolution(), QPageSize.Unit.Inch, "", QPageSize.SizeMatchPolicy.ExactMatch
        )
    )
    writer.setPageMargins(QMarginsF())
    return _painted(writer, paint, buffer)


def png(size: QSize, paint: Paint) -> bytes:
    density = min(_PNG_DENSITY, _MAX_PNG_SIDE / max(size.width(), size.height()))
    buffer, image = _buffer(), QImage(size * density, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.scale(density, density)
        paint(painter)
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())


RENDERERS = {".svg": svg, ".pdf": pdf, ".png": png}


def exported(picture: Picture, suffix: str) -> bytes:
    """The whole graph, whatever the zoom. Any ``suffix`` but those of ``RENDERERS`` means TikZ."""
    if suffix not in RENDERERS:
        return tikz(picture).encode()
    low, high = picture.geometry.bounds()
    margin = np.array([2 * RADIUS + _widest_label(picture), 2.5 * RADIUS]) + 0.75 * RADIUS * bool(
        picture.regions
    )
    extent = np.ceil(high - low + 2 * margin)
    legend = np.array([marks.legend_width(len(picture.marks)) + 16, marks.LEGEND_HEIGHT + 8]) * bool(
        picture.marks
    )
    frame = Frame(1.0, margin - low, np.array([max(extent[0], legend[0]), extent[1] + legend[1]]))
    size = QSize(*frame.size.astype(int).tolist())

    def paint(painter: QPainter) -> None:
        painter.fillRect(0, 0, size.width(), size.height(), QColor(picture.theme.surface))
        Painting(painter, picture, frame, Budget()).everything()
        paint_legend(painter, picture, np.array([8, extent[1]]))

    return RENDERERS[suffix](size, paint)


def _widest_label(picture: Picture) -> float:
    font = QFont()
    font.setPixelSize(round(NAME_SIZE))
    width, vertices = QFontMetricsF(font).horizontalAdvance, picture.geometry.vertices
    names = (width(vertex.name) / 2 for vertex in vertices)
    weights = (width(wording.weight(vertex.weight)) for vertex in vertices)
    return max(0, *names, *weights) - RADIUS / 2


def _screen_resolution() -> int:
    """pyqtgraph records its axes at this resolution, and Qt would rescale them on any other."""
    return QPicture().logicalDpiX()


def _buffer() -> QBuffer:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer


def _painted(device: QPaintDevice, paint: Paint, buffer: QBuffer) -> bytes:
    with QPainter(device) as painter:
        paint(painter)
    return bytes(buffer.data().data())
