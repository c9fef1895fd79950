"""Worker processes on this machine.

Each has a pipe of its own and one task at a time, so a death costs that task alone. The standard pools
lose every task in flight, or wait for ever.
"""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from types import ModuleType
from typing import Any

from mwif.errors import InputError
from mwif.workers.tasks import FROZEN, Lost, Say, Silence, Task, outcome_of

_BEAT, _BEAT_SECONDS = b"", 0.5
_starting = threading.Lock()


@contextmanager
def _main_module_hidden() -> Iterator[None]:
    """A new process would run the caller's script again, of which no task needs anything."""
    with _starting:
        main, stand_in = sys.modules["__main__"], ModuleType("__main__")
        vars(stand_in).update(vars(main), __spec__=None, __file__=None)
        sys.modules["__main__"] = stand_in
        try:
            yield
        finally:
            sys.modules["__main__"] = main


class _Worker:
    """A thread talks to it, since a frozen process blocks both ends of its pipe."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end,), daemon=True)
        with _main_module_hidden():
            self.process.start()
        far_end.close()
        self.ticket: int | None = None
        self.silence = Silence()
        self.reply: Future[bytes | None] = Future()
        self.reply.set_result(None)

    def begin(self, ticket: int, task: bytes) -> None:
        self.ticket, self.silence, self.reply = ticket, Silence(), Future()
        threading.Thread(target=self._converse, args=(task,), name="mwif-pipe", daemon=True).start()

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        wait([self.reply], _BEAT_SECONDS)
        self._pipe.close()

    def _converse(self, task: bytes) -> None:
        """The reply is None if the process died."""
        try:
            self._pipe.send_bytes(task)
            while (reply := self._pipe.recv_bytes()) == _BEAT:
                self.silence = Silence()
            self.reply.set_result(reply)
        except (EOFError, OSError, RuntimeError):  # The last is from a read that ``end`` cancels on Windows.
            self.reply.set_result(None)


class Processes:
    def __init__(self, jobs: int, say: Say, seated: bool = False) -> None:
        if multiprocessing.current_process().daemon:
            raise InputError("a process of a multiprocessing pool cannot start others: leave jobs out")
        self._jobs, self._say, self._seated = jobs, say, seated
        self._idle: list[_Worker] = []
        self._busy: dict[int, _Worker] = {}

    def capacity(self) -> int:
        return self._jobs

    def submit(self, ticket: int, task: Task) -> None:
        # Here, so that the workers do not all compile the same.
        task.prepare(self._say)
        pickled = pickle.dumps(task)
        worker = self._busy[ticket] = self._free_worker(ticket)
        # A worker that dies just now is noticed by ``collect``.
        worker.begin(ticket, pickled)

    def collect(self, timeout: float) -> list[tuple[int, Any]]:
        wait([worker.reply for worker in self._busy.values()], timeout, FIRST_COMPLETED)
        # On Windows the pipe of a process that dies as it starts never ends.
        over = [
            ticket
            for ticket, worker in self._busy.items()
            if worker.reply.done() or not worker.process.is_alive() or worker.silence.is_too_long()
        ]
        return [(ticket, self._outcome(self._busy.pop(ticket))) for ticket in over]

    def close(self) -> None:
        for worker in (*self._idle, *self._busy.values()):
            worker.end()

    def _free_worker(self, ticket: int) -> _Worker:
        for worker in [each for each in self._idle if each.ticket == ticket or not self._seated]:
            self._idle.remove(worker)
            if worker.process.is_alive():
                return worker
            worker.end()
        return _Worker()

    def _outcome(self, worker: _Worker) -> Any:
        is_frozen = not worker.reply.done() and worker.process.is_alive()
        if worker.reply.done() and (reply := worker.reply.result()):
            outcome = pickle.loads(reply)
            if self._seated and isinstance(outcome, Lost):
                worker.end()
            else:
                self._idle.append(worker)
            return outcome
        worker.end()
        code = worker.process.exitcode or 0
        died = Lost(f"the worker died ({f'signal {-code}' if code < 0 else f'exit status {code}'})")
        return FROZEN if is_frozen else died


def _serve(pipe: Connection) -> None:
    # Ctrl-C reaches every process of the terminal, and the parent decides what follows.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sending = threading.Lock()

    def send(message: bytes) -> None:
        with sending:
            pipe.send_bytes(message)

    threading.Thread(target=_beat_while_parent_lives, args=(send,), daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            send(pickle.dumps(outcome_of(pickle.loads(pipe.recv_bytes()), threading.Event())))


def _beat_while_parent_lives(send: Callable[[bytes], None]) -> None:
    """A killed parent must not leave a solve with no time limit behind."""
    if parent := multiprocessing.parent_process():
        with suppress(OSError):
            while parent.is_alive():
                send(_BEAT)
                parent.join(_BEAT_SECONDS)
        os._exit(1)
