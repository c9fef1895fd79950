"""Steps through a file of many graphs."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QFrame

from mwif_gui.commands.opening import Opening
from mwif_gui.panels.icon_button import IconButton
from mwif_gui.panels.widgets import Line, label, row, whole_number
from mwif_gui.workspace import Workspace


class CollectionBar(QFrame):
    def __init__(self, workspace: Workspace, opening: Opening) -> None:
        super().__init__()
        self._collection = collection = workspace.collection
        look = workspace.appearance
        self.previous = IconButton(
            "previous", "Previous (Alt+Left)", lambda: opening.step(collection.index - 1), look
        )
        self.next = IconButton("next", "Next (Alt+Right)", lambda: opening.step(collection.index + 1), look)
        self.number = whole_number(1, 1, 1)
        self.number.setAccessibleName("Graph of the collection")
        self.number.setKeyboardTracking(False)
        self.number.valueChanged.connect(lambda number: opening.step(number - 1))
        self._total = Line()
        layout = row(self.previous, self.next, label("Graph"), self.number, (self._total, 1))
        layout.setContentsMargins(8, 4, 8, 4)
        self.setLayout(layout)
        collection.changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        collection = self._collection
        with QSignalBlocker(self.number):
            self.number.setRange(1, max(1, len(collection.graphs)))
            self.number.setValue(collection.index + 1)
        self._total.setText(f"of {len(collection.graphs):,} in {collection.title}")
        self.previous.setEnabled(collection.has(collection.index - 1))
        self.next.setEnabled(collection.has(collection.index + 1))
        self.setVisible(bool(collection.graphs))
