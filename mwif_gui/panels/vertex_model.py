"""The vertices as the rows of a table."""

import re
from collections import Counter
from itertools import chain
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt

from mwif_gui.basics import typed, wording
from mwif_gui.basics.guard import guarded
from mwif_gui.document import edits
from mwif_gui.document.change import Change
from mwif_gui.workspace import Workspace

Index = QModelIndex | QPersistentModelIndex
COLUMNS = ("Name", "Weight", "Pin", "Degree", "Answer")
NAME, WEIGHT, PIN, DEGREE, ANSWER = range(len(COLUMNS))

_Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable


@guarded
class VertexModel(QAbstractTableModel):
    """``keys`` are the vertices in the order of the rows. An edit does not move its row."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._document = workspace, workspace.document
        self.keys: list[int] = []
        self._degrees: Counter[int] = Counter()
        self._chosen: frozenset[int] | None = None
        self._sorting = -1, Qt.SortOrder.AscendingOrder

    def reload(self) -> None:
        self.beginResetModel()
        drawing, (column, order) = self._document.drawing, self._sorting
        self._degrees = Counter(chain.from_iterable(drawing.edges))
        self.keys = sorted(drawing.vertices)
        self.take_answer()
        if column >= 0:
            self.keys.sort(
                key=lambda key: self._rank(key, column), reverse=order == Qt.SortOrder.DescendingOrder
            )
        self.endResetModel()

    def unload(self) -> None:
        if self.keys:
            self.beginResetModel()
            self.keys = []
            self.endResetModel()

    def take_answer(self) -> None:
        shown = self._workspace.answers.solution
        self._chosen = shown.chosen if shown else None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = column, order
        self.reload()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.keys)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return (
            COLUMNS[section]
            if role == _Role.DisplayRole and orientation == Qt.Orientation.Horizontal
            else None
        )

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.column() <= PIN else _READ_ONLY

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role not in (_Role.DisplayRole, _Role.EditRole):
            return None
        value = self._value(self.keys[index.row()], index.column())
        return value if isinstance(value, str) else wording.weight(value)

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        if value != self.data(index):
            key, column = self.keys[index.row()], index.column()
            self._workspace.tasks.attempt(lambda: self._document.edit(self._change(key, column, value)))
        return True

    def _change(self, key: int, column: int, text: str) -> Change:
        drawing = self._document.drawing
        if column == NAME:
            return edits.rename(drawing, key, text)
        if column == WEIGHT:
            return edits.set_weights(drawing, {key: typed.number(text)})
        return edits.pin(drawing, [key], text or None)

    def _value(self, key: int, column: int) -> str | float:
        if (vertex := self._document.drawing.vertices.get(key)) is None:
            return ""
        answer = "" if self._chosen is None else "in" if key in self._chosen else "out"
        return (vertex.name, vertex.weight, vertex.pin or "", self._degrees[key], answer)[column]

    def _rank(self, key: int, column: int) -> Any:
        """Names sort as people count: v2 before v10."""
        value = self._value(key, column)
        return (
            re.sub(r"\d+", lambda digits: digits[0].zfill(20), value.casefold())
            if isinstance(value, str)
            else value
        )
