"""A spare copy of unsaved work, which outlives a crash or a kill.

Each window has a folder under ``recovery``, and holds a lock beside it. A folder whose lock can be taken
was left by a process that died.
"""

import asyncio
import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject

import mwif
from mwif_gui.basics.background import Repeater, Tasks, in_thread
from mwif_gui.document.document import UNTITLED, Document
from mwif_gui.document.drawing import Drawing
from mwif_gui.document.placing import drawn

_DELAY_SECONDS = 0.4


class Spare:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._graph_file, self._title_file = folder / "graph.mwif", folder / "title.txt"
        self._path_file = folder / "path"
        self._lock = QLockFile(f"{folder}.lock")
        self._lock.setStaleLockTime(0)
        self._is_discarded = False

    @classmethod
    def fresh(cls, state_folder: Path) -> "Spare":
        return cls(state_folder / "recovery" / uuid.uuid4().hex)

    def claim(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def make_room(self) -> None:
        self._folder.parent.mkdir(parents=True, exist_ok=True)
        self.claim()
        self._is_discarded = False
        self._folder.mkdir(exist_ok=True)

    def write(self, drawing: Drawing, title: str, path: Path | None) -> None:
        """A write that ends after ``discard`` leaves nothing behind."""
        try:
            self._path_file.unlink(missing_ok=True)
            self._title_file.write_text(title, "utf-8", "replace")
            mwif.write(drawing.to_networkx(), self._graph_file)
            # Last, so that a crash cannot pair one graph with the file of another.
            if path:
                self._path_file.write_bytes(os.fsencode(path))
        finally:
            # Windows could not remove the folder while a file in it was open.
            if self._is_discarded:
                shutil.rmtree(self._folder, ignore_errors=True)

    def read(self) -> tuple[Drawing, str, Path | None]:
        """The drawing, its title, and the document that it was a change of."""
        try:
            drawing = drawn(mwif.read(self._graph_file), exact=True)
        except mwif.InputError as error:
            kept = self._graph_file.rename(self._folder.with_suffix(".mwif"))
            raise mwif.InputError(
                f"Unsaved work could not be recovered, and is kept as {kept}. {error}"
            ) from None
        title, path = UNTITLED, ""
        with suppress(OSError):
            title = self._title_file.read_text("utf-8", "replace") or UNTITLED
            path = os.fsdecode(self._path_file.read_bytes())
        return drawing, title, Path(path) if path and Path(path).name == title else None

    def discard(self) -> None:
        self._is_discarded = True
        shutil.rmtree(self._folder, ignore_errors=True)
        self._lock.unlock()


def abandoned_spares(state_folder: Path) -> Iterator[Spare]:
    for graph_file in sorted(state_folder.glob("recovery/*/graph.mwif")):
        if (spare := Spare(graph_file.parent)).claim():
            yield spare


class Recovery(QObject):
    """Keeps the spare in step with the document, and only while that has unsaved changes."""

    def __init__(self, document: Document, tasks: Tasks, spare: Spare) -> None:
        super().__init__(document)
        self._document, self._spare = document, spare
        self._is_restoring = self._has_failed = False
        self._writer = Repeater(tasks, self._update)
        for signal in (document.edited, document.replaced, document.saved):
            signal.connect(self._request)

    async def restore(self) -> None:
        self._is_restoring = True
        try:
            drawing, title, path = await in_thread(self._spare.read)
        finally:
            self._is_restoring = False
        self._document.replace(drawing, title, path, unsaved=True)

    def close(self) -> None:
        if not self._is_restoring:
            self._spare.discard()

    def _request(self) -> None:
        self._writer.request()

    async def _update(self) -> None:
        if self._document.is_modified:
            await asyncio.sleep(_DELAY_SECONDS)
        if not self._document.is_modified:
            self.close()
            return
        try:
            self._spare.make_room()
            document = self._document
            await in_thread(self._spare.write, document.drawing.copy(), document.title, document.path)
        except (OSError, mwif.InputError) as error:
            if not self._has_failed:
                self._has_failed = True
                raise mwif.InputError(f"Unsaved work cannot be kept safe from a crash: {error}") from error
