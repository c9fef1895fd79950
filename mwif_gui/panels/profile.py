"""The page of the profile: the ports, and a row for each way of holding and joining them."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QLineEdit, QTableWidget, QTableWidgetItem

import mwif
from mwif_gui.basics import typed, wording
from mwif_gui.basics.guard import guarded
from mwif_gui.panels.follower_page import FollowerPage
from mwif_gui.widgets.actions import Actions, bound
from mwif_gui.widgets.blocks import button, column, label, plain_tip, row, tidy_table
from mwif_gui.workspace import Workspace

_COLUMNS = ("Ports held, by tree", "Forest", "Below the best")


class ProfilePage(FollowerPage):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__(workspace, workspace.profiler, "Work Out", actions["explore.profile"])
        self._profiler = workspace.profiler
        self.ports = QLineEdit(placeholderText="up to four names")
        self.ports.setAccessibleName("Ports")
        self.from_selection = bound(button("Use Selection"), actions["explore.ports"])
        self.refusal, self.table = label(role="error", wraps=True), _Table()
        self.refusal.hide()
        ports = row(label("Ports", "field"), (self.ports, 1), self.from_selection)
        self.setLayout(column(ports, self.refusal, self.controls, (self.table, 1), margin=12))
        self.setFocusProxy(self.ports)
        self.ports.editingFinished.connect(self._take_ports)
        self.ports.textEdited.connect(self.refusal.hide)
        self.table.itemSelectionChanged.connect(self._show_row)
        self._named: list[str] = []

    def summary(self) -> tuple[str, str]:
        found = self._profiler.found
        if not self._profiler.ports:
            return "Select up to four vertices as ports, or type their names.", "muted"
        if found is None:
            return "", "muted"
        if found.states is None:
            return wording.sentence(f"No profile: {found.reason}"), "warning"
        if not found.states:
            return "No forest holds the pins.", "error"
        return f"{wording.counted(len(found.states), 'way')} to hold them. Click one to see its forest.", ""

    def refresh(self) -> None:
        super().refresh()
        profiler = self._profiler
        if (names := profiler.document.drawing.names(profiler.ports)) != self._named:
            self._named = names
            self.ports.setText(", ".join(names))
            self.refusal.hide()
        best = max((state.weight for state in profiler.states), default=0)
        rows = [
            (
                profiler.trees_text(state.trees),
                wording.number(state.weight),
                wording.number(best - state.weight),
            )
            for state in profiler.states
        ]
        self.table.show_rows(rows, profiler.row)

    def _take_ports(self) -> None:
        if not self.ports.isModified():
            return
        keys = self._profiler.document.drawing.keys_by_name()
        try:
            self._profiler.choose([keys[name] for name in typed.names(self.ports.text(), keys)])
            self.ports.setModified(False)
        except mwif.InputError as error:
            self.refusal.setText(f"{error} The ports are as they were.")
            self.refusal.show()

    def _show_row(self) -> None:
        if picked := self.table.selectedIndexes():
            self._profiler.show_row(picked[0].row())


@guarded
class _Table(QTableWidget):
    def __init__(self) -> None:
        super().__init__(0, len(_COLUMNS))
        tidy_table(self, "Profile")
        self.setProperty("role", "roomy")
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setHorizontalHeaderLabels(_COLUMNS)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.rows: list[tuple[str, str, str]] = []

    def show_rows(self, rows: list[tuple[str, str, str]], picked: int | None) -> None:
        self.blockSignals(True)
        if rows != self.rows:
            self.rows = rows
            self.setRowCount(0)
            self.setRowCount(len(rows))
            for line, texts in enumerate(rows):
                for place, text in enumerate(texts):
                    self.setItem(line, place, item := QTableWidgetItem(text))
                    item.setToolTip(plain_tip(text) if place == 0 else "")
        if picked is None:
            self.clearSelection()
        else:
            self.setCurrentCell(picked, 0)
        self.blockSignals(False)

    def keyboardSearch(self, search: str) -> None:
        """Letters are meant for the canvas."""
