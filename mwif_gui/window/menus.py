"""Turns the table of commands into menus, shortcuts and tool buttons, and keeps them up to date."""

from collections.abc import Iterable, Iterator
from functools import partial

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QMenu, QMenuBar, QToolBar

from mwif_gui.basics.keys import shortcut
from mwif_gui.commands.command import Command, Entry, Menu, Needy, Place, bare
from mwif_gui.commands.parts import Parts
from mwif_gui.commands.table import MENUS
from mwif_gui.look.icons import icon
from mwif_gui.widgets.actions import Listed
from mwif_gui.workspace import Workspace


class Menus(QObject):
    """``actions`` has each command's action by its id, for widgets to bind. They act after ``start``."""

    _parts: Parts

    def __init__(self, bar: QMenuBar, workspace: Workspace) -> None:
        super().__init__(bar)
        self._bar, self._workspace = bar, workspace
        self.actions: dict[str, QAction] = {}
        self.listing: list[Listed] = []
        self._commands: dict[QAction, Command] = {}
        self._submenus: dict[str, QAction] = {}
        for menu in MENUS:
            for path, command in menu.commands():
                self._add(path, command)
            self._fill(shown := bar.addMenu(menu.title), menu.entries)
            shown.aboutToHide.connect(lambda: QTimer.singleShot(0, self, self._leave_bar))
        workspace.appearance.changed.connect(self._paint_icons)
        self._paint_icons()

    def start(self, parts: Parts) -> None:
        self._parts = parts
        parts.canvas.addActions([action for action, command in self._commands.items() if command.on_canvas])
        self.refresh()

    def add_to(self, widget: QMenu | QToolBar, place: Place) -> None:
        """The entries that are also shown in ``place``, with those of each menu as a group."""
        for menu in MENUS:
            # A context menu is made afresh each time, and offers only what can be done.
            group = [
                each
                for each in self._shown_in(place, menu.entries)
                if isinstance(widget, QToolBar) or each.isEnabled()
            ]
            if group and widget.actions():
                widget.addSeparator()
            widget.addActions(group)

    def refresh(self) -> None:
        for action, command in self._commands.items():
            if command.enabled:
                action.setEnabled(bool(self._parts.call(command.enabled)))
            if command.checked:
                action.setChecked(self._parts.call(command.checked))
            if command.detail:
                action.setText(f"{command.title} {self._parts.call(command.detail)}".strip())

    def _leave_bar(self) -> None:
        """Qt keeps the keyboard in the menu bar after a menu closes, where it swallows the arrow keys."""
        if self._bar.hasFocus() and not QApplication.activePopupWidget():
            self._parts.canvas.setFocus()

    def _shown_in(self, place: Place, entries: Iterable[Entry]) -> Iterator[QAction]:
        for entry in filter(None, entries):
            if place in entry.also:
                yield self._submenus[entry.title] if isinstance(entry, Menu) else self.actions[entry.id]
            elif isinstance(entry, Menu):
                yield from self._shown_in(place, entry.entries)

    def _fill(self, menu: QMenu, entries: Iterable[Entry]) -> None:
        for entry in entries:
            if entry is None:
                menu.addSeparator()
            elif isinstance(entry, Menu):
                submenu = menu.addMenu(entry.title)
                self._submenus[entry.title] = submenu.menuAction()
                self._fill(submenu, entry.entries)
                if entry.fill:
                    submenu.aboutToShow.connect(partial(self._refill, entry.fill, submenu))
            else:
                menu.addAction(self.actions[entry.id])

    def _refill(self, fill: Needy, menu: QMenu) -> None:
        self._parts.call(fill)(menu)

    def _add(self, path: tuple[str, ...], command: Command) -> None:
        action = QAction(command.title, self)
        listed = Listed(path, bare(command.title), action)
        action.setObjectName(command.id)
        action.setCheckable(command.checked is not None)
        action.setIconVisibleInMenu(False)
        action.triggered.connect(lambda: self._run(command))
        if command.keys:
            action.setShortcuts([shortcut(keys) for keys in command.keys.split()])
            action.setToolTip(f"{listed.title} ({listed.keys})")
        if command.on_canvas:
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self._commands[action], self.actions[command.id] = command, action
        self.listing.append(listed)

    def _run(self, command: Command) -> None:
        self._parts.canvas.end_typing()
        self._workspace.tasks.attempt(lambda: self._parts.call(command.act))
        self.refresh()

    def _paint_icons(self) -> None:
        for action, command in self._commands.items():
            if command.icon:
                action.setIcon(icon(command.icon, self._workspace.appearance.theme.text))
