"""Files and pasted text as drawings, with what was read and assumed. Runs off the interface thread."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import networkx as nx

import mwif
from mwif_gui.basics import wording
from mwif_gui.document.drawing import Drawing
from mwif_gui.document.placing import drawn, is_piled_up

_TABLE_FORMATS = ("csv", "edgelist")
_NEVER_WEIGHTS = ("x", "y", "z", "r", "g", "b", "id", "label", "name")
_SPELT_NUMBER = re.compile(r"[0-9][0-9.,]*")


class Attributes(NamedTuple):
    """The vertex attributes of a file that could be its weights."""

    path: Path
    names: Sequence[str]
    format: str | None = None


class Opened(NamedTuple):
    """``path`` is set only for a document of our own, which Save may write over."""

    drawing: Drawing
    title: str
    summary: str = ""
    warnings: Sequence[str] = ()
    path: Path | None = None
    collection: Sequence[nx.Graph] = ()
    attributes: Attributes | None = None
    has_doubts: bool = False


def read_graph(path: Path, format: str | None = None) -> Opened:
    loaded = mwif.load(path, format=format)
    is_ours = loaded.format == mwif.FORMATS["mwif"].title
    opened = _opened(loaded, path.name, exact=is_ours)
    if set(names := _numeric_attributes(loaded.graph)) - {"weight"}:
        opened = opened._replace(attributes=Attributes(path, names, format))
    return opened._replace(path=path) if is_ours and path.suffix.lower() == ".mwif" else opened


def read_text(text: str, format: str | None = None) -> Opened:
    return _opened(mwif.parse(text, format), "pasted text")


def read_weights(path: Path, drawing: Drawing) -> dict[str, float]:
    graph = nx.empty_graph(drawing.keys_by_name())
    return {str(name): weight for name, weight in mwif.read_weights(path, graph).items()}


def read_attribute(path: Path, attribute: str, format: str | None = None) -> dict[str, float]:
    """The weights that ``--weight ATTRIBUTE`` gives, under the names that a drawing of the file has."""
    graph = mwif.load(path, attribute, format=format).graph
    drawing = Drawing.from_networkx(graph, [(0, 0)] * len(graph))
    return {vertex.name: vertex.weight for vertex in drawing.vertices.values()}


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


def _numeric_attributes(graph: nx.Graph) -> list[str]:
    def is_number(value: object) -> bool:
        return bool(_SPELT_NUMBER.fullmatch(value)) if isinstance(value, str) else type(value) in (int, float)

    return [
        name
        for name in next(iter(graph.nodes.values()), {})
        if name.lower() not in _NEVER_WEIGHTS and (name != "weight" or _is_weighted(graph))
        if all(is_number(value) for _, value in graph.nodes(data=name))
    ]


def _is_weighted(graph: nx.Graph) -> bool:
    return any(weight != 1 for _, weight in graph.nodes(data="weight", default=1))


def described(loaded: "mwif.Loaded") -> str:
    """The counts, and where the weights came from."""
    graph = loaded.graph
    size = wording.size(len(graph), graph.number_of_edges())
    if loaded.collection:
        size = f"a collection of {len(loaded.collection):,} graphs"
    if _is_weighted(graph):
        return f"{size}. The weights come from {loaded.weights_from}."
    return f"{size}. Every vertex weighs 1."


def _opened(loaded: "mwif.Loaded", title: str, exact: bool = False) -> Opened:
    summary = f"Read {title} ({loaded.format}): {described(loaded)}"
    drawing, warnings = drawn(loaded.graph, exact), loaded.warnings
    if exact and is_piled_up(drawing):
        drawing = drawn(loaded.graph)
        warnings = [*warnings, "its vertices lay on top of each other, so they were spread out"]
    opened = Opened(drawing, title, summary, warnings)
    return opened._replace(collection=loaded.collection or (), has_doubts=bool(loaded.doubts))
