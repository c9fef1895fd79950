"""The page of the profile: the ports, and a row for each way of holding and joining them."""

from PySide6.QtWidgets import QLineEdit

import mwif
from mwif_gui.basics import typed, wording
from mwif_gui.panels.follower_page import FollowerPage
from mwif_gui.widgets.actions import Actions, bound
from mwif_gui.widgets.blocks import button, column, label, row
from mwif_gui.widgets.text_table import TextTable
from mwif_gui.workspace import Workspace

_COLUMNS = ("Ports held, by tree", "Forest", "Below the best")


class ProfilePage(FollowerPage):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__(workspace, workspace.profiler, "Work Out", actions["explore.profile"])
        self._profiler = workspace.profiler
        self.ports = QLineEdit(placeholderText="up to four names")
        self.ports.setAccessibleName("Ports")
        self.from_selection = bound(button("Use Selection"), actions["explore.ports"])
        self.refusal, self.table = label(role="error", wraps=True), TextTable("Profile", _COLUMNS, widest=0)
        self.refusal.hide()
        ports = row(label("Ports", "field"), (self.ports, 1), self.from_selection)
        self.setLayout(column(ports, self.refusal, self.controls, (self.table, 1), margin=12))
        self.setFocusProxy(self.ports)
        self.ports.editingFinished.connect(self._take_ports)
        self.ports.textEdited.connect(self.refusal.hide)
        self.table.itemSelectionChanged.connect(self._show_row)
        self._named: list[str] = []

    def start(self) -> None:
        if not self._profiler.ports:
            self.ports.setFocus()
        super().start()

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
