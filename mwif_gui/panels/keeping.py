"""Which matches a hunt keeps: all, or the best by an expression."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from mwif_gui.solving.hunting import Ranking
from mwif_gui.widgets.blocks import Choice, label, row
from mwif_gui.widgets.whole_number import WholeNumber

_ORDERS = {"all matches": None, "the least": "least", "the greatest": "greatest"}
_MOST_KEPT = 1000


class Keeping(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.order, self.count = Choice("Matches to keep"), WholeNumber("number to keep", 1, _MOST_KEPT, 10)
        for title, order in _ORDERS.items():
            self.order.addItem(title, order)
        self.order.setMinimumContentsLength(9)
        self.count.setFixedWidth(48)
        self.expression, self._by = QLineEdit("forest / n"), label("by")
        self.expression.setAccessibleName("Expression to rank by")
        self.setLayout(row(label("Keep"), self.order, self.count, self._by, (self.expression, 1)))
        for signal in (self.order.currentIndexChanged, self.count.textChanged, self.expression.textChanged):
            signal.connect(self.changed)
        self.changed.connect(self._follow)
        self._follow()

    @property
    def ranking(self) -> Ranking | None:
        """Raises ``InputError`` for a count that is no fitting number."""
        order = self.order.currentData()
        return Ranking(order, self.expression.text().strip(), self.count.value()) if order else None

    def _follow(self) -> None:
        for widget in (self.count, self._by, self.expression):
            widget.setEnabled(self.order.currentData() is not None)
