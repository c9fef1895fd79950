"""Cooling schedules and restarts."""

import math

import numpy as np

from mwif.core.arrays import Flags
from mwif.core.run import Run
from mwif.methods.anneal import moves
from mwif.methods.crew import Task

HOT, COLD = 0.3, 0.03
_SLICE_WORK = 2_000_000
_WARM_SWEEPS = 300
_MAX_WARM_MOVES = 200_000
_MAX_WARM_SLICES = 16
_STAGES = 16


class Annealer:
    """One chain of moves on a run. Temperatures are fractions of the mean weight."""

    def __init__(self, run: Run, stream: int = 0) -> None:
        instance = run.instance
        self._run, self._graph = run, instance.adjacency
        self._forest = moves.empty_forest(instance.weights, instance.required, run.job.seed << 20 | stream)
        self._paths = moves.empty_paths(instance.n)
        self._unit = max(1.0, float(instance.weights.sum()) / max(1, int(np.count_nonzero(instance.weights))))
        self._penalty = 0.3 * self._unit if run.problem == "tree" else 0.0
        self.start_from(instance.required if run.best is None else run.best)

    def start_from(self, chosen: Flags) -> None:
        moves.adopt(self._graph, self._forest, chosen)

    @property
    def best(self) -> Flags | None:
        """The best solution of the last cooling."""
        return self._forest.best.copy() if self._forest.tally[moves.BEST] >= 0 else None

    def warm_up(self) -> Task:
        n = self._run.instance.n
        yield from self.cool(min(n * min(_WARM_SWEEPS, n), max(_MAX_WARM_MOVES, 10 * n)), _MAX_WARM_SLICES)

    def keep_improving(self, move_limit: int | None = None) -> Task:
        """Cool again and again, each time more slowly."""
        length, made = 100 * self._run.instance.n, 0
        while move_limit is None or made < move_limit:
            yield from self.cool(length)
            made += length
            length += length // 2

    def cool(self, length: int, slices: float = math.inf, hot: float = HOT, cold: float = COLD) -> Task:
        """Cool over ``length`` moves, or over fewer if they would take more than ``slices`` of work."""
        stage = length if self._run.problem == "forest" else max(64, min(length // _STAGES, 4096))
        made, self._forest.tally[moves.BEST] = 0, -1
        while made < length:
            cooling = (cold / hot) ** (1 / length)
            heat = (self._unit * hot * cooling**made, cooling)
            count = min(stage, length - made)
            done = moves.walk(self._graph, self._forest, self._paths, heat, self._penalty, count, _SLICE_WORK)
            made += done
            if done < count:
                slices -= 1
                length = int(min(length, made + done * slices))
            self._report()
            yield

    def _report(self) -> None:
        run, forest = self._run, self._forest
        if forest.tally[moves.BEST] > run.weight:
            run.offer(forest.best)
        if run.problem == "tree":
            connected = forest.tally[moves.TREES] <= 1
            factor = 0.9 if connected else 1.15
            self._penalty = float(np.clip(self._penalty * factor, 0.05 * self._unit, 3 * self._unit))
            tree = moves.heaviest_tree(forest)
            if tree[run.instance.required].all():
                run.offer(tree)
