"""``mwif.solve``: checks the options, runs a method and returns its verified result."""

import math
import os
import threading
import time
from collections.abc import Callable, Collection, Hashable, Iterable
from importlib import import_module
from numbers import Integral, Real

import networkx as nx

from mwif.catalogue import ENGINES, METHODS, PROBLEMS
from mwif.core.forests import completed
from mwif.core.job import Job
from mwif.core.reporter import Reporter
from mwif.core.result import Progress, Result
from mwif.core.run import Run
from mwif.core.translation import Translation
from mwif.errors import InputError
from mwif.kernels.compiling import prepare


def solve(
    graph: nx.Graph,
    problem: str = "forest",
    method: str = "auto",
    engine: str = "auto",
    weight: Hashable | None = "weight",
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Result:
    """Find a heaviest set of vertices that induces a forest, or a tree.

    ``weight`` names the vertex attribute to use; with None, or where no vertex has it, all weigh 1.
    The solution holds every vertex of ``require`` and none of ``forbid``. At ``time_limit`` seconds, or
    once ``stop`` is set, the best solution so far is returned. ``on_progress`` may be called from any
    of the solver's threads, one call at a time. Raises ``InputError`` for a graph or option that cannot
    be used, and for a graph that the chosen method cannot take.

    >>> import mwif, networkx as nx
    >>> result = mwif.solve(nx.petersen_graph())
    >>> result.status, result.weight, len(result.removed)
    ('optimal', 7, 3)

    See Melo and Ribeiro, *Maximum weighted induced forests and trees: new formulations and a
    computational comparative review*, arXiv:2102.09194.
    """
    _check_choice("problem", problem, PROBLEMS)
    _check_choice("method", method, METHODS)
    _check_choice("engine", engine, ENGINES)
    job = _job(engine, time_limit, threads, seed, stop)
    translation = Translation(graph, weight, require, forbid)
    job.relative_gap = translation.scale.relative_gap
    run = Run(translation.instance, problem, job)
    reporter = Reporter(translation, run, on_progress)
    if translation.conflict:
        return reporter.result(graph, method)

    def show_compiling(message: str) -> None:
        if on_progress:
            total = translation.scale.to_user(run.bound)
            on_progress(Progress(0.0, None, total, message=message, compiling=True))

    paused_at = time.perf_counter()
    ready = not run.is_closed and prepare(show_compiling, job.stop)
    runner = method_runner(method) if ready else None
    job.started += time.perf_counter() - paused_at
    job.listener = reporter.report
    reporter.report()
    if runner:
        runner(run)
    # Vertices of weight zero belong in the answer too, and an early stop should not come back empty.
    if run.best is not None and (not run.best.any() or not run.instance.weights[~run.best].all()):
        run.offer(completed(run.instance, problem, run.best))
    return reporter.result(graph, method)


def method_runner(method: str) -> Callable[[Run], None]:
    """Import ``method``, and return the function that runs it from its warm start."""
    if method == "auto":
        return import_module("mwif.auto").solve
    if not METHODS[method].uses_engine:
        return import_module(f"mwif.methods.{method}").solve
    anneal, mip = import_module("mwif.methods.anneal"), import_module("mwif.mip")

    def run_formulation(run: Run) -> None:
        anneal.warm_start(run)
        mip.solve(run, method)

    return run_formulation


def _check_choice(option: str, value: str, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"unknown {option} {value!r}: choose from {', '.join(choices)}")


def _job(
    engine: str, time_limit: float | None, threads: int | None, seed: int, stop: threading.Event | None
) -> Job:
    if time_limit is not None and not (isinstance(time_limit, Real) and time_limit >= 0):
        raise InputError(f"the time limit must be a number of seconds, not negative: got {time_limit!r}")
    if threads is not None and not (isinstance(threads, Integral) and threads >= 1):
        raise InputError(f"threads must be a whole number, at least 1: got {threads!r}")
    if not isinstance(seed, Integral):
        raise InputError(f"the seed must be a whole number: got {seed!r}")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return Job(
        engine=engine,
        threads=int(threads or cores),
        seed=int(seed) % 2**30,
        time_limit=math.inf if time_limit is None else float(time_limit),
        stop=stop or threading.Event(),
    )
