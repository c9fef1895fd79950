"""Shows a piece, and asks which of its vertices are to become the selected ones."""

from collections.abc import Sequence
from itertools import combinations

import networkx as nx
import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from mwif_gui.basics import wording
from mwif_gui.basics.guard import guarded
from mwif_gui.document.drawing import RADIUS, Drawing, edge
from mwif_gui.look.theme import Theme
from mwif_gui.picture.geometry import Geometry
from mwif_gui.picture.painting import FRAME_BUDGET, Frame, Glow, Painting
from mwif_gui.picture.picture import Picture
from mwif_gui.widgets.blocks import Choice, Line, button, column, label, row, set_role


class PortsDialog(QDialog):
    """``targets`` name what the ports become. A click on a vertex pushes the oldest port out."""

    def __init__(
        self, parent: QWidget, piece: Drawing, about: str, targets: Sequence[str], theme: Theme
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Glue a Piece")
        self.resize(560, min(560, parent.height()))
        self._piece, self._keys = piece, sorted(piece.vertices)
        self.preview, self.verdict = _Preview(Picture(Geometry(piece), theme)), Line()
        self.choices = [Choice(f"Port for {target}") for target in targets]
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._glue = buttons.addButton("Glue", QDialogButtonBox.ButtonRole.AcceptRole)
        self._glue.setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        fields: list[QWidget] = []
        for choice, target in zip(self.choices, targets, strict=True):
            choice.addItems([wording.printable(name) for name in piece.names(self._keys)])
            choice.currentIndexChanged.connect(self._check)
            fields += [label(f"On {wording.printable(target)[:24]}"), choice]
        swap = button("Swap", lambda: self._choose(self.ports[::-1]), tip="Turn the piece over")
        swap.setAutoDefault(False)
        swap.setHidden(len(targets) == 1)
        parts = label(about, "muted", wraps=True), (self.preview, 1), row(*fields, None, swap), self.verdict
        self.setLayout(column(*parts, buttons, margin=16))
        self.preview.picked.connect(self._pick)
        self._choose(_first_ports(piece.structure(), len(targets)))

    @property
    def ports(self) -> list[int]:
        return [self._keys[choice.currentIndex()] for choice in self.choices]

    def _pick(self, key: int) -> None:
        self._choose([*(port for port in self.ports if port != key), key][-len(self.choices) :])

    def _choose(self, ports: Sequence[int]) -> None:
        for choice, port in zip(self.choices, ports, strict=False):
            choice.setCurrentIndex(self._keys.index(port))
        self._check()

    def _check(self) -> None:
        pairs = [edge(u, v) for u, v in combinations(self.ports, 2)]
        apart = [self._piece.names(pair) for pair in pairs if pair not in self._piece.edges]
        if len(set(self.ports)) < len(self.ports):
            fault = "Each port must be another vertex."
        else:
            fault = "{} and {} are not joined.".format(*apart[0]) if apart else ""
        self.verdict.setText(
            wording.printable(fault) or "Click vertices of the piece to make them its ports."
        )
        set_role(self.verdict, "error" if fault else "muted")
        self._glue.setEnabled(not fault)
        self.preview.light(self.ports, pairs)


@guarded
class _Preview(QWidget):
    picked = Signal(int)

    def __init__(self, picture: Picture) -> None:
        super().__init__()
        self.setAccessibleName("The piece")
        self.setMinimumHeight(160)
        self._picture, self._glow = picture, Glow([], [], picture.theme.accent)

    @property
    def frame(self) -> Frame:
        return Frame.fitted(self._picture.geometry.bounds(), np.array([self.width(), self.height()], float))

    def light(self, keys: list[int], edges: list[tuple[int, int]]) -> None:
        rows = np.flatnonzero(self._picture.geometry.edge_flags(edges)).tolist()
        self._glow = self._glow._replace(keys=keys, edges=rows)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self._picture.theme.surface))
            Painting(painter, self._picture, self.frame, FRAME_BUDGET).everything(self._glow)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        frame = self.frame
        position = ((event.position().x(), event.position().y()) - frame.origin) / frame.scale
        if (key := self._picture.geometry.vertex_at(position, RADIUS + 6 / frame.scale)) is not None:
            self.picked.emit(key)


def _first_ports(piece: nx.Graph, count: int) -> list[int]:
    """A vertex, an edge, or a triangle that does not cut the piece apart, as it can then be a face."""
    fallback = list(piece)[:count]
    for u, v in ((u, v) for u, v in piece.edges if u != v):
        if count < 3:
            return [u, v]
        for w in sorted(nx.common_neighbors(piece, u, v)):
            if nx.is_connected(nx.restricted_view(piece, fallback := [u, v, w], [])):
                return fallback
    return fallback
