"""The layouts on offer, and the one that a graph gets when it is opened."""

from collections.abc import Callable

import networkx as nx
import numpy as np

from mwif_gui.document.drawing import SPACING, Drawing
from mwif_gui.layouts.components import by_component
from mwif_gui.layouts.lattice import lattice
from mwif_gui.layouts.planar import planar
from mwif_gui.layouts.shapes import bipartite, circle
from mwif_gui.layouts.spacing import Points, in_cells, spaced, typical_gap
from mwif_gui.layouts.spring import spring


def _lattice_or_spring(graph: nx.Graph) -> Points:
    points = lattice(graph)
    return spring(graph) if points is None else points


def _lattice_or_cells(graph: nx.Graph) -> Points:
    points = lattice(graph)
    return in_cells(spring(graph)) if points is None else points


LAYOUTS: dict[str, Callable[[nx.Graph], Points]] = {
    "Spring": lambda graph: by_component(graph, spring),
    "Circle": circle,
    "Grid": lambda graph: by_component(graph, _lattice_or_cells),
    "Bipartite": bipartite,
    "Planar": lambda graph: by_component(graph, planar),
}


def drawn(graph: nx.Graph, exact: bool = False) -> Drawing:
    """``graph`` at its own positions if it has them, rescaled to our vertex size unless ``exact``."""
    given = nx.get_node_attributes(graph, "pos")
    points = np.array(list(given.values()), float).reshape(-1, 2)
    if len(given) < len(graph) or not np.isfinite(points).all():
        points = by_component(graph, _lattice_or_spring)
    elif not exact and not 0.75 * SPACING <= (gap := typical_gap(points)) <= 2.5 * SPACING:
        points = spaced(points) if gap else by_component(graph, _lattice_or_spring)
    return Drawing.from_networkx(graph, points.tolist())
