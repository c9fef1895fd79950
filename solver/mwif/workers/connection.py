"""A client of a Dask scheduler that leaves nothing behind, also where connecting fails."""

import asyncio
import logging
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from mwif.errors import InputError

CONNECT_SECONDS = 5


@contextmanager
def connected(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        need = "which the desktop bundle lacks" if getattr(sys, "frozen", False) else "the extra 'cluster'"
        raise InputError(
            f'a scheduler needs Dask, {need}: run pip install ".[cluster]" in a clone of mwif'
        ) from None
    if not address.strip():
        raise InputError("a scheduler needs an address, such as tcp://127.0.0.1:8786")
    with _quiet(), _event_loop() as loop, ExitStack() as cleanup:
        # In two steps, since a client that failed to connect must be closed too.
        client = Client.__new__(Client)
        cleanup.callback(_close, client)
        try:
            Client.__init__(client, address, loop=loop, timeout=CONNECT_SECONDS, set_as_default=False)
        except OSError:
            raise InputError(
                f"cannot reach a Dask scheduler at {address}: is 'dask scheduler' running?"
            ) from None
        except (ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"cannot use {address!r} as a Dask scheduler's address: {error}") from None
        yield client


def _close(client: Any) -> None:
    with suppress(OSError, AttributeError):
        client.close(timeout=CONNECT_SECONDS)
    # Or else it tries again when it is collected, on a loop that has ended.
    client.status = "closed"


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs a traceback for each failure that gets one line here."""
    loggers = [logging.getLogger(name) for name in ("distributed", "distributed.client")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)


@contextmanager
def _event_loop() -> Iterator[Any]:
    """The thread that a client starts for itself outlives a connection that fails or breaks."""
    from tornado.ioloop import IOLoop

    loop: Future[Any] = Future()
    ended: Future[None] = Future()

    async def serve() -> None:
        loop.set_result(IOLoop.current())
        await asyncio.wrap_future(ended)

    thread = threading.Thread(target=asyncio.run, args=(serve(),), name="mwif-dask", daemon=True)
    thread.start()
    try:
        yield loop.result()
    finally:
        ended.set_result(None)
        thread.join(CONNECT_SECONDS)
