"""Lays out the open graph in the background: on request, and unasked after it opened as a sketch."""

import threading
from collections.abc import Collection
from dataclasses import replace

from PySide6.QtCore import QObject

from mwif_gui.basics.background import Tasks, in_thread
from mwif_gui.basics.notices import Notices, Offer
from mwif_gui.document import edits
from mwif_gui.document.change import Change
from mwif_gui.document.document import Document
from mwif_gui.document.placing import laid_out


class Arranger(QObject):
    """Only the latest request counts."""

    def __init__(self, document: Document, notices: Notices, tasks: Tasks) -> None:
        super().__init__(document)
        self._document, self._notices, self._tasks = document, notices, tasks
        self._stop = threading.Event()
        document.replaced.connect(self._start_afresh)

    async def lay_out(self, kind: str, outer_face: Collection[int] = ()) -> None:
        if moves := await self._moves(kind, outer_face):
            self._apply(moves, "Outer Face" if outer_face else f"{kind.title()} Layout")

    def stop(self) -> None:
        self._stop.set()

    def take_over(self) -> threading.Event:
        """End the layout at work, and give what stops the next one."""
        self.stop()
        self._stop = threading.Event()
        return self._stop

    def _start_afresh(self) -> None:
        self.stop()
        if self._document.drawing.is_sketch:
            self._tasks.start(self._refine())

    async def _refine(self) -> None:
        document = self._document
        if not document.drawing.is_sketch or not (moves := await self._moves("auto")) or moves.is_empty:
            return
        if document.history.count() or document.path:
            offer = Offer("Use It", lambda: self._apply(moves, "Layout"))
            self._notices.post("A clearer layout of this graph is ready.", offer=offer)
        else:
            document.settle(moves)

    async def _moves(self, kind: str, outer_face: Collection[int] = ()) -> Change | None:
        stop = self.take_over()
        with self._notices.waiting("Laying out the graph…"):
            moves = await in_thread(laid_out, self._document.drawing.copy(), kind, outer_face, stop)
        return None if stop.is_set() else moves

    def _apply(self, moves: Change, title: str) -> None:
        """To the graph as it is by now."""
        drawing = self._document.drawing
        places = {key: (each.x, each.y) for key, each in moves.after.items() if key in drawing.vertices}
        self._document.edit(replace(edits.move(drawing, places, title), reframes=True))
