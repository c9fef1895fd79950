"""The canvas: paints the scene, and hands mouse and keys to the pointer and the weight typing."""

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)

from mwif_gui.basics.guard import guarded
from mwif_gui.canvas.display import Bubble, paint_canvas
from mwif_gui.canvas.pointer import Pointer
from mwif_gui.canvas.surface import Surface
from mwif_gui.canvas.weight_typing import WeightTyping
from mwif_gui.document.change import Change
from mwif_gui.solving.live import MAX_AUTOMATIC_VERTICES
from mwif_gui.widgets.blocks import KeptKeys
from mwif_gui.workspace import Workspace

# A live answer that comes within this time is painted with its edit, so the colours do not flicker.
_ANSWER_WAIT_MS = 60
# The pointer passes over vertices all the time while drawing. Only resting on one asks why it is out.
_HOVER_MS = 280


@guarded
class Canvas(Surface):
    state_changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.pointer, self.typing = Pointer(self), WeightTyping(self.document, workspace.notices)
        self._answer_wait = QTimer(self, singleShot=True, interval=_ANSWER_WAIT_MS)
        self._answer_wait.timeout.connect(self.update)
        self._hover_wait = QTimer(self, singleShot=True, interval=_HOVER_MS)
        self._hover_wait.timeout.connect(self._explain_hovered)
        self.explained: int | None = None
        KeptKeys(self, self._claims)
        self.installEventFilter(self)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("Graph canvas")
        self.setMinimumSize(320, 240)
        self.document.replaced.connect(self._start_afresh)
        self.document.selection.changed.connect(self._follow_selection)
        self.scene.editing.connect(self._follow_edit)
        self.scene.rearranged.connect(self._follow_places)
        self.document.edited.connect(self._keep_in_view)
        self.scene.changed.connect(self.refresh)
        self.tool_changed.connect(self.refresh)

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
        if self.pointer.drag and self._claims(event):
            self.pointer.cancel()
        elif not self.pointer.drag and self.typing.takes(event):
            self.typing.press(event)
        else:
            super().keyPressEvent(event)
            return
        self.refresh()

    def end_typing(self) -> None:
        if self.typing.text is not None:
            self.typing.end()
            self.refresh()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.end_typing()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.end_typing()
        self.pointer.press(event, double=event.type() == QEvent.Type.MouseButtonDblClick)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        hovered = self.pointer.hovered
        self.pointer.move(event.position())
        if self.pointer.drag or hovered != self.pointer.hovered:
            self.explained = None
            self.workspace.regions.point_at(self.pointer.hovered)
            self._hover_wait.start()
            self.refresh()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.pointer.release(event)
        self.explained = None
        self.refresh()

    def leaveEvent(self, event: QEvent) -> None:
        self.pointer.hovered = self.explained = None
        self.workspace.regions.light(None)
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

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_canvas(self, painter, self.pointer.drag, self._bubble())

    def _bubble(self) -> Bubble:
        if self.typing.text is not None:
            return Bubble(self.document.selection.vertices[-1], f"weight {self.typing.text}_")
        if self.explained is None or self.editor.isVisible():
            return Bubble()
        return Bubble(self.explained, *self.scene.why_out(self.explained))

    def _claims(self, event: QKeyEvent) -> bool:
        return event.key() == Qt.Key.Key_Escape if self.pointer.drag else self.typing.claims(event)

    def _cursor(self) -> Qt.CursorShape:
        if self.scene.is_alone:
            return Qt.CursorShape.OpenHandCursor
        if self.pointer.hovered is not None:
            return (
                Qt.CursorShape.SizeAllCursor
                if self.pointer.moves(self.pointer.hovered)
                else Qt.CursorShape.CrossCursor
            )
        return Qt.CursorShape.ArrowCursor if self.is_drawing else Qt.CursorShape.OpenHandCursor

    def _follow_edit(self, change: Change) -> None:
        self._keeps_fitted = False
        self.typing.end()
        self.editor.finish()
        if change.alters_structure:
            self.explained = None
            self.pointer.forget()
        if change.alters_answer and self.workspace.live.is_on and not self._answer_wait.isActive():
            self._answer_wait.start()

    def _keep_in_view(self, change: Change) -> None:
        """What an edit, or undoing one, takes out of view or brings back outside it."""
        if change.reframes:
            self.fit()
        elif not self.pointer.drag and not self.in_view(self.document.drawing.points(change.after), 0):
            before = np.array([(vertex.x, vertex.y) for vertex in change.before.values()]).reshape(-1, 2)
            if self.in_view(before, 0):
                self.fit()

    def _follow_places(self) -> None:
        self.explained = None
        self.pointer.forget()
        self.fit()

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
        self.typing.end()
        self.pointer.forget()
        self.editor.finish()
        self.choose_tool(len(self.document.drawing.vertices) <= MAX_AUTOMATIC_VERTICES)
        self.fit()
