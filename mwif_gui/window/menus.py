"""Turns the lists of commands into menus, shortcuts and tool buttons, and keeps them up to date."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QAbstractButton, QMenu, QMenuBar, QWidget

from mwif_gui.commands.command import Command, Entry, Menu
from mwif_gui.look.icons import icon
from mwif_gui.workspace import Workspace


class Menus(QObject):
    """``menus[title]`` is the action of the command or submenu of that title."""

    def __init__(self, bar: QMenuBar, canvas: QWidget, workspace: Workspace, menus: Iterable[Menu]) -> None:
        super().__init__(bar)
        self._canvas, self._workspace = canvas, workspace
        self._commands: dict[QAction, Command] = {}
        self._by_title: dict[str, QAction] = {}
        self.shortcuts: dict[str, list[tuple[str, str]]] = {}
        for menu in menus:
            self._listed = self.shortcuts[_bare(menu.title)] = []
            self._fill(bar.addMenu(menu.title), menu.entries)
        workspace.appearance.changed.connect(self._paint_icons)
        self._paint_icons()
        self.refresh()

    def __getitem__(self, title: str) -> QAction:
        return self._by_title[title]

    def add_to(self, widget: QWidget, titles: Iterable[str | None]) -> None:
        for title in titles:
            action = self[title] if title else QAction(widget)
            action.setSeparator(title is None)
            widget.addAction(action)

    def bind(self, button: QAbstractButton, title: str) -> None:
        action = self[title]
        button.setToolTip(action.toolTip())
        button.setEnabled(action.isEnabled())
        button.clicked.connect(action.trigger)
        action.enabledChanged.connect(button.setEnabled)

    def refresh(self) -> None:
        for action, command in self._commands.items():
            if command.enabled:
                action.setEnabled(bool(command.enabled()))
            if command.checked:
                action.setChecked(command.checked())
            if command.detail:
                action.setText(f"{command.title} {command.detail()}".strip())

    def _fill(self, menu: QMenu, entries: Iterable[Entry]) -> None:
        for entry in entries:
            if entry is None:
                menu.addSeparator()
            elif isinstance(entry, Menu):
                submenu = menu.addMenu(entry.title)
                self._by_title[_bare(entry.title)] = submenu.menuAction()
                self._fill(submenu, entry.entries)
                if entry.on_show:
                    submenu.aboutToShow.connect(partial(entry.on_show, submenu))
            else:
                menu.addAction(self._action(entry))

    def _action(self, command: Command) -> QAction:
        action, title = QAction(command.title, self), _bare(command.title)
        action.setCheckable(command.checked is not None)
        action.setIconVisibleInMenu(False)
        action.triggered.connect(lambda: self._run(command))
        if command.keys:
            action.setShortcuts([QKeySequence(keys) for keys in command.keys.split()])
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(f"{title} ({keys})")
            self._listed.append((title, keys))
        if command.on_canvas:
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self._canvas.addAction(action)
        self._commands[action], self._by_title[title] = command, action
        return action

    def _run(self, command: Command) -> None:
        self._workspace.tasks.attempt(command.act)
        self.refresh()

    def _paint_icons(self) -> None:
        for action, command in self._commands.items():
            if command.icon:
                action.setIcon(icon(command.icon, self._workspace.appearance.theme.text))


def _bare(title: str) -> str:
    return title.replace("&", "").removesuffix("…")
