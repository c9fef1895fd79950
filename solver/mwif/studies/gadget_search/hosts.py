"""What the search needs of a host: all its induced forests, and its symmetries."""

import threading
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import networkx as nx
import numpy as np

from mwif.core.arrays import Ints
from mwif.formats.faults import Fault, blaming
from mwif.formats.marked.graph6 import bare
from mwif.studies.gadget_search.sources import Source, blocks, name_of, simple_graph

MAX_FORESTS = 2**16
_MAX_VERTICES = 62
_MAX_SYMMETRIES = 120
_SYMMETRY_STEPS = 20_000


class HostLine(NamedTuple):
    line: int
    code: str
    order: int


class Host:
    """``forests`` are sets of vertices as bits, in ascending order."""

    def __init__(self, graph: nx.Graph) -> None:
        self.graph, self.edges = graph, sorted(tuple(sorted(edge)) for edge in graph.edges)
        self.forests = _forests(graph)
        self.holds = self.forests[:, None] >> np.arange(len(graph)) & 1
        first, second = np.array(self.edges).T
        self.states = (self.holds[:, first] + 2 * self.holds[:, second]).T.astype(np.int8)

    def symmetries(self) -> Iterator[Ints]:
        """Some automorphisms, as permutations of the forests. Any number of them is sound."""
        for image in islice(_automorphisms(self.graph), _MAX_SYMMETRIES):
            yield np.searchsorted(self.forests, self.holds @ (1 << np.array(image)))


def _automorphisms(graph: nx.Graph) -> Iterator[list[int]]:
    """The identity first. Unlike networkx's search, this one ends after a fixed number of steps."""
    waiting: list[list[int]] = [[]]
    for _ in range(_SYMMETRY_STEPS):
        if not waiting:
            return
        image = waiting.pop()
        if (v := len(image)) == len(graph):
            yield image
            continue
        wanted = {image[u] for u in graph[v] if u < v}
        waiting += [
            [*image, w]
            for w in sorted(set(graph) - set(image), reverse=True)
            if len(graph[w]) == len(graph[v]) and graph[w].keys() & image == wanted
        ]


def _forests(graph: nx.Graph, line: int | None = None) -> Ints:
    """Each vertex in turn joins the forests in which no tree holds two of its neighbours."""
    forests = np.zeros(1, np.int64)
    trees = np.zeros((1, len(graph)), np.int8)  # A vertex of each vertex's tree, from 1; or else 0.
    for v in range(len(graph)):
        around = np.sort(trees[:, list(graph[v])], axis=1)
        fits = ~((around[:, 1:] == around[:, :-1]) & (around[:, 1:] > 0)).any(axis=1)
        grown = trees[fits]
        grown[(grown[:, :, None] == around[fits, None]).any(axis=2) & (grown > 0)] = grown[:, v] = v + 1
        forests, trees = np.append(forests, forests[fits] | 1 << v), np.vstack([trees, grown])
        if len(forests) > MAX_FORESTS or len(graph) > _MAX_VERTICES:
            raise Fault(
                f"a host may have {_MAX_VERTICES} vertices and {MAX_FORESTS:,} induced forests, which any "
                f"graph on 16 vertices keeps to; this one, on {len(graph):,}, has more",
                line,
            )
    return forests


def read_hosts(source: Source, warnings: list[str], stop: threading.Event) -> list[HostLine]:
    """Those that have an edge. All are checked before any piece is read."""
    hosts, remarks = list[HostLine](), list[str]()
    name, line, edgeless = name_of(source, "hosts"), 0, 0
    with blaming(name):
        for block in blocks(source, "hosts", warnings):
            for code in map(bare, block):
                line += 1
                if not code or (hosts and stop.is_set()):
                    continue
                graph = simple_graph(code, line, remarks)
                if not graph.number_of_edges():
                    edgeless += 1
                    continue
                if 2 ** len(graph) > MAX_FORESTS:
                    _forests(graph, line)
                hosts.append(HostLine(line, code, len(graph)))
            if stop.is_set():
                break
        if not (hosts or stop.is_set()):
            raise Fault("no host has an edge to glue on" if edgeless else "there is no host in it")
    remarks += [f"hosts with no edge were skipped: {edgeless:,}"] if edgeless else []
    warnings += [f"{name}: {remark}" for remark in dict.fromkeys(remarks)]
    return hosts
