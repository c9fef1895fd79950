"""Saving the document, and asking before unsaved work is lost."""

import asyncio
import re
from pathlib import Path

from PySide6.QtWidgets import QWidget

import mwif
from mwif_gui.basics.background import in_thread
from mwif_gui.widgets import dialogs
from mwif_gui.widgets.dialogs import Button
from mwif_gui.workspace import Workspace

_BARRED_IN_NAMES = re.compile(r'[<>:"/\\|?*]')


class Saving:
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        self._parent, self._workspace, self._document = parent, workspace, workspace.document
        self._is_asking = False
        self._one_at_a_time = asyncio.Lock()

    async def save(self) -> bool:
        path = self._document.path
        return await (self._write(path) if path else self.save_as())

    async def save_as(self) -> bool:
        path = await self.choose_file("Save As", {"mwif document": (".mwif",)})
        return path is not None and await self._write(path)

    async def choose_file(self, title: str, kinds: dialogs.Kinds, ending: str = "") -> Path | None:
        name, mark, number = self._document.title.partition(" #")
        stem = Path(_BARRED_IN_NAMES.sub("-", name)).stem + (f"-{number}" if mark else "") + ending
        return await dialogs.file_to_save(self._parent, self._workspace.settings, title, stem, kinds)

    async def may_discard(self) -> bool:
        if not self._document.is_modified or self._is_asking:
            return not self._is_asking
        self._is_asking = True
        try:
            answer = await dialogs.ask(
                self._parent,
                f"Save the changes to “{self._document.title}”?",
                "If you don’t, they will be lost.",
                Button.Save | Button.Discard | Button.Cancel,
                Button.Save,
            )
            if answer == Button.Save:
                return await self.save() and not self._document.is_modified
            return answer == Button.Discard
        finally:
            self._is_asking = False

    async def _write(self, path: Path) -> bool:
        drawing = self._document.drawing
        snapshot = drawing.copy()
        async with self._one_at_a_time:
            with self._workspace.notices.waiting(f"Saving {path.name}…"):
                try:
                    await in_thread(lambda: mwif.write(snapshot.to_networkx(), path, "mwif"))
                except mwif.InputError as error:
                    raise mwif.InputError(f"Not saved: {error}. Save As can put it elsewhere.") from error
        if self._document.drawing is drawing:
            self._document.mark_saved(path, snapshot)
        self._workspace.settings.remember(path)
        self._workspace.notices.post(f"Saved {path}.")
        return True
