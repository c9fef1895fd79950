"""The two lines at the foot of the window: hints, and facts with any work in progress."""

import asyncio

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QProgressBar, QStatusBar, QWidget

from mwif_gui.basics.background import Repeater, in_thread
from mwif_gui.basics.guard import guarded
from mwif_gui.canvas.canvas import Canvas
from mwif_gui.canvas.hints import hint
from mwif_gui.document import facts
from mwif_gui.document.change import Change
from mwif_gui.picture import marks
from mwif_gui.picture.mark_painting import paint_legend
from mwif_gui.solving.warm_up import WarmUp
from mwif_gui.widgets.blocks import Line, row
from mwif_gui.workspace import Workspace

# The answers come first, and work that ends sooner than this is not worth a progress bar.
_FACTS_DELAY_SECONDS = 0.12
_BUSY_DELAY_MS = 150


@guarded
class _Legend(QWidget):
    """Under the canvas, where it hides no vertex."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self._scene = canvas.scene

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_legend(
                painter, self._scene.picture, np.array([0, (self.height() - marks.LEGEND_HEIGHT) / 2])
            )


@guarded
class HintLine(QFrame):
    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self._canvas, self._text = canvas, Line()
        self._text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setProperty("role", "bottom")
        self.legend = _Legend(canvas)
        layout = row(self.legend, (self._text, 1), spacing=0)
        layout.setContentsMargins(6, 0, 6, 1)
        self.setLayout(layout)
        canvas.state_changed.connect(self._refresh)
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        """As many whole hints as there is room for."""
        text, width = hint(self._canvas), self.fontMetrics().horizontalAdvance
        taken = round(marks.legend_width(len(self._canvas.scene.marks)))
        self.legend.setFixedSize(taken, max(round(marks.LEGEND_HEIGHT), self.fontMetrics().height() + 11))
        self.legend.update()
        while width(text) > self.width() - 12 - taken and "·" in text:
            text = text.rpartition("·")[0].rstrip()
        self._text.setText(text)


class StatusBar(QStatusBar):
    def __init__(self, workspace: Workspace, warm_up: WarmUp) -> None:
        super().__init__(sizeGripEnabled=False)
        self._document, self._notices, self._warm_up = workspace.document, workspace.notices, warm_up
        self.facts, self.activity = Line(""), Line("")
        self._spinner = QProgressBar(maximum=0, textVisible=False)
        self._spinner.setFixedWidth(70)
        self.setContentsMargins(10, 1, 10, 1)
        self.addWidget(self.facts, 1)
        self.addPermanentWidget(self.activity)
        self.addPermanentWidget(self._spinner)
        self._structures, self._described = 0, ""
        self._describer = Repeater(workspace.tasks, self._describe)
        self._busy_delay = QTimer(self, singleShot=True, interval=_BUSY_DELAY_MS)
        self._busy_delay.timeout.connect(self._show_activity)
        self._document.edited.connect(self._follow_edit)
        self._document.replaced.connect(self._follow_structure)
        self._notices.changed.connect(self._follow_activity)
        warm_up.changed.connect(self._show_activity)
        self._show_activity()

    def _follow_edit(self, change: Change) -> None:
        if change.alters_structure:
            self._follow_structure()
        elif change.alters_answer:
            self._show_facts(self._described)

    def _show_facts(self, described: str) -> None:
        """Weights can be hidden, or too small to see."""
        self._described = described
        self.facts.setText(described + "  ·  weighted" * self._document.drawing.is_weighted)

    def _follow_structure(self) -> None:
        self._structures += 1
        self._show_facts(facts.size(self._document.drawing))
        self._describer.request()

    async def _describe(self) -> None:
        await asyncio.sleep(_FACTS_DELAY_SECONDS)
        structures = self._structures
        text = await in_thread(facts.describe, self._document.drawing.copy())
        if structures == self._structures:
            self._show_facts(text)

    def _follow_activity(self) -> None:
        if self._notices.waiting_for:
            self._busy_delay.start()
        else:
            self._show_activity()

    def _show_activity(self) -> None:
        text = [self._warm_up.compiling, *self._notices.waiting_for][-1]
        self.activity.setText(text)
        done, steps = (0, 0) if self._notices.waiting_for else self._warm_up.steps
        self._spinner.setMaximum(steps)
        self._spinner.setValue(done)
        self._spinner.setVisible(bool(text))
