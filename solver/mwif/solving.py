"""``mwif.solve``: checks the options, runs a method and returns its verified result."""

import math
import os
import threading
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from contextlib import ExitStack
from importlib import import_module
from numbers import Integral, Real

import networkx as nx

from mwif.catalogue import ENGINES, METHODS, PROBLEMS
from mwif.checkpoints import CheckpointFile, Keeper
from mwif.core.forests import completed
from mwif.core.job import Job, usable_cores
from mwif.core.reporter import Reporter
from mwif.core.result import Progress, Result
from mwif.core.run import Run
from mwif.core.translation import Translation
from mwif.errors import InputError
from mwif.waiting import await_kernels
from mwif.workers import Workers, open_workers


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
    checkpoint: str | os.PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    certificate: str | os.PathLike[str] | None = None,
) -> Result:
    """Find a heaviest set of vertices that induces a forest, or a tree.

    ``weight`` names the vertex attribute to use; with None, or where no vertex has it, all weigh 1.
    The solution holds every vertex of ``require`` and none of ``forbid``. At ``time_limit`` seconds, or
    once ``stop`` is set, the best solution so far is returned. ``on_progress`` may be called from any
    of the solver's threads, one call at a time. Raises ``InputError`` for a graph or option that cannot
    be used, and for a graph that the chosen method cannot take.

    The state of the solve is kept in the file ``checkpoint``, and goes on from there if that exists. The
    search is spread over ``jobs`` local processes, or over the workers of the Dask ``scheduler`` at that
    address; ``threads`` is then the number for each.

    A proof that ``mwif.verify`` checks is written to the file ``certificate``, within the same time limit.
    If that fails, the result has a warning and no ``certificate``.

    >>> import mwif, networkx as nx
    >>> result = mwif.solve(nx.petersen_graph())
    >>> result.status, result.weight, len(result.removed)
    ('optimal', 7, 3)

    See Melo and Ribeiro, *Maximum weighted induced forests and trees: new formulations and a
    computational comparative review*, arXiv:2102.09194.
    """
    check_choice("problem", problem, PROBLEMS)
    check_choice("method", method, METHODS)
    check_choice("engine", engine, ENGINES)
    job = checked_job(engine, time_limit, threads, seed, stop)
    check_workers(jobs, scheduler)
    # Checkpoints and certificates read the pins too.
    require, forbid = (list(pins) if isinstance(pins, Iterator) else pins for pins in (require, forbid))
    file = None if checkpoint is None else CheckpointFile(checkpoint, graph, problem, weight, require, forbid)
    translation = file.translation if file else Translation(graph, weight, require, forbid)
    job.relative_gap = translation.scale.relative_gap
    run = Run(file.instance if file else translation.instance, problem, job)
    reporter = Reporter(translation, run, on_progress)
    certify = None
    if certificate is not None:
        writing = import_module("mwif.certificates.writing")
        path = writing.checked_path(certificate, checkpoint)
        certify = writing.Certifier(path, translation, job, on_progress).certify

    def finish() -> Result:
        result = reporter.result(graph, method)
        return certify(graph, weight, require, forbid, result) if certify else result

    if translation.conflict:
        return finish()

    with ExitStack() as helpers:
        with job.paused():
            workers = _workers(helpers, jobs, scheduler, job)
            keeper = Keeper(file, run, reporter) if file else None
        job.listener = reporter.report
        ready = not run.is_closed and await_kernels(run, method, reporter, workers is not None)
        with job.paused():
            runner = method_runner(method) if ready else None
        reporter.report()
        if keeper:
            keeper.tell_of_start(method, runner is None or _has_open_nodes(method))
            helpers.enter_context(keeper.saving())
        if runner and workers and _has_open_nodes(method):
            each = threads or (1 if scheduler else max(1, job.threads // (jobs or 1)))
            helpers.enter_context(import_module("mwif.dispatch").Dispatcher(run, workers, each).serving())
        elif runner and workers:
            job.warn(f"{method} has no subtrees to hand out, so it runs here alone")
        if runner:
            runner(run)
        # Vertices of weight zero belong in the answer too, and an early stop should not come back empty.
        if run.best is not None and (not run.best.any() or not run.instance.weights[~run.best].all()):
            run.offer(completed(run.instance, problem, run.best))
    return finish()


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


def _has_open_nodes(method: str) -> bool:
    """Whether ``method`` searches on a ``Frontier``."""
    if method == "auto" or METHODS[method].uses_engine:
        return method == "auto"
    return hasattr(import_module(f"mwif.methods.{method}"), "tasks")


def _workers(helpers: ExitStack, jobs: int | None, scheduler: str | None, job: Job) -> Workers | None:
    if scheduler is None and (jobs or 1) == 1:
        return None
    return helpers.enter_context(open_workers(int(jobs or 1), scheduler, job.warn, seated=True))


def check_workers(jobs: int | None, scheduler: str | None) -> None:
    if jobs is not None and not (isinstance(jobs, Integral) and jobs >= 1):
        raise InputError(f"jobs must be a whole number, at least 1: got {jobs!r}")
    if scheduler is not None and not isinstance(scheduler, str):
        raise InputError(f"the scheduler must be an address, such as tcp://127.0.0.1:8786: got {scheduler!r}")
    if jobs is not None and scheduler is not None:
        raise InputError("give jobs or a scheduler, not both")


def check_choice(option: str, value: str, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"unknown {option} {value!r}: choose from {', '.join(choices)}")


def checked_job(
    engine: str = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    stop: threading.Event | None = None,
) -> Job:
    if time_limit is not None and not (isinstance(time_limit, Real) and time_limit >= 0):
        raise InputError(f"the time limit must be a number of seconds, not negative: got {time_limit!r}")
    if threads is not None and not (isinstance(threads, Integral) and threads >= 1):
        raise InputError(f"threads must be a whole number, at least 1: got {threads!r}")
    if not isinstance(seed, Integral):
        raise InputError(f"the seed must be a whole number: got {seed!r}")
    return Job(
        engine=engine,
        threads=int(threads or usable_cores()),
        seed=int(seed) % 2**30,
        time_limit=math.inf if time_limit is None else float(time_limit),
        stop=stop or threading.Event(),
    )
