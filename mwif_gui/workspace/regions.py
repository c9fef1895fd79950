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
        self._own: Sequence[Region] = ()
        self._cover: Sequence[Region] | None = None
        self._lit: int | None = None
        document.replaced.connect(self.clear)
        document.edited.connect(self._follow_edit)

    @property
    def all(self) -> Sequence[Region]:
        return self._own if self._cover is None else self._cover

    @property
    def shown(self) -> list[Region]:
        return [region._replace(is_lit=index == self._lit) for index, region in enumerate(self.all)]

    def show(self, regions: Sequence[Region]) -> None:
        self._set(regions, self._cover)

    def cover(self, regions: Sequence[Region] | None) -> None:
        """Show these for a while instead. None brings back the others."""
        self._set(self._own, regions)

    def light(self, index: int | None) -> None:
        if index != self._lit:
            self._lit = index
            self.changed.emit()

    def point_at(self, key: int | None) -> None:
        self.light(next((index for index, region in enumerate(self.all) if key in region.keys), None))

    def clear(self) -> None:
        self._set((), None if self._cover is None else ())

    def _set(self, own: Sequence[Region], cover: Sequence[Region] | None) -> None:
        before, self._own, self._cover = list(self.all), own, cover
        if list(self.all) != before:
            self._lit = None
            self.changed.emit()

    def _follow_edit(self, change: Change) -> None:
        if change.alters_structure:
            self.clear()
