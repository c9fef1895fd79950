"""Keeps the whole app in the theme that the settings, or else the system, ask for."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication

from mwif_gui.look.theme import DARK, LIGHT, Theme, apply_theme
from mwif_gui.storage.settings import Settings


class Appearance(QObject):
    changed = Signal()

    def __init__(self, app: QApplication, settings: Settings) -> None:
        super().__init__(settings)
        self._app, self._settings = app, settings
        self.theme = self._wanted()
        app.setStyle("Fusion")
        apply_theme(app, self.theme)
        settings.changed.connect(self._follow)
        app.styleHints().colorSchemeChanged.connect(self._follow)

    def _wanted(self) -> Theme:
        system = DARK if self._app.styleHints().colorScheme() == Qt.ColorScheme.Dark else LIGHT
        return {"light": LIGHT, "dark": DARK}.get(self._settings["theme"], system)

    def _follow(self) -> None:
        if self._wanted() != self.theme:
            self.theme = self._wanted()
            apply_theme(self._app, self.theme)
            self.changed.emit()
