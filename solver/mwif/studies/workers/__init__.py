"""Runs tasks in ``local`` processes or on a Dask ``cluster``, with a bounded number in flight."""

import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from typing import Any, NamedTuple, Protocol, TypeVar

Say = Callable[[str], None]

_POLL_SECONDS = 0.2
# How far ordered work may run ahead of its slowest task, in multiples of what is in flight.
_LOOK_AHEAD = 16


class Task(Protocol):
    """Work that can be pickled, and needs no file."""

    def prepare(self, say: Say) -> None:
        """Compile what the task needs on this machine, and say so if that takes time."""

    def run(self, stop: threading.Event) -> Any: ...


class Lost(NamedTuple):
    """The outcome of a task whose worker died, or that raised."""

    reason: str


class Workers(Protocol):
    def capacity(self) -> int:
        """How many tasks may be in flight."""

    def submit(self, ticket: int, task: Task) -> None: ...

    def collect(self, timeout: float) -> list[tuple[int, Any]]:
        """The tickets and outcomes of finished tasks. Waits for one at most ``timeout`` seconds."""

    def close(self) -> None:
        """End all unfinished tasks."""


SomeTask = TypeVar("SomeTask", bound=Task)


def outcome_of(task: Task, stop: threading.Event) -> Any:
    try:
        return task.run(stop)
    except Exception as error:
        return Lost(f"unexpected {type(error).__name__}: {error}")


def open_workers(jobs: int, scheduler: str | None, say: Say) -> "closing[Workers]":
    from mwif.studies.workers.cluster import Cluster
    from mwif.studies.workers.local import Processes

    return closing(Processes(jobs, say) if scheduler is None else Cluster(scheduler, say))


def spread(
    workers: Workers,
    tasks: Iterable[SomeTask],
    ordered: bool = False,
    retries: int = 0,
    on_wait: Callable[[], None] = lambda: None,
) -> Iterator[tuple[SomeTask, Any]]:
    """Each task with its outcome, as they finish or in order. Draws a task only when it has room."""
    waiting, exhausted = enumerate(tasks), False
    flying: dict[int, tuple[SomeTask, int]] = {}
    landed: dict[int, tuple[SomeTask, Any]] = {}
    while flying or not exhausted:
        capacity = workers.capacity()
        has_room = not exhausted and len(flying) < capacity and len(landed) < _LOOK_AHEAD * capacity
        for ticket, outcome in workers.collect(0 if has_room else _POLL_SECONDS):
            task, retries_left = flying.pop(ticket)
            if isinstance(outcome, Lost) and retries_left:
                flying[ticket] = task, retries_left - 1
                workers.submit(ticket, task)
            else:
                landed[ticket] = task, outcome
        for ticket in sorted(landed):
            if ordered and flying and min(flying) < ticket:
                break
            yield landed.pop(ticket)
        if not has_room:
            on_wait()
        elif drawn := next(waiting, None):
            flying[drawn[0]] = drawn[1], retries
            workers.submit(*drawn)
        else:
            exhausted = True
