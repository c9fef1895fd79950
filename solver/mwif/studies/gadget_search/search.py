"""``mwif.gadgets``."""

import math
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain, islice
from numbers import Integral
from typing import Any

from mwif.errors import InputError
from mwif.formats.faults import Fault, blaming
from mwif.formats.writing import to_graph6
from mwif.kernels.compiling import SOLVER, prepare_modules
from mwif.methods import small
from mwif.solving import check_workers, checked_job, solve
from mwif.studies.gadget_search.beam import useful
from mwif.studies.gadget_search.glued import GluedGraph, Shortlist, Trial, shortest
from mwif.studies.gadget_search.hosts import HostLine, read_hosts
from mwif.studies.gadget_search.profiles import Gadget, Stock, surveys
from mwif.studies.gadget_search.sources import Source, blocks, name_of
from mwif.workers import Lost, Say, Task, Workers, open_workers, spread

_ONE_EDGE = "A_"
_USUAL_VERTICES, _MAX_VERTICES, _MAX_BEAM = 60, 1000, 10_000
# Of a time limit, since a stream may never end.
_READING_SHARE = 0.75
_LOADING_SECONDS = 5.0
# After a stop, a narrow search of the hosts that are left may take so long. Solving may take four times that.
_GRACE_SECONDS, _HURRIED_BEAM = 1.0, 20


@dataclass
class GadgetResult:
    """The ``best`` graphs, least forest / n first, from so many ``pieces``, ``profiles`` and ``hosts``.

    It is ``complete`` unless it was stopped. If it is ``exhaustive`` too, no gluing of at most
    ``max_vertices`` vertices beats the first.
    """

    best: list[GluedGraph] = field(default_factory=list)
    pieces: int = 0
    profiles: int = 0
    hosts: int = 0
    max_vertices: int | None = None
    complete: bool = True
    exhaustive: bool = True
    warnings: list[str] = field(default_factory=list)

    def summary(self) -> str:
        counts = (self.pieces, "piece"), (self.profiles, "profile"), (self.hosts, "host")
        sizes = ", ".join(f"{count:,} {noun}{'s' * (count != 1)}" for count, noun in counts)
        if not self.complete:
            return f"stopped early, so the list is partial: {sizes}"
        claim = "no gluing beats the first" if self.exhaustive else "a wider beam may find better"
        return f"{sizes}, up to {self.max_vertices} vertices: {claim}"


def gadgets(
    pieces: Source,
    hosts: Source | None = None,
    max_vertices: int | None = None,
    best: int = 10,
    beam: int = 200,
    time_limit: float | None = None,
    stop: threading.Event | None = None,
    on_progress: Callable[[str], None] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> GadgetResult:
    """Glue ``pieces`` by their edges onto the edges of each host, and list the ``best`` by least forest / n.

    ``pieces`` and ``hosts`` are simple graphs, graph6 codes or the path of a file, and ``pieces`` may be
    endless. Without ``hosts`` the host is one edge. A piece may be used any number of times, and an edge may
    take many. ``max_vertices`` is 60 by default, or room for two of the largest pieces. For each host and
    number of vertices, ``beam`` gluings are kept. Every graph listed was solved again as a whole.

    At ``time_limit`` seconds, or once ``stop`` is set, it takes a few more to return the best so far.
    ``on_progress`` is told in words how far it is. ``jobs`` and ``scheduler`` are as for ``solve``.

    >>> import networkx as nx
    >>> first = gadgets([nx.octahedral_graph()], hosts=[nx.cycle_graph(3)], max_vertices=15).best[0]
    >>> first.forest, len(first.graph), len(first.parts)
    (6, 11, 2)

    See Cames van Batenburg, Goedgebeur and Jooken, arXiv:2608.23260, for planar graphs below one half.
    """
    tell = on_progress or (lambda message: None)
    return Search(max_vertices, best, beam, time_limit, stop, tell, tell).run(pieces, hosts, jobs, scheduler)


class _Deadline(threading.Event):
    """Counts as set ``seconds`` after it was made, or ``grace`` seconds after it first sees ``stop`` set."""

    def __init__(self, seconds: float, stop: threading.Event | None = None, grace: float = 0) -> None:
        super().__init__()
        self._end, self._stop, self._grace = time.monotonic() + seconds, stop, grace

    def is_set(self) -> bool:
        if self._stop and self._stop.is_set():
            self._end = min(self._end, time.monotonic() + self._grace)
        return time.monotonic() >= self._end or super().is_set()


class Search:
    """``say`` is for messages that last, and ``show`` for those that replace each other."""

    def __init__(
        self,
        max_vertices: int | None,
        best: int,
        beam: int,
        time_limit: float | None,
        stop: threading.Event | None,
        say: Say,
        show: Say,
    ) -> None:
        if max_vertices is not None:
            _check_count("the most vertices", max_vertices, 3, _MAX_VERTICES)
        _check_count("the number of graphs to list", best, 1, _MAX_BEAM)
        _check_count("the beam", beam, 1, _MAX_BEAM)
        self._best, self._beam, self._say, self._show = int(best), int(beam), say, show
        self._seconds = checked_job(time_limit=time_limit).time_limit
        self._stop = stop or threading.Event()
        self._result = GadgetResult(max_vertices=max_vertices and int(max_vertices))
        self._workers: Workers | None = None
        self._found: Shortlist = {}

    def run(
        self, pieces: Source, hosts: Source | None, jobs: int | None, scheduler: str | None
    ) -> GadgetResult:
        check_workers(jobs, scheduler)
        if isinstance(pieces, str) and pieces == hosts == "-":
            raise InputError("the pieces and the hosts cannot both come from standard input")
        result = self._result
        with ExitStack() as cleanup:
            if scheduler is not None or (jobs or 1) > 1:
                self._workers = cleanup.enter_context(open_workers(int(jobs or 1), scheduler, self._say))
            # The solver too, as there is no time to load it after a stop. Only compiling uses up the limit.
            loading = _Deadline(self._seconds + _LOADING_SECONDS, self._stop)
            seconds = self._seconds if prepare_modules([small.__name__, *SOLVER], self._say, loading) else 0
            reading, end = (_Deadline(share * seconds, self._stop) for share in (_READING_SHARE, 1))
            listed = read_hosts([_ONE_EDGE] if hosts is None else hosts, result.warnings, reading)
            kept = self._gadgets(pieces, listed, reading) if listed else []
            left = self._glue(self._fitting(listed, kept), kept, self._beam, end) if kept else []
        self._workers = None
        if left:
            result.complete = False
            self._glue(left, kept, min(self._beam, _HURRIED_BEAM), _Deadline(_GRACE_SECONDS))
        self._solve_again(_Deadline(math.inf, end, 4 * _GRACE_SECONDS))
        result.complete &= bool(kept)
        result.exhaustive &= result.complete
        return result

    def _gadgets(self, pieces: Source, hosts: list[HostLine], end: _Deadline) -> list[Gadget]:
        result, stock, name = self._result, Stock(), name_of(pieces, "pieces")
        limit, orders = result.max_vertices or _MAX_VERTICES, [host.order for host in hosts]
        if min(orders) >= limit:
            raise InputError(f"no host leaves room for a piece within {limit} vertices")
        tasks = surveys(blocks(pieces, "pieces", result.warnings), limit - min(orders) + 2, end)
        with blaming(name):
            first = list(islice(tasks, 1))
            for part in self._outcomes(chain(first, tasks), end):
                stock.add(part)
                # Ctrl-C also ends the program that writes the pieces, maybe within a line.
                if part.fault and not end.is_set():
                    raise Fault(*part.fault)
                self._show(f"{stock.pieces:,} pieces, {len(stock.gadgets):,} profiles")
            result.complete = not end.is_set()
            if first and not (result.complete or stock.pieces):
                # The workers were still starting.
                stock.add(first[0].run(_Deadline(_GRACE_SECONDS)))
            if result.complete and not stock.gadgets:
                raise Fault(_why_no_gadget(stock, limit))
        skipped = {"with no edge or no third vertex": stock.too_small, "too large to fit": stock.too_large}
        stock.warnings += [f"pieces {why} were skipped: {count:,}" for why, count in skipped.items() if count]
        result.warnings += [f"{name}: {warning}" for warning in stock.warnings]
        result.pieces, result.profiles = stock.pieces, len(stock.gadgets)
        room = max(orders) + 2 * max((size for size, _ in stock.gadgets), default=0)
        result.max_vertices = result.max_vertices or min(max(_USUAL_VERTICES, room), _MAX_VERTICES)
        return useful(stock.gadgets.values())

    def _fitting(self, hosts: list[HostLine], kept: list[Gadget]) -> list[HostLine]:
        most = (self._result.max_vertices or 0) - min(gadget.size for gadget in kept)
        fitting = [host for host in hosts if host.order <= most]
        if skipped := len(hosts) - len(fitting):
            self._result.warnings.append(f"hosts with no room for a piece were skipped: {skipped:,}")
        return fitting

    def _glue(self, hosts: list[HostLine], kept: list[Gadget], width: int, end: _Deadline) -> list[HostLine]:
        """Returns the hosts that it did not finish."""
        result, done = self._result, 0
        trials = (
            Trial(line, code, kept, result.max_vertices or 0, self._best, width, self._to_beat())
            for line, code, _ in hosts
        )
        self._show(f"Gluing {result.profiles:,} profiles")
        for found, is_exhaustive in self._outcomes(trials, end):
            self._found = shortest([*self._found.items(), *found.items()], self._best)
            result.exhaustive &= is_exhaustive
            done += not end.is_set()
            if first := next(iter(self._found.values()), None):
                self._show(
                    f"{done:,} of {len(hosts):,} hosts, least so far {first.forest}/{len(first.graph)}"
                )
        result.hosts += done
        return hosts[done:]

    def _to_beat(self) -> Fraction:
        return list(self._found.values())[-1].ratio if len(self._found) == self._best else Fraction(1)

    def _outcomes(self, tasks: Iterable[Task], end: _Deadline) -> Iterator[Any]:
        """In order, so that the result does not depend on the workers."""

        def give_up_at_the_end() -> None:
            if end.is_set():
                raise InterruptedError

        def wanted() -> Iterator[Task]:
            for task in tasks:
                give_up_at_the_end()
                yield task

        with suppress(InterruptedError):
            if self._workers is None:
                yield from (task.run(end) for task in wanted())
                return
            for task, outcome in spread(self._workers, wanted(), True, 1, give_up_at_the_end):
                if isinstance(outcome, Lost):
                    self._say(f"{outcome.reason}, so its task runs here")
                yield task.run(end) if isinstance(outcome, Lost) else outcome

    def _solve_again(self, end: _Deadline) -> None:
        result = self._result
        for number, glued in enumerate(self._found.values(), 1):
            self._show(f"Solving graph {number} of {len(self._found)} as a whole")
            whole = solve(glued.graph, threads=1, stop=end)
            if not (whole.weight or 0) <= glued.forest <= (whole.bound or 0):
                raise AssertionError(
                    f"the profiles give a forest of {glued.forest}, but a solve gives {whole.weight} with "
                    f"the bound {whole.bound}, for {to_graph6(glued.graph)}"
                )
            if whole.status == "optimal":
                result.best.append(glued)
        if unsolved := len(self._found) - len(result.best):
            result.complete = False
            result.warnings.append(f"graphs were left out, with no time to solve them as a whole: {unsolved}")


def _why_no_gadget(stock: Stock, limit: int) -> str:
    if stock.too_large:
        return f"no piece fits on a host within {limit} vertices"
    return "no piece has an edge and a third vertex" if stock.pieces else "there is no piece in it"


def _check_count(what: str, count: object, least: int, most: int) -> None:
    if not (isinstance(count, Integral) and least <= int(count) <= most):
        raise InputError(f"{what} must be a whole number from {least} to {most:,}: got {count!r}")
