"""Workers of a Dask scheduler. It runs the tasks of a dead worker again elsewhere."""

import asyncio
import secrets
import threading
import time
from collections import Counter
from collections.abc import Coroutine
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack
from typing import Any, NamedTuple

from mwif.errors import InputError
from mwif.workers.connection import CONNECT_SECONDS, connected
from mwif.workers.roster import Roster
from mwif.workers.tasks import FROZEN, Lost, Say, Task, outcome_of

_WATCH_SECONDS = 0.2
_TASKS_PER_THREAD = 2
_NOBODY = "nobody"


class _Flight(NamedTuple):
    """``allowed`` are the workers that may take the task."""

    remote: Any
    outcome: "Future[Any]"
    allowed: list[str]


class Cluster:
    def __init__(self, address: str, say: Say, seated: bool = False) -> None:
        self._address, self._say, self._seated = address, say, seated
        self._connection = ExitStack()
        self._client = self._connection.enter_context(connected(address))
        self._flights: dict[int, _Flight] = {}
        self._seats: dict[int, str] = {}
        self._was_deserted = False
        self._topic = f"mwif-{secrets.token_hex(8)}"
        self._client.subscribe_topic(self._topic, lambda event: say(event[1]))
        self._roster = Roster(self._client)
        self._keeper = self._in_background(self._roster.keep())
        self._roster.is_known.wait(CONNECT_SECONDS)
        if self._roster.refusal:
            self.close()
            raise self._roster.refusal

    def capacity(self) -> int:
        self._check_connection()
        if self._roster.refusal:
            raise self._roster.refusal
        if self._roster.is_deserted and not self._was_deserted:
            state = "no worker answers, so the search runs here" if self._seated else "Waiting for a worker"
            self._say(f"{state}: start one with 'dask worker {self._address}'")
        self._was_deserted, threads = self._roster.is_deserted, sum(self._roster.ready.values())
        return threads if self._seated else _TASKS_PER_THREAD * threads

    def submit(self, ticket: int, task: Task) -> None:
        self._check_connection()
        key, allowed = f"{self._topic}-{secrets.token_hex(8)}", self._allowed(ticket)
        remote = self._client.submit(_work, _Parcel(task), self._topic, key=key, workers=allowed)
        self._flights[ticket] = _Flight(remote, self._in_background(self._fetch(remote)), allowed)

    def collect(self, timeout: float) -> list[tuple[int, Any]]:
        if self._flights:
            wait([flight.outcome for flight in self._flights.values()], timeout, FIRST_COMPLETED)
        else:
            time.sleep(timeout)
        over = [
            ticket
            for ticket, flight in self._flights.items()
            if flight.outcome.done() or self._is_stranded(flight)
        ]
        return [(ticket, self._land(ticket)) for ticket in over]

    def close(self) -> None:
        for pending in (self._keeper, *(flight.outcome for flight in self._flights.values())):
            pending.cancel()
        self._connection.close()

    def _in_background(self, work: Coroutine[Any, Any, Any]) -> "Future[Any]":
        return asyncio.run_coroutine_threadsafe(work, self._client.loop.asyncio_loop)

    def _allowed(self, ticket: int) -> list[str]:
        """Never just any worker, since one may join that has not been checked."""
        ready = self._roster.ready
        if not self._seated:
            return list(ready) or [_NOBODY]
        if ticket not in self._seats:
            taken = Counter(self._seats.values())
            self._seats[ticket] = max(ready, key=lambda each: ready[each] - taken[each], default=_NOBODY)
        return [self._seats[ticket]]

    def _is_stranded(self, flight: _Flight) -> bool:
        """With no other worker to go to, a task may as well wait for its own to wake."""
        ready = self._roster.ready
        has_nobody = ready.keys().isdisjoint(flight.allowed)
        return (self._seated or bool(ready)) and (has_nobody or flight.remote.key in self._roster.stuck)

    async def _fetch(self, remote: Any) -> Any:
        """The client's own ``gather`` bundles requests, so a frozen worker would hold up others."""
        while True:
            if error := await remote.exception():
                raise error
            if remote.cancelled():
                raise ConnectionError("the task was cancelled")
            reply = await self._client.scheduler.gather(keys=[remote.key])
            if reply["status"] == "OK":
                return reply["data"][remote.key]
            # Its worker died just now, and Dask runs it again.
            await asyncio.sleep(_WATCH_SECONDS)

    def _land(self, ticket: int) -> Any:
        flight = self._flights.pop(ticket)
        outcome = FROZEN if flight.outcome.cancel() else self._outcome(flight.outcome)
        flight.remote.release()
        if isinstance(outcome, Lost):
            self._seats.pop(ticket, None)
        return outcome

    def _outcome(self, fetched: "Future[Any]") -> Any:
        from distributed import KilledWorker

        try:
            return fetched.result()
        except KilledWorker:
            return Lost("every worker that took it died")
        except Exception as error:
            # The client may learn of a broken connection a moment after this request.
            if isinstance(error, OSError):
                time.sleep(_WATCH_SECONDS)
            self._check_connection()
            return Lost(f"the cluster failed with {type(error).__name__}: {error}")

    def _check_connection(self) -> None:
        if self._client.status != "running":
            raise InputError(f"lost the connection to the Dask scheduler at {self._address}")


class _Parcel:
    """Keeps Dask from looking into a task, which it would take apart if it is a tuple."""

    def __init__(self, task: Task) -> None:
        self.task = task


def _work(parcel: _Parcel, topic: str) -> Any:
    """Dask cannot end a running task, so this one watches for its own cancellation."""
    from distributed import Reschedule, get_worker

    worker, stop = get_worker(), threading.Event()
    state = worker.state.tasks[worker.get_current_task()]

    def watch() -> None:
        while not stop.wait(_WATCH_SECONDS):
            if state.state == "cancelled":
                stop.set()

    threading.Thread(target=watch, daemon=True).start()
    try:
        parcel.task.prepare(lambda message: worker.log_event(topic, f"{worker.address}: {message}"))
        outcome = outcome_of(parcel.task, stop)
        if stop.is_set():
            # Dask may take a cancelled task up again, and must not get half an answer then.
            raise Reschedule
        return outcome
    finally:
        stop.set()
