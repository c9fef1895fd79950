"""The regions that are outlined on the canvas."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal

from mwif_gui.document.change import Change
from mwif_gui.document.document import Document
from mwif_gui.picture.regions import Region


class Regions(QObject):
    """They last until others are shown, the graph is replaced, or its vertices or edges change."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.shown: Sequence[Region] = ()
        document.replaced.connect(self.clear)
        document.edited.connect(self._follow_edit)

    def show(self, regions: Sequence[Region]) -> None:
        if regions or self.shown:
            self.shown = regions
            self.changed.emit()

    def clear(self) -> None:
        self.show(())

    def _follow_edit(self, change: Change) -> None:
        if change.alters_structure:
            self.clear()
