"""Which answers hold for the graph as it now is, and which of them is highlighted."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from mwif_gui.basics import wording
from mwif_gui.document.document import Document
from mwif_gui.solving.live import Live
from mwif_gui.solving.run import Options, Run
from mwif_gui.solving.runs import Runs

_DECIDED = ("optimal", "infeasible")


class Pick(NamedTuple):
    """A solution that the user has picked among many. One that ``is_restricted`` need not be optimal."""

    options: Options
    chosen: frozenset[int]
    weight: float | None
    status_text: str
    is_restricted: bool = False


class Answers(QObject):
    changed = Signal()

    def __init__(self, document: Document, runs: Runs, live: Live) -> None:
        super().__init__(document)
        self._document, self._runs, self._live = document, runs, live
        self.problem = "forest"
        self._pick: Pick | None = None
        self._picked_at = document.revision
        document.edited.connect(self._drop_stale_pick)
        runs.changed.connect(self.changed)
        live.changed.connect(self.changed)
        runs.started.connect(self.follow_selected_run)

    def show(self, problem: str) -> None:
        self.problem, self._pick = problem, None
        self.changed.emit()

    def pick(self, pick: Pick | None) -> None:
        """Highlight it until the graph changes, or something else is to be shown."""
        self.problem = pick.options.problem if pick else self.problem
        self._pick, self._picked_at = pick, self._document.revision
        self.changed.emit()

    def follow_selected_run(self) -> None:
        if self._runs.selected:
            self.show(self._runs.selected.options.problem)

    def is_current(self, run: Run) -> bool:
        return run.revision == self._document.revision

    def best(self, problem: str) -> Run | None:
        runs = [run for run in [*self._live.runs, *self._runs.all] if self._answers(run, problem)]
        return max(runs, key=_merit, default=None)

    @property
    def shown(self) -> Run | None:
        """The selected run if it answers the problem on show, or else the best that does."""
        selected = self._runs.selected
        return selected if selected and self._answers(selected, self.problem) else self.best(self.problem)

    @property
    def solution(self) -> Pick | Run | None:
        """What the canvas highlights."""
        return self._pick if self._pick and self._picked_at == self._document.revision else self.shown

    def weight_text(self, problem: str) -> str:
        run = self.best(problem)
        if run is None:
            return wording.ABSENT
        if run.status == "infeasible":
            return "impossible"
        if run.chosen is None:
            return "?" if run.is_finished else "…"
        return ("" if run.status == "optimal" else "≥ ") + wording.number(run.weight)

    def difference(self) -> float | None:
        """Forest less tree, once both are proven."""
        weights = [
            run.weight for run in map(self.best, ("forest", "tree")) if run and run.status == "optimal"
        ]
        forest, tree = weights if len(weights) == 2 else (None, None)
        return None if forest is None or tree is None else forest - tree

    def pin_trouble(self) -> str:
        run = self.shown
        if not (run and run.result and run.status == "infeasible"):
            return ""
        if run.conflict:
            cycle = wording.closed_walk(self._document.drawing.names(run.conflict))
            return f"The pins cannot hold: they close the cycle {cycle}."
        return wording.sentence(f"The pins cannot hold: {'; '.join(run.result.notes[-1:])}")

    def _drop_stale_pick(self) -> None:
        if self._picked_at != self._document.revision:
            self._pick = None

    def _answers(self, run: Run, problem: str) -> bool:
        return self.is_current(run) and run.options.problem == problem and run.error is None


def _merit(run: Run) -> tuple[bool, float]:
    return run.status in _DECIDED, -1 if run.weight is None else run.weight
