"""Improves the incumbent by crossing annealed solutions.

The child of two solutions is the best one that keeps what they agree on, found by a short exact search.
Solutions meet others of their own generation first, so that the incumbent does not crowd out the rest.
"""

import random

from mwif.core.arrays import Flags
from mwif.core.run import Run
from mwif.methods.anneal import HOT, Annealer
from mwif.methods.crew import Task
from mwif.methods.lagrange import Explorer

_FIRST_EFFORT, _GROWTH = 0.2, 1.05
_CROSSING_WORK = 3_000_000
_REHEAT_CHANCE, _REHEAT_RANGE = 0.3, (0.16, 0.32)


def breed(run: Run, stream: int) -> Task:
    annealer, explorer, weights = Annealer(run, stream), Explorer(run), run.instance.weights
    rng = random.Random(run.job.seed << 20 | stream)

    def child(one: Flags, other: Flags) -> Flags:
        better = max(one, other, key=lambda chosen: weights[chosen].sum())
        found = explorer.best_between(one & other, one | other, int(weights[better].sum()), _CROSSING_WORK)
        return better if found is None else found

    unmatched: dict[int, Flags] = {}
    effort = _FIRST_EFFORT
    while True:
        hot, effort = HOT, effort * _GROWTH
        if run.best is not None and rng.random() < _REHEAT_CHANCE:
            annealer.start_from(run.best)
            hot = rng.uniform(*_REHEAT_RANGE)
        yield from annealer.cool(effort * annealer.short_cooling, hot)
        solution, generation = annealer.best, 0
        while solution is not None:
            run.offer(solution if run.best is None else child(solution, run.best))
            yield
            if generation not in unmatched:
                unmatched[generation] = solution
                break
            solution, generation = child(solution, unmatched.pop(generation)), generation + 1
