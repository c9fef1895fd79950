"""The File menu."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu

from mwif_gui.commands import exporting
from mwif_gui.commands.command import Command, Menu, Place
from mwif_gui.commands.conditions import has_graph
from mwif_gui.flows.opening import Opening
from mwif_gui.storage import examples
from mwif_gui.storage.settings import Settings


def _step(word: str, title: str, by: int, keys: str) -> Command:
    return Command(
        f"collection.{word}",
        title,
        lambda opening, collection: opening.step(collection.index + by),
        keys,
        lambda collection: collection.has(collection.index + by),
    )


def _example(name: str, title: str) -> Command:
    return Command(f"example.{name.lower()}", title, lambda opening: opening.example(name))


def _list_recent(opening: Opening, settings: Settings, menu: QMenu) -> None:
    menu.clear()
    for path in map(Path, settings["recent"]):
        title = f"{path.name}  –  {path.parent}".replace("&", "&&")
        menu.addAction(title, partial(opening.open, path))
    menu.addSeparator()
    menu.addAction("&Clear List", lambda: settings.__setitem__("recent", [])).setEnabled(
        bool(settings["recent"])
    )


_EXAMPLES = [
    *(_example(name, f"{name} Figure") for name in examples.FIGURES),
    None,
    *(Menu(title, [_example(name, name) for name in names]) for title, names in examples.CLASSES.items()),
]
_BAR = Place.TOOLBAR

MENU = Menu(
    "&File",
    [
        Command("file.new", "&New", lambda opening: opening.new(), "Ctrl+N", icon="new", also=_BAR),
        Command("window.new", "New &Window", lambda windows: windows.new_window(), "Ctrl+Shift+N"),
        Command("file.open", "&Open…", lambda opening: opening.browse(), "Ctrl+O", icon="open", also=_BAR),
        Menu("Open &Recent", fill=lambda opening, settings: partial(_list_recent, opening, settings)),
        Menu("&Examples", _EXAMPLES),
        Command(
            "file.generate",
            "&Generate…",
            lambda opening: opening.generate(),
            "Ctrl+G",
            icon="generate",
            also=_BAR,
        ),
        Command(
            "file.weights",
            "&Load Weights…",
            lambda opening: opening.browse_weights(),
            "Ctrl+Shift+O",
            has_graph,
        ),
        Menu("Weights &from Attribute", fill=lambda opening: opening.attribute_choice.fill),
        Command("file.reading", "Chec&k Reading…", lambda opening: opening.rereading.check(), "Ctrl+Shift+D"),
        None,
        _step("previous", "Pre&vious in Collection", -1, "Alt+Left"),
        _step("next", "Nex&t in Collection", 1, "Alt+Right"),
        None,
        Command("file.save", "&Save", lambda saving: saving.save(), "Ctrl+S", icon="save", also=_BAR),
        Command("file.save_as", "Save &As…", lambda saving: saving.save_as(), "Ctrl+Shift+S"),
        Command(
            "export.picture",
            "Export &Picture…",
            exporting.picture,
            "Ctrl+E",
            has_graph,
            icon="export",
            also=_BAR,
        ),
        Command("export.graph", "Export Grap&h…", exporting.graph, "Ctrl+Shift+E", has_graph),
        Command("export.model", "Export &Model…", exporting.model, "Ctrl+Shift+M", has_graph),
        Command(
            "export.proof", "E&xport Proof…", exporting.proof, "Ctrl+Shift+J", lambda runs: runs.can_start
        ),
        None,
        Command("window.close", "&Close Window", lambda frame: frame.close(), "Ctrl+W"),
        Command("window.quit", "&Quit", lambda windows: windows.quit(), "Ctrl+Q"),
    ],
)
