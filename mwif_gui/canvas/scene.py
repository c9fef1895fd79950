"""Keeps the picture in step with the document, the answer on show and the settings."""

from PySide6.QtCore import QObject, Signal

from mwif_gui.basics import wording
from mwif_gui.basics.background import Repeater, in_thread
from mwif_gui.document.change import Change
from mwif_gui.document.drawing import Drawing, edge
from mwif_gui.document.placing import laid_out
from mwif_gui.picture.forest import Forest
from mwif_gui.picture.geometry import Geometry
from mwif_gui.picture.picture import Picture
from mwif_gui.solving.answers import Pick
from mwif_gui.solving.run import Run
from mwif_gui.workspace import Workspace


class Scene(QObject):
    """Parts are rebuilt when next asked for, so a burst of changes costs one rebuild.

    While it ``is_alone`` it shows only the solution, laid out as a forest. Any edit ends that.
    """

    changed = Signal()
    # Comes before the ``changed`` of the same edit.
    editing = Signal(Change)
    # All that is shown is in new places.
    rearranged = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._document = workspace, workspace.document
        self._geometry: Geometry | None = None
        self._forest: Forest | None = None
        self._chosen: frozenset[int] | None = None
        self._conflict: list[int] = []
        self.marks: dict[str, list[int]] = {}
        self.is_alone = False
        self._solution: Drawing | None = None
        self._arranger = Repeater(workspace.tasks, self._arrange_solution)
        self._document.settled.connect(self._rearrange)
        self._document.edited.connect(self._follow_edit)
        self._document.replaced.connect(self._forget)
        workspace.answers.changed.connect(self._follow_answer)
        workspace.regions.changed.connect(self.changed)
        workspace.optima.changed.connect(self._follow_marks)
        workspace.profiler.changed.connect(self._follow_marks)
        workspace.settings.changed.connect(self.changed)
        workspace.appearance.changed.connect(self.changed)

    @property
    def drawing(self) -> Drawing:
        return self._solution or self._document.drawing

    @property
    def geometry(self) -> Geometry:
        if self._geometry is None:
            self._geometry = Geometry(self.drawing)
        return self._geometry

    @property
    def forest(self) -> Forest | None:
        if self._forest is None and self._chosen is not None:
            self._forest = Forest(self.geometry, self._solution.vertices if self._solution else self._chosen)
        return self._forest

    @property
    def has_answer(self) -> bool:
        return self._chosen is not None or bool(self._conflict)

    @property
    def picture(self) -> Picture:
        settings, theme = self._workspace.settings, self._workspace.appearance.theme
        return Picture(
            self.geometry,
            theme,
            self.forest,
            self._conflict,
            settings["names"],
            settings["weights"],
            regions=() if self._solution else self._workspace.regions.shown,
            marks=self.marks,
        )

    def shows(self, key: int) -> bool:
        return key in self.drawing.vertices

    def show_alone(self, is_alone: bool) -> None:
        self.is_alone = is_alone
        if is_alone:
            self._arranger.request()
        elif self._solution:
            self._solution = None
            self._rearrange()

    def why_out(self, key: int) -> tuple[str, list[int]]:
        """Why the answer on show leaves out ``key``, and the cycle that it would close. Empty if it is in."""
        if self._solution or self.forest is None or self.forest.holds(key):
            return "", []
        drawing, cycle = self._document.drawing, self.forest.cycle_closed_by(key)
        vertex, run = drawing.vertices[key], self._workspace.answers.solution
        if vertex.pin == "out":
            reason = "is pinned out"
        elif len(cycle) == 1:
            reason = "is out: it has a loop"
        elif cycle:
            reason = f"is out: it would close the cycle {wording.closed_walk(drawing.names(cycle))}"
        elif isinstance(run, Pick) and run.is_restricted:
            reason = "is out: this row holds the ports in another way"
        elif run and run.options.problem == "tree" and not self._touches_solution(key):
            reason = "is out: it has no neighbour in the tree"
        elif not vertex.weight:
            reason = "would close no cycle, but weighs nothing"
        else:
            reason = "would close no cycle: this answer is not proven best"
        return f"{vertex.name} {reason}", cycle

    def _touches_solution(self, key: int) -> bool:
        return any(edge(key, other) in self._document.drawing.edges for other in self._chosen or ())

    def _follow_marks(self) -> None:
        if (marks := self._workspace.optima.marks | self._workspace.profiler.marks) != self.marks:
            self.marks = marks
            self.changed.emit()

    def _follow_edit(self, change: Change) -> None:
        self.editing.emit(change)
        self.show_alone(False)
        if change.alters_structure:
            self._geometry = self._forest = None
        elif self._geometry:
            self._geometry.update(self._document.drawing, change.after)
        self._follow_answer()
        self.changed.emit()

    async def _arrange_solution(self) -> None:
        if self.is_alone and (chosen := self._chosen):
            whole = self._document.drawing.copy()
            solution = await in_thread(_as_forest, whole, chosen)
            if self.is_alone and whole == self._document.drawing:
                self._solution = solution
                self._rearrange()

    def _rearrange(self) -> None:
        self._geometry = self._forest = None
        self.rearranged.emit()
        self.changed.emit()

    def _forget(self) -> None:
        self._geometry = self._forest = self._solution = None
        self.is_alone = False
        self._follow_answer()
        self.changed.emit()

    def _follow_answer(self) -> None:
        shown = self._workspace.answers.solution
        chosen, conflict = shown.chosen if shown else None, shown.conflict if isinstance(shown, Run) else []
        if chosen is not self._chosen or conflict != self._conflict:
            self._chosen, self._conflict, self._forest = chosen, conflict, None
            self.show_alone(self.is_alone and bool(chosen))
            self.changed.emit()


def _as_forest(drawing: Drawing, chosen: frozenset[int]) -> Drawing:
    solution = drawing.induced(chosen)
    laid_out(solution, "forest").apply(solution)
    return solution
