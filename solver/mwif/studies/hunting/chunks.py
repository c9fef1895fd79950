"""A hunt through lines of graph6, or through the seeds of a family, cut into tasks."""

import threading
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import networkx as nx

from mwif.formats.faults import Fault
from mwif.formats.marked.graph6 import bare, graph_of
from mwif.formats.writing import to_graph6
from mwif.generators import generate
from mwif.kernels.compiling import SOLVER, prepare_modules
from mwif.methods import small
from mwif.studies.hunting.search import Leaders, Row, Search
from mwif.workers import Say

# The work of a chunk, in tiny graphs. Two more vertices about double the compiled search.
_CHUNK_WORK = 2000
_TINY = 16
_WORK = [1 << max(0, n - _TINY) // 2 for n in range(small.MAX_VERTICES + 1)]
_DECODING_WORK = 50
# Beyond this a line of graph6 takes over 30 MB, however few the edges.
_MOST_FOR_GRAPH6 = 20_000

Match: TypeAlias = tuple[int, str, Row | None, Any]
"""The line or seed, the code, the row if it is to be shown, and the score if it is ranked."""


class Unproven(NamedTuple):
    line: int
    code: str
    reason: str


@dataclass
class Haul:
    """What a chunk gave. ``fault`` is the cause and number of a damaged line, at which it ended.

    Of the ``matches``, a ranking has ``kept`` only the chunk's best.
    """

    graphs: int = 0
    matches: int = 0
    kept: list[Match] = field(default_factory=list)
    unproven: list[Unproven] = field(default_factory=list)
    fault: tuple[str, int] | None = None


class Seeds(NamedTuple):
    """So many graphs of a family. A chunk's ``first_line`` is then its first seed."""

    name: str
    size: int


class Chunk(NamedTuple):
    """``solves`` tells that its graph is beyond the compiled path, and the search may need the solver."""

    search: Search
    first_line: int
    lines: list[str] | Seeds
    solves: bool

    def prepare(self, say: Say) -> None:
        prepare_modules([small.__name__, *(SOLVER if self.solves else ())], say)

    def run(self, stop: threading.Event) -> Haul:
        haul, search = Haul(), self.search
        leaders = Leaders[Match](search.ranking) if search.ranking else None
        for line, graph in self._graphs():
            try:
                holds, reason, values = search.judge(graph, stop)
            except Fault as fault:
                haul.fault = fault.cause, line
                break
            haul.graphs += 1
            if holds:
                haul.matches += 1
                score: Any = values.get("score")
                if not leaders or leaders.admits(score):
                    match = line, _code(graph), search.row(values) if search.shows else None, score
                    if leaders:
                        leaders.add(score, match)
                    else:
                        haul.kept.append(match)
            elif reason:
                haul.unproven.append(_unproven(line, graph, reason))
        haul.kept += leaders.items() if leaders else []
        return haul

    def abandoned(self, reason: str) -> Haul:
        unproven = [_unproven(line, graph, reason) for line, graph in self._graphs()]
        return Haul(len(unproven), unproven=unproven)

    def _graphs(self) -> Iterator[tuple[int, nx.Graph | str]]:
        if isinstance(self.lines, Seeds):
            seeds = range(self.first_line, self.first_line + self.lines.size)
            return ((seed, generate(self.lines.name, seed)) for seed in seeds)
        return ((line, code) for line, code in enumerate(map(bare, self.lines), self.first_line) if code)


def chunks(blocks: Iterable[list[str]], search: Search) -> Iterator[Chunk]:
    """A graph that needs a solve is a chunk of its own, so that it holds no other back."""
    first_line = 1
    for block in blocks:
        for start, end, solves in _spans(block, search.may_solve):
            if start < end:
                yield Chunk(search, first_line + start, block[start:end], solves)
        first_line += len(block)


def seeded_chunks(name: str, first_seed: int, count: int, search: Search) -> Iterator[Chunk]:
    sample, end = generate(name, first_seed), first_seed + count
    is_small = small.rows_of_graph(sample) is not None
    solves = search.may_solve and not is_small
    work = 1 + len(sample) + sample.number_of_edges() + (_WORK[len(sample)] if is_small else 0)
    size = 1 if solves else max(1, _CHUNK_WORK // work)
    for seed in range(first_seed, end, size):
        yield Chunk(search, seed, Seeds(name, min(size, end - seed)), solves)


def _spans(lines: list[str], may_solve: bool) -> Iterator[tuple[int, int, bool]]:
    start = work = 0
    for at, line in enumerate(lines):
        n = small.order_of(line)
        if may_solve and not n and _is_large(bare(line)):
            yield from ((start, at, False), (at, at + 1, True))
            start, work = at + 1, 0
        elif work >= _CHUNK_WORK:
            yield start, at, False
            start, work = at, 0
        # A stop loses the chunk under way, so long codes make short chunks.
        work += _WORK[n] if n else _DECODING_WORK + len(line) // 2
    yield start, len(lines), False


def _is_large(code: str) -> bool:
    """Judged by the number of vertices alone, which sparse6 gives after its colon."""
    start = code.removeprefix(":")
    return " " in code or (start > "@" and not small.order_of(start))


def _unproven(line: int, graph: nx.Graph | str, reason: str) -> Unproven:
    return Unproven(line, graph if isinstance(graph, str) else _code(graph), reason)


def _code(given: nx.Graph | str) -> str:
    """graph6, or sparse6 where that would lose loops or be enormous."""
    if isinstance(given, str) and not given.startswith(":") and " " not in given:
        return given
    graph = graph_of(given) if isinstance(given, str) else given
    if len(graph) <= _MOST_FOR_GRAPH6 and not nx.number_of_selfloops(graph):
        return to_graph6(graph)
    return given if isinstance(given, str) else nx.to_sparse6_bytes(graph, header=False).decode().strip()
