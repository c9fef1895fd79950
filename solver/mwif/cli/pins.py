"""The vertices that ``--require`` and ``--forbid`` name, together with a document's own pins."""

from collections.abc import Hashable
from typing import TYPE_CHECKING

from mwif.errors import InputError

if TYPE_CHECKING:
    import networkx as nx


def pins(graph: "nx.Graph", require: list[str], forbid: list[str]) -> tuple[list[Hashable], list[Hashable]]:
    """The required and the forbidden vertices. A flag overrides the pin saved on the same vertex."""
    required, forbidden = (
        named_vertices(graph, require, "--require"),
        named_vertices(graph, forbid, "--forbid"),
    )
    named = {*required, *forbidden}
    for vertex, pin in graph.nodes(data="pin"):
        if pin and vertex not in named:
            (required if pin == "in" else forbidden).append(vertex)
    return required, forbidden


def pin_warnings(graph: "nx.Graph") -> list[str]:
    if any(pin for _, pin in graph.nodes(data="pin")):
        return ["the pins saved in the document apply, unless --require or --forbid overrides them"]
    return []


def named_vertices(graph: "nx.Graph", values: list[str], flag: str) -> list[Hashable]:
    by_text = {str(vertex): vertex for vertex in graph} if values else {}
    vertices = []
    for value in values:
        # A name may have commas of its own, like the "(0, 1)" of a networkx grid.
        for name in [value] if value in by_text else filter(None, map(str.strip, value.split(","))):
            if name not in by_text:
                raise InputError(f"{flag}: the graph has no vertex {name!r}")
            vertices.append(by_text[name])
    return vertices
