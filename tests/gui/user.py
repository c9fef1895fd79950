"""Works a window as a person would: events go to the native window, and Qt delivers them."""

import time

from PySide6.QtCore import QCoreApplication, QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox

from mwif_gui.basics.keys import shortcut

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PLAIN, SHIFT = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier
Button = QMessageBox.StandardButton

PATIENCE_SECONDS = 40


def until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (outcome := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.003)
        QCoreApplication.processEvents()
    return outcome


class User:
    def __init__(self, window):
        self.window, self.canvas, self.workspace = window, window.canvas, window.workspace
        self.document = self.workspace.document
        window.resize(1280, 720)
        self._return_to_window()

    @property
    def edges(self):
        return {"".join(sorted(self.document.drawing.names(edge))) for edge in self.document.drawing.edges}

    @property
    def vertices(self):
        return {vertex.name: vertex for vertex in self.document.drawing.vertices.values()}

    @property
    def weights(self):
        return {name: vertex.weight for name, vertex in self.vertices.items()}

    @property
    def selected(self):
        return self.document.drawing.names(self.document.selection.vertices)

    @property
    def answers(self):
        return ", ".join(button.text() for button in self.window.answer_bar.buttons.values())

    @property
    def notice(self):
        bar = self.window.notice_bar
        return bar.text.text() if bar.isVisible() else ""

    @property
    def clipboard(self):
        return QApplication.clipboard()

    def settle(self):
        QCoreApplication.processEvents()
        until(lambda: self.workspace.tasks.is_idle)

    def pixel(self, place):
        """``place`` is the name of a vertex, or x and y on the canvas."""
        if isinstance(place, str):
            return self.canvas.pixel_of(self.document.drawing.keys_by_name()[place]).toPoint()
        return QPoint(*place)

    def colour_in(self, name):
        """Inside the vertex, beside its name."""
        beside = QPoint(0, round(11 * self.canvas.viewport.scale))
        return self.canvas.grab().toImage().pixelColor(self.pixel(name) + beside).name()

    def click(self, *places, button=LEFT, modifier=PLAIN):
        for place in places:
            QTest.mouseClick(self._handle, button, modifier, self._in_window(place))

    def double_click(self, place):
        QTest.mouseDClick(self._handle, LEFT, PLAIN, self._in_window(place))

    def hover(self, place):
        QTest.mouseMove(self._handle, self._in_window(place))

    def drag(self, start, end, button=LEFT, modifier=PLAIN, midway=lambda: None):
        start, end = self._in_window(start), self._in_window(end)
        QTest.mousePress(self._handle, button, modifier, start)
        for share in (0.3, 0.6, 1):
            QTest.mouseMove(self._handle, start + (end - start) * share)
        midway()
        QTest.mouseRelease(self._handle, button, modifier, end)

    def push(self, widget, at=None):
        until(lambda: widget.isVisible() and widget.isEnabled())
        QCoreApplication.processEvents()
        QTest.mouseClick(self._handle, LEFT, PLAIN, widget.mapTo(self.window, at or widget.rect().center()))

    def push_cell(self, table, row, column=0):
        until(lambda: row < table.model().rowCount())
        self.push(table.viewport(), table.visualRect(table.model().index(row, column)).center())

    def press(self, *shortcuts):
        for each in shortcuts:
            keys = shortcut(each)[0]
            window = QApplication.focusWindow()
            QTest.keyPress(window, keys.key(), keys.keyboardModifiers())
            # ``keyClick`` would also release the key in a window that the press has deleted.
            if any(window is other for other in QApplication.allWindows()):
                QTest.keyRelease(window, keys.key(), keys.keyboardModifiers())

    def type(self, text):
        for letter in text:
            QTest.keyClick(QApplication.focusWindow(), letter)

    def pick(self, letters):
        """From the list that has the focus."""
        self.press("Space")
        until(QApplication.activePopupWidget)
        self.type(letters)
        self.press("Return")
        self._return_to_window()

    def drop(self, *paths):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        at, rest = self._in_window((30, 30)), (Qt.DropAction.CopyAction, data, LEFT, PLAIN)
        try:
            entering = QDragEnterEvent(QPointF(at), *rest)
        except TypeError:  # PySide6 6.8 takes only the QPoint that later ones deprecate.
            entering = QDragEnterEvent(at, *rest)
        QApplication.sendEvent(self._handle, entering)
        QApplication.sendEvent(self._handle, QDropEvent(QPointF(at), *rest))

    def open(self, path):
        self.drop(path)
        until(lambda: self.document.title.startswith(path.name))
        QCoreApplication.processEvents()

    def example(self, name):
        self.push(self.window.welcome.figures[name])
        until(lambda: self.vertices)
        self.settle()

    def dialog(self, kind):
        until(lambda: isinstance(QApplication.activeModalWidget(), kind))
        dialog = QApplication.activeModalWidget()
        dialog.activateWindow()
        until(dialog.isActiveWindow)
        return dialog

    def answer(self, button):
        QTest.mouseClick(self.dialog(QMessageBox).button(button), LEFT)
        self._return_to_window()

    def choose_file(self, path):
        field = self.dialog(QFileDialog).findChild(QLineEdit, "fileNameEdit")
        field.setText(str(path))
        QTest.keyClick(field, Qt.Key.Key_Return)
        self._return_to_window()

    def export(self, keys, path):
        self.press(keys)
        self.choose_file(path)
        until(lambda: str(path) in self.notice)
        return path.read_bytes()

    def leave_dialog(self, key):
        self.press(key)
        self._return_to_window()

    @property
    def _handle(self):
        return self.window.windowHandle()

    def _in_window(self, place):
        return self.canvas.mapTo(self.window, self.pixel(place))

    def _return_to_window(self):
        """Offscreen there is no window manager to do so."""
        self.window.activateWindow()
        QCoreApplication.processEvents()
