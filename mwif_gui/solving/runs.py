"""The solves that the user asked for on the open document, run one after another."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal

import mwif
from mwif_gui.basics.background import Repeater, Report, Tasks, in_thread
from mwif_gui.document.document import Document
from mwif_gui.solving.run import Options, Run
from mwif_gui.storage.kept_runs import has_kept_runs, kept_runs


class Runs(QObject):
    changed = Signal()
    started = Signal()

    def __init__(self, document: Document, tasks: Tasks, report: Report, home: Path) -> None:
        super().__init__(document)
        self._document, self._report, self._home = document, report, home
        self.all: list[Run] = []
        self.selected: Run | None = None
        self._worker = Repeater(tasks, self._run_waiting)
        self._restorer = Repeater(tasks, self._restore)
        document.replaced.connect(self._start_afresh)

    @property
    def is_busy(self) -> bool:
        return any(not run.is_finished for run in self.all)

    @property
    def can_start(self) -> bool:
        """Runs of the graph before an edit give way to new ones."""
        document = self._document
        is_taken = any(not run.is_finished and run.revision == document.revision for run in self.all)
        return bool(document.drawing.vertices) and not is_taken

    def start(self, wanted: Sequence[Options]) -> None:
        if self.is_busy:
            self.stop()
        snapshot = self._document.drawing.copy()
        for options in wanted:
            self.all.append(run := Run(snapshot, self._document.revision, options, self._home))
            run.is_compared = len(wanted) > 1
        self._worker.request()
        self.changed.emit()

    def can_continue(self, run: Run | None) -> bool:
        return bool(run and run.can_continue and run.revision == self._document.revision) and self.can_start

    def go_on(self, run: Run, time_limit: float | None, scheduler: str | None) -> None:
        """The run that goes on takes the place of ``run``."""
        if self.is_busy:
            self.stop()
        self._swap(run, run.continued(time_limit, scheduler))
        self._worker.request()
        self.changed.emit()

    def select(self, run: Run | None) -> None:
        self.selected = run
        self.changed.emit()

    def stop(self) -> None:
        """Stop the run at work, and drop those that wait."""
        places = (run.previous if run.status == "waiting" else run for run in self.all)
        self.all = [run for run in places if run]
        for run in self.all:
            run.stop()
        self.select(self.selected if self.selected in self.all else None)

    def clear(self) -> None:
        """Forget the runs, also for later sessions."""
        for run in self.all:
            if run.kept:
                run.kept.discard()
        self._drop_all()

    def _start_afresh(self) -> None:
        self._drop_all()
        if self._document.drawing.vertices and has_kept_runs(self._home):
            self._restorer.request()

    def _drop_all(self) -> None:
        self.stop()
        self._restorer.abandon()
        # An engine can take seconds to leave a large model, and nobody waits for that answer now.
        self._worker.abandon()
        self.all = []
        self.select(None)

    async def _run_waiting(self) -> None:
        while run := next((run for run in self.all if run.status == "waiting"), None):
            self.selected = run
            self.started.emit()
            await run.execute(self.changed.emit)
            self.changed.emit()
            if run.error and run in self.all:
                self._report(run.error)
                if run.previous:
                    self._swap(run, run.previous)
                    self.changed.emit()
            run.previous = None

    async def _restore(self) -> None:
        """List the runs that earlier sessions left unfinished on this graph."""
        snapshot, revision = self._document.drawing.copy(), self._document.revision
        for kept in await in_thread(kept_runs, self._home, snapshot):
            if any(run.kept and run.kept.checkpoint == kept.checkpoint for run in self.all):
                continue
            try:
                run = await Run.restored(snapshot, revision, self._home, kept)
            except mwif.InputError as error:
                self._report(mwif.InputError(f"An earlier run of this graph cannot go on: {error}"))
                continue
            if run:
                self.all.append(run)
                if not self.is_busy:
                    self.selected = run
                    self.started.emit()
                self.changed.emit()

    def _swap(self, old: Run, new: Run) -> None:
        self.all[self.all.index(old)] = self.selected = new
