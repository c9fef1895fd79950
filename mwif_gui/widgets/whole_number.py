"""A field for a whole number. A spin box would drop the keys that it dislikes, and make 13 of 1e3."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

import mwif
from mwif_gui.basics import typed
from mwif_gui.basics.guard import guarded
from mwif_gui.widgets.blocks import plain_tip, set_role

_STEPS: dict[int, int] = {Qt.Key.Key_Up: 1, Qt.Key.Key_Down: -1}


@guarded
class WholeNumber(QLineEdit):
    """``what`` names the number, as in “x is no seed”."""

    def __init__(self, what: str, least: int, most: int, usual: int) -> None:
        super().__init__(str(usual))
        self.textChanged.connect(self._mark)
        self.ask_for(what, least, most)

    def ask_for(self, what: str, least: int, most: int) -> None:
        self._what, self._least, self._most = what, least, most
        self.setAccessibleName(what.capitalize())
        self._mark()

    def value(self) -> int:
        """Raises ``InputError`` unless the text is a whole number in range."""
        return typed.whole(self.text(), self._what, self._least, self._most)

    def set_value(self, value: int) -> None:
        self.setText(str(value))

    def show_value(self, value: int | None) -> None:
        """None leaves the field blank, which is then no fault."""
        self.setText("" if value is None else str(value))
        if value is None:
            set_role(self, "")

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("0" * 9), super().sizeHint().height())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _STEPS and not self.toolTip():
            self.set_value(min(max(self.value() + _STEPS[event.key()], self._least), self._most))
            self.editingFinished.emit()
        else:
            super().keyPressEvent(event)

    def _mark(self) -> None:
        try:
            self.value()
            self.setToolTip("")
        except mwif.InputError as error:
            self.setToolTip(plain_tip(str(error)))
        set_role(self, "error" if self.toolTip() else "")
