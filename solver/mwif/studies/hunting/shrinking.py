"""``mwif.shrink``."""

import threading
from collections.abc import Callable
from typing import Any

import networkx as nx

from mwif.errors import InputError
from mwif.studies.hunting.condition import Condition, as_condition, verdict


def shrink(
    graph: nx.Graph,
    condition: Condition | str,
    time_limit: float | None = None,
    stop: threading.Event | None = None,
    on_progress: Callable[[int, int], None] | None = None,
) -> nx.Graph:
    """A copy of ``graph`` with vertices and edges deleted for as long as ``condition`` provably holds.

    Once ``stop`` is set, the smallest graph so far is returned. ``time_limit`` is for each quantity, and
    ``on_progress`` is told the numbers of vertices and edges after each deletion. Raises ``InputError``
    unless ``condition`` holds of ``graph``.

    >>> small = shrink(nx.complete_graph(8), "not planar")
    >>> len(small), small.number_of_edges()
    (5, 10)
    """
    condition, stop = as_condition(condition), stop or threading.Event()
    holds, reason, _ = verdict(condition, graph, time_limit, stop)
    if not holds and not stop.is_set():
        cause = f"is unproven of this graph: {reason}" if reason else "does not hold of this graph"
        raise InputError(f"cannot shrink: the expression {cause}")
    graph = graph.copy()

    def sweep(parts: list[Any], remove: Callable[[nx.Graph, list[Any]], None], step: int) -> None:
        nonlocal graph
        for start in range(0, len(parts), step):
            if stop.is_set():
                return
            smaller = graph.copy()
            remove(smaller, parts[start : start + step])
            if condition.holds(smaller, time_limit, stop):
                graph = smaller
                if on_progress:
                    on_progress(*_size(graph))

    before = None
    while before != _size(graph):
        before = _size(graph)
        for step in _halvings(len(graph)):
            sweep(list(graph), type(graph).remove_nodes_from, step)
        for step in _halvings(graph.number_of_edges()):
            sweep(list(graph.edges), type(graph).remove_edges_from, step)
    return graph


def _size(graph: nx.Graph) -> tuple[int, int]:
    return len(graph), graph.number_of_edges()


def _halvings(count: int) -> list[int]:
    """Deleting many parts at once first takes most of a large graph away in a few solves."""
    return [count >> shift for shift in range(1, count.bit_length() - 1)] + [1]
