"""Which methods one connected part gets, and how they share the threads."""

from collections.abc import Callable

from mwif.auto.forest_guide import forest_guide
from mwif.core.run import Run
from mwif.methods import anneal, bitset, dp, lagrange
from mwif.methods.crew import Share, in_turns, run_together

_TINY = 14
_WORTH_THREADS = 32
_DENSE = 0.33


def open_with(run: Run, tell: Callable[[str], None]) -> None:
    """Solve a tiny part outright, and give any other its first incumbent."""
    if run.instance.n <= _TINY:
        tell(f"bitset searches, as there are only {run.instance.n} vertices")
        run_together(run, bitset.tasks(run, 1))
    else:
        anneal.warm_start(run)


def solve_part(run: Run, tell: Callable[[str], None]) -> None:
    instance, job = run.instance, run.job
    threads = job.threads if instance.n > _WORTH_THREADS else 1
    is_dense = instance.density >= _DENSE and instance.n <= bitset.CAPACITY
    tell(
        f"{'bitset' if is_dense else 'lagrange'} searches {instance.n:,} vertices at density {instance.density:.2g}"
    )
    searches = (bitset if is_dense else lagrange).tasks(run, threads)
    shares = [[Share(search, lambda: 1.0)] for search in searches]
    if not is_dense:
        shares[-1].append(Share(dp.if_narrow(run, tell), lambda: 2.0))
        if run.problem == "tree":
            shares[0].append(Share(forest_guide(run), lambda: 1.0))
    if job.warm_start:
        for thread, turns in enumerate(shares):
            improver = anneal.improver(run, thread + 1)
            turns.append(Share(improver, lambda: _heuristic_share(run)))
    run_together(run, [in_turns(turns) for turns in shares])


def _heuristic_share(run: Run) -> float:
    """As much time as the search while a proof is far off, and less as the root gap closes."""
    if run.root_bound is None:
        return 0.3
    still_open = (run.bound - run.weight) / max(1, run.root_bound - run.weight)
    return max(0.03, still_open**4)
