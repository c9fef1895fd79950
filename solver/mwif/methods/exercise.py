"""A tiny solve that makes a method compile or load all of its kernels."""

from collections.abc import Callable

import numpy as np

from mwif.catalogue import PROBLEMS
from mwif.core.instance import Instance
from mwif.core.job import Job
from mwif.core.run import Run


def exercise_method(solve: Callable[[Run], None]) -> None:
    edges = np.array([(u, v) for u in range(3) for v in range(3, 6)], np.int64)
    instance = Instance(np.arange(5, 11, dtype=np.int64), edges, np.zeros(9, bool), np.zeros(6, bool))
    for problem in PROBLEMS:
        solve(Run(instance, problem, Job(warm_start=False)))
