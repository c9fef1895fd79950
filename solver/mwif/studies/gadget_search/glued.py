"""From a recipe to a whole graph, and the task of finding one host's best."""

import threading
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import networkx as nx

from mwif.building.gluing import glue
from mwif.formats.marked.graph6 import graph_of
from mwif.formats.writing import to_graph6
from mwif.studies.gadget_search.beam import Beam, Recipe
from mwif.studies.gadget_search.hosts import Host
from mwif.studies.gadget_search.profiles import Gadget, Profile
from mwif.studies.gadget_search.sources import simple_graph
from mwif.workers import Say

_REFINEMENTS = 4


class Part(NamedTuple):
    """The graph6 ``piece`` from ``line``, with its edge ``ports`` glued onto the host's ``edge``.

    It adds ``vertices``. ``profile`` is how many of them a forest can hold with neither end of the edge,
    the first, the second and both.
    """

    piece: str
    line: int
    ports: tuple[int, int]
    edge: tuple[int, int]
    vertices: tuple[int, ...]
    profile: Profile


@dataclass(frozen=True)
class GluedGraph:
    """``parts`` glued onto the graph6 ``host`` from ``host_line``, whose vertices come first, from 0.

    The largest induced forests of ``graph`` have ``forest`` vertices.
    """

    graph: nx.Graph
    forest: int
    host: str
    host_line: int
    parts: tuple[Part, ...]

    @property
    def ratio(self) -> Fraction:
        return Fraction(self.forest, len(self.graph))


# Graphs by their fingerprints.
Shortlist = dict[int, GluedGraph]


def shortest(candidates: Iterable[tuple[int, GluedGraph]], count: int) -> Shortlist:
    """Least ratio first, then fewest vertices and parts. Of isomorphic graphs the first stays."""
    kept: Shortlist = {}
    for fingerprint, glued in sorted(candidates, key=lambda each: _rank(each[1])):
        if len(kept) < count:
            kept.setdefault(fingerprint, glued)
    return kept


def _rank(glued: GluedGraph) -> tuple[Fraction, int, int]:
    return glued.ratio, len(glued.graph), len(glued.parts)


class Trial(NamedTuple):
    """The task of gluing onto one host. It gives the ``best`` graphs, and whether it was exhaustive.

    Graphs with a ratio above ``to_beat`` are not wanted.
    """

    line: int
    code: str
    gadgets: list[Gadget]
    max_vertices: int
    best: int
    width: int
    to_beat: Fraction

    def prepare(self, say: Say) -> None:
        pass

    def run(self, stop: threading.Event) -> tuple[Shortlist, bool]:
        host = simple_graph(self.code, self.line, [])
        beam, found = Beam(Host(host), self.gadgets, self.width), Shortlist()
        beam.grow(self.max_vertices, stop)
        for forest, recipe in beam.ranked():
            glued = self._glued(host, forest, recipe)
            if glued.ratio > self.to_beat:
                break
            found.setdefault(hash((forest, fingerprint(glued.graph))), glued)
            if len(found) == self.best or stop.is_set():
                break
        return found, beam.is_exhaustive

    def _glued(self, host: nx.Graph, forest: int, recipe: Recipe) -> GluedGraph:
        graph, parts = nx.empty_graph(len(host)), []
        graph.add_edges_from(host.edges)
        for edge, gadget in recipe:
            added = tuple(range(len(graph), len(graph) + gadget.size))
            graph = glue(graph, graph_of(gadget.piece), [edge], gadget.ports)
            parts.append(Part(gadget.piece, gadget.line, gadget.ports, edge, added, gadget.profile))
        return GluedGraph(graph, forest, to_graph6(host), self.line, tuple(parts))


def fingerprint(graph: nx.Graph) -> int:
    """Equal for isomorphic graphs, and seldom for others. A test of isomorphism can take for ever here.

    It refines colours that start from each vertex's triangles and distances. Python hashes whole numbers
    and their tuples alike in every process.
    """
    triangles = nx.triangles(graph)
    colours = {
        v: hash((triangles[v], *Counter(distances.values()).values()))
        for v, distances in nx.all_pairs_shortest_path_length(graph)
    }
    for _ in range(_REFINEMENTS):
        colours = {v: hash((colours[v], *sorted(colours[u] for u in graph[v]))) for v in graph}
    return hash(tuple(sorted(colours.values())))
