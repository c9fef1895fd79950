"""The exact edge profiles of a stream of pieces, cut into tasks."""

import threading
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

import networkx as nx
import numpy as np

from mwif.formats.faults import Fault
from mwif.formats.marked.graph6 import bare
from mwif.formats.writing import to_graph6
from mwif.kernels.compiling import prepare_modules
from mwif.methods import small
from mwif.solving import solve
from mwif.studies.gadget_search.sources import simple_graph
from mwif.workers import Say

Profile = tuple[int, int, int, int]

# Under a second, for which the compiled search cannot be stopped.
_NODE_LIMIT = 100_000_000
# The work of a task, in pieces of 16 vertices. Two more vertices about double it.
_TASK_WORK, _TINY, _DECODING_WORK = 4000, 16, 10


class Gadget(NamedTuple):
    """The edge ``ports`` of the graph6 ``piece``, from ``line``, which has ``size`` other vertices.

    ``profile`` is how many of those a forest can hold with neither port, the first, the second and both.
    """

    size: int
    profile: Profile
    line: int
    piece: str
    ports: tuple[int, int]


@dataclass
class Stock:
    """The first gadget of each size and profile. ``fault`` is the cause and number of a damaged line."""

    gadgets: dict[tuple[int, Profile], Gadget] = field(default_factory=dict)
    pieces: int = 0
    too_small: int = 0
    too_large: int = 0
    warnings: list[str] = field(default_factory=list)
    fault: tuple[str, int] | None = None

    def add(self, later: "Stock") -> None:
        self.gadgets = later.gadgets | self.gadgets
        self.pieces += later.pieces
        self.too_small += later.too_small
        self.too_large += later.too_large
        self.warnings = list(dict.fromkeys(self.warnings + later.warnings))

    def add_edge(self, n: int, line: int, piece: str, row: Iterable[int]) -> None:
        """Both ways round."""
        u, v, neither, first, second, both = row
        for ports, middle in ((u, v), (first, second)), ((v, u), (second, first)):
            profile = neither, *middle, both
            self.gadgets.setdefault((n - 2, profile), Gadget(n - 2, profile, line, piece, ports))


class Survey(NamedTuple):
    """The task of profiling ``lines``, but for pieces of more than ``most`` vertices."""

    first_line: int
    lines: list[str]
    most: int

    def prepare(self, say: Say) -> None:
        prepare_modules([small.__name__], say)

    def run(self, stop: threading.Event) -> Stock:
        stock, known = Stock(), set[int]()
        table = np.zeros((small.MAX_VERTICES**2 // 2, 7), np.int64)
        for line, code in enumerate(map(bare, self.lines), self.first_line):
            try:
                if code and not stop.is_set():
                    self._profile(stock, line, code, table, known, stop)
            except Fault as fault:
                stock.fault = fault.cause, line
                break
        return stock

    def _profile(
        self, stock: Stock, line: int, code: str, table: np.ndarray, known: set[int], stop: threading.Event
    ) -> None:
        if (rows := small.rows_of_code(code)) is not None:
            n, has_edges = len(rows), code[1:].strip("?")
        else:
            graph = simple_graph(code, line, stock.warnings)
            n, has_edges = len(graph), graph.number_of_edges()
        stock.pieces += 1
        if n < 3 or not has_edges:
            stock.too_small += 1
            return
        if n > self.most:
            stock.too_large += 1
            return
        if rows is None:
            rows = small.rows_of_code(code := to_graph6(graph))
        if rows is None or (count := small.edges.edge_profiles(rows, _NODE_LIMIT, table)) < 0:
            for row in solved_profiles(simple_graph(code, line, []), stop):
                stock.add_edge(n, line, code, row)
        elif not known.issuperset(keys := table[:count, 6].tolist()):
            known.update(keys)
            for row in table[:count, :6].tolist():
                stock.add_edge(n, line, code, row)


def surveys(blocks: Iterable[list[str]], most: int, stop: threading.Event) -> Iterator[Survey]:
    """A piece beyond the compiled path is a task of its own, so that it holds no other back."""
    first_line = 1
    for block in blocks:
        start = work = 0
        for end, line in enumerate(block, 1):
            work += _work_of(line)
            if work >= _TASK_WORK or end == len(block):
                if stop.is_set():
                    return
                yield Survey(first_line + start, block[start:end], most)
                start, work = end, 0
        first_line += len(block)
        if stop.is_set():
            return


def _work_of(line: str) -> int:
    if n := small.order_of(line):
        return 1 << max(0, n - _TINY) // 2
    n = small.order_of(bare(line).removeprefix(":")) or _TASK_WORK
    return max(_DECODING_WORK, 1 << min(max(0, n - _TINY) // 2, _TINY))


def solved_profiles(graph: nx.Graph, stop: threading.Event) -> Iterator[tuple[int, ...]]:
    """The rows of ``edge_profiles`` for a graph of any size, until ``stop`` is set.

    A state needs no solve of its own where some forest found so far meets its bound. That is the optimum
    with just one of the two ends pinned.
    """
    n, forests = len(graph), list[np.ndarray]()

    def witnessed(pins: dict[int, int]) -> int:
        """Leaving a vertex out of a forest leaves a forest."""
        found, ends, held = np.array(forests), list(pins), [v for v in pins if pins[v]]
        found = found[found[:, held].all(axis=1)]
        return int((found.sum(axis=1) - found[:, ends].sum(axis=1)).max(initial=0)) + len(held)

    def optimum(pins: dict[int, int], bound: int) -> int:
        if forests and witnessed(pins) >= bound:
            return bound
        require, forbid = ([v for v in pins if pins[v] == held] for held in (1, 0))
        result = solve(graph, require=require, forbid=forbid, threads=1, stop=stop)
        if result.status != "optimal":
            raise InterruptedError
        forests.append(np.array([v in result.vertices for v in range(n)]))
        return len(result.vertices)

    try:
        largest = optimum({}, n)
        alone = {(v, held): optimum({v: held}, largest) for v in graph for held in (0, 1)}
        for u, v in graph.edges:
            yield (
                *(u, v),
                *(
                    optimum({u: first, v: second}, min(alone[u, first], alone[v, second])) - first - second
                    for second, first in product((0, 1), repeat=2)
                ),
            )
    except InterruptedError:
        return
