"""The windows of one process, and what they share."""

import asyncio
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QApplication

from mwif_gui.basics.background import Tasks
from mwif_gui.look.appearance import Appearance
from mwif_gui.look.icons import app_icon
from mwif_gui.solving.warm_up import WarmUp
from mwif_gui.storage.recovery import Spare, abandoned_spares
from mwif_gui.storage.settings import Settings, state_folder
from mwif_gui.window.main_window import MainWindow
from mwif_gui.window.responsiveness import Responsiveness


class Desktop(QObject):
    def __init__(self, app: QApplication) -> None:
        super().__init__()
        app.setApplicationName("mwif")
        app.setDesktopFileName("mwif")
        app.setWindowIcon(app_icon())
        app.setQuitOnLastWindowClosed(False)
        self.settings = Settings(state_folder())
        self.appearance = Appearance(app, self.settings)
        self.warm_up = WarmUp(self)
        self.warm_up.warned.connect(self._warn)
        self.windows: list[MainWindow] = []
        self._opened_blank: MainWindow | None = None
        self.tasks = Tasks(self.report)
        self._responsiveness = Responsiveness(self)
        self._all_closed = asyncio.Event()
        self._usual_hook = sys.excepthook
        self._status = 0

    def start(self, files: Sequence[Path] = ()) -> None:
        try:
            for spare in abandoned_spares(self.settings.folder):
                window = self.new_window(spare)
                window.workspace.tasks.start(window.opening.recover())
            self.open_windows(files)
            if not self.windows:
                self._opened_blank = self.new_window()
        except Exception as error:
            self.report(error)
            return
        sys.excepthook = lambda _kind, error, _traceback: self.report(error)
        asyncio.get_event_loop().set_exception_handler(self._report_from_loop)
        self.tasks.start(self.warm_up.run())

    def open_windows(self, files: Sequence[Path]) -> None:
        for path in files:
            self.new_window().opening.open(path)

    def show_file(self, path: Path) -> None:
        """In the window that has this document, or the empty one that the app began with, or a new one."""
        if self._all_closed.is_set():
            return
        window = next((each for each in self.windows if each.workspace.document.path == path), None)
        if window is None:
            blank, self._opened_blank = self._opened_blank, None
            window = blank if blank and blank.opening.is_untouched else self.new_window()
            window.opening.open(path)
        window.setWindowState(window.windowState() & ~Qt.WindowState.WindowMinimized)
        window.raise_()
        window.activateWindow()

    def new_window(self, spare: Spare | None = None) -> MainWindow:
        window = MainWindow(self, spare)
        self.warm_up.finished.connect(window.workspace.live.warmed_up)
        if self.warm_up.is_finished:
            window.workspace.live.warmed_up(has_compiled=False)
        window.closed.connect(lambda: self._forget(window))
        if self.windows:
            window.move(self.windows[-1].x() + 28, self.windows[-1].y() + 28)
        self.windows.append(window)
        window.show()
        return window

    def _warn(self, warning: str) -> None:
        for window in self.windows[:1]:
            window.workspace.notices.warn_once(warning)

    def _forget(self, window: MainWindow) -> None:
        self.windows.remove(window)
        if window is self._opened_blank:
            self._opened_blank = None
        if not self.windows:
            self.tasks.close()
            self._all_closed.set()

    def quit(self) -> None:
        for window in list(self.windows):
            window.close()

    async def until_closed(self) -> int:
        """Wait for the last window to close, and return the exit status."""
        await self._all_closed.wait()
        await self.tasks.ending()
        sys.excepthook = self._usual_hook
        self._responsiveness.end()
        return self._status

    def report(self, error: BaseException) -> None:
        """Show an error that nothing caught in the window in use. With no window, print it and end."""
        if self.windows:
            max(self.windows, key=MainWindow.isActiveWindow).workspace.notices.report(error)
        else:
            self._usual_hook(type(error), error, error.__traceback__)
            self._status = 1
            self._all_closed.set()

    def _report_from_loop(self, _loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
        self.report(context.get("exception") or RuntimeError(context["message"]))
