"""The file of many graphs that the user is stepping through."""

from collections.abc import Sequence

import networkx as nx
from PySide6.QtCore import QObject, Signal


def title_in(collection_title: str, index: int) -> str:
    return f"{collection_title} #{index + 1}"


class Collection(QObject):
    """``index`` is the graph asked for, and ``shown`` the one that last reached the canvas."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.title = ""
        self.graphs: Sequence[nx.Graph] = ()
        self.index = self.shown = 0

    def replace(self, title: str = "", graphs: Sequence[nx.Graph] = ()) -> None:
        self.title, self.graphs, self.shown = title, graphs, 0
        self.turn_to(0)

    def turn_to(self, index: int) -> None:
        self.index = index
        self.changed.emit()

    def has(self, index: int) -> bool:
        return 0 <= index < len(self.graphs)

    def title_of(self, index: int) -> str:
        return title_in(self.title, index)
