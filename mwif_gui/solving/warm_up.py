"""Gets the plots and the solver ready behind the open window."""

import asyncio
import gc
import re
import threading
from importlib import import_module

import networkx as nx
from PySide6.QtCore import QObject, Signal

import mwif
from mwif_gui.basics.background import in_thread

# The window is painted first.
_DELAY_SECONDS = 0.15
_STEPS = re.compile(r"(\d+) of (\d+)$")


class WarmUp(QObject):
    """``compiling`` is a line about first-time compiling while that goes on, and otherwise empty.

    ``steps`` are then those done, and all. ``finished`` tells whether anything had to be compiled.
    """

    changed, warned, finished = Signal(), Signal(str), Signal(bool)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.compiling, self.steps = "", (0, 0)
        self.is_finished = False
        self._stop = threading.Event()

    async def run(self) -> None:
        try:
            await asyncio.sleep(_DELAY_SECONDS)
            await in_thread(self._prepare)
            self.is_finished = True
            self.finished.emit(bool(self.compiling))
        finally:
            self._stop.set()
            self.compiling = ""
            self.changed.emit()
        # A full collection over all that is now imported would stall the window.
        gc.freeze()

    def _prepare(self) -> None:
        import_module("pyqtgraph")
        if mwif.prepare(self._announce, self._stop):
            # Imports the methods that live mode needs, so that the first edit does not wait for them.
            for problem in mwif.PROBLEMS:
                mwif.solve(nx.petersen_graph(), problem, threads=1, stop=self._stop)
            mwif.optima(nx.petersen_graph(), stop=self._stop)

    def _announce(self, line: str) -> None:
        if steps := _STEPS.search(line):
            self.compiling, self.steps = line, (int(steps[1]), int(steps[2]))
            self.changed.emit()
        else:
            self.warned.emit(line)
