"""Runs tasks side by side until their run is over.

A task is a generator that does a short slice of work, mostly in a kernel, between yields. Stopping,
progress and the sharing of one thread between methods all happen at those yields.
"""

import threading
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from mwif.core.run import Run

Task: TypeAlias = Iterator[None]


def run_together(run: Run, tasks: Sequence[Task]) -> None:
    """Give each task a thread, the first this one. An error in any stops all, and is raised here."""
    errors: list[BaseException] = []

    def drive(task: Task) -> None:
        try:
            while not run.should_stop():
                next(task)
        except StopIteration:
            pass
        except BaseException as error:
            errors.append(error)
            run.job.aborted = True

    helpers = [threading.Thread(target=drive, args=(task,), name="mwif-worker") for task in tasks[1:]]
    for helper in helpers:
        helper.start()
    drive(tasks[0])
    try:
        for helper in helpers:
            helper.join()
    except BaseException:
        run.job.aborted = True
        raise
    if errors:
        raise errors[0]
