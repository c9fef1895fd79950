"""The light and the dark theme."""

from importlib.resources import as_file
from string import Template
from typing import NamedTuple

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from mwif_gui.basics.resources import resources

_SERIES = ("#1f8a70", "#3b6fe0", "#c2610c", "#8a4fd3", "#c93a7c", "#0b85a8", "#6e8412", "#96603c")
MOST_COLOURS = 60
_GOLDEN_TURN = 0.381966


class Theme(NamedTuple):
    name: str
    window: str
    surface: str
    hover: str
    border: str
    text: str
    muted: str
    accent: str
    tint: str
    edge: str
    faint: str
    good: str
    warning: str
    warning_tint: str
    error: str
    error_tint: str
    glow: str = "#f5a300"


LIGHT = Theme(
    *("light", "#f4f5f7", "#ffffff", "#e7e9ee", "#d5d9e0", "#1d2330", "#646d7e", "#2f66dc", "#e6eefe"),
    *("#5f6879", "#b9bfca", "#15795f", "#a85a00", "#fdf2dc", "#c62f3b", "#fde8e9"),
)
DARK = Theme(
    *("dark", "#22252c", "#17191e", "#313640", "#3b414c", "#e6e8ec", "#9aa2b1", "#5188f5", "#213050"),
    *("#98a1b2", "#505765", "#45c49f", "#f0b04e", "#3d3118", "#ff7b83", "#452226"),
)


def series_colour(index: int) -> QColor:
    """The colour of a tree or a curve. All carry white text, and stand out from both backgrounds."""
    index %= MOST_COLOURS
    if index < len(_SERIES):
        return QColor(_SERIES[index])
    return QColor.fromHslF(index * _GOLDEN_TURN % 1, 0.55, 0.36 + 0.05 * (index % 3))


def mixed(colour: QColor, other: QColor, share: float) -> QColor:
    ours, theirs = ((each.red(), each.green(), each.blue()) for each in (colour, other))
    return QColor(*(round(a + (b - a) * share) for a, b in zip(ours, theirs, strict=True)))


def apply_theme(app: QApplication, theme: Theme) -> None:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.hover), QColor(theme.window))
    for colour, roles in (
        (theme.surface, (role.Base, role.ToolTipBase)),
        (theme.window, (role.AlternateBase,)),
        (theme.text, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (theme.muted, (role.PlaceholderText,)),
        (theme.accent, (role.Highlight, role.Link, role.Accent)),
        ("#ffffff", (role.HighlightedText,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.faint))
    app.setPalette(palette)
    with as_file(resources() / "icons") as icons:
        sheet = Template((resources() / "style.qss").read_text("utf-8"))
        app.setStyleSheet(sheet.substitute(theme._asdict(), icons=icons.as_posix()))
