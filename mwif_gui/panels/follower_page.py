"""What the pages of Explore share: asking while in view, with progress, a stop and a time limit."""

from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QHideEvent, QShowEvent
from PySide6.QtWidgets import QLineEdit, QProgressBar

from mwif_gui.basics import typed
from mwif_gui.basics.guard import guarded
from mwif_gui.solving.following import USUAL_SECONDS, Follower
from mwif_gui.widgets.blocks import Panel, column, label, row, set_role
from mwif_gui.widgets.go_button import GoButton
from mwif_gui.workspace import Workspace

# Work that ends sooner is not worth a progress bar.
_BUSY_DELAY_MS = 200


@guarded
class FollowerPage(Panel):
    """A page puts ``controls`` into its layout. It refreshes at once, so that nothing stale stays in view."""

    def __init__(self, workspace: Workspace, follower: Follower[Any], title: str, start: QAction) -> None:
        super().__init__()
        self.workspace, self._follower = workspace, follower
        self.go, self.status = GoButton(title, start, follower.stop), label(wraps=True)
        self.limit = QLineEdit(
            str(USUAL_SECONDS), placeholderText="none", alignment=Qt.AlignmentFlag.AlignRight
        )
        self.limit.setAccessibleName("Time limit in seconds")
        self.limit.setFixedWidth(64)
        self._progress = QProgressBar(textVisible=False)
        self._busy_delay = QTimer(self, singleShot=True, interval=_BUSY_DELAY_MS)
        buttons = row((self.go, 1), label("Time limit"), self.limit, label("s"))
        self.controls = column(buttons, self._progress, self.status, spacing=6)
        self._busy_delay.timeout.connect(lambda: self._progress.setMaximum(int(not follower.is_busy)))
        self.limit.editingFinished.connect(lambda: workspace.tasks.attempt(self._take_limit))
        self.limit.returnPressed.connect(start.trigger)
        follower.changed.connect(self._refresh_in_view)
        follower.progressed.connect(self._show_state)

    def summary(self) -> tuple[str, str]:
        """The line under the button while nothing runs, and its role."""
        raise NotImplementedError

    def start(self) -> None:
        self._take_limit()
        self._follower.start()

    def refresh(self) -> None:
        self._show_state()
        self._progress.setMaximum(1)
        if self._follower.is_busy:
            self._busy_delay.start()

    def showEvent(self, event: QShowEvent) -> None:
        self._follower.watch(True)
        self.refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._follower.watch(False)

    def _take_limit(self) -> None:
        text = self.limit.text().strip()
        self._follower.time_limit = typed.number(text, "time limit") if text else None

    def _refresh_in_view(self) -> None:
        if self.isVisible():
            self.refresh()

    def _show_state(self) -> None:
        follower = self._follower
        text, role = (f"{follower.news or 'Working'}…", "muted") if follower.is_busy else self.summary()
        self.status.setText(text)
        set_role(self.status, role)
        self.go.show_state(follower.is_busy, follower.can_start, "primary" if role == "warning" else "")
