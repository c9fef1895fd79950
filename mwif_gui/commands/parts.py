"""What a command may ask for."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from inspect import signature
from pathlib import Path
from typing import Any, Protocol

from PySide6.QtWidgets import QWidget

from mwif_gui.basics.notices import Notices
from mwif_gui.canvas.canvas import Canvas
from mwif_gui.commands.clipboard import Clipboard
from mwif_gui.commands.command import Needy
from mwif_gui.document.document import Document
from mwif_gui.flows.opening import Opening
from mwif_gui.flows.saving import Saving
from mwif_gui.panels.side import SidePanels
from mwif_gui.solving.answers import Answers
from mwif_gui.solving.gadget_search import GadgetSearch
from mwif_gui.solving.hunting import Hunt
from mwif_gui.solving.live import Live
from mwif_gui.solving.optima import Optima
from mwif_gui.solving.profiling import Profiler
from mwif_gui.solving.runs import Runs
from mwif_gui.solving.shrinking import Shrinker
from mwif_gui.storage.collection import Collection
from mwif_gui.storage.settings import Settings
from mwif_gui.widgets.actions import Listed
from mwif_gui.workspace import Work
from mwif_gui.workspace.arranging import Arranger


class Windows(Protocol):
    """All the windows of the process."""

    def new_window(self) -> object: ...

    def open_windows(self, files: Sequence[Path]) -> None: ...

    def quit(self) -> None: ...


@dataclass(frozen=True)
class Parts:
    """Those named as in ``Workspace`` come from there. ``frame`` is the window as a bare widget."""

    document: Document
    collection: Collection
    answers: Answers
    runs: Runs
    live: Live
    optima: Optima
    profiler: Profiler
    hunt: Hunt
    gadgets: GadgetSearch
    shrinker: Shrinker
    works: Sequence[Work]
    arranger: Arranger
    notices: Notices
    settings: Settings
    opening: Opening
    saving: Saving
    clipboard: Clipboard
    canvas: Canvas
    panels: SidePanels
    listing: Sequence[Listed]
    frame: QWidget
    windows: Windows

    def call(self, function: Needy) -> Any:
        return function(**{name: getattr(self, name) for name in needs(function)})


@cache
def needs(function: Needy) -> tuple[str, ...]:
    return tuple(signature(function).parameters)
