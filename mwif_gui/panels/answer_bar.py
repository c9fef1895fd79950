"""Above the canvas: both answers, forest / n, the number of optima, and the switch for live mode."""

from fractions import Fraction

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

import mwif
from mwif_gui.basics import wording
from mwif_gui.basics.keys import spelled
from mwif_gui.solving.answers import Pick
from mwif_gui.widgets.actions import Actions, bound
from mwif_gui.widgets.blocks import Line, button, column, enlarge, label, plain_tip, row, set_role, tick_box
from mwif_gui.workspace import Workspace

_LONGEST_RATIO = 19


class AnswerBar(QFrame):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self._workspace, self._answers = workspace, workspace.answers
        self.setProperty("role", "top")
        self.buttons = {
            problem: bound(button("", role="answer"), actions[f"highlight.{problem}"])
            for problem in mwif.PROBLEMS
        }
        for each in self.buttons.values():
            each.setCheckable(True)
            enlarge(each, 1.3)
        self.verdict, self.ratio = Line(), label(role="muted")
        self.ratio.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.optima = bound(button("", role="link"), actions["explore.optima"])
        self.live = bound(tick_box("Live"), actions["solve.live"])
        self.live.setToolTip(f"{self.live.toolTip()}: solve both problems after every edit")
        layout = row(
            *self.buttons.values(),
            (self.verdict, 1),
            column(self.ratio, self.optima, spacing=0),
            self.live,
            spacing=10,
        )
        layout.setContentsMargins(12, 6, 14, 6)
        self.setLayout(layout)
        self._answers.changed.connect(self._refresh)
        workspace.optima.changed.connect(self._refresh)
        workspace.document.edited.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        for problem, each in self.buttons.items():
            each.setText(f"{problem} {self._answers.weight_text(problem)}")
            each.setChecked(problem == self._answers.problem)
        self.live.setChecked(self._workspace.live.is_on)
        text, role = self._verdict()
        self.verdict.setText(text)
        self.verdict.setToolTip(plain_tip(text) if role == "error" else "")
        set_role(self.verdict, role)
        self.ratio.setText(self._ratio())
        self.optima.setText(self._optima())

    def _ratio(self) -> str:
        """With weights, the share of their total."""
        run, drawing = self._answers.best("forest"), self._workspace.document.drawing
        if run is None or run.weight is None:
            return ""
        total = sum(vertex.weight for vertex in drawing.vertices.values())
        text = f"{wording.number(run.weight)}/{wording.number(total)}"
        if total and isinstance(total, int) and isinstance(run.weight, int):
            least = Fraction(run.weight, total)
            text += f" = {least}" * (least.denominator != total)
        if total and len(text) > _LONGEST_RATIO:
            text = f"{run.weight / total:.6g}"
        sign = "=" if run.status == "optimal" else "≥"
        return f"forest / {'total' if drawing.is_weighted else 'n'} {sign} {text}" if total else ""

    def _optima(self) -> str:
        optima = self._workspace.optima
        if optima.count is not None and optima.is_current:
            return wording.optima(optima.count, self._answers.problem)
        return "counting optima…" if optima.is_busy else "count optima" * optima.can_start

    def _verdict(self) -> tuple[str, str]:
        answers, shown = self._answers, self._answers.shown
        if trouble := answers.pin_trouble():
            return trouble, "error"
        if isinstance(pick := answers.solution, Pick):
            return f"{pick.status_text}{f': {wording.number(pick.weight)}' * pick.is_restricted}", ""
        if (difference := answers.difference()) is not None:
            return f"difference {wording.number(difference)}", "warning" if difference else "muted"
        if shown and shown.status == "compiling":
            return "Compiling the solver, once…", "muted"
        if shown and shown.status == "loading":
            return "Loading the solver…", "muted"
        if self._workspace.runs.can_continue(shown):
            return f"Not proven: press {spelled('Ctrl+F5')} to continue", "muted"
        if shown and shown.is_finished and shown.status != "optimal":
            return "Not proven: press F5 to solve", "muted"
        if shown is None and self._workspace.document.drawing.vertices:
            return "Press F5 to solve", "muted"
        return "", "muted"
