"""The canvas: paints the scene, and hands mouse and keys to the pointer and the weight typing."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from mwif_gui.canvas import overlays
from mwif_gui.canvas.display import paint_canvas
from mwif_gui.canvas.inline_editor import InlineEditor
from mwif_gui.canvas.pointer import Pointer
from mwif_gui.canvas.scene import Scene
from mwif_gui.canvas.viewport import Viewport
from mwif_gui.canvas.weight_typing import WeightTyping
from mwif_gui.document import edits
from mwif_gui.document.change import Change
from mwif_gui.document.drawing import RADIUS, Edge
from mwif_gui.guard import guarded
from mwif_gui.layouts.spacing import Points
from mwif_gui.panels.widgets import KeptKeys
from mwif_gui.picture.painting import Frame
from mwif_gui.solving.live import MAX_AUTOMATIC_VERTICES
from mwif_gui.workspace import Workspace

_REACH_PIXELS = 5
# A live answer that comes within this time is painted with its edit, so the colours do not flicker.
_ANSWER_WAIT_MS = 60
# The pointer passes over vertices all the time while drawing. Only resting on one asks why it is out.
_HOVER_MS = 280


@guarded
class Canvas(QWidget):
    state_changed = Signal()
    menu_wanted = Signal(QPoint)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace, self.document = workspace, workspace.document
        # Connected before the scene is made, to be ready when it announces the same edit.
        self.document.edited.connect(self._follow_edit)
        self.scene, self.viewport = Scene(workspace), Viewport()
        self.pointer, self.typing = Pointer(self), WeightTyping(self.document)
        self.editor = InlineEditor(self)
        self.is_drawing = self._keeps_fitted = True
        self._answer_wait = QTimer(self, singleShot=True, interval=_ANSWER_WAIT_MS)
        self._answer_wait.timeout.connect(self.update)
        self._hover_wait = QTimer(self, singleShot=True, interval=_HOVER_MS)
        self._hover_wait.timeout.connect(self._explain_hovered)
        self.explained: int | None = None
        KeptKeys(self, self._takes)
        self.installEventFilter(self)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("Graph canvas")
        self.setMinimumSize(320, 240)
        self.document.replaced.connect(self._start_afresh)
        self.document.selection.changed.connect(self._follow_selection)
        self.scene.changed.connect(self.refresh)

    def choose_tool(self, drawing: bool) -> None:
        self.is_drawing = drawing
        self.refresh()

    def fit(self) -> None:
        self.viewport.fit(self.scene.geometry.bounds(), self.frame.size)
        self._view_changed(fitted=True)

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        self.viewport.zoom(factor, QRectF(self.rect()).center() if about is None else about)
        self._view_changed()

    def pan(self, by: QPointF) -> None:
        self.viewport.pan(by)
        self._view_changed()

    def pixel_of(self, key: int) -> QPointF:
        vertex = self.document.drawing.vertices[key]
        return self.viewport.to_pixel(vertex.x, vertex.y)

    def reveal(self, key: int) -> None:
        if not QRectF(self.rect()).adjusted(20, 20, -20, -20).contains(self.pixel_of(key)):
            self.pan(QRectF(self.rect()).center() - self.pixel_of(key))

    def reveal_all(self, keys: list[int]) -> None:
        area = QRectF(self.rect()).adjusted(20, 20, -20, -20)
        if not all(area.contains(self.pixel_of(key)) for key in keys):
            self.fit()

    def vertex_at(self, pixel: QPointF) -> int | None:
        reach = RADIUS + _REACH_PIXELS / self.viewport.scale
        return self.scene.geometry.vertex_at(self.viewport.to_position(pixel), reach)

    def edge_at(self, pixel: QPointF) -> Edge | None:
        reach = _REACH_PIXELS / self.viewport.scale
        return self.scene.geometry.edge_at(self.viewport.to_position(pixel), reach)

    def snapped(self, position: Points) -> Points:
        step = overlays.GRID_STEP
        return np.round(position / step) * step if self.workspace.settings["snap"] else position

    def landing(self, pixel: QPointF) -> tuple[int | None, Points]:
        """The vertex at ``pixel`` and its position, or None and the position that a new vertex would get."""
        position = self.snapped(self.viewport.to_position(pixel))
        for key in (self.vertex_at(pixel), self.vertex_at(self.viewport.to_pixel(*position))):
            if key is not None:
                return key, self.viewport.to_position(self.pixel_of(key))
        return None, position

    def ask_at(self, key: int, text: str, change: Callable[[str], Change]) -> None:
        def accept(typed: str) -> None:
            self.workspace.tasks.attempt(lambda: self.document.edit(change(typed)))

        self.reveal(key)
        self.editor.open(self.pixel_of(key).toPoint(), text, accept)

    def rename(self, key: int) -> None:
        drawing = self.document.drawing
        self.ask_at(key, drawing.vertices[key].name, lambda name: edits.rename(drawing, key, name))

    def refresh(self) -> None:
        if self.scene.has_answer or self.pointer.drag:
            self._answer_wait.stop()
        if not self._answer_wait.isActive():
            self.update()
        self.setCursor(self._cursor())
        self.state_changed.emit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self.zoom(1 + event.value(), event.position())
            return True
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self._takes(event):
            super().keyPressEvent(event)
            return
        if self.pointer.drag:
            self.pointer.cancel()
        else:
            self.typing.press(event)
        self.refresh()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.typing.end()
        self.pointer.press(event, double=event.type() == QEvent.Type.MouseButtonDblClick)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        hovered = self.pointer.hovered
        self.pointer.move(event.position())
        if self.pointer.drag or hovered != self.pointer.hovered:
            self.explained = None
            self._hover_wait.start()
            self.refresh()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.pointer.release(event)
        self.explained = None
        self.refresh()

    def leaveEvent(self, event: QEvent) -> None:
        self.pointer.hovered = self.explained = None
        self.refresh()

    def wheelEvent(self, event: QWheelEvent) -> None:
        from_touchpad = event.phase() != Qt.ScrollPhase.NoScrollPhase
        if from_touchpad and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.pan(QPointF(event.pixelDelta()))
        else:
            self.zoom(1.0015 ** event.angleDelta().y(), event.position())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        # The right button also drags, so the pointer opens the menu for it, on release.
        if event.reason() == QContextMenuEvent.Reason.Keyboard:
            self.menu_wanted.emit(event.globalPos())

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._keeps_fitted:
            self.fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_canvas(self, painter)

    @property
    def frame(self) -> Frame:
        return Frame(
            self.viewport.scale, self.viewport.origin, np.array([self.width(), self.height()], float)
        )

    def _takes(self, event: QKeyEvent) -> bool:
        return event.key() == Qt.Key.Key_Escape if self.pointer.drag else self.typing.takes(event)

    def _cursor(self) -> Qt.CursorShape:
        if self.pointer.hovered is not None:
            return (
                Qt.CursorShape.SizeAllCursor
                if self.pointer.moves(self.pointer.hovered)
                else Qt.CursorShape.CrossCursor
            )
        return Qt.CursorShape.ArrowCursor if self.is_drawing else Qt.CursorShape.OpenHandCursor

    def _view_changed(self, fitted: bool = False) -> None:
        self._keeps_fitted = fitted
        self.editor.finish(accepted=True)
        self.update()

    def _follow_edit(self, change: Change) -> None:
        self._keeps_fitted = False
        self.typing.end()
        self.editor.finish()
        if change.alters_structure:
            self.explained = None
            self.pointer.forget()
        if change.alters_answer and self.workspace.live.is_on and not self._answer_wait.isActive():
            self._answer_wait.start()

    def _follow_selection(self) -> None:
        # Whoever cannot hover gets the reason for the one selected vertex.
        selected = self.document.selection.vertices
        self.explained = selected[0] if len(selected) == 1 and not self.pointer.drag else None
        self.typing.end()
        self.refresh()

    def _explain_hovered(self) -> None:
        if self.pointer.hovered is not None:
            self.explained = self.pointer.hovered
            self.update()

    def _start_afresh(self) -> None:
        self.explained = None
        self.pointer.forget()
        self.editor.finish()
        self.choose_tool(len(self.document.drawing.vertices) <= MAX_AUTOMATIC_VERTICES)
        self.fit()
