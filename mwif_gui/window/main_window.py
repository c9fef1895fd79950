"""The main window: puts the canvas, the panels and the menus together."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QMimeData, QPoint, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QSplitter, QTabWidget, QToolBar, QWidget

from mwif_gui.canvas.canvas import Canvas
from mwif_gui.commands.edit_menu import edit_menu
from mwif_gui.commands.file_menu import file_menu
from mwif_gui.commands.graph_menu import graph_menu
from mwif_gui.commands.help_menu import help_menu
from mwif_gui.commands.opening import Opening
from mwif_gui.commands.saving import Saving
from mwif_gui.commands.solve_menu import solve_menu
from mwif_gui.commands.view_menu import view_menu
from mwif_gui.guard import guarded
from mwif_gui.panels.answer_bar import AnswerBar
from mwif_gui.panels.collection_bar import CollectionBar
from mwif_gui.panels.compare import ComparePanel
from mwif_gui.panels.hunt import HuntPanel
from mwif_gui.panels.notice_bar import NoticeBar
from mwif_gui.panels.solve import SolvePanel
from mwif_gui.panels.status import HintLine, StatusBar
from mwif_gui.panels.vertex_table import VertexTable
from mwif_gui.panels.welcome import Welcome
from mwif_gui.panels.widgets import column, holder, scrolled
from mwif_gui.storage.recovery import Spare
from mwif_gui.window.menus import Menus
from mwif_gui.workspace import Workspace

if TYPE_CHECKING:
    from mwif_gui.desktop import Desktop

_USUAL_SIZE = QSize(1360, 840)
_PANEL_WIDTH = 460
_TOOLS = (
    *("New", "Open", "Save", "Export Picture", None, "Undo", "Redo", None, "Draw Tool", "Move Tool", None),
    *("Pin In", "Pin Out", "Delete", None, "Generate", "Spring Layout", "Snap to Grid", "Fit Graph"),
)
_FOR_SELECTION = (
    *("Set Weight", "Rename", None, "Pin In", "Pin Out", "Unpin", None, "Make Path", "Make Cycle"),
    *("Make Clique", "Complement", "Subdivide", "Merge or Contract", None, "Copy", "Duplicate", "Delete"),
)
_FOR_CANVAS = ("Paste", "Select All", None, "Layout", "Fit Graph", None, "Copy as graph6", "Copy as TikZ")


@guarded
class MainWindow(QMainWindow):
    def __init__(self, desktop: "Desktop", spare: Spare | None) -> None:
        super().__init__()
        self.desktop = desktop
        self.workspace = workspace = Workspace(desktop.settings, desktop.appearance, spare, self)
        self.saving = Saving(self, workspace)
        self.opening = Opening(self, workspace, self.saving)
        self.canvas = Canvas(workspace)
        self.solve_panel, self.compare_panel = SolvePanel(workspace), ComparePanel(workspace)
        self.vertex_table, self.hunt_panel = VertexTable(workspace), HuntPanel(workspace, self.opening)
        self.panels = QTabWidget(documentMode=True)
        menus = (file_menu, edit_menu, graph_menu, solve_menu, view_menu, help_menu)
        self.menus = Menus(self.menuBar(), self.canvas, workspace, [menu(self) for menu in menus])
        self._may_close = False
        self._lay_out()
        self._observe()
        self.setAcceptDrops(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        if not self.restoreGeometry(QByteArray.fromBase64(workspace.settings["window"].encode())):
            self.resize(_USUAL_SIZE.boundedTo(self.screen().availableSize() - QSize(0, 28)))
        self.canvas.setFocus()

    def show_panel(self, panel: QWidget) -> None:
        self.panels.show()
        self.panels.setCurrentIndex(next(i for i in range(self.panels.count()) if self._tab_has(i, panel)))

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
        elif self in self.desktop.windows:
            self.workspace.settings["window"] = bytes(self.saveGeometry().toBase64().data()).decode()
            self.workspace.close()
            self.desktop.forget(self)
            self.workspace.tasks.ending().add_done_callback(lambda _: self.deleteLater())

    async def _close_if_allowed(self) -> None:
        if await self.saving.may_discard():
            self._may_close = True
            self.close()

    def _tab_has(self, index: int, panel: QWidget) -> bool:
        page = self.panels.widget(index)
        return page is not None and page.isAncestorOf(panel)

    def _lay_out(self) -> None:
        workspace, tools = self.workspace, QToolBar(iconSize=QSize(20, 20))
        self.menus.add_to(tools, _TOOLS)
        self.answer_bar, self.notice_bar = AnswerBar(workspace), NoticeBar(workspace)
        self.welcome = Welcome(self.canvas, workspace, self.opening)
        self.collection_bar = CollectionBar(workspace, self.opening)
        bars = (self.collection_bar, self.notice_bar, HintLine(self.canvas))
        splitter = QSplitter(childrenCollapsible=False, handleWidth=1)
        splitter.addWidget(holder(column(tools, self.answer_bar, (self.canvas, 1), *bars, spacing=0)))
        splitter.addWidget(self.panels)
        splitter.setStretchFactor(0, 1)
        splitter.setSizes([_USUAL_SIZE.width() - _PANEL_WIDTH, _PANEL_WIDTH])
        self.panels.tabBar().setDrawBase(False)
        self.panels.addTab(scrolled(self.solve_panel), "Solve")
        self.panels.addTab(scrolled(self.compare_panel), "Compare")
        self.panels.addTab(holder(column(self.vertex_table, margin=12)), "Vertices")
        self.panels.addTab(scrolled(self.hunt_panel), "Hunt")
        self.setCentralWidget(splitter)
        self.menus.bind(self.solve_panel.copy_button, "Copy Solution")
        self.menus.bind(self.solve_panel.export_button, "Export Solution")
        self.menus.bind(self.compare_panel.table_button, "Export Table of Runs")
        self.menus.bind(self.compare_panel.plot_button, "Export Plot")
        self.menus.bind(self.compare_panel.clear_button, "Clear Runs")
        self.status_bar = StatusBar(workspace, self.desktop.warm_up)
        self.setStatusBar(self.status_bar)

    def _observe(self) -> None:
        workspace, document = self.workspace, self.workspace.document
        for signal in (
            *(document.replaced, document.saved, document.history.indexChanged, document.selection.changed),
            *(workspace.answers.changed, workspace.settings.changed, workspace.collection.changed),
            *(workspace.hunt.changed, workspace.shrinker.changed),
        ):
            signal.connect(self._refresh)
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
        self.menus.add_to(menu, _FOR_SELECTION if self.workspace.document.selection else _FOR_CANVAS)
        menu.popup(at)


def _files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
