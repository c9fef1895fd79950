"""A short table of text, in which one row can be picked."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from mwif_gui.basics.guard import guarded
from mwif_gui.widgets.blocks import plain_tip, tidy_table


@guarded
class TextTable(QTableWidget):
    """The column ``widest`` takes the spare room, and shows its whole text as a tip."""

    def __init__(self, name: str, columns: Sequence[str], widest: int) -> None:
        super().__init__(0, len(columns))
        tidy_table(self, name)
        self.setProperty("role", "roomy")
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setHorizontalHeaderLabels(columns)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setSectionResizeMode(widest, QHeaderView.ResizeMode.Stretch)
        self._widest = widest
        self.rows: Sequence[Sequence[str]] = []

    def show_rows(self, rows: Sequence[Sequence[str]], picked: int | None) -> None:
        self.blockSignals(True)
        if rows != self.rows:
            self.rows = rows
            self.setRowCount(0)
            self.setRowCount(len(rows))
            for line, texts in enumerate(rows):
                for place, text in enumerate(texts):
                    self.setItem(line, place, item := QTableWidgetItem(text))
                    item.setToolTip(plain_tip(text) if place == self._widest else "")
        if picked is None:
            self.clearSelection()
        else:
            self.setCurrentCell(picked, 0)
        self.blockSignals(False)

    def keyboardSearch(self, search: str) -> None:
        """Letters are meant for the canvas."""
