"""What the empty canvas says. Clicks that miss its buttons reach the canvas, and start a drawing."""

import numpy as np
from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QMenu, QPushButton, QToolButton, QWidget

from mwif_gui.basics.guard import guarded
from mwif_gui.canvas.canvas import Canvas
from mwif_gui.canvas.viewport import Viewport
from mwif_gui.look.theme import Theme
from mwif_gui.picture.geometry import Geometry
from mwif_gui.picture.painting import Budget, Frame, Painting
from mwif_gui.picture.picture import Picture
from mwif_gui.storage import examples
from mwif_gui.widgets.actions import Actions, bound
from mwif_gui.widgets.blocks import button, column, holder, label, row
from mwif_gui.workspace import Workspace

_THUMBNAIL = QSize(104, 78)
_THUMBNAIL_DENSITY = 2
_GAP = 22


@guarded
class Welcome(QWidget):
    def __init__(self, canvas: Canvas, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self._canvas, self._workspace, self._actions = canvas, workspace, actions
        self.figures = {name: self._figure_tile(name) for name in examples.FIGURES}
        heading = label("Click anywhere to draw a graph", scale=1.7)
        advice = label("Or drop a graph file here, or paste graph6 or an edge list.", "muted")
        open_file = bound(button("Open a File…", role="primary"), actions["file.open"])
        generate = bound(button("Generate…"), actions["file.generate"])
        classes = [self._class_button(title) for title in examples.CLASSES]
        groups = (
            ([heading], [advice], [open_file, generate]),
            ([label("The paper’s forest-versus-tree figures", "muted")], list(self.figures.values())),
            ([label("Graphs of the paper’s classes", "muted")], classes),
        )
        self._blocks = [
            holder(column(*(row(None, *line, None) for line in group), spacing=10)) for group in groups
        ]
        self.setLayout(column(*self._blocks, spacing=_GAP))
        canvas.installEventFilter(self)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        canvas.setLayout(column(None, row(None, self, None), None))
        workspace.document.edited.connect(self._refresh)
        workspace.document.replaced.connect(self._refresh)
        workspace.appearance.changed.connect(self._paint_thumbnails)
        self._paint_thumbnails()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The examples give way where they would be squashed. The File menu has them too."""
        if event.type() == QEvent.Type.Resize:
            room = self._canvas.height() - self._blocks[0].sizeHint().height()
            for block in self._blocks[1:]:
                room -= block.sizeHint().height() + _GAP
                block.setVisible(room >= 0 and block.sizeHint().width() <= self._canvas.width())
        return False

    def _figure_tile(self, name: str) -> QToolButton:
        tile = QToolButton()
        tile.setText(name)
        tile.setIconSize(_THUMBNAIL)
        tile.setProperty("role", "tile")
        tile.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        return bound(tile, self._actions[f"example.{name.lower()}"])

    def _class_button(self, title: str) -> QPushButton:
        result = button(title)
        menu = QMenu(result)
        for name in examples.CLASSES[title]:
            menu.addAction(self._actions[f"example.{name.lower()}"])
        result.setMenu(menu)
        return result

    def _refresh(self) -> None:
        is_empty = not self._workspace.document.drawing.vertices
        if not is_empty and self.isAncestorOf(self.window().focusWidget() or self.window()):
            self._canvas.setFocus()
        self.setVisible(is_empty)

    def _paint_thumbnails(self) -> None:
        for name, tile in self.figures.items():
            tile.setIcon(QIcon(_thumbnail(name, self._workspace.appearance.theme)))


def _thumbnail(name: str, theme: Theme) -> QPixmap:
    geometry, viewport = Geometry(examples.example(name)), Viewport()
    pixmap = QPixmap(_THUMBNAIL * _THUMBNAIL_DENSITY)
    pixmap.fill(Qt.GlobalColor.transparent)
    size = np.array([pixmap.width(), pixmap.height()], float)
    viewport.fit(geometry.bounds(), size + 12)
    picture = Picture(geometry, theme._replace(window=theme.accent), show_names=False, show_weights=False)
    with QPainter(pixmap) as painter:
        Painting(painter, picture, Frame(viewport.scale, viewport.origin - 6, size), Budget()).everything()
    pixmap.setDevicePixelRatio(_THUMBNAIL_DENSITY)
    return pixmap
