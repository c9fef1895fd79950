"""The Explore panel: questions about the open graph, one to a page."""

from PySide6.QtWidgets import QButtonGroup, QStackedWidget, QWidget

from mwif_gui.panels.explanation import ExplanationPage
from mwif_gui.panels.optima import OptimaPage
from mwif_gui.panels.profile import ProfilePage
from mwif_gui.widgets.actions import Actions
from mwif_gui.widgets.blocks import button, column, row, scrolled
from mwif_gui.workspace import Workspace


class ExplorePanel(QWidget):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self.optima, self.profile = OptimaPage(workspace, actions), ProfilePage(workspace, actions)
        self.explanation = ExplanationPage(workspace, actions)
        self._pages: list[tuple[str, QWidget]] = [
            ("Optima", self.optima),
            ("Why no larger?", self.explanation),
            ("Profile", self.profile),
        ]
        self.switch, self._stack = QButtonGroup(self), QStackedWidget()
        for index, (title, page) in enumerate(self._pages):
            self.switch.addButton(each := button(title), index)
            each.setCheckable(True)
            self._stack.addWidget(scrolled(page))
        self.switch.idClicked.connect(self._turn)
        buttons = row(*((each, 1) for each in self.switch.buttons()), spacing=4)
        buttons.setContentsMargins(12, 10, 12, 0)
        self.setLayout(column(buttons, (self._stack, 1), spacing=0))
        self._turn(0)

    def turn_to(self, page: QWidget) -> None:
        self._turn([each for _, each in self._pages].index(page))

    def _turn(self, index: int) -> None:
        self.switch.button(index).setChecked(True)
        self._stack.setCurrentIndex(index)
        self.setFocusProxy(self._pages[index][1])
