"""A hunt through lines of graph6, cut into tasks."""

import threading
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from mwif.formats.faults import Fault
from mwif.formats.marked.graph6 import bare, graph_of
from mwif.formats.writing import to_graph6
from mwif.kernels.compiling import SOLVER, prepare_modules
from mwif.methods import small
from mwif.studies.hunting.condition import Condition, needs_optima, verdict
from mwif.workers import Say

# The work of a chunk, in tiny graphs. Two more vertices about double the compiled search.
_CHUNK_WORK = 2000
_TINY = 16
_DECODING_WORK = 50


class Unproven(NamedTuple):
    line: int
    code: str
    reason: str


@dataclass
class Haul:
    """What a chunk gave. ``fault`` is the cause and number of a damaged line, at which it ended."""

    graphs: int = 0
    matches: list[str] = field(default_factory=list)
    unproven: list[Unproven] = field(default_factory=list)
    fault: tuple[str, int] | None = None


class Chunk(NamedTuple):
    """``solves`` tells that its graph is beyond the compiled path, and the condition asks for an optimum."""

    condition: Condition
    time_limit: float | None
    first_line: int
    lines: list[str]
    solves: bool

    def prepare(self, say: Say) -> None:
        prepare_modules([small.__name__, *(SOLVER if self.solves else ())], say)

    def run(self, stop: threading.Event) -> Haul:
        haul = Haul()
        for line, code in self._codes():
            try:
                holds, reason = verdict(self.condition, code, self.time_limit, stop)
                if holds:
                    haul.matches.append(_as_graph6(code))
            except Fault as fault:
                haul.fault = fault.cause, line
                break
            haul.graphs += 1
            if reason:
                haul.unproven.append(Unproven(line, code, reason))
        return haul

    def abandoned(self, reason: str) -> Haul:
        unproven = [Unproven(line, code, reason) for line, code in self._codes()]
        return Haul(len(unproven), unproven=unproven)

    def _codes(self) -> Iterator[tuple[int, str]]:
        return ((line, code) for line, code in enumerate(map(bare, self.lines), self.first_line) if code)


def chunks(blocks: Iterable[list[str]], condition: Condition, time_limit: float | None) -> Iterator[Chunk]:
    """A graph that needs a solve is a chunk of its own, so that it holds no other back."""
    optima, first_line = needs_optima(condition), 1
    for block in blocks:
        for start, end, solves in _spans(block, optima):
            if start < end:
                yield Chunk(condition, time_limit, first_line + start, block[start:end], solves)
        first_line += len(block)


def _spans(lines: list[str], optima: bool) -> Iterator[tuple[int, int, bool]]:
    start = work = 0
    for at, line in enumerate(lines):
        n = small.order_of(line)
        if optima and not n and _is_large(bare(line)):
            yield from ((start, at, False), (at, at + 1, True))
            start, work = at + 1, 0
        elif work >= _CHUNK_WORK:
            yield start, at, False
            start, work = at, 0
        work += 1 << max(0, n - _TINY) // 2 if n else _DECODING_WORK
    yield start, len(lines), False


def _is_large(code: str) -> bool:
    """Judged by the number of vertices alone, which sparse6 gives after its colon."""
    start = code.removeprefix(":")
    return " " in code or (start > "@" and not small.order_of(start))


def _as_graph6(code: str) -> str:
    """A code of another kind stays as it is only where graph6 would lose its loops."""
    if not code.startswith(":") and " " not in code:
        return code
    graph = graph_of(code)
    return code if any(vertex in around for vertex, around in graph.adjacency()) else to_graph6(graph)
