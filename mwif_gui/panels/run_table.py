"""The table of runs. Selecting one shows its solution."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPixmap, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from mwif_gui.basics import wording
from mwif_gui.basics.guard import guarded
from mwif_gui.look.theme import series_colour
from mwif_gui.panels.figures import run_texts
from mwif_gui.solving.run import Run
from mwif_gui.widgets.blocks import plain_tip, share_width, tidy_table
from mwif_gui.workspace import Workspace

COLUMNS = ("Method", "Status", "Weight", "Root gap", "Gap", "Nodes", "Time")
_TEXT_COLUMNS = 2


@guarded
class RunTable(QTableWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(0, len(COLUMNS))
        self._workspace, self._runs = workspace, workspace.runs
        self._listed: list[Run] = []
        self._is_refreshing = False
        tidy_table(self, "Runs")
        self.setHorizontalHeaderLabels(COLUMNS)
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        for column in range(len(COLUMNS)):
            self.model().setHeaderData(
                column, Qt.Orientation.Horizontal, _alignment(column), Qt.ItemDataRole.TextAlignmentRole
            )
        self.itemSelectionChanged.connect(self._choose)

    def refresh(self) -> None:
        self._is_refreshing = True
        if self._listed != self._runs.all:
            self._listed = list(self._runs.all)
            self.setRowCount(len(self._listed))
        for index, run in enumerate(self._listed):
            self._fill(index, run)
        if self._runs.selected not in self._listed:
            self.clearSelection()
        elif (index := self._listed.index(self._runs.selected)) != self._selected_row():
            self.selectRow(index)
        self._is_refreshing = False
        share_width(self)

    def keyboardSearch(self, search: str) -> None:
        """Letters are meant for the canvas."""

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        share_width(self)

    def _fill(self, index: int, run: Run) -> None:
        theme, is_current = self._workspace.appearance.theme, self._workspace.answers.is_current(run)
        is_tree = run.options.problem == "tree"
        texts = run_texts(run) | {"Method": wording.method(run.options.method) + " tree" * is_tree}
        tip = (
            str(run.error or run.title)
            if is_current
            else f"{run.title}, for the graph before your last edits"
        )
        for column, title in enumerate(COLUMNS):
            if (item := self.item(index, column)) is None:
                self.setItem(index, column, item := _item(index, column))
            item.setText(texts.get(title, wording.ABSENT))
            item.setToolTip(plain_tip(tip))
            item.setForeground(QColor(theme.text if is_current else theme.faint))

    def _selected_row(self) -> int | None:
        return next((index.row() for index in self.selectedIndexes()), None)

    def _choose(self) -> None:
        if not self._is_refreshing and (index := self._selected_row()) is not None:
            run = self._listed[index]
            self._runs.select(run)
            self._workspace.answers.follow_selected_run()
            if not self._workspace.answers.is_current(run):
                self._workspace.notices.post(
                    "This run was for an earlier graph. Undo your edits to see its solution."
                )


def _item(index: int, column: int) -> QTableWidgetItem:
    item = QTableWidgetItem()
    item.setTextAlignment(_alignment(column))
    if column == 0:
        swatch = QPixmap(8, 8)
        swatch.fill(series_colour(index))
        item.setData(Qt.ItemDataRole.DecorationRole, swatch)
    return item


def _alignment(column: int) -> Qt.AlignmentFlag:
    side = Qt.AlignmentFlag.AlignLeft if column < _TEXT_COLUMNS else Qt.AlignmentFlag.AlignRight
    return side | Qt.AlignmentFlag.AlignVCenter
