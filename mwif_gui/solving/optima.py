"""All optima of the highlighted problem, and the one that is on show."""

from collections.abc import Callable, Hashable

import mwif
from mwif_gui.basics import wording
from mwif_gui.basics.background import Repeater, Tasks, in_thread
from mwif_gui.document.document import Document
from mwif_gui.solving.answers import Answers, Pick
from mwif_gui.solving.following import Follower, keys_of
from mwif_gui.solving.live import Live
from mwif_gui.solving.run import Options


class Optima(Follower["mwif.Optima"]):
    """``index`` is that of the optimum that was last asked for."""

    def __init__(self, document: Document, live: Live, tasks: Tasks, answers: Answers) -> None:
        super().__init__(document, live, tasks)
        self._answers = answers
        self.index, self.shows_marks = 0, True
        self._pick: Pick | None = None
        self._picker = Repeater(tasks, self._show)
        answers.changed.connect(self.follow)

    def question(self) -> Callable[..., "mwif.Optima"]:
        problem = self._answers.problem
        # The library is imported on first use, which is for the worker to wait for.
        return lambda graph, **rest: mwif.optima(graph, problem, limit=0, **rest)

    def subject(self) -> Hashable:
        return self._answers.problem

    @property
    def is_wanted(self) -> bool:
        return self.live.is_on

    @property
    def can_start(self) -> bool:
        return super().can_start and self.count is None

    @property
    def count(self) -> int | None:
        return self.found.count if self.found else None

    @property
    def is_on_show(self) -> bool:
        return self._pick is not None and self._answers.solution is self._pick

    @property
    def shares(self) -> dict[str, list[int]]:
        """The keys that are always, sometimes and never in an optimum. Empty unless there is one."""
        if not (self.found and self.found.count and self.is_current):
            return {}
        keys, always, never = self.document.drawing.vertices, self.found.always, self.found.never
        decided = {*(always or ()), *(never or ())}
        sometimes = [key for key in sorted(keys) if key not in decided]
        return {"always": keys_of(always), "sometimes": sometimes, "never": keys_of(never)}

    @property
    def marks(self) -> dict[str, list[int]]:
        return self.shares if self.is_watched and self.shows_marks else {}

    def show_marks(self, shows_marks: bool) -> None:
        self.shows_marks = shows_marks
        self.changed.emit()

    def take(self, found: "mwif.Optima | None") -> None:
        self.index, self._pick = 0, None
        super().take(found)
        if self.is_watched:
            self.go_to(0)

    def watch(self, is_watched: bool) -> None:
        super().watch(is_watched)
        if is_watched and not self.is_on_show:
            self.go_to(self.index)

    def step(self, by: int) -> None:
        """From the solver's own answer, the first step forward leads to the first optimum."""
        is_first = self._pick is None and self._picker.is_idle
        self.go_to(self.index + (min(by, 0) if is_first else by))

    def go_to(self, index: int) -> None:
        if self.count:
            self.index = index % self.count
            self._picker.request()

    async def _show(self) -> None:
        found, index = self.found, self.index
        if found and found.count:
            chosen = frozenset(keys_of(await in_thread(found.solution, index)))
            if found is self.found:
                caption = f"Optimum {wording.amount(index + 1)} of {wording.amount(found.count)}"
                self._pick = Pick(Options(found.problem), chosen, found.weight, caption)
                self._answers.pick(self._pick)
                self.changed.emit()
