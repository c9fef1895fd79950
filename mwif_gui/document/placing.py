"""Positions for drawings, from the library's layouts. Runs off the interface thread."""

import math
import threading
from collections.abc import Collection
from itertools import islice
from statistics import median

import networkx as nx

import mwif
from mwif_gui.document import edits
from mwif_gui.document.change import Change
from mwif_gui.document.drawing import RADIUS, SPACING, Drawing

_MAX_UNSKETCHED_VERTICES = 700
_SAMPLED_EDGES = 500


def drawn(graph: nx.Graph, exact: bool = False) -> Drawing:
    """``graph`` at its own positions if it has them, rescaled to our vertex size unless ``exact``."""
    given = nx.get_node_attributes(graph, "pos")
    if exact and len(given) == len(graph):
        return Drawing.from_networkx(graph, given.values())
    is_sketch = len(given) < len(graph) > _MAX_UNSKETCHED_VERTICES
    places = mwif.layout(graph, "sketch" if is_sketch else "auto", SPACING)
    drawing = Drawing.from_networkx(graph, places.values())
    drawing.is_sketch = is_sketch
    return drawing


def is_piled_up(drawing: Drawing) -> bool:
    """As a document is that a script wrote, with neighbours 1 apart."""
    some = [each for each in islice(drawing.edges, _SAMPLED_EDGES) if len(set(each)) == 2]
    lengths = [math.dist(*drawing.points(each)) for each in some]
    return bool(lengths) and median(lengths) < RADIUS / 2


def laid_out(
    drawing: Drawing,
    kind: str = "auto",
    outer_face: Collection[int] = (),
    stop: threading.Event | None = None,
) -> Change:
    places = mwif.layout(drawing.structure(), kind, SPACING, outer_face, stop)
    return edits.move(drawing, {key: places[key] for key in drawing.vertices})
