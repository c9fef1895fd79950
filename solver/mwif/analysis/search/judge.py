"""The solver's own methods as a second opinion on a node. They discard ties, but their optimum bounds it."""

from dataclasses import replace
from importlib import import_module

import numpy as np

from mwif.analysis.question import Slice, Work
from mwif.core.arrays import Flags
from mwif.core.instance import Instance
from mwif.core.job import Job
from mwif.core.run import Run

_DENSE = 0.45
_SLICE_COST = 10_000


def heaviest(
    instance: Instance, connected: bool, chosen: Flags, free: Flags, span: tuple[int, int], news: str
) -> Work[Flags | None]:
    """The best solution of a node, if it weighs at least ``span[0]``. None weighs more than ``span[1]``."""
    alive = chosen | free
    node = replace(instance, required=chosen).induced(alive)
    run = Run(node, "tree" if connected else "forest", Job(warm_start=False))
    if run.weight < span[0]:
        run.best, run.weight = None, span[0] - 1
    run.tighten(span[1])
    if not run.is_closed:
        method = import_module(f"mwif.methods.{'bitset' if node.density >= _DENSE else 'lagrange'}")
        for _ in method.tasks(run, 1)[0]:
            yield Slice(_SLICE_COST, news)
    if run.best is None:
        return None
    solution = np.zeros(instance.n, bool)
    solution[alive] = run.best
    return solution
