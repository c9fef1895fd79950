"""The selected vertices and edges, shared by the canvas and the table."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from mwif_gui.document.drawing import Drawing, Edge


class Selection(QObject):
    """``vertices`` keeps the order of picking, which paths and cycles follow."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.vertices: list[int] = []
        self.edges: set[Edge] = set()

    def __len__(self) -> int:
        return len(self.vertices) + len(self.edges)

    def replace(self, vertices: Iterable[int] = (), edges: Iterable[Edge] = ()) -> None:
        wanted = list(dict.fromkeys(vertices)), set(edges)
        if wanted != (self.vertices, self.edges):
            self.vertices, self.edges = wanted
            self.changed.emit()

    def with_ends(self) -> list[int]:
        """The vertices, and the ends of the edges."""
        return sorted(set(self.vertices).union(*self.edges))

    def toggle_vertex(self, key: int) -> None:
        others = [vertex for vertex in self.vertices if vertex != key]
        self.replace(others if key in self.vertices else [*others, key], self.edges)

    def toggle_edge(self, edge: Edge) -> None:
        self.replace(self.vertices, self.edges ^ {edge})

    def drop_missing(self, drawing: Drawing) -> None:
        self.replace((key for key in self.vertices if key in drawing.vertices), self.edges & drawing.edges)
