"""The ports of the open graph, their profile, and the row of it that is on show."""

from collections.abc import Callable, Hashable, Iterable, Sequence

import mwif
from mwif_gui.basics import wording
from mwif_gui.basics.background import Tasks
from mwif_gui.document.change import Change
from mwif_gui.document.document import Document
from mwif_gui.document.drawing import Vertex
from mwif_gui.solving.answers import Answers, Pick
from mwif_gui.solving.following import Follower, keys_of
from mwif_gui.solving.live import Live
from mwif_gui.solving.run import Options

MAX_PORTS = 4


class Profiler(Follower["mwif.Profile"]):
    """A port that is deleted is one again if that is undone. The row on show stays so through edits."""

    def __init__(self, document: Document, live: Live, tasks: Tasks, answers: Answers) -> None:
        super().__init__(document, live, tasks)
        self._answers = answers
        self._chosen: list[int] = []
        self._deleted: dict[int, Vertex] = {}
        self._trees: list[list[Hashable]] | None = None
        self._pick: Pick | None = None
        document.edited.connect(self._follow_edit)
        document.replaced.connect(lambda: self.choose(()))
        answers.changed.connect(self._follow_answers)

    @property
    def ports(self) -> list[int]:
        vertices = self.document.drawing.vertices
        return [key for key in self._chosen if key in vertices and key not in self._deleted]

    @property
    def states(self) -> list["mwif.PortState"]:
        return self.found.states or [] if self.found and self.is_current else []

    @property
    def can_start(self) -> bool:
        return super().can_start and not (self.found and self.found.complete)

    @property
    def row(self) -> int | None:
        return next((row for row, state in enumerate(self.states) if state.trees == self._trees), None)

    @property
    def marks(self) -> dict[str, list[int]]:
        return {"port": self.ports} if self.is_watched and self.ports else {}

    def question(self) -> Callable[..., "mwif.Profile"]:
        ports = self.ports
        return lambda graph, **rest: mwif.profile(graph, ports, **rest)

    def subject(self) -> Hashable:
        return tuple(self.ports) or None

    def choose(self, keys: Sequence[int]) -> None:
        for key in keys[:MAX_PORTS]:
            if keys.count(key) > 1:
                raise mwif.InputError(f"“{self.document.drawing.vertices[key].name}” is a port twice.")
        if len(keys) > MAX_PORTS:
            raise mwif.InputError(f"A profile takes up to {MAX_PORTS} ports, not {len(keys):,}.")
        if list(keys) != self.ports:
            self._trees = None
        self._chosen, self._deleted = list(keys), {}
        self.follow()
        self.changed.emit()

    def show_row(self, row: int) -> None:
        self._trees = self.states[row].trees
        self._show()

    def trees_text(self, trees: Iterable[Iterable[Hashable]]) -> str:
        names = (self.document.drawing.names(keys_of(tree)) for tree in trees)
        return wording.printable("  ".join(f"{{{', '.join(tree)}}}" for tree in names)) or "no port"

    def take(self, found: "mwif.Profile | None") -> None:
        self.found = found
        self._show()

    def watch(self, is_watched: bool) -> None:
        super().watch(is_watched)
        self._show()

    def _show(self) -> None:
        """Only beside its table, as such a forest need not be optimal."""
        row, old = self.row, self._pick
        self._pick = None
        if self.is_watched and row is not None:
            state = self.states[row]
            caption = f"Best forest with {self.trees_text(state.trees)}"
            pick = Pick(Options("forest"), frozenset(keys_of(state.vertices)), state.weight, caption, True)
            self._answers.pick(pick)
            self._pick = pick
        elif old and self._answers.solution is old:
            self._answers.pick(None)
        self.changed.emit()

    def _follow_answers(self) -> None:
        """Once the user has turned to another answer, no row is on show."""
        is_replaced = self._pick and self._answers.solution is not self._pick
        if is_replaced and self.is_current:
            self._trees = self._pick = None
            self.changed.emit()

    def _follow_edit(self, change: Change) -> None:
        # A new vertex may get the key of a deleted one.
        for key in self._chosen:
            if key in change.before and key not in change.after:
                self._deleted.setdefault(key, change.before[key])
            elif key in change.after and change.after[key] == self._deleted.get(key):
                del self._deleted[key]
        self.follow()
        if change.renames:
            self._show()
