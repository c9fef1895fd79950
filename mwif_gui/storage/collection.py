"""The file of many graphs that the user is stepping through."""

from collections.abc import Sequence

import networkx as nx
from PySide6.QtCore import QObject, Signal


def title_in(collection_title: str, index: int) -> str:
    return f"{collection_title} #{index + 1}"


class Collection(QObject):
    """``index`` is the graph asked for, and ``shown`` the one that last reached the canvas.

    It ``is_aside`` while the canvas has a graph from elsewhere, such as a glued one.
    """

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.title = ""
        self.graphs: Sequence[nx.Graph] = ()
        self.index = self.shown = 0
        self.is_aside = False

    def replace(self, title: str = "", graphs: Sequence[nx.Graph] = ()) -> None:
        self.title, self.graphs, self.shown, self.is_aside = title, graphs, 0, False
        self.turn_to(0)

    def turn_to(self, index: int) -> None:
        self.index = index
        self.changed.emit()

    def arrive(self, is_aside: bool) -> None:
        self.shown, self.is_aside = self.index, is_aside
        self.changed.emit()

    def has(self, index: int) -> bool:
        return 0 <= index < len(self.graphs)

    def title_of(self, index: int) -> str:
        return title_in(self.title, index)
