"""Above the canvas: both answers, forest / n, the number of optima, and the switch for live mode."""

from fractions import Fraction

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy

import mwif
from mwif_gui.basics import wording
from mwif_gui.basics.guard import guarded
from mwif_gui.basics.keys import spelled
from mwif_gui.solving.answers import Pick
from mwif_gui.widgets.actions import Actions, bound
from mwif_gui.widgets.blocks import (
    Line,
    button,
    column,
    enlarge,
    holder,
    label,
    plain_tip,
    row,
    set_role,
    tick_box,
)
from mwif_gui.workspace import Workspace

_LONGEST_RATIO = 15
_SPACING, _MARGINS, _FIGURE_SPACING = 10, (12, 6, 14, 6), 12
# Of an answer's button, as in the style sheet.
_LEAST_TEXT, _PADDING = 80, 32


@guarded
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
        large, small = self.buttons["forest"].font(), QFont(self.buttons["forest"].font())
        small.setPointSizeF(self.font().pointSizeF())
        self._fonts = large, small
        self.verdict, self.ratio = Line(), label(role="muted")
        self.optima = bound(button("", role="link"), actions["explore.optima"])
        self._figures = holder(
            column(row(self.ratio, self.optima, None, spacing=_FIGURE_SPACING), self.verdict, spacing=0)
        )
        self._figures.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.live = bound(tick_box("Live"), actions["solve.live"])
        self.live.setToolTip(f"{self.live.toolTip()}: solve both problems after every edit")
        layout = row(*self.buttons.values(), (self._figures, 1), self.live, spacing=_SPACING)
        layout.setContentsMargins(*_MARGINS)
        self.setLayout(layout)
        self._answers.changed.connect(self._refresh)
        workspace.optima.changed.connect(self._refresh)
        workspace.document.edited.connect(self._refresh)
        self._refresh()

    def minimumSizeHint(self) -> QSize:
        """Room for two usual answers."""
        answer = QFontMetrics(self._fonts[-1]).horizontalAdvance("forest ≥ 99999") + _PADDING
        return super().minimumSizeHint().expandedTo(QSize(self._fixed_width() + 2 * answer, 0))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _refresh(self) -> None:
        for problem, each in self.buttons.items():
            each.setChecked(problem == self._answers.problem)
        self.live.setChecked(self._workspace.live.is_on)
        text, role = self._verdict()
        self.verdict.setText(text)
        self.verdict.setToolTip(plain_tip(text) if text else "")
        set_role(self.verdict, role)
        self._fit()

    def _fixed_width(self) -> int:
        return _MARGINS[0] + _MARGINS[2] + 3 * _SPACING + self.live.sizeHint().width()

    def _fit(self) -> None:
        """A number that is clipped reads as another number."""
        room = self.width() - self._fixed_width()
        self._show_answers(room)
        self._show_figures(room - sum(each.sizeHint().width() for each in self.buttons.values()))

    def _show_answers(self, room: int) -> None:
        """In large type, or else in small, or else cut short with an ellipsis."""
        texts = [f"{problem} {self._answers.weight_text(problem)}" for problem in self.buttons]
        for font in self._fonts:
            metrics = QFontMetrics(font)
            widths = [max(_LEAST_TEXT, metrics.horizontalAdvance(text)) for text in texts]
            if sum(widths) + 2 * _PADDING <= room:
                break
        else:
            most = max(room // 2, room - min(widths) - _PADDING) - _PADDING
            texts = [metrics.elidedText(text, Qt.TextElideMode.ElideRight, most) for text in texts]
        for each, text in zip(self.buttons.values(), texts, strict=True):
            each.setFont(font)
            each.setText(text)

    def _show_figures(self, room: int) -> None:
        """In full where there is room, or else in short, or else only one of them."""
        (long_ratio, ratio), (long_count, count) = self._ratios(), self._counts()
        width = self.fontMetrics().horizontalAdvance
        choices = (long_ratio, long_count), (ratio, count), (ratio, ""), ("", count)
        ratio, count = next(
            (pair for pair in choices if sum(map(width, pair)) + _FIGURE_SPACING + 4 <= room),
            ("", ""),
        )
        self.ratio.setText(ratio)
        self.ratio.setToolTip(long_ratio)
        self.ratio.setVisible(bool(ratio))
        self.optima.setText(count)
        # Not hidden, so that the bar keeps its height.
        self.optima.setFixedWidth(self.optima.sizeHint().width() if count else 0)

    def _ratios(self) -> tuple[str, str]:
        """Long and short. With weights it is the share of their total."""
        run, drawing = self._answers.best("forest"), self._workspace.document.drawing
        total = sum(vertex.weight for vertex in drawing.vertices.values()) if run else 0
        if run is None or run.weight is None or not total:
            return "", ""
        short = long = f"{wording.number(run.weight)}/{wording.number(total)}"
        if len(short) > _LONGEST_RATIO:
            short = long = f"{run.weight / total:.6g}"
        elif isinstance(total, int) and (least := Fraction(run.weight) / total).denominator != total:
            long += f" = {least}" * isinstance(run.weight, int)
        name = f"forest / {'total' if drawing.is_weighted else 'n'}"
        return (f"{name} = {long}", short) if run.status == "optimal" else (f"{name} ≥ {long}", f"≥ {short}")

    def _counts(self) -> tuple[str, str]:
        optima = self._workspace.optima
        if (count := optima.count) is not None and optima.is_current:
            short = f"{wording.amount(count)} {'optimum' if count == 1 else 'optima'}"
            return wording.optima(count, self._answers.problem), short
        return (
            ("counting optima…", "counting…") if optima.is_busy else ("count optima" * optima.can_start,) * 2
        )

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
