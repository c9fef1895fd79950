"""What the system asks of the app as a whole: to quit, from the Dock, or to open a file, from the Finder."""

import sys
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QEvent
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from mwif_gui.basics.guard import guarded
from mwif_gui.window.desktop import Desktop


@guarded
class Application(QApplication):
    """A subclass, because a filter on the application would run Python for each event of every object."""

    def __init__(self) -> None:
        self._desktop: Desktop | None = None
        self._early_files: list[Path] = []
        self._quits_early = False
        # macOS also sends each argument, even the script, as a file to open. Qt drops those that it knows.
        super().__init__(["mwif", *(sys.orig_argv[1:] if sys.platform == "darwin" else ())])

    def start(self, desktop: Desktop, files: Sequence[Path]) -> None:
        desktop.start(files)
        self._desktop = desktop
        while self._early_files:
            desktop.show_file(self._early_files.pop(0))
        if self._quits_early:
            desktop.quit()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            if self._desktop:
                self._desktop.show_file(Path(event.file()))
            else:
                self._early_files.append(Path(event.file()))
            return True
        if event.type() == QEvent.Type.Quit:
            # Qt would end its loop under the tasks that are still running.
            if self._desktop:
                self._desktop.quit()
            else:
                self._quits_early = True
            event.setAccepted(not (self._desktop and self._desktop.windows))
            return True
        return super().event(event)
