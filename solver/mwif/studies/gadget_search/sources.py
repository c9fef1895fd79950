"""Pieces and hosts as blocks of lines of codes, from a file, a pipe or graphs."""

import os
import queue
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain

import networkx as nx

from mwif.errors import InputError
from mwif.formats.common.assembly import assembled
from mwif.formats.common.draft import Draft
from mwif.formats.faults import Fault, blaming
from mwif.formats.loading import FilePath, load
from mwif.formats.marked import graph6
from mwif.formats.stream import blocks_at, source_of
from mwif.formats.writing import to_graph6

Source = FilePath | Iterable[nx.Graph | str]

_POLL_SECONDS = 0.1
_BLOCK_LINES = 1000


def name_of(source: Source, role: str) -> str:
    if isinstance(source, str | os.PathLike):
        return source_of(os.fspath(source))
    return str(source.source) if isinstance(source, graph6.Collection) else f"the {role}"


def blocks(source: Source, role: str, warnings: list[str]) -> Iterator[list[str]]:
    """While a pipe is silent the blocks are empty, so that the caller can look at its clock."""
    if isinstance(source, str | os.PathLike):
        path = os.fspath(source)
        return _of_file(path, warnings) if path != "-" and os.path.isfile(path) else _of_pipe(path)
    if isinstance(source, graph6.Collection):
        return iter([source.text.split("\n")])
    if not isinstance(source, Iterable):
        raise InputError(f"the {role} must be graphs or the path of a file: got {type(source).__name__}")
    return _of_graphs([source] if isinstance(source, nx.Graph) else source, f"the {role}", warnings)


def simple_graph(code: str, line: int, warnings: list[str]) -> nx.Graph:
    """On the vertices from 0."""
    draft = Draft()
    graph6.decode(code, line, draft)
    graph = assembled(draft)[0]
    if nx.number_of_selfloops(graph):
        raise Fault("this graph has a loop, and only simple graphs are glued", line)
    if len(draft.edges) > graph.number_of_edges():
        warnings.append("repeated edges were merged")
    return nx.convert_node_labels_to_integers(graph)


def _of_file(path: str, warnings: list[str]) -> Iterator[list[str]]:
    """Codes are streamed, and any other format is read as it is for a solve."""
    stream = blocks_at(path)
    first = next(filter(None, stream), [])
    if graph6.matches("\n".join(first)):
        return chain([first], stream)
    loaded = load(path)
    warnings += [f"{path}: {warning}" for warning in loaded.warnings]
    if loaded.collection is None:
        return _of_graphs([loaded.graph], path, warnings)
    return blocks(loaded.collection, path, warnings)


def _of_pipe(path: str) -> Iterator[list[str]]:
    """A read cannot be interrupted, so a thread waits for it."""
    arrivals: queue.Queue[list[str] | Exception | None] = queue.Queue(2)
    unwanted = threading.Event()

    def hand_over(arrival: list[str] | Exception | None) -> bool:
        while not unwanted.is_set():
            with suppress(queue.Full):
                arrivals.put(arrival, timeout=_POLL_SECONDS)
                return True
        return False

    def read() -> None:
        try:
            if all(map(hand_over, blocks_at(path))):
                hand_over(None)
        except Exception as error:
            hand_over(error)

    threading.Thread(target=read, name="mwif-reader", daemon=True).start()
    try:
        while True:
            try:
                arrival = arrivals.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                arrival = []
            if isinstance(arrival, Exception):
                raise arrival
            if arrival is None:
                return
            yield arrival
    finally:
        unwanted.set()


def _of_graphs(graphs: Iterable[nx.Graph | str], name: str, warnings: list[str]) -> Iterator[list[str]]:
    lines: list[str] = []
    begun, is_weighted = time.monotonic(), False
    for number, graph in enumerate(graphs, 1):
        with blaming(f"{name}, graph {number:,}"):
            lines.append(graph if isinstance(graph, str) else _code_of(graph))
        if not (is_weighted or isinstance(graph, str)) and (is_weighted := _has_weights_or_pins(graph)):
            warnings.append(f"{name}: weights and pins were ignored, as forest / n counts vertices")
        if len(lines) == _BLOCK_LINES or time.monotonic() - begun > _POLL_SECONDS:
            yield lines
            lines, begun = [], time.monotonic()
    yield lines


def _has_weights_or_pins(graph: nx.Graph) -> bool:
    return any(data.get("weight", 1) != 1 or data.get("pin") for data in graph.nodes.values())


def _code_of(graph: nx.Graph) -> str:
    if not isinstance(graph, nx.Graph) or graph.is_directed():
        raise Fault(f"expected an undirected networkx graph or a graph6 code, not a {type(graph).__name__}")
    number = {vertex: v for v, vertex in enumerate(graph)}
    plain = nx.empty_graph(len(graph))
    plain.add_edges_from((number[u], number[v]) for u, v in graph.edges() if u != v)
    if plain.number_of_edges() < graph.number_of_edges():
        raise Fault("this graph has a loop or parallel edges, and only simple graphs are glued")
    return to_graph6(plain)
