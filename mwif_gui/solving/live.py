"""Live mode: both problems are solved again after every edit that can change their answers."""

import asyncio

from PySide6.QtCore import QObject, Signal

import mwif
from mwif_gui.basics.background import Repeater, Tasks
from mwif_gui.basics.notices import Notices
from mwif_gui.document.document import Document
from mwif_gui.solving.run import Options, Run

MAX_AUTOMATIC_VERTICES = 60
_SECONDS_EACH = 5.0
# Until the warm-up ends, a slower search may be at work, beside the compilers.
_SECONDS_AT_FIRST = 30.0


class Live(QObject):
    """On for small graphs, until the user says otherwise for the open document."""

    changed = Signal()

    def __init__(self, document: Document, tasks: Tasks, notices: Notices) -> None:
        super().__init__(document)
        self._document, self._notices = document, notices
        self._wanted: bool | None = None
        self._seconds = _SECONDS_AT_FIRST
        self._revision = document.revision
        self.runs: list[Run] = []
        self._worker = Repeater(tasks, self._solve)
        document.edited.connect(self._follow)
        document.replaced.connect(self._start_afresh)

    @property
    def is_on(self) -> bool:
        small = len(self._document.drawing.vertices) <= MAX_AUTOMATIC_VERTICES
        return small if self._wanted is None else self._wanted

    def switch(self, on: bool) -> None:
        self._wanted = on
        self._restart()

    def warmed_up(self, has_compiled: bool) -> None:
        """After compiling, what is not proven is solved again: its time may have gone on the wait."""
        self._seconds = _SECONDS_EACH
        if has_compiled and any(run.status not in ("optimal", "infeasible") for run in self.runs):
            self._restart()

    def _start_afresh(self) -> None:
        self._wanted = None
        self._worker.abandon()
        self._restart()

    def _follow(self) -> None:
        if self._revision != self._document.revision:
            self._restart()

    def _restart(self) -> None:
        for run in self.runs:
            run.stop()
        self.runs, self._revision = [], self._document.revision
        if self.is_on and self._document.drawing.vertices:
            snapshot = self._document.drawing.copy()
            options = (Options(problem, time_limit=self._seconds, threads=1) for problem in mwif.PROBLEMS)
            self.runs = [Run(snapshot, self._revision, each) for each in options]
            self._worker.request()
        self.changed.emit()

    async def _solve(self) -> None:
        runs = [run for run in self.runs if run.status == "waiting"]
        await asyncio.gather(*(run.execute(self.changed.emit) for run in runs))
        # Once for both: painting one answer would hold up the other. The ticks of a slow run show it.
        self.changed.emit()
        for run in runs:
            if run.error and run in self.runs:
                self._notices.report(run.error)
            for warning in run.result.warnings if run.result else ():
                self._notices.warn_once(warning)
