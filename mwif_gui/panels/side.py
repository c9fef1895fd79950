"""The tabs beside the canvas."""

from typing import TypeVar

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QScrollArea, QTabWidget, QWidget

from mwif_gui.basics.guard import guarded
from mwif_gui.flows.opening import Opening
from mwif_gui.panels.compare import ComparePanel
from mwif_gui.panels.explore import ExplorePanel
from mwif_gui.panels.gadgets import GadgetPanel
from mwif_gui.panels.hunt import HuntPanel
from mwif_gui.panels.solve import SolvePanel
from mwif_gui.panels.vertex_table import VertexTable
from mwif_gui.widgets.actions import Actions
from mwif_gui.widgets.blocks import column, holder, scrolled
from mwif_gui.workspace import Workspace

SomePanel = TypeVar("SomePanel", bound=QWidget)


@guarded
class SidePanels(QTabWidget):
    def __init__(self, workspace: Workspace, opening: Opening, actions: Actions) -> None:
        super().__init__(documentMode=True)
        self.solve, self.compare = SolvePanel(workspace, actions), ComparePanel(workspace, actions)
        self.vertices, self.hunt = VertexTable(workspace), HuntPanel(workspace, opening, actions)
        self.explore = ExplorePanel(workspace, actions)
        self.gadgets = GadgetPanel(workspace, opening, actions)
        self.tabBar().setDrawBase(False)
        self.addTab(scrolled(self.solve), "Solve")
        self.addTab(scrolled(self.compare), "Compare")
        self.addTab(holder(column(self.vertices, margin=12)), "Vertices")
        self.addTab(scrolled(self.hunt), "Hunt")
        self.addTab(self.explore, "Explore")
        self.addTab(scrolled(self.gadgets), "Gadgets")

    def showEvent(self, event: QShowEvent) -> None:
        """Pages scroll down, but not sideways. Measured once, so that no long name widens the window."""
        if not self.minimumWidth():
            needs = [
                page.minimumSizeHint().width() + area.verticalScrollBar().sizeHint().width()
                for area in self.findChildren(QScrollArea)
                if (page := area.widget())
            ]
            self.setMinimumWidth(max(self.tabBar().sizeHint().width(), *needs))
        super().showEvent(event)

    def bring(self, panel: SomePanel) -> SomePanel:
        """``panel``, now in view."""
        if self.explore.isAncestorOf(panel) and panel is not self.explore:
            self.explore.turn_to(panel)
        self.show()
        pages = map(self.widget, range(self.count()))
        self.setCurrentWidget(next(page for page in pages if page and page.isAncestorOf(panel)))
        return panel
