"""The processes that fill the cache.

Compiling cannot be interrupted and holds the GIL for long stretches, so children do it, at low priority. They
outlive a short command, hold none of its pipes, and end when nothing is left for them. A lock on a file,
which dies with its holder, keeps any two from compiling the same module.
"""

import atexit
import os
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import Any, BinaryIO

from mwif.core.job import usable_cores
from mwif.kernels.cache.entries import is_ready, module_entry, record_ready
from mwif.kernels.cache.places import prune, roots, usual_root
from mwif.locks import take_lock

CHILD_FLAG = "--compile-kernels"

# The slowest module takes a third of the time, and each child some hundred megabytes.
_MOST_CHILDREN = 4
_NICENESS = 5
_WATCH_SECONDS = 0.5
_SOURCE_ROOT = Path(__file__).parents[3]
_started_for: dict[str, subprocess.Popen[bytes]] = {}


def width() -> int:
    """How many children may work on what one caller waits for."""
    return min(usable_cores(), _MOST_CHILDREN)


def is_under_way(module: str) -> bool:
    if (child := _started_for.get(module)) and child.poll() is None:
        return True
    with _lock_file(module) as file:
        return not _take(file)


def start(wanted: Sequence[str], later: Sequence[str]) -> None:
    """A child for the first of ``wanted``. It goes on to whichever of the others nobody else has taken."""
    stays = os.environ.get("MWIF_COMPILE_IN_BACKGROUND") != "0"
    program = [] if getattr(sys, "frozen", False) else ["-P", "-m", __name__]
    search_path = os.pathsep.join(map(os.path.abspath, [*sys.path, str(_SOURCE_ROOT)]))
    # Out of reach of Ctrl-C. A session of its own would undo the low priority on Linux.
    apart: dict[str, Any] = {"process_group": 0}
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
        apart = {"creationflags": flags | subprocess.BELOW_NORMAL_PRIORITY_CLASS}
    child = _started_for[wanted[0]] = subprocess.Popen(
        [sys.executable or "python", *program, CHILD_FLAG, *wanted, *(later if stays else ())],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        cwd=_SOURCE_ROOT.anchor,
        env={**os.environ, "PYTHONPATH": search_path, "MWIF_CACHE_DIR": str(usual_root())},
        **apart,
    )
    threading.Thread(target=child.wait, name="mwif-compiler", daemon=True).start()
    if not stays:
        # Last in, first out.
        atexit.register(child.wait)
        atexit.register(child.kill)


def compile_module(module: str) -> None:
    import_module(module).exercise()
    record_ready(module)


def serve(modules: Sequence[str]) -> None:
    """What a child does."""
    if sys.platform != "win32":
        os.nice(_NICENESS)
    prune()
    while _compile_next(modules):
        pass


def _compile_next(modules: Sequence[str]) -> bool:
    """False if none is free, or if enough others are at work on those that come first."""
    missing = [module for module in modules if not is_ready(module)]
    for module in missing[: width()]:
        with _lock_file(module) as file:
            if _take(file):
                if not is_ready(module):
                    with _ending_if_deleted(file):
                        compile_module(module)
                return True
    return False


@contextmanager
def _lock_file(module: str) -> Iterator[BinaryIO | None]:
    with ExitStack() as opened:
        file = None
        for root in roots(create=True):
            with suppress(OSError):
                path = root / module_entry(module, "lock")
                path.parent.mkdir(parents=True, exist_ok=True)
                file = opened.enter_context(path.open("ab"))
                break
        yield file


def _take(file: BinaryIO | None) -> bool:
    return file is None or take_lock(file)


@contextmanager
def _ending_if_deleted(lock: BinaryIO | None) -> Iterator[None]:
    """A deleted cache stays deleted, unless somebody waits for it and starts new children."""
    done = threading.Event()

    def watch(name: str, held: os.stat_result) -> None:
        with suppress(OSError):
            while os.path.samestat(held, os.stat(name)):
                if done.wait(_WATCH_SECONDS):
                    return
        os._exit(1)

    if lock:
        threading.Thread(target=watch, args=(lock.name, os.stat(lock.name)), daemon=True).start()
    try:
        yield
    finally:
        done.set()


if __name__ == "__main__":
    serve(sys.argv[2:])
