"""The Edit menu."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from mwif_gui.canvas import keyboard
from mwif_gui.commands.clipboard import Clipboard
from mwif_gui.commands.command import Command, Menu
from mwif_gui.document import edits

if TYPE_CHECKING:
    from mwif_gui.window.main_window import MainWindow


def edit_menu(window: "MainWindow") -> Menu:
    workspace, canvas, document = window.workspace, window.canvas, window.workspace.document
    history, selection = document.history, document.selection
    clipboard = Clipboard(canvas, workspace, window.opening)

    def has_graph() -> bool:
        return bool(document.drawing.vertices)

    def delete() -> None:
        document.edit(edits.delete(document.drawing, selection.vertices, selection.edges))

    def select_all_but(unwanted: list[int]) -> None:
        selection.replace(sorted(document.drawing.vertices.keys() - unwanted))

    def select_none() -> None:
        if selection:
            selection.replace()
        else:
            workspace.notices.dismiss()
        canvas.setFocus()

    def arrows(title: str, verb: str, modifier: str, act: Callable[..., None]) -> Menu:
        commands = [
            Command(
                f"{verb} &{name}", partial(act, canvas, direction), modifier + name, has_graph, on_canvas=True
            )
            for name, direction in keyboard.DIRECTIONS.items()
        ]
        return Menu(title, commands)

    return Menu(
        "&Edit",
        [
            Command("&Undo", history.undo, "Ctrl+Z", history.canUndo, icon="undo", detail=history.undoText),
            Command(
                "&Redo",
                history.redo,
                "Ctrl+Shift+Z Ctrl+Y",
                history.canRedo,
                icon="redo",
                detail=history.redoText,
            ),
            None,
            Command("Cu&t", clipboard.cut, "Ctrl+X", selection.__len__),
            Command("&Copy", clipboard.copy, "Ctrl+C", selection.__len__),
            Command("&Paste", clipboard.paste, "Ctrl+V"),
            Command("Dup&licate", clipboard.duplicate, "Ctrl+D", selection.__len__),
            Command("&Delete", delete, "Del Backspace", selection.__len__, icon="delete"),
            None,
            Command("Copy as &graph6", clipboard.copy_graph6, "Ctrl+Shift+G", has_graph),
            Command("Copy as Tik&Z", clipboard.copy_tikz, "Ctrl+Shift+T", has_graph),
            None,
            Command("Select &All", lambda: select_all_but([]), "Ctrl+A", has_graph),
            Command("Select &None", select_none, "Esc"),
            Command("&Invert Selection", lambda: select_all_but(selection.vertices), "Ctrl+I", has_graph),
            Command(
                "Select &Edges Between",
                partial(keyboard.select_edges, canvas),
                "E",
                lambda: len(selection.vertices) > 1,
            ),
            arrows("&Select Nearby", "Select", "", keyboard.select_towards),
            arrows("E&xtend Selection", "Extend", "Shift+", keyboard.extend_towards),
            arrows("&Move Selection", "Move", "Ctrl+", keyboard.nudge),
        ],
    )
