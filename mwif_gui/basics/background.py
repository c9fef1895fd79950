"""Work off the interface thread, awaited from the qasync loop."""

import asyncio
import threading
import time
from collections.abc import Callable, Coroutine
from concurrent.futures import Future
from typing import Any, TypeVar

T = TypeVar("T")
Report = Callable[[BaseException], None]

_THREAD_NAME = "mwif-gui-worker"
_TICK_SECONDS = 0.08


def in_thread(work: Callable[..., T], *arguments: Any) -> asyncio.Future[T]:
    """Start ``work`` in a daemon thread: an executor would keep the process alive until a long read ends."""
    outcome: Future[T] = Future()
    outcome.set_running_or_notify_cancel()

    def run() -> None:
        try:
            outcome.set_result(work(*arguments))
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=run, name=_THREAD_NAME, daemon=True).start()
    return asyncio.wrap_future(outcome)


async def watched(work: Callable[[], T], on_tick: Callable[[], None]) -> T:
    """Like ``in_thread``, and calls ``on_tick`` on the interface thread every so often meanwhile."""
    working = in_thread(work)
    try:
        while not (await asyncio.wait([working], timeout=_TICK_SECONDS))[0]:
            on_tick()
        return working.result()
    finally:
        working.cancel()


def workers() -> list[threading.Thread]:
    """The threads of ``in_thread`` that are at work."""
    return [thread for thread in threading.enumerate() if thread.name == _THREAD_NAME]


def join_workers(seconds: float) -> bool:
    """Wait for the threads of ``in_thread``; false if one is still at work after ``seconds``."""
    deadline = time.monotonic() + seconds
    for worker in workers():
        worker.join(max(0, deadline - time.monotonic()))
    return not workers()


class Tasks:
    """The coroutines of one window. Their errors are reported, and they end with the window."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._is_closed = False
        self._running: set[asyncio.Task[Any]] = set()

    @property
    def is_idle(self) -> bool:
        return not self._running

    def start(self, work: Coroutine[Any, Any, Any]) -> asyncio.Task[Any]:
        task = asyncio.ensure_future(work)
        if self._is_closed:
            task.cancel()
        self._running.add(task)
        task.add_done_callback(self._finish)
        return task

    def attempt(self, action: Callable[[], object]) -> None:
        """Call ``action``, and start the coroutine that it returns, if any."""
        try:
            outcome = action()
        except Exception as error:
            self._report(error)
            return
        if isinstance(outcome, Coroutine):
            self.start(outcome)

    def ending(self) -> asyncio.Future[Any]:
        """Done once the tasks now running have ended."""
        return asyncio.gather(*self._running, return_exceptions=True)

    def close(self) -> None:
        self._is_closed = True
        for task in self._running:
            task.cancel()

    def _finish(self, task: asyncio.Task[Any]) -> None:
        self._running.discard(task)
        if not task.cancelled() and (error := task.exception()):
            self._report(error)


class Repeater:
    """Runs a job on request, one at a time: requests that come meanwhile share one more run."""

    def __init__(self, tasks: Tasks, job: Callable[[], Coroutine[Any, Any, None]]) -> None:
        self._tasks, self._job = tasks, job
        self._wanted = False
        self._task: asyncio.Task[None] | None = None

    @property
    def is_idle(self) -> bool:
        return self._task is None or self._task.done()

    def request(self) -> None:
        self._wanted = True
        if self.is_idle:
            self._task = self._tasks.start(self._repeat())

    def abandon(self) -> None:
        """Cancel the job at work, so that the next request need not wait for it."""
        if self._task:
            self._task.cancel()
        self._task = None

    async def _repeat(self) -> None:
        while self._wanted:
            self._wanted = False
            await self._job()
