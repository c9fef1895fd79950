"""Which workers of a Dask scheduler can be given work.

The scheduler itself waits five minutes for a frozen worker, and other clients may rely on that. So this
client only goes round such a worker. All questions are asked on the client's event loop, where one that
gets no answer holds nothing up.
"""

import asyncio
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from mwif.errors import InputError
from mwif.workers.release import objection, working_release
from mwif.workers.tasks import Silence

_CALL_SECONDS = 0.5
_ANSWER_SECONDS = 1.5
_FIRST_ANSWER_SECONDS = 4.0


@dataclass
class _Member:
    """``check`` gives the objection to its mwif, if there is one."""

    threads: int
    check: "asyncio.Task[str | None]"
    last_seen: float = 0.0
    silence: Silence = field(default_factory=Silence)


class Roster:
    """``ready`` has the threads of each worker that answers and has this mwif.

    ``is_deserted`` tells that none is about to be ready either. ``stuck`` has the keys of the tasks and
    results that are with frozen workers. ``refusal`` names a worker or scheduler that cannot do our work.
    """

    def __init__(self, client: Any) -> None:
        self._client = client
        self._members: dict[str, _Member] = {}
        self.ready: dict[str, int] = {}
        self.is_deserted = self._has_roll = False
        self.stuck: set[str] = set()
        self.refusal: InputError | None = None
        self.is_known = threading.Event()

    async def keep(self) -> None:
        # The scheduler unpickles tasks too.
        head = asyncio.create_task(self._check(None))
        try:
            while True:
                await self._within_time(self._call_roll())
                if not self.is_known.is_set():
                    checks = [head, *(each.check for each in self._members.values())]
                    await asyncio.wait(checks, timeout=_FIRST_ANSWER_SECONDS)
                if frozen := self._judge(head):
                    await self._within_time(self._find_stuck(frozen))
                else:
                    self.stuck = set()
                self.is_known.set()
                await asyncio.sleep(_CALL_SECONDS)
        finally:
            head.cancel()
            for member in self._members.values():
                member.check.cancel()

    async def _within_time(self, question: Any) -> None:
        with suppress(OSError, KeyError):
            await asyncio.wait_for(question, _ANSWER_SECONDS)

    async def _call_roll(self) -> None:
        present = (await self._client.scheduler.identity())["workers"]
        self._has_roll = True
        for address in self._members.keys() - present.keys():
            self._members.pop(address).check.cancel()
        for address, facts in present.items():
            if address not in self._members:
                self._members[address] = _Member(facts["nthreads"], asyncio.create_task(self._check(address)))
            member = self._members[address]
            if member.last_seen != facts["last_seen"]:
                member.last_seen, member.silence = facts["last_seen"], Silence()

    async def _check(self, worker: str | None) -> str | None:
        """The objection to ``worker``, or to the scheduler. One that cannot be reached is asked again."""
        while isinstance(answer := await self._release_of(worker), OSError):
            await asyncio.sleep(_CALL_SECONDS)
        who = f"the worker at {worker}" if worker else f"the scheduler at {self._client.scheduler.address}"
        fault = objection(answer)
        return fault and f"{who} {fault}"

    async def _release_of(self, worker: str | None) -> object:
        try:
            if worker is None:
                return await self._client.run_on_scheduler(working_release)
            return (await self._client.run(working_release, workers=[worker]))[worker]
        except Exception as error:
            return error

    def _passed(self, check: "asyncio.Task[str | None]") -> bool:
        if check.done() and (fault := check.result()):
            self.refusal = InputError(fault)
        return check.done() and not check.result()

    def _judge(self, head: "asyncio.Task[str | None]") -> list[str]:
        """Renew ``ready``, and return the frozen workers."""
        ready, frozen = {}, []
        for address, member in self._members.items():
            if member.silence.is_too_long():
                frozen.append(address)
            elif self._passed(member.check):
                ready[address] = member.threads
        self.ready = ready if self._passed(head) else {}
        self.is_deserted = self._has_roll and len(frozen) == len(self._members)
        return frozen

    async def _find_stuck(self, frozen: list[str]) -> None:
        scheduler = self._client.scheduler
        held = [await scheduler.processing(workers=frozen), await scheduler.has_what(workers=frozen)]
        self.stuck = {key for by_worker in held for keys in by_worker.values() for key in keys}
