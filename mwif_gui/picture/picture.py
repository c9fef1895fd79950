"""What is drawn and in which style, whatever draws it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QColor

from mwif_gui.document.drawing import RADIUS, edge
from mwif_gui.look.theme import Theme, series_colour
from mwif_gui.picture.forest import REMOVED, Forest
from mwif_gui.picture.geometry import Geometry
from mwif_gui.picture.marks import Mark, marks
from mwif_gui.picture.regions import Patch, Region, patches

PLAIN = -2
PIN_RADIUS = 0.42 * RADIUS
PIN_OFFSET = (-0.8 * RADIUS, -0.8 * RADIUS)
PIN_COLOURS = {"in": "#1a7f37", "out": "#c62f3b"}


class Style(NamedTuple):
    """Of the vertices and edges of one tree, of the removed ones, or of all while there is no answer."""

    fill: QColor
    outline: QColor
    name: QColor
    weight: QColor
    edge: QColor
    edge_width: float
    dashed: bool = False


@dataclass
class Picture:
    geometry: Geometry
    theme: Theme
    forest: Forest | None = None
    conflict: list[int] = field(default_factory=list)
    show_names: bool = True
    show_weights: bool = True
    regions: Sequence[Region] = field(default=(), kw_only=True)
    marks: Mapping[str, Sequence[int]] = field(default_factory=dict, kw_only=True)

    def vertex_groups(self) -> np.ndarray:
        """For each row the number of its tree, ``REMOVED`` or ``PLAIN``."""
        return self.forest.tree if self.forest else np.full(len(self.geometry.keys), PLAIN)

    def edge_groups(self) -> np.ndarray:
        groups = self.vertex_groups()
        return np.minimum(groups[self.geometry.ends[:, 0]], groups[self.geometry.ends[:, 1]])

    def style(self, group: int) -> Style:
        theme = self.theme
        surface, text, muted = QColor(theme.surface), QColor(theme.text), QColor(theme.muted)
        if group == PLAIN:
            return Style(QColor(theme.window), QColor(theme.edge), text, text, QColor(theme.edge), 1.6)
        if group == REMOVED:
            return Style(surface, muted, muted, muted, QColor(theme.faint), 1.2, dashed=True)
        colour = series_colour(group)
        return Style(colour, colour, QColor("white"), text, colour, 4.0)

    def patches(self, most: float = np.inf) -> list[Patch]:
        """Only the lit region, if all together have more than ``most`` vertices."""
        is_crowded = sum(len(region.keys) for region in self.regions) > most
        shown = [region for region in self.regions if region.is_lit or not is_crowded]
        return patches(shown, self.geometry, self.theme)

    def shapes(self) -> list[Mark]:
        return marks(self.marks, self.geometry, self.theme)

    def cycle_edges(self, cycle: list[int]) -> list[int]:
        edges = [edge(u, v) for u, v in zip(cycle, cycle[1:] + cycle[:1], strict=True)]
        return np.flatnonzero(self.geometry.edge_flags(edges)).tolist() if cycle else []

    @property
    def labels_weights(self) -> bool:
        """An unweighted graph is clearer without a 1 at every vertex."""
        return self.show_weights and any(vertex.weight != 1 for vertex in self.geometry.vertices)
