"""The View menu."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from mwif_gui.commands.command import Command, Menu

if TYPE_CHECKING:
    from mwif_gui.window.main_window import MainWindow

_ZOOM_STEP = 1.3


def view_menu(window: "MainWindow") -> Menu:
    canvas, settings, panels = window.canvas, window.workspace.settings, window.panels

    def switch(title: str, key: str, keys: str, icon: str = "") -> Command:
        def toggle() -> None:
            settings[key] = not settings[key]

        return Command(title, toggle, keys, checked=lambda: settings[key], icon=icon)

    def theme(name: str, keys: str) -> Command:
        choose = partial(settings.__setitem__, "theme", name)
        return Command(f"&{name.title()} Theme", choose, keys, checked=lambda: settings["theme"] == name)

    def tool(title: str, keys: str, drawing: bool, icon: str) -> Command:
        choose = partial(canvas.choose_tool, drawing)
        return Command(title, choose, keys, checked=lambda: canvas.is_drawing == drawing, icon=icon)

    def go_to(panel: QWidget) -> None:
        window.show_panel(panel)
        panel.setFocus(Qt.FocusReason.TabFocusReason)

    return Menu(
        "&View",
        [
            tool("&Draw Tool", "D", True, "draw"),
            tool("&Move Tool", "V", False, "move"),
            switch("Snap to &Grid", "snap", "G", "snap"),
            None,
            Command("&Fit Graph", canvas.fit, "F Ctrl+0", icon="fit"),
            Command("Zoom &In", partial(canvas.zoom, _ZOOM_STEP), "Ctrl++ Ctrl+= +"),
            Command("Zoom &Out", partial(canvas.zoom, 1 / _ZOOM_STEP), "Ctrl+- -"),
            None,
            switch("Show &Names", "names", "N"),
            switch("Show &Weights", "weights", "Shift+W"),
            Menu(
                "&Theme",
                [theme("system", "Alt+Shift+S"), theme("light", "Alt+Shift+L"), theme("dark", "Alt+Shift+D")],
            ),
            None,
            Command("Go to C&anvas", canvas.setFocus, "Alt+0"),
            Command("Go to &Solve", partial(go_to, window.solve_panel), "Alt+1"),
            Command("Go to &Compare", partial(go_to, window.compare_panel), "Alt+2"),
            Command("Go to &Vertices", partial(go_to, window.vertex_table), "Alt+3"),
            Command("Go to &Hunt", partial(go_to, window.hunt_panel), "Alt+4"),
            Command(
                "Hide Side &Panel",
                lambda: panels.setVisible(panels.isHidden()),
                "F9",
                checked=panels.isHidden,
            ),
        ],
    )
