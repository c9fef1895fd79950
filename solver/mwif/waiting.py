"""What a solve does until the code of its method is compiled."""

import time
from functools import partial

from mwif.catalogue import METHODS
from mwif.core.reporter import Reporter
from mwif.core.run import Run
from mwif.kernels.compiling import SOLVER, Compilation, is_prepared, load
from mwif.methods import plain

# Of processor time. After that the compilers have better use for it.
_PLAIN_SECONDS = 4.0
_QUIET_SECONDS = 0.5
_ALONE = ("anneal", "bitset", "dp", "halves")


def modules_of(method: str) -> tuple[str, ...]:
    """The compiled modules that ``method`` may call."""
    if METHODS[method].uses_engine:
        return "mwif.methods.anneal", "mwif.mip.separation.minimum_cut"
    if method in _ALONE:
        return tuple(module for module in SOLVER if module.endswith((".anneal", f".{method}")))
    return SOLVER


def await_kernels(run: Run, method: str, reporter: Reporter, has_workers: bool) -> bool:
    """Load the code of ``method``. False if the run is settled or over before that is compiled."""
    modules, job = modules_of(method), run.job
    if has_workers:
        # They get ready for any search, and that wait could not be stopped.
        modules = tuple(dict.fromkeys(modules + SOLVER))
    if is_prepared(modules):
        return True
    if job.stop.is_set():
        return False
    with job.paused():
        compilation = Compilation(modules)
        compilation.advance()
    if warning := compilation.warning():
        job.warn(warning)
    if compilation.missing and not _bridge(run, method, reporter, compilation):
        return False
    with job.paused():
        return load(modules, job.stop.is_set)


def _bridge(run: Run, method: str, reporter: Reporter, compilation: Compilation) -> bool:
    """Only ``auto`` may end in a proof by another method."""
    job = run.job
    if method == "auto":
        _search_plainly(run, reporter, compilation)
        if run.is_settled:
            run.end_root()
            return False
    else:
        plain.first_solution(run)
    since = job.seconds
    is_compiled = compilation.wait(partial(reporter.report_compiling, since), job.is_over)
    # The wait uses up the time limit, but is no part of the time that the solve took.
    waited = job.seconds - since
    job.started, job.time_limit = job.started + waited, job.time_limit - waited
    if waited >= 0.1:
        job.note(f"waited {waited:.1f} s for compiling, which the time leaves out")
    return is_compiled


def _search_plainly(run: Run, reporter: Reporter, compilation: Compilation) -> None:
    plain.answer_at_once(run)
    run.job.note("a plain search went first, while faster code was compiled in the background")
    until, said = time.thread_time() + _PLAIN_SECONDS, None
    for _ in plain.work(run):
        compilation.advance()
        if run.should_stop() or not compilation.missing or time.thread_time() > until:
            return
        if run.job.seconds > _QUIET_SECONDS and said != compilation.progress:
            reporter.report_compiling(run.job.seconds, said := compilation.progress)
