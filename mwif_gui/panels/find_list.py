"""The graphs that a hunt found, with their quantities. Picking one opens it."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QHeaderView

from mwif_gui.basics.guard import guarded
from mwif_gui.flows.opening import Opening
from mwif_gui.solving.hunting import Find, Hunt, Value
from mwif_gui.widgets.blocks import plain_tip, share_width
from mwif_gui.widgets.pick_table import PickTable

_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_DOUBT = "Unproven because"
_MOST_DIGITS = 12


class FindList(PickTable):
    def __init__(self, hunt: Hunt, opening: Opening) -> None:
        super().__init__("Matches")
        self._hunt, self._opening = hunt, opening
        self._finds = _Finds(hunt)
        self.setModel(self._finds)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setMinimumSectionSize(0)
        # Only the rows in view count for a column's width.
        header.setResizeContentsPrecision(0)
        for signal in (
            self._finds.modelReset,
            self._finds.rowsInserted,
            self.verticalScrollBar().valueChanged,
        ):
            signal.connect(lambda *_: share_width(self))

    def open_row(self, row: int) -> None:
        if self._hunt.source:
            self._opening.visit(self._hunt.source, self._finds.listed[row].position)


@guarded
class _Finds(QAbstractTableModel):
    def __init__(self, hunt: Hunt) -> None:
        super().__init__(hunt)
        self._hunt, self._count = hunt, 0
        self.listed: list[Find] = []
        self._titles: list[str] = []
        hunt.changed.connect(self._follow)

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._titles)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self._titles):
            return None
        if role == _Role.TextAlignmentRole:
            return self._alignment(section)
        return self._titles[section] if role == _Role.DisplayRole else None

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        find, title = self.listed[index.row()], self._titles[index.column()]
        if role == _Role.TextAlignmentRole:
            return self._alignment(index.column())
        if role == _Role.ToolTipRole and find.doubt:
            return plain_tip(f"Unproven: {find.doubt}")
        if role != _Role.DisplayRole:
            return None
        if index.column() == 0 and self._hunt.source:
            return f"{self._hunt.source.first + find.position}{' ?' if find.doubt else ''}"
        return find.doubt if title == _DOUBT else _text(find.values.get(title))

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        return _LEFT if column == 0 or self._titles[column] == _DOUBT else _RIGHT

    def _follow(self) -> None:
        hunt = self._hunt
        finds = hunt.finds
        titles = (
            [hunt.source.numbering, *hunt.columns, *[_DOUBT] * bool(hunt.unproven)] if hunt.source else []
        )
        if finds is not self.listed or titles != self._titles:
            self.beginResetModel()
            self.listed, self._titles, self._count = finds, titles, len(finds)
            self.endResetModel()
        elif (count := len(finds)) > self._count:
            self.beginInsertRows(_ROOT, self._count, count - 1)
            self._count = count
            self.endInsertRows()


def _text(value: Value) -> str:
    if value is None or isinstance(value, bool):
        return "?" if value is None else "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.6g}" if math.isfinite(value) else "∞" if value > 0 else "-∞"
    rounded = Decimal(value.numerator) / value.denominator
    if max(abs(value.numerator), value.denominator) >= 10**_MOST_DIGITS:
        return f"{rounded:.6g}"
    return f"{value}  ({rounded:.3f})" if isinstance(value, Fraction) else f"{value:,}"
