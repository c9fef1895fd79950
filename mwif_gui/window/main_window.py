"""The main window: puts the canvas, the panels and the menus together."""

from dataclasses import fields
from pathlib import Path
from typing import Protocol

from PySide6.QtCore import QByteArray, QMimeData, QPoint, QSize, Qt, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QSplitter, QToolBar

from mwif_gui.basics.guard import guarded
from mwif_gui.canvas.canvas import Canvas
from mwif_gui.commands.clipboard import Clipboard
from mwif_gui.commands.command import Place
from mwif_gui.commands.parts import Parts, Windows
from mwif_gui.flows.opening import Opening
from mwif_gui.flows.saving import Saving
from mwif_gui.look.appearance import Appearance
from mwif_gui.panels.answer_bar import AnswerBar
from mwif_gui.panels.collection_bar import CollectionBar
from mwif_gui.panels.notice_bar import NoticeBar
from mwif_gui.panels.side import SidePanels
from mwif_gui.panels.status import HintLine, StatusBar
from mwif_gui.panels.welcome import Welcome
from mwif_gui.solving.warm_up import WarmUp
from mwif_gui.storage.recovery import Spare
from mwif_gui.storage.settings import Settings
from mwif_gui.widgets.blocks import column, holder
from mwif_gui.window.menus import Menus
from mwif_gui.workspace import Workspace

_USUAL_SIZE = QSize(1360, 840)
_PANEL_WIDTH = 450


class Shared(Windows, Protocol):
    """What the windows of one process have in common."""

    settings: Settings
    appearance: Appearance
    warm_up: WarmUp


@guarded
class MainWindow(QMainWindow):
    closed = Signal()

    def __init__(self, desktop: Shared, spare: Spare | None) -> None:
        super().__init__()
        self.desktop = desktop
        self.workspace = workspace = Workspace(desktop.settings, desktop.appearance, spare, self)
        self.saving = Saving(self, workspace)
        self.opening = Opening(self, workspace, self.saving)
        self.menus = Menus(self.menuBar(), workspace)
        self.canvas = Canvas(workspace)
        self.panels = SidePanels(workspace, self.opening, self.menus.actions)
        self.menus.start(self._parts())
        self._may_close = self._is_closed = False
        self._lay_out()
        self._observe()
        self.setAcceptDrops(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        if not self.restoreGeometry(QByteArray.fromBase64(workspace.settings["window"].encode())):
            self.resize(_USUAL_SIZE.boundedTo(self.screen().availableSize() - QSize(0, 28)))
        self.canvas.setFocus()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _files(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        if files := _files(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            self.opening.drop(files[0])
            self.desktop.open_windows(files[1:])

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.workspace.document.is_modified and not self._may_close:
            event.ignore()
            self.workspace.tasks.start(self._close_if_allowed())
        elif not self._is_closed:
            self._is_closed = True
            self.workspace.settings["window"] = bytes(self.saveGeometry().toBase64().data()).decode()
            self.workspace.close()
            self.closed.emit()
            self.workspace.tasks.ending().add_done_callback(lambda _: self.deleteLater())

    async def _close_if_allowed(self) -> None:
        if await self.saving.may_discard():
            self._may_close = True
            self.close()

    def _parts(self) -> Parts:
        wanted = {field.name for field in fields(Parts)}
        return Parts(
            **{name: part for name, part in vars(self.workspace).items() if name in wanted},
            opening=self.opening,
            saving=self.saving,
            clipboard=Clipboard(self.canvas, self.workspace, self.opening),
            canvas=self.canvas,
            panels=self.panels,
            listing=self.menus.listing,
            frame=self,
            windows=self.desktop,
        )

    def _lay_out(self) -> None:
        workspace, actions, tools = self.workspace, self.menus.actions, QToolBar(iconSize=QSize(20, 20))
        self.menus.add_to(tools, Place.TOOLBAR)
        self.answer_bar, self.notice_bar = AnswerBar(workspace, actions), NoticeBar(workspace)
        self.welcome = Welcome(self.canvas, workspace, actions)
        self.collection_bar = CollectionBar(workspace, self.opening, actions)
        bars = (self.collection_bar, self.notice_bar, HintLine(self.canvas))
        splitter = QSplitter(childrenCollapsible=False, handleWidth=1)
        splitter.addWidget(holder(column(tools, self.answer_bar, (self.canvas, 1), *bars, spacing=0)))
        splitter.addWidget(self.panels)
        splitter.setStretchFactor(0, 1)
        splitter.setSizes([_USUAL_SIZE.width() - _PANEL_WIDTH, _PANEL_WIDTH])
        self.setCentralWidget(splitter)
        self.status_bar = StatusBar(workspace, self.desktop.warm_up)
        self.setStatusBar(self.status_bar)

    def _observe(self) -> None:
        workspace, document = self.workspace, self.workspace.document
        for signal in (
            *(document.replaced, document.saved, document.history.indexChanged, document.selection.changed),
            *(workspace.answers.changed, workspace.settings.changed, workspace.collection.changed),
            *(work.changed for work in workspace.works),
        ):
            signal.connect(self._refresh)
        self.canvas.scene.rearranged.connect(self._refresh)
        self.panels.vertices.picked.connect(self.canvas.bring_near)
        self.canvas.menu_wanted.connect(self._show_context_menu)
        self._refresh()

    def _refresh(self) -> None:
        document = self.workspace.document
        self.setWindowTitle(f"{document.title}[*] – mwif")
        self.setWindowModified(document.is_modified)
        self.menus.refresh()

    def _show_context_menu(self, at: QPoint) -> None:
        menu = QMenu(self)
        menu.aboutToHide.connect(menu.deleteLater)
        self.menus.add_to(
            menu, Place.SELECTION_MENU if self.workspace.document.selection else Place.CANVAS_MENU
        )
        menu.popup(at)


def _files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
