"""A table whose rows are opened by a click, by Return, and by moving to them with the keys."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QTableView

from mwif_gui.basics.guard import guarded
from mwif_gui.widgets.blocks import set_role, share_width, tidy_table


@guarded
class PickTable(QTableView):
    def __init__(self, name: str) -> None:
        super().__init__()
        tidy_table(self, name)
        self.setProperty("role", "roomy")
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.clicked.connect(self._open_picked)

    def open_row(self, row: int) -> None:
        raise NotImplementedError

    def fade(self, is_faded: bool) -> None:
        set_role(self, "roomy faded" if is_faded else "roomy")

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        share_width(self)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.selectedIndexes()
        super().keyPressEvent(event)
        if self.selectedIndexes() != before or event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._open_picked()

    def keyboardSearch(self, search: str) -> None:
        """Letters are meant for the canvas."""

    def _open_picked(self) -> None:
        if picked := self.selectedIndexes():
            self.open_row(picked[0].row())
