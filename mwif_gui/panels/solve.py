"""The Solve panel: the options, and the figures, plots and log of one run."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QPlainTextEdit

import mwif
from mwif_gui.panels.figures import Figures
from mwif_gui.panels.go_button import GoButton
from mwif_gui.panels.options import OptionFields
from mwif_gui.panels.widgets import Choice, Line, Panel, button, column, row
from mwif_gui.plots.curves import Curve
from mwif_gui.plots.frame import PlotFrame
from mwif_gui.solving.run import Run
from mwif_gui.workspace import Workspace


class SolvePanel(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace.answers.changed)
        self._workspace, self._runs, self._answers = workspace, workspace.runs, workspace.answers
        self.fields, self.method, self._summary = OptionFields(), _method_choice(), Line()
        self.fields.insertRow(1, "Method", self.method)
        self.fields.insertRow(2, "", self._summary)
        self.go = GoButton("Solve", self.start, self._runs.stop, workspace.tasks)
        self.copy_button, self.export_button = button("Copy"), button("Export…")
        self.figures, self.plots = Figures(), PlotFrame(workspace)
        self.log = QPlainTextEdit(readOnly=True, tabChangesFocus=True, placeholderText="Log")
        self.log.setAccessibleName("Log")
        font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        font.setPointSizeF(self.font().pointSizeF() * 0.9)
        self.log.setFont(font)
        self.log.setMinimumHeight(60)
        self._logged: tuple[Run | None, int] = None, 0
        buttons = row((self.go, 1), self.copy_button, self.export_button)
        self.setLayout(column(self.fields, buttons, self.figures, (self.plots, 4), (self.log, 1), margin=12))
        self.log.setSizePolicy(self.plots.sizePolicy())
        self.setFocusProxy(self.fields.problem)
        self.fields.problem.activated.connect(lambda: self._answers.show(self.fields.problem.currentData()))
        self.fields.limit.returnPressed.connect(self.go.click)
        self.method.currentIndexChanged.connect(self.refresh)
        self._answers.changed.connect(self._follow_at_once)

    def start(self) -> None:
        self._runs.start([self.fields.options(self._answers.problem, self.method.currentData())])

    def refresh(self) -> None:
        method, run = mwif.METHODS[self.method.currentData()], self._run_on_show()
        self._summary.setText(method.summary)
        self.fields.engine.setEnabled(method.uses_engine)
        self._follow_at_once()
        self.figures.show_run(run, run is None or self._answers.is_current(run))
        self.plots.show_curves([Curve.of(run)] if run else [])
        self._show_log(run)

    def _follow_at_once(self) -> None:
        self.fields.problem.setCurrentIndex(self.fields.problem.findData(self._answers.problem))
        self.go.show_state(self._runs.is_busy, bool(self._workspace.document.drawing.vertices))

    def _run_on_show(self) -> Run | None:
        run = self._runs.selected
        needs_watching = run and (not run.is_finished or (run.error and self._answers.is_current(run)))
        return run if needs_watching else self._answers.shown

    def _show_log(self, run: Run | None) -> None:
        logged_run, count = self._logged
        if run is not logged_run:
            self.log.clear()
            count = 0
        if run and run.log[count:]:
            self.log.appendPlainText("\n".join(run.log[count:]))
            self.log.verticalScrollBar().setValue(self.log.verticalScrollBar().maximum())
        self._logged = run, len(run.log) if run else 0


def _method_choice() -> Choice:
    choice, family = Choice("Method"), "automatic"
    for name, method in mwif.METHODS.items():
        if method.family != family:
            choice.insertSeparator(choice.count())
        choice.addItem(method.title + ("  (the paper)" if method.family == "paper" else ""), name)
        choice.setItemData(choice.count() - 1, method.summary, Qt.ItemDataRole.ToolTipRole)
        family = method.family
    return choice
