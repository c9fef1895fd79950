"""The engines, and the choice between them.

An engine is a module with ``solve(search, on_start)``. It loads ``search.model``, calls ``on_start`` once
it is sure to run, and maximises ``search.objective`` to the end, calling ``search`` back on the way.
"""

import os
import sys
from collections.abc import Callable
from importlib import import_module

from mwif.errors import InputError
from mwif.mip.search import Search

_TITLES = {"gurobi": "Gurobi", "scip": "SCIP"}


class Unavailable(Exception):
    """An engine cannot solve this model here. The message completes a sentence about the engine."""


class Engines:
    """Prefers Gurobi where the job allows it, and stays with SCIP after one refusal."""

    def __init__(self, wanted: str) -> None:
        self._may_fall_back = wanted == "auto"
        self._name = "gurobi" if self._may_fall_back else wanted
        self._reason = "its licence takes the model" if self._may_fall_back else "it was chosen"

    def solve(self, new_search: Callable[[], Search]) -> Search:
        search = new_search()
        try:
            _engine(self._name)(search, lambda: self._announce(search))
        except Unavailable as refusal:
            cause = f"{_TITLES[self._name]} {refusal}"
            if not self._may_fall_back:
                raise InputError(cause) from None
            self._name, self._reason, self._may_fall_back = "scip", cause, False
            return self.solve(new_search)
        return search

    def _announce(self, search: Search) -> None:
        with search.worker.reporting() as run:
            run.job.engine_used = self._name
            run.job.note(f"{_TITLES[self._name]} ran, because {self._reason}")


def _engine(name: str) -> Callable[[Search, Callable[[], None]], None]:
    if sys.platform == "win32":
        # SCIP's wheel loads Intel's Fortran runtime, which would end the process on Ctrl-C.
        os.environ.setdefault("FOR_DISABLE_CONSOLE_CTRL_HANDLER", "1")
    try:
        return import_module(f"mwif.mip.engines.{name}").solve
    except ImportError as error:
        raise Unavailable(f"is not installed ({error})") from None
