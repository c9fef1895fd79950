"""Steps through a file of many graphs."""

from PySide6.QtWidgets import QFrame

import mwif
from mwif_gui.flows.opening import Opening
from mwif_gui.widgets.actions import Actions, bound
from mwif_gui.widgets.blocks import Line, label, row
from mwif_gui.widgets.icon_button import IconButton
from mwif_gui.widgets.whole_number import WholeNumber
from mwif_gui.workspace import Workspace

_WHAT = "graph of the collection"


class CollectionBar(QFrame):
    def __init__(self, workspace: Workspace, opening: Opening, actions: Actions) -> None:
        super().__init__()
        self._collection = collection = workspace.collection
        look = workspace.appearance
        self.previous = bound(IconButton("previous", "Previous", look), actions["collection.previous"])
        self.next = bound(IconButton("next", "Next", look), actions["collection.next"])
        self._opening = opening
        self.number = WholeNumber(_WHAT, 1, 1, 1)
        self.number.setFixedWidth(self.number.sizeHint().width())
        self.number.editingFinished.connect(lambda: workspace.tasks.attempt(self._turn))
        self._total = Line()
        layout = row(self.previous, self.next, label("Graph"), self.number, (self._total, 1))
        layout.setContentsMargins(8, 4, 8, 4)
        self.setLayout(layout)
        collection.changed.connect(self._refresh)
        self.hide()

    def _turn(self) -> None:
        collection = self._collection
        if collection.is_aside and not self.number.text():
            return
        try:
            if (index := self.number.value() - 1) != collection.index or collection.is_aside:
                self._opening.step(index)
        except mwif.InputError:
            self._refresh()
            raise

    def _refresh(self) -> None:
        collection = self._collection
        self.number.ask_for(_WHAT, 1, max(1, len(collection.graphs)))
        self.number.show_value(None if collection.is_aside else collection.index + 1)
        self._total.setText(f"of {len(collection.graphs):,} in {collection.title}")
        self.setVisible(bool(collection.graphs))
