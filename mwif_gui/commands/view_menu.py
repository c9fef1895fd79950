"""The View menu."""

from PySide6.QtCore import Qt

from mwif_gui.commands.command import Command, Menu, Place
from mwif_gui.panels.side import SidePanels
from mwif_gui.storage.settings import Settings

_ZOOM_STEP = 1.3
_BAR = Place.TOOLBAR


def _switch(key: str, title: str, keys: str) -> Command:
    def toggle(settings: Settings) -> None:
        settings[key] = not settings[key]

    return Command(f"view.{key}", title, toggle, keys, checked=lambda settings: settings[key])


def _theme(name: str, keys: str) -> Command:
    def choose(settings: Settings) -> None:
        settings["theme"] = name

    return Command(
        f"theme.{name}",
        f"&{name.title()} Theme",
        choose,
        keys,
        checked=lambda settings: settings["theme"] == name,
    )


def _tool(name: str, keys: str, drawing: bool) -> Command:
    return Command(
        f"tool.{name}",
        f"&{name.title()} Tool",
        lambda canvas: canvas.choose_tool(drawing),
        keys,
        checked=lambda canvas: canvas.is_drawing == drawing,
        icon=name,
        also=_BAR,
    )


def _go_to(name: str, keys: str) -> Command:
    def go(panels: SidePanels) -> None:
        panels.bring(getattr(panels, name)).setFocus(Qt.FocusReason.TabFocusReason)

    return Command(f"go.{name}", f"Go to &{name.title()}", go, keys)


MENU = Menu(
    "&View",
    [
        _tool("draw", "D", True),
        _tool("move", "V", False),
        _switch("snap", "Snap to G&rid", "G")._replace(icon="snap", also=_BAR),
        None,
        Command(
            "view.fit",
            "&Fit Graph",
            lambda canvas: canvas.fit(),
            "F Ctrl+0",
            icon="fit",
            also=_BAR | Place.CANVAS_MENU,
        ),
        Command("view.zoom_in", "Zoom &In", lambda canvas: canvas.zoom(_ZOOM_STEP), "Ctrl++ Ctrl+="),
        Command("view.zoom_out", "Zoom &Out", lambda canvas: canvas.zoom(1 / _ZOOM_STEP), "Ctrl+-"),
        None,
        Command(
            "view.alone",
            "Solution Alon&e",
            lambda canvas: canvas.scene.show_alone(not canvas.scene.is_alone),
            "Y",
            lambda answers: bool(answers.solution and answers.solution.chosen),
            lambda canvas: canvas.scene.is_alone,
            icon="forest",
            also=_BAR | Place.CANVAS_MENU,
        ),
        _switch("names", "Show &Names", "N"),
        _switch("weights", "Show &Weights", "Shift+W"),
        Menu(
            "&Theme",
            [_theme("system", "Alt+Shift+S"), _theme("light", "Alt+Shift+L"), _theme("dark", "Alt+Shift+D")],
        ),
        None,
        Command("go.canvas", "Go to C&anvas", lambda canvas: canvas.setFocus(), "Alt+0"),
        _go_to("solve", "Alt+1"),
        _go_to("compare", "Alt+2"),
        _go_to("vertices", "Alt+3"),
        _go_to("hunt", "Alt+4"),
        _go_to("explore", "Alt+5")._replace(title="Go to E&xplore"),
        _go_to("gadgets", "Alt+6"),
        Command(
            "view.hide_panels",
            "Hide Side &Panel",
            lambda panels: panels.setVisible(panels.isHidden()),
            "F9",
            checked=lambda panels: panels.isHidden(),
        ),
    ],
)
