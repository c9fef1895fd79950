"""Turns the state of the outermost run into progress events and the result, in the caller's terms."""

import math
from collections.abc import Callable, Hashable
from dataclasses import replace

import networkx as nx

from mwif.core.arrays import Flags
from mwif.core.result import Progress, Result
from mwif.core.run import Run
from mwif.core.translation import Translation

ROUNDED_WEIGHTS = (
    "the weights span too many digits, so they were rounded and the last digits of the optimum are not proven"
)
_EVENT_INTERVAL = 0.05
_FREE_BOUND_EVENTS = 200


class Reporter:
    """Sends every incumbent and log line, and other changes at a bounded rate."""

    def __init__(
        self, translation: Translation, run: Run, on_progress: Callable[[Progress], None] | None
    ) -> None:
        self._translation, self._run, self._on_progress = translation, run, on_progress
        self._seen: Flags | None = None
        self._vertices: list[Hashable] = []
        self._weight: float | None = None
        self._bound = math.inf
        self._sent_at = -math.inf
        self._history: list[Progress] = []

    @property
    def bound(self) -> float:
        return min(self._bound, self._to_user(self._run.bound))

    def tighten(self, bound: float) -> None:
        """Take a bound that is known in the caller's terms alone."""
        self._bound = min(self._bound, bound)

    def report(self, message: str | None = None, force: bool = False) -> None:
        job = self._run.job
        improved, seconds = self._take_incumbent(), job.seconds
        bound = self.bound
        moved = improved or bound < self._bound
        early = moved and len(self._history) < _FREE_BOUND_EVENTS
        if not (improved or message or force or early or seconds - self._sent_at >= _EVENT_INTERVAL):
            return
        self._bound, self._sent_at = max(bound, self._weight or 0), seconds
        vertices = list(self._vertices) if improved else None
        figures = (seconds, self._weight, self._bound, job.nodes or 0, dict(job.cuts))
        event = Progress(*figures, vertices, message, warning=message in job.warnings)
        if moved or force:
            self._history.append(replace(event, vertices=None))
        if self._on_progress:
            self._on_progress(event)

    def report_compiling(self, seconds: float, message: str) -> None:
        if self._on_progress:
            nodes = self._run.job.nodes or 0
            self._on_progress(
                Progress(seconds, self._weight, self.bound, nodes, message=message, compiling=True)
            )

    def result(self, graph: nx.Graph, method: str) -> Result:
        run, job, conflict = self._run, self._run.job, self._translation.conflict
        if conflict:
            job.notes.append(conflict.reason)
        elif run.best is None and run.is_closed:
            job.notes.append("no induced tree holds all the required vertices")
        else:
            self.report(force=True)
        status = self._status()
        feasible = status != "infeasible"
        chosen = set(self._vertices)
        _check(graph, run.problem, chosen)
        root_bound = None if run.root_bound is None else max(self._to_user(run.root_bound), self._bound)
        return Result(
            status=status,
            problem=run.problem,
            method=method,
            engine=job.engine_used,
            weight=self._weight,
            bound=self._bound if feasible else None,
            root_bound=root_bound if feasible else None,
            nodes=job.nodes,
            seconds=job.seconds,
            vertices=self._vertices,
            removed=[vertex for vertex in graph if vertex not in chosen],
            cuts=dict(job.cuts),
            history=self._history,
            notes=job.notes,
            warnings=job.warnings,
            cycle=conflict.cycle if conflict else [],
        )

    def _take_incumbent(self) -> bool:
        best = self._run.best
        if best is None or best is self._seen:
            return False
        self._seen, weight = best, self._translation.weight(best)
        # Rounded weights can rank two solutions the wrong way round.
        if self._weight is not None and weight < self._weight:
            return False
        self._weight, self._vertices = weight, self._translation.names(best)
        return True

    def _to_user(self, bound: int) -> float:
        scale = self._translation.scale
        value = scale.to_user(max(bound, 0))
        if scale.whole:
            return value
        # Sums of binary fractions differ from the decimal sum in the last places.
        if (
            self._weight is not None
            and self._run.is_closed
            and math.isclose(value, self._weight, rel_tol=1e-14)
        ):
            return self._weight
        return value * (1 + 1e-15)

    def _status(self) -> str:
        run, job = self._run, self._run.job
        if self._translation.conflict or (run.best is None and run.is_closed):
            return "infeasible"
        if self._weight is not None and self._translation.scale.proves(self._weight, self._bound):
            return "optimal"
        if run.is_settled:
            job.warnings.append(ROUNDED_WEIGHTS)
            return "feasible"
        if job.stop.is_set():
            return "stopped"
        return "time_limit" if job.is_over() else "feasible"


def _check(graph: nx.Graph, problem: str, chosen: set[Hashable]) -> None:
    """The last word on a solution comes from the caller's own graph."""
    unseen, around, trees = set(chosen), dict(graph.adjacency()), 0
    multigraph = graph.is_multigraph()
    while unseen:
        tree, ends, trees = [unseen.pop()], 0, trees + 1
        for u in tree:
            for v in around[u]:
                if v in chosen:
                    ends += len(around[u][v]) if multigraph else 1
                    if v in unseen:
                        unseen.remove(v)
                        tree.append(v)
        if ends != 2 * (len(tree) - 1):
            raise AssertionError(f"the solution has a cycle in the component of {tree[0]!r}")
    if problem == "tree" and trees > 1:
        raise AssertionError("the solution is not connected")
