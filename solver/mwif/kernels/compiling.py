"""Which modules have kernels, and the wait until those that a caller needs are compiled.

A feature calls ``prepare_modules`` with its own modules before its first kernel.
"""

import os
import threading
import time
from collections import Counter
from collections.abc import Callable, Collection
from contextlib import suppress
from importlib import import_module

from mwif.kernels.cache import children
from mwif.kernels.cache.entries import is_ready, module_entry
from mwif.kernels.cache.places import news_of_spare, usual_root, writable_roots

Say = Callable[[str], None]

# Each has an ``exercise()`` that calls all the kernels of its folder. The slowest to compile come first.
SOLVER = tuple(
    f"mwif.methods.{name}"
    for name in ("lagrange", "sdp", "dp", "anneal", "bitset", "pieces", "halves", "symmetry")
)
# What ``auto`` does not wait for. Adding a line recompiles nothing else.
FEATURES = (
    "mwif.analysis.search.descent",
    "mwif.mip.separation.minimum_cut",
    "mwif.methods.small",
    "mwif.certificates.pricing",
)
# Loaded before a solve's clock starts. The others load in the few solves that call them.
_MUCH_USED = {f"mwif.methods.{name}" for name in ("lagrange", "dp", "anneal", "bitset")}

_POLL_SECONDS = 0.1
_MOST_STARTS = 2
_starting, _loading = threading.Lock(), threading.Lock()
_prepared: set[str] = set()


def prepare(on_message: Say | None = None, stop: threading.Event | None = None) -> bool:
    """Get all compiled code ready, and return false if ``stop`` was set first.

    Nothing needs this call. Only the first after installing has to wait, and tells ``on_message`` how far it
    is, in lines that end like ``3 of 8``. Any other line is a warning about the cache folder.
    """
    return prepare_modules(SOLVER + FEATURES, on_message, stop)


def prepare_modules(
    modules: Collection[str], on_message: Say | None = None, stop: threading.Event | None = None
) -> bool:
    """``prepare`` for these modules alone. It costs next to nothing once they are ready."""
    if is_prepared(modules):
        return True
    is_over = (stop or threading.Event()).is_set
    compilation = Compilation(modules)
    if on_message and (warning := compilation.warning()):
        on_message(warning)
    return compilation.wait(on_message, is_over) and load(modules, is_over)


def is_prepared(modules: Collection[str]) -> bool:
    return _prepared.issuperset(modules)


def load(modules: Collection[str], is_over: Callable[[], bool]) -> bool:
    """After the wait: bring the machine code into this process."""
    for module in modules:
        with _loading:
            if is_over():
                break
            if module in _MUCH_USED and module not in _prepared:
                import_module(module).exercise()
            _prepared.add(module)
    return is_prepared(modules)


class Compilation:
    """One caller's wait for ``modules``."""

    def __init__(self, modules: Collection[str]) -> None:
        self._modules = modules
        self._starts: Counter[str] = Counter()
        self._looked_at, self._is_at_work = -_POLL_SECONDS, False
        self.missing = [module for module in modules if not is_ready(module)]

    @property
    def progress(self) -> str:
        count = len(self._modules)
        return f"Compiling faster code for this computer, once: {count - len(self.missing)} of {count}"

    def warning(self) -> str | None:
        """About a cache folder that cannot be written, unless it already holds all that is needed."""
        lists = (usual_root() / module_entry(module, "ready") for module in self._modules)
        return news_of_spare() if self.missing or not all(map(os.path.exists, lists)) else None

    def advance(self) -> bool:
        """Keep children at work on what is missing, and tell whether any is. Cheap to call often."""
        if self.missing and time.monotonic() - self._looked_at >= _POLL_SECONDS:
            with _starting:
                self._is_at_work = self._staff()
            self._looked_at = time.monotonic()
        return bool(self.missing) and self._is_at_work

    def wait(self, say: Say | None, is_over: Callable[[], bool]) -> bool:
        """True once nothing is missing."""
        said = None
        while self.missing and not is_over():
            if say and said != self.progress:
                say(said := self.progress)
            if self.advance():
                time.sleep(_POLL_SECONDS)
            elif self.missing:
                self._compile_here(self.missing.pop())
        return not self.missing

    def _staff(self) -> bool:
        # In this order, or a module that is finished in between would seem to be abandoned.
        taken = [module for module in self.missing if children.is_under_way(module)]
        self.missing = [module for module in self.missing if not is_ready(module)]
        busy = len(set(taken).intersection(self.missing))
        later = [module for module in SOLVER + FEATURES if module not in self._modules]
        for module in self.missing:
            may_start = busy < children.width() and self._starts[module] < _MOST_STARTS
            if may_start and module not in taken and any(writable_roots()):
                self._starts[module] += 1
                with suppress(OSError):
                    children.start([module, *(each for each in self.missing if each != module)], later)
                    busy += 1
        return busy > 0

    def _compile_here(self, module: str) -> None:
        """Where children fail or have nowhere to write, this compiles, or else shows the cause."""
        with _loading:
            if not is_ready(module):
                children.compile_module(module)
