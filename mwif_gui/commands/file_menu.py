"""The File menu."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from mwif_gui import examples
from mwif_gui.commands import exporting
from mwif_gui.commands.command import Command, Menu
from mwif_gui.commands.opening import Opening

if TYPE_CHECKING:
    from mwif_gui.window.main_window import MainWindow


def file_menu(window: "MainWindow") -> Menu:
    workspace, opening, saving = window.workspace, window.opening, window.saving
    collection = workspace.collection

    def has_graph() -> bool:
        return bool(workspace.document.drawing.vertices)

    def step(title: str, by: int, keys: str) -> Command:
        return Command(
            title,
            lambda: opening.step(collection.index + by),
            keys,
            lambda: collection.has(collection.index + by),
        )

    return Menu(
        "&File",
        [
            Command("&New", opening.new, "Ctrl+N", icon="new"),
            Command("New &Window", window.desktop.new_window, "Ctrl+Shift+N"),
            Command("&Open…", opening.browse, "Ctrl+O", icon="open"),
            Menu("Open &Recent", on_show=partial(_list_recent, window)),
            _examples_menu(opening),
            Command("&Generate…", opening.generate, "Ctrl+G", icon="generate"),
            Command("&Load Weights…", opening.browse_weights, "Ctrl+Shift+O", has_graph),
            Menu("Weights &from Attribute", on_show=opening.attribute_choice.fill),
            None,
            step("Pre&vious in Collection", -1, "Alt+Left"),
            step("Nex&t in Collection", 1, "Alt+Right"),
            None,
            Command("&Save", saving.save, "Ctrl+S", icon="save"),
            Command("Save &As…", saving.save_as, "Ctrl+Shift+S"),
            Command(
                "Export &Picture…",
                partial(exporting.export_picture, window),
                "Ctrl+E",
                has_graph,
                icon="export",
            ),
            Command("Export Grap&h…", partial(exporting.export_graph, window), "Ctrl+Shift+E", has_graph),
            None,
            Command("&Close Window", window.close, "Ctrl+W"),
            Command("&Quit", window.desktop.quit, "Ctrl+Q"),
        ],
    )


def _examples_menu(opening: Opening) -> Menu:
    figures = [Command(f"{name} Figure", partial(opening.example, name)) for name in examples.FIGURES]
    classes = [
        Menu(title, [Command(name, partial(opening.example, name)) for name in names])
        for title, names in examples.CLASSES.items()
    ]
    return Menu("&Examples", [*figures, None, *classes])


def _list_recent(window: "MainWindow", menu: QMenu) -> None:
    menu.clear()
    settings = window.workspace.settings
    for path in map(Path, settings["recent"]):
        title = f"{path.name}  –  {path.parent}".replace("&", "&&")
        menu.addAction(title, partial(window.opening.open, path))
    menu.addSeparator()
    menu.addAction("&Clear List", lambda: settings.__setitem__("recent", [])).setEnabled(
        bool(settings["recent"])
    )
