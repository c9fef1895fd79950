"""Tells clicks from drags, and decides what each of them means."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent

from mwif_gui.canvas.gestures import Drag, DrawEdge, MoveVertices, Pan, RubberBand
from mwif_gui.canvas.surface import Surface
from mwif_gui.document import edits

_DRAG_PIXELS = 6
_Button = Qt.MouseButton
_EXTENDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier


class _Press(NamedTuple):
    at: QPointF
    button: Qt.MouseButton
    vertex: int | None
    extending: bool
    double: bool


class Pointer:
    def __init__(self, canvas: Surface) -> None:
        self._canvas, self._document = canvas, canvas.document
        self._press: _Press | None = None
        self._last_click_added = False
        self.drag: Drag | None = None
        self.hovered: int | None = None
        self.at: QPointF | None = None

    def press(self, event: QMouseEvent, double: bool = False) -> None:
        if (
            self._press is None
            or not event.buttons() & self._press.button
            or event.button() == self._press.button
        ):
            at, extending = event.position(), bool(event.modifiers() & _EXTENDING)
            self._press, self.drag = (
                _Press(at, event.button(), self._canvas.vertex_at(at), extending, double),
                None,
            )

    def move(self, at: QPointF) -> None:
        press, self.at = self._press, at
        if press and not self.drag and (at - press.at).manhattanLength() >= _DRAG_PIXELS:
            self.drag = self._drag_for(press)
        if self.drag:
            self.drag.move(at)
        self.hovered = None if self.drag else self._canvas.vertex_at(at)

    def release(self, event: QMouseEvent) -> None:
        if self._press is None or event.button() != self._press.button:
            return
        self.move(event.position())
        press, drag = self._press, self.drag
        self.forget()
        if drag:
            drag.finish()
        elif press.button == _Button.LeftButton:
            self._click(press)
        elif press.button == _Button.RightButton:
            self._open_menu(press)
        self.hovered = self._canvas.vertex_at(event.position())

    def cancel(self) -> None:
        if self.drag:
            self.drag.cancel()
        self.forget()

    def forget(self) -> None:
        self._press = self.drag = self.hovered = None

    def moves(self, vertex: int) -> bool:
        """Whether a plain drag from ``vertex`` would move it, and not draw an edge."""
        selected = self._document.selection.vertices
        return not self._canvas.is_drawing or (len(selected) > 1 and vertex in selected)

    def _drag_for(self, press: _Press) -> Drag:
        canvas, left = self._canvas, press.button == _Button.LeftButton
        if canvas.scene.is_alone:
            return Pan(canvas, press.at)
        if press.vertex is None or press.button == _Button.MiddleButton:
            banding = left and (canvas.is_drawing or press.extending)
            return RubberBand(canvas, press.at, press.extending) if banding else Pan(canvas, press.at)
        if not left or press.extending or self.moves(press.vertex):
            return MoveVertices(canvas, press.at, press.vertex)
        return DrawEdge(canvas, press.at, press.vertex)

    def _click(self, press: _Press) -> None:
        canvas, selection = self._canvas, self._document.selection
        just_added, self._last_click_added = self._last_click_added, False
        if press.vertex is not None and press.extending:
            selection.toggle_vertex(press.vertex)
        elif press.vertex is not None:
            selection.replace([press.vertex])
            if press.double and not just_added:
                canvas.rename(press.vertex)
        elif (edge := canvas.edge_at(press.at)) and press.extending:
            selection.toggle_edge(edge)
        elif edge:
            selection.replace(edges=[edge])
        elif not press.extending:
            self._click_empty_space(press.at)

    def _click_empty_space(self, at: QPointF) -> None:
        selection = self._document.selection
        occupant, position = self._canvas.landing(at)
        is_drawing = self._canvas.is_drawing and not self._canvas.scene.is_alone
        if not is_drawing or len(selection.vertices) > 1 or occupant is not None:
            selection.replace()
        else:
            self._document.edit(edits.add_vertex(self._document.drawing, position))
            self._last_click_added = True

    def _open_menu(self, press: _Press) -> None:
        selection = self._document.selection
        if press.vertex is not None:
            if press.vertex not in selection.vertices:
                selection.replace([press.vertex])
        elif (edge := self._canvas.edge_at(press.at)) and edge not in selection.edges:
            selection.replace(edges=[edge])
        self._canvas.menu_wanted.emit(self._canvas.mapToGlobal(press.at.toPoint()))
