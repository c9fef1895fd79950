"""The page of all optima: their number, who is in them, and stepping through them."""

from collections.abc import Iterator

from PySide6.QtGui import QTextOption
from PySide6.QtWidgets import QPlainTextEdit

import mwif
from mwif_gui.basics import wording
from mwif_gui.document.change import Change
from mwif_gui.panels.follower_page import FollowerPage
from mwif_gui.widgets.actions import Actions, bound
from mwif_gui.widgets.blocks import Choice, Line, column, label, row, tick_box
from mwif_gui.widgets.icon_button import IconButton
from mwif_gui.widgets.whole_number import WholeNumber
from mwif_gui.workspace import Workspace

_WHAT = "number of an optimum"
_MOST_TYPED = 10**300
_MOST_NAMES = 2000


class OptimaPage(FollowerPage):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__(workspace, workspace.optima, "Count", actions["explore.optima"])
        self._optima, look = workspace.optima, workspace.appearance
        self.problem = Choice("Problem")
        for problem in mwif.PROBLEMS:
            self.problem.addItem(f"All heaviest {problem}s", problem)
        self.previous = bound(IconButton("previous", "Previous", look), actions["optimum.previous"])
        self.next = bound(IconButton("next", "Next", look), actions["optimum.next"])
        self.number, self._total = WholeNumber(_WHAT, 1, 1, 1), Line()
        self.number.setFixedWidth(self.number.sizeHint().width() + 20)
        self.marks = tick_box("Mark always, sometimes and never on the canvas")
        self.marks.setChecked(True)
        self.details = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.details.setAccessibleName("The exact number of optima, and who is in them")
        self.details.setWordWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self.details.setMinimumHeight(60)
        stepper = row(self.previous, self.next, label("Optimum"), self.number, (self._total, 1))
        self.setLayout(column(self.problem, self.controls, stepper, self.marks, (self.details, 1), margin=12))
        self.setFocusProxy(self.problem)
        self.problem.activated.connect(lambda: workspace.answers.show(self.problem.currentData()))
        self.marks.toggled.connect(self._optima.show_marks)
        self.number.editingFinished.connect(lambda: workspace.tasks.attempt(self._turn))
        workspace.answers.changed.connect(self._show_place)
        workspace.document.edited.connect(self._follow_names)

    def summary(self) -> tuple[str, str]:
        found = self._optima.found
        if found is None:
            return "" if self._optima.can_start else "Draw or open a graph to count its optima.", "muted"
        if found.count is None:
            return wording.sentence(f"Not counted: {found.reason}"), "warning"
        if not found.count:
            return f"No {found.problem} holds the pins.", "error"
        return f"{wording.optima(found.count, found.problem)} of weight {wording.number(found.weight)}", ""

    def refresh(self) -> None:
        super().refresh()
        self._show_place()
        if (text := "\n\n".join(self._paragraphs())) != self.details.toPlainText():
            self.details.setPlainText(text)

    def _follow_names(self, change: Change) -> None:
        if self.isVisible() and change.renames:
            self.refresh()

    def _show_place(self) -> None:
        optima, count = self._optima, self._optima.count
        self.problem.setCurrentIndex(self.problem.findData(self.workspace.answers.problem))
        self._total.setText(f"of {wording.amount(count)}" if count else "")
        self.number.setEnabled(bool(count))
        self.number.ask_for(_WHAT, 1, min(count or 1, _MOST_TYPED))
        if not self.number.isModified():
            is_typed = optima.is_on_show and optima.index < _MOST_TYPED
            self.number.show_value(optima.index + 1 if is_typed else None)

    def _paragraphs(self) -> Iterator[str]:
        if count := self._optima.count:
            yield f"Optima: {wording.every_digit(count)}"
        for share, keys in self._optima.shares.items():
            names = self.workspace.document.drawing.names(keys[:_MOST_NAMES]) + ["…"] * (
                len(keys) > _MOST_NAMES
            )
            yield f"{share.title()} in ({len(keys):,}): {wording.printable(', '.join(names)) or 'none'}"

    def _turn(self) -> None:
        self.number.setModified(False)
        try:
            if self.number.text() and self._optima.count:
                self._optima.go_to(self.number.value() - 1)
        except mwif.InputError:
            self._show_place()
            raise
