"""One solve of a model, as an engine sees it: what to maximise, whom to ask, and where to report."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TypeVar

from mwif.core.arrays import Flags, Floats
from mwif.core.forests import is_solution
from mwif.mip.linear import Row
from mwif.mip.model import Model, Separator
from mwif.mip.objective import Objective
from mwif.mip.worker import Worker

Item = TypeVar("Item")

# Cutset rows are dense: on a large graph one round of them could fill the memory.
_NONZEROS_PER_ROUND = 300_000


class Search:
    """``bound`` holds for the objective, and ``last`` is the engine's latest solution.

    Every method raises ``Halted`` once the run should stop, so nothing that an engine claims after
    an interrupted callback ever reaches the run.
    """

    def __init__(self, worker: Worker, model: Model, objective: Objective, threads: int) -> None:
        self.worker, self.model, self.objective, self.threads = worker, model, objective, threads
        self.seed = worker.run.job.seed
        self.bound = math.inf
        self.last: Flags | None = None
        self._incumbent: Flags | None = None
        self._reached = -math.inf
        self._nodes = 0

    def checked(self, items: Iterable[Item]) -> Iterator[Item]:
        """``items``, for a loop that may be long."""
        for item in items:
            self.worker.check()
            yield item

    def better_incumbent(self) -> Flags | None:
        """The run's incumbent, if the engine knows of none as good. It may prune what is no better."""
        self.worker.check()
        best = self.worker.run.best
        if best is None or best is self._incumbent:
            return None
        self._incumbent = best
        return best if self._reach(best) else None

    def accepts(self, point: Floats) -> bool:
        """Whether an integer point that meets the stated rows is a solution."""
        run = self.worker.run
        return is_solution(run.instance, run.problem, self._chosen(point))

    def add_lazy_rows(self, point: Floats, add: Callable[[Row], object]) -> int:
        return self._separate(self.model.lazy, point, add)

    def add_root_cuts(self, point: Floats, add: Callable[[Row], object]) -> int:
        return self._separate(self.model.root, point, add)

    def report_solution(self, point: Floats) -> None:
        self.last = self._chosen(point)
        self._reach(self.last)
        with self.worker.reporting() as run:
            run.offer(self.last)

    def report_progress(self, bound: float, nodes: int, root_ended: bool) -> None:
        """``bound`` is ``-inf`` where the engine has proven that nothing is left."""
        with self.worker.reporting() as run:
            run.job.add_nodes(max(0, nodes - self._nodes))
            self._nodes = max(nodes, self._nodes)
            self.bound = min(self.bound, max(bound, self._reached))
            if self.bound == -math.inf:
                run.close()
            elif self.bound < math.inf:
                run.tighten(self.objective.weight_bound(self.bound))
            if root_ended:
                run.end_root()

    def _chosen(self, point: Floats) -> Flags:
        return point[self.model.y.column] > 0.5

    def _reach(self, chosen: Flags) -> bool:
        before, self._reached = self._reached, max(self._reached, self.objective.value(chosen))
        return self._reached > before

    def _separate(
        self, separators: Mapping[str, Separator], point: Floats, add: Callable[[Row], object]
    ) -> int:
        total = 0
        for kind, separator in separators.items():
            count = nonzeros = 0
            for row in filter(None, self.checked(separator(point))):
                add(row)
                count, nonzeros = count + 1, nonzeros + len(row.columns)
                if nonzeros > _NONZEROS_PER_ROUND:
                    break
            if count:
                with self.worker.reporting() as run:
                    run.job.add_cuts(kind, count)
            total += count
        return total
