"""A question about the open graph that is asked again as the graph changes."""

import asyncio
import threading
from collections.abc import Callable, Hashable, Iterable
from typing import Any, Generic, TypeVar, cast

import networkx as nx
from PySide6.QtCore import QObject, Signal

from mwif_gui.basics.background import Repeater, Tasks, watched
from mwif_gui.document.document import Document
from mwif_gui.document.drawing import Drawing
from mwif_gui.solving.live import Live

Found = TypeVar("Found")

USUAL_SECONDS = 10
# Live answers come first, as far as they come at once.
_COURTESY_TICKS, _TICK_SECONDS = 15, 0.01


class Follower(QObject, Generic[Found]):
    """``found`` is None or else holds for the graph as it now is. Its vertices are the drawing's keys.

    It asks of itself while its page ``is_watched``, or while it ``is_wanted`` otherwise.
    """

    changed = Signal()
    progressed = Signal()

    def __init__(self, document: Document, live: Live, tasks: Tasks) -> None:
        super().__init__(document)
        self.document, self.live = document, live
        self.found: Found | None = None
        self.time_limit: float | None = USUAL_SECONDS
        self.is_busy = self.is_watched = self._is_asked = False
        self.news = ""
        self._subject: Hashable = None
        self._stop = threading.Event()
        self._worker = Repeater(tasks, self._work)
        for signal in (document.edited, document.replaced, live.changed):
            signal.connect(self.follow)

    def question(self) -> Callable[..., Found]:
        """A function of the library, which gets the graph, its pins and the usual controls."""
        raise NotImplementedError

    def subject(self) -> Hashable:
        """What the question depends on besides the graph, or None while there is nothing to ask."""
        raise NotImplementedError

    def take(self, found: Found | None) -> None:
        self.found = found
        self.changed.emit()

    @property
    def is_wanted(self) -> bool:
        return False

    @property
    def can_start(self) -> bool:
        return self._subject is not None and not self.is_busy

    @property
    def is_current(self) -> bool:
        """False only between an edit and the signal of it."""
        return self._subject == self._present_subject()

    def watch(self, is_watched: bool) -> None:
        self.is_watched = is_watched
        self.follow()
        self.changed.emit()

    def follow(self) -> None:
        if not self.is_current:
            self._stop.set()
            self._subject, self.is_busy, self._is_asked = self._present_subject(), False, False
            self.take(None)
        if not self._is_asked and (self.is_watched or self.is_wanted):
            self.start()

    def start(self) -> None:
        if self.can_start:
            self.is_busy = self._is_asked = True
            self._stop, self.news = threading.Event(), ""
            self._worker.request()
            self.take(None)

    def stop(self) -> None:
        self._stop.set()

    def _present_subject(self) -> Hashable:
        subject = self.subject() if self.document.drawing.vertices else None
        return None if subject is None else (self.document.revision, subject)

    async def _work(self) -> None:
        for _ in range(_COURTESY_TICKS):
            if any(not run.is_finished for run in self.live.runs):
                await asyncio.sleep(_TICK_SECONDS)
        if not self.is_busy:
            return
        stop, found, lines = self._stop, None, [""]
        drawing, question = self.document.drawing.copy(), self.question()
        controls = {"time_limit": self.time_limit, "stop": stop, "on_progress": lines.append}

        def is_awaited() -> bool:
            return stop is self._stop and self.is_busy

        def tick() -> None:
            if is_awaited() and self.news != lines[-1]:
                self.news = lines[-1]
                del lines[:-1]
                self.progressed.emit()

        try:
            found = await watched(lambda: _asked(question, drawing, controls), tick)
        finally:
            stop.set()
            if is_awaited():
                self.is_busy = False
                self.take(found)


def keys_of(vertices: Iterable[Hashable] | None) -> list[int]:
    return cast(list[int], list(vertices or ()))


def _asked(question: Callable[..., Found], drawing: Drawing, controls: dict[str, Any]) -> Found:
    graph = drawing.structure()
    nx.set_node_attributes(graph, {key: vertex.weight for key, vertex in drawing.vertices.items()}, "weight")
    return question(graph, require=drawing.pinned("in"), forbid=drawing.pinned("out"), **controls)
