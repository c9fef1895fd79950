"""The Help menu and its two pages."""

from html import escape
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, qVersion
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser

import mwif
from mwif_gui.commands.command import Command, Menu
from mwif_gui.panels.widgets import column
from mwif_gui.window.dialogs import answered

if TYPE_CHECKING:
    from mwif_gui.window.main_window import MainWindow

_GESTURES = [
    ("Add a vertex", "Click on empty space"),
    ("Add an edge", "Drag from a vertex to another"),
    ("Add both", "Drag from a vertex to empty space"),
    ("Weight the selection", "Type a number"),
    ("Rename", "Double-click a vertex"),
    ("Select", "Click, Shift+click, or drag around"),
    ("Move", "Shift+drag or right-drag a vertex"),
    ("Pan", "Right-drag or middle-drag empty space"),
    ("Zoom", "Scroll or pinch"),
    ("See why a vertex is out", "Hover over it"),
]
_ABOUT = """
<h2>mwif {version}</h2>
<p>Maximum weighted induced forests and trees, proven optimal.</p>
<p>The formulations CYC, FLOW, MTZ, TCYC and DCUT follow Melo and Ribeiro,
<i>Maximum weighted induced forests and trees: new formulations and a computational comparative review</i>,
arXiv:2102.09194.</p>
<p>mwif is under the MIT licence. It uses Qt {qt} through PySide6, under the LGPL version 3, and
pyqtgraph, networkx, numba and SCIP.</p>
"""


def help_menu(window: "MainWindow") -> Menu:
    about = _ABOUT.format(version=mwif.__version__, qt=qVersion())
    return Menu(
        "&Help",
        [
            Command(
                "Gestures and &Shortcuts",
                lambda: _page(window, "Gestures and Shortcuts", _shortcuts(window), 620),
                "F1",
            ),
            Command("&About mwif", lambda: _page(window, "About mwif", about, 300), "Shift+F1"),
        ],
    )


def _shortcuts(window: "MainWindow") -> str:
    lines = ['<table cellspacing="3" width="100%">']
    for heading, rows in {"Gestures": _GESTURES, **window.menus.shortcuts}.items():
        lines.append(f'<tr><td colspan="2" style="padding-top: 10px"><h3>{heading}</h3></td></tr>')
        lines += [f"<tr><td>{escape(what)}</td><td>{escape(how)}</td></tr>" for what, how in rows]
    return "".join([*lines, "</table>"])


async def _page(window: "MainWindow", title: str, html: str, height: int) -> None:
    dialog, text = QDialog(window), QTextBrowser()
    text.setHtml(html)
    text.document().setDocumentMargin(12)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    dialog.setWindowTitle(title)
    dialog.setLayout(column(text, buttons, margin=12))
    dialog.resize(QSize(540, height).boundedTo(window.size()))
    async with answered(dialog):
        pass
