"""A solve in words, for people."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import chain

import mwif

_STATUSES = {
    "optimal": "optimal (proven)",
    "time_limit": "time limit reached (not proven)",
    "stopped": "stopped (not proven)",
    "feasible": "feasible (not proven)",
    "infeasible": "infeasible",
}


def progress_line(event: "mwif.Progress") -> str:
    if event.certifying:
        return f"{event.seconds:.1f} s  weight {number(event.weight)}  {event.certifying}"
    gap = "-" if event.gap is None else f"{event.gap:.2%}"
    figures = f"weight {number(event.weight)}  bound {number(event.bound)}  gap {gap}"
    return f"{event.seconds:.1f} s  {figures}  nodes {event.nodes:,}"


def summary(result: "mwif.Result", loaded: "mwif.Loaded") -> Iterator[str]:
    return labelled(loaded, _rows(result))


def labelled(loaded: "mwif.Loaded", rows: Iterable[tuple[str, str]]) -> Iterator[str]:
    """Lines about the graph, and then ``rows``."""
    return (f"{label:<9} {text}".rstrip() for label, text in chain(_graph_rows(loaded), rows))


def _graph_rows(loaded: "mwif.Loaded") -> Iterator[tuple[str, str]]:
    graph = loaded.graph
    yield "graph", f"{loaded.format}; vertices {len(graph):,}, edges {graph.number_of_edges():,}"
    yield "weights", loaded.weights_from


def _rows(result: "mwif.Result") -> Iterator[tuple[str, str]]:
    yield "method", result.method + (f" on {result.engine}" if result.engine else "")
    yield from (("", note) for note in result.notes)
    yield "status", _STATUSES[result.status]
    if result.certificate:
        yield "proof", result.certificate
    if result.status == "infeasible":
        return
    yield result.problem, "none found yet" if result.weight is None else number(result.weight)
    yield "bound", number(result.bound) + (f" (gap {result.gap:.2%})" if result.gap else "")
    if result.root_bound is not None:
        yield "at root", number(result.root_bound)
    yield "time", f"{result.seconds:.2f} s" + (f"; nodes {result.nodes:,}" if result.nodes else "")
    if result.weight is not None:
        yield "vertices", names(result.vertices)
        yield "removed", names(result.removed)


def number(value: float | None) -> str:
    return "-" if value is None else str(value) if isinstance(value, int) else f"{value:.12g}"


def names(vertices: list[Hashable]) -> str:
    return ", ".join(f'"{name}"' if "," in name else name for name in map(str, vertices)) or "(none)"
