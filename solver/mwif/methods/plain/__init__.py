"""Methods in plain Python, which work while the others are being compiled. They prove small graphs."""

from collections.abc import Iterator

from mwif.core.counting import counting_bound
from mwif.core.run import Run
from mwif.methods.crew import Share, Task, in_turns
from mwif.methods.plain.greedy import first_solution, improve
from mwif.methods.plain.search import Search
from mwif.reductions import StoppedError, split

_MOST_TO_SEARCH, _MOST_TO_REDUCE = 64, 20_000
_ROUNDS_PER_VERTEX = 10


def answer_at_once(run: Run) -> None:
    first_solution(run)
    run.tighten(counting_bound(run.instance))


def work(run: Run) -> Task:
    """Its parts are not announced, so what a checkpoint knows of them stays as it is."""
    if run.instance.n > _MOST_TO_REDUCE:
        return
    try:
        parts = split(run)
    except StoppedError:
        return
    for part in parts.unsettled():
        answer_at_once(part)
    parts.publish()
    yield from in_turns([Share(_while_open(part), lambda: 1.0) for part in parts.unsettled()])
    parts.publish()


def _while_open(part: Run) -> Task:
    for _ in _steps(part):
        yield
        if part.should_stop():
            return


def _steps(part: Run) -> Iterator[None]:
    n = part.instance.n
    if n > _MOST_TO_SEARCH:
        return improve(part, _ROUNDS_PER_VERTEX * n)
    tasks = Share(Search(part).work(), lambda: 1.0), Share(improve(part, _ROUNDS_PER_VERTEX * n), lambda: 0.2)
    return in_turns(tasks)
