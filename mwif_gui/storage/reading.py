"""Files and pasted text as drawings, with what was read and assumed. Runs off the interface thread."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import networkx as nx

import mwif
from mwif_gui import wording
from mwif_gui.document.drawing import Drawing
from mwif_gui.layouts.choice import drawn

_TABLE_FORMATS = ("csv", "edgelist")


class Opened(NamedTuple):
    """``path`` is set only for a document of our own, which Save may write over."""

    drawing: Drawing
    title: str
    summary: str = ""
    warnings: Sequence[str] = ()
    path: Path | None = None
    collection: Sequence[nx.Graph] = ()


def read_graph(path: Path) -> Opened:
    loaded = mwif.load(path)
    is_ours = loaded.format == mwif.FORMATS["mwif"].title
    opened = _opened(loaded, path.name, exact=is_ours)
    return opened._replace(path=path) if is_ours and path.suffix.lower() == ".mwif" else opened


def read_text(text: str) -> Opened:
    return _opened(mwif.parse(text), "pasted text")


def read_weights(path: Path, drawing: Drawing) -> dict[str, float]:
    graph = nx.empty_graph(drawing.keys_by_name())
    return {str(name): weight for name, weight in mwif.read_weights(path, graph).items()}


def may_hold_weights(path: Path, drawing: Drawing) -> bool:
    """Whether a dropped file is meant as weights for ``drawing``. Two columns could also be an edge list."""
    others = (entry.extensions for name, entry in mwif.FORMATS.items() if name not in _TABLE_FORMATS)
    if not drawing.vertices or any(path.suffix.lower() in extensions for extensions in others):
        return False
    try:
        read_weights(path, drawing)
    except mwif.InputError:
        return _is_faulty_table(path, drawing)
    return True


def _is_faulty_table(path: Path, drawing: Drawing) -> bool:
    """As an edge list, a table of weights joins most of the open graph's names to numbers."""
    try:
        graph = mwif.load(path).graph
    except mwif.InputError:
        return path.suffix.lower() in mwif.FORMATS["csv"].extensions
    names = drawing.keys_by_name()
    rows = sum((str(u) in names) != (str(v) in names) for u, v in graph.edges)
    return len(names) < 2 * rows and graph.number_of_edges() <= len(names) + 2


def _opened(loaded: "mwif.Loaded", title: str, exact: bool = False) -> Opened:
    graph, collection = loaded.graph, loaded.collection or ()
    size = wording.size(len(graph), graph.number_of_edges())
    if collection:
        size = f"a collection of {len(collection):,} graphs"
    is_weighted = any(weight != 1 for _, weight in graph.nodes(data="weight", default=1))
    weights = f"The weights come from {loaded.weights_from}" if is_weighted else "Every vertex weighs 1"
    summary = f"Read {title} ({loaded.format}): {size}. {weights}."
    return Opened(drawn(graph, exact), title, summary, loaded.warnings, collection=collection)
