"""Messages for the user that block nothing."""

import logging
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu

import mwif
from mwif_gui.basics.wording import sentence


class Offer(NamedTuple):
    """A button beside a notice. It acts at once, or opens a menu for ``fill`` to fill."""

    title: str
    act: Callable[[], object] | None = None
    fill: Callable[[QMenu], None] | None = None


class Notice(NamedTuple):
    """``level`` is ``info``, ``warning`` or ``error``."""

    level: str
    text: str
    offer: Offer | None = None


class Notices(QObject):
    """The newest notice, and the work that the user is waiting for."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.current: Notice | None = None
        self.waiting_for: list[str] = []
        self._stops: list[threading.Event] = []
        self._warned_of: set[str] = set()

    @property
    def is_busy(self) -> bool:
        """The user is waiting for work that can be stopped."""
        return bool(self._stops)

    def stop(self) -> None:
        for stop in self._stops:
            stop.set()

    def post(self, text: str, level: str = "info", offer: Offer | None = None) -> None:
        self.current = Notice(level, text, offer)
        self.changed.emit()

    def post_with_warnings(self, text: str, warnings: Sequence[str], offer: Offer | None = None) -> None:
        self.post(" ".join([text, *map(sentence, warnings)]), "warning" if warnings else "info", offer)

    def warn_once(self, warning: str) -> None:
        if warning not in self._warned_of:
            self._warned_of.add(warning)
            self.post(sentence(warning), "warning")

    def report(self, error: BaseException) -> None:
        if isinstance(error, mwif.InputError):
            # No capital here: the message may start with a file's name.
            self.post(str(error), "error")
        elif isinstance(error, OSError) and error.strerror:
            self.post(f"{error.filename}: {error.strerror}" if error.filename else error.strerror, "error")
        else:
            details = "".join(traceback.format_exception(error))
            logging.getLogger(__name__).error(details)
            text = f"Something went wrong ({type(error).__name__}: {error}). Your graph is still here."
            self.post(
                text, "error", Offer("Copy Details", lambda: QGuiApplication.clipboard().setText(details))
            )

    def dismiss(self) -> None:
        if self.current:
            self.current = None
            self.changed.emit()

    def expire(self) -> None:
        """The user has gone on working. Warnings stay, as they may still bear on the answer."""
        if self.current and self.current.level != "warning":
            self.dismiss()

    @contextmanager
    def waiting(self, text: str, stop: threading.Event | None = None) -> Iterator[None]:
        self.waiting_for.append(text)
        if stop:
            self._stops.append(stop)
        self.changed.emit()
        try:
            yield
        finally:
            self.waiting_for.remove(text)
            if stop:
                self._stops.remove(stop)
            self.changed.emit()
