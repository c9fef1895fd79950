"""Copying and pasting parts of a drawing, and graphs as text."""

import json
from functools import partial

import numpy as np
from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

import mwif
from mwif_gui.basics.background import in_thread
from mwif_gui.basics.notices import Notices
from mwif_gui.canvas.canvas import Canvas
from mwif_gui.document import edits
from mwif_gui.document.drawing import SPACING, Drawing, Vertex
from mwif_gui.document.placing import laid_out
from mwif_gui.flows.opening import Opening
from mwif_gui.flows.rereading import Attempt
from mwif_gui.picture.tikz import tikz
from mwif_gui.storage import reading
from mwif_gui.workspace import Workspace

_MIME_TYPE = "application/x-mwif-drawing-1"


def copy_text(notices: Notices, text: str, what: str) -> None:
    QGuiApplication.clipboard().setText(text)
    notices.post(f"Copied {what}.")


def copied(verb: str) -> Drawing | str:
    """Not for a coroutine, as Qt may run other tasks while it waits for the clipboard's owner."""
    data = QGuiApplication.clipboard().mimeData()
    if data and data.hasFormat(_MIME_TYPE):
        vertices, edges = json.loads(bytes(data.data(_MIME_TYPE).data()))
        return Drawing({key: Vertex(*rest) for key, rest in vertices}, set(map(tuple, edges)))
    if (text := QGuiApplication.clipboard().text()).strip():
        return text
    raise mwif.InputError(f"There is nothing to {verb}: copy vertices, graph6, an edge list or TikZ.")


class Clipboard:
    def __init__(self, canvas: Canvas, workspace: Workspace, opening: Opening) -> None:
        self._canvas, self._workspace, self._opening = canvas, workspace, opening
        self._document = workspace.document

    def copy(self) -> None:
        """Other programs get the edge list."""
        part, data = self._selected(), QMimeData()
        data.setData(_MIME_TYPE, json.dumps([list(part.vertices.items()), sorted(part.edges)]).encode())
        data.setText("".join("\t".join(part.names(edge)) + "\n" for edge in sorted(part.edges)))
        QGuiApplication.clipboard().setMimeData(data)

    def cut(self) -> None:
        self.copy()
        selection = self._document.selection
        self._document.edit(edits.delete(self._document.drawing, selection.vertices, selection.edges, "Cut"))

    def duplicate(self) -> None:
        self._insert(self._selected(), "Duplicate")

    def paste(self) -> None:
        if isinstance(part := copied("paste"), Drawing):
            self._insert(part, "Paste")
        else:
            self._workspace.tasks.start(self._paste_text(part))

    async def _paste_text(self, text: str, format: str | None = None, replaces: int | None = None) -> None:
        """``replaces`` is the revision at which the last step is an earlier reading of the same text."""
        rereading, title = self._opening.rereading, "the pasted text"
        try:
            with self._workspace.notices.waiting(f"Reading {title}…"):
                opened = await in_thread(reading.read_text, text, format)
                if opened.drawing.is_sketch and not opened.collection:
                    (await in_thread(laid_out, opened.drawing)).apply(opened.drawing)
        except mwif.InputError as error:
            rereading.refuse(Attempt(text, title, partial(self._paste_text, text)), error)
            return
        if replaces == self._document.revision:
            self._document.history.undo()
        if opened.collection:
            self._opening.show(opened)
            return
        self._insert(opened.drawing, "Paste")
        self._canvas.fit()
        revision = self._document.revision if opened.drawing.vertices else None
        rereading.tell(Attempt(text, title, partial(self._paste_text, text, replaces=revision)), opened)

    async def copy_graph6(self) -> None:
        snapshot = self._document.drawing.copy()
        code = await in_thread(lambda: mwif.to_graph6(snapshot.to_networkx()))
        weighted = snapshot.is_weighted
        what = f"the graph6 string {code}" if len(code) <= 60 else "the graph as graph6"
        copy_text(self._workspace.notices, code, what + (" (graph6 holds no weights)" if weighted else ""))

    def copy_tikz(self) -> None:
        copy_text(self._workspace.notices, tikz(self._canvas.scene.picture), "the picture as TikZ")

    def _selected(self) -> Drawing:
        return self._document.drawing.induced(self._document.selection.with_ends())

    def _insert(self, part: Drawing, title: str) -> None:
        if part.vertices:
            self._canvas.scene.show_alone(False)
            dx, dy = self._offset(part.points(part.vertices))
            self._document.edit(edits.insert(self._document.drawing, part, dx, dy, title))
            self._canvas.reveal_all(self._document.selection.vertices)

    def _offset(self, points: np.ndarray) -> tuple[float, float]:
        """None where the place is free, or else to the right of all that is level with ``points``."""
        low, high = points.min(axis=0) - SPACING / 2, points.max(axis=0) + SPACING / 2
        others = self._canvas.scene.geometry.points
        level = others[(others[:, 1] > low[1]) & (others[:, 1] < high[1]), 0]
        is_free = not ((level > low[0]) & (level < high[0])).any()
        return 0.0 if is_free else float(level.max() - low[0] + SPACING), 0.0
