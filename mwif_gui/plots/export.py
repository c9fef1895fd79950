"""The plots as a file, at a fixed size and with a legend. pyqtgraph's SVG exporter crashes with PySide6."""

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from mwif_gui.look.theme import Theme
from mwif_gui.picture.export import RENDERERS
from mwif_gui.plots.chart import Chart
from mwif_gui.plots.curves import DASHES, Curve

_CHART_SIZE = QSize(720, 480)
_LEGEND_WIDTH = 220
_LEGEND_ROWS = 22
_ROW_HEIGHT = 20


def exported(curves: Sequence[Curve], theme: Theme, suffix: str) -> bytes:
    chart, entries = Chart(theme), _legend(curves, theme)
    chart.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    chart.resize(_CHART_SIZE)
    chart.show()
    chart.ci.layout.activate()
    size = _CHART_SIZE + QSize(_LEGEND_WIDTH * (1 + (len(entries) - 1) // _LEGEND_ROWS), 0)

    def paint(painter: QPainter) -> None:
        painter.fillRect(0, 0, size.width(), size.height(), QColor(theme.surface))
        chart.show_curves([curve._replace(is_selected=True) for curve in curves], painter.transform().m11())
        chart.scene().render(painter, QRectF(chart.rect()), QRectF(chart.rect()))
        for index, (title, pen) in enumerate(entries):
            column, row = divmod(index, _LEGEND_ROWS)
            start = QPointF(_CHART_SIZE.width() + column * _LEGEND_WIDTH, (row + 1) * _ROW_HEIGHT)
            painter.setPen(pen)
            painter.drawLine(QLineF(start, start + QPointF(22, 0)))
            painter.setPen(QColor(theme.text))
            painter.drawText(start + QPointF(30, 4), title)

    try:
        return RENDERERS[suffix](size, paint)
    finally:
        chart.deleteLater()


def _legend(curves: Sequence[Curve], theme: Theme) -> list[tuple[str, QPen]]:
    is_alone = curves[0].number is None
    bound, incumbent, _ = (
        QPen(colour if is_alone else QColor(theme.muted), 2) for colour in curves[0].colours
    )
    bound.setDashPattern(DASHES)
    runs = [
        (curve.title, QPen(Qt.PenStyle.NoPen) if is_alone else QPen(curve.colours[0], 4)) for curve in curves
    ]
    return [*runs, ("bound", bound), ("incumbent", incumbent)]
