"""The library's gluing, flipping and filling of faces, as a ``Change``. Runs off the interface thread."""

from collections.abc import Callable

import networkx as nx

from mwif_gui.document import edits
from mwif_gui.document.change import Change
from mwif_gui.document.drawing import Drawing, Vertex, edge
from mwif_gui.document.naming import fresh_keys, fresh_names


def built(drawing: Drawing, title: str, build: Callable[[nx.Graph], nx.Graph]) -> Change:
    """``build`` gets the graph with names as its vertices, so that its refusals speak of those."""
    graph, keys = build(drawing.to_networkx()), drawing.keys_by_name()
    places = {key: graph.nodes[name]["pos"] for name, key in keys.items()}
    moves, names, added = edits.move(drawing, places), fresh_names(set(keys)), {}
    for node, key in zip(list(graph)[len(keys) :], fresh_keys(drawing), strict=False):
        keys[node], (x, y) = key, graph.nodes[node]["pos"]
        added[key] = Vertex(next(names), x, y, graph.nodes[node]["weight"])
    edges = {edge(keys[u], keys[v]) for u, v in graph.edges}
    removed, joined = drawing.edges - edges, edges - drawing.edges
    return Change(title, moves.before, moves.after | added, removed, joined, reframes=not moves.is_empty)
