"""Small building blocks. Every label shows plain text, so that names are never taken for markup."""

from collections.abc import Callable
from html import escape
from itertools import pairwise

from PySide6.QtCore import QEvent, QObject, QSize, Qt, QTimer, SignalInstance
from PySide6.QtGui import QFont, QKeyEvent, QPainter, QPaintEvent, QResizeEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QFrame,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QTableView,
    QWidget,
)

from mwif_gui.basics.guard import guarded

# None is a stretch, and a pair is a widget with its share of the spare room.
Part = QWidget | QLayout | tuple[QWidget, int] | None

_REFRESH_MS = 120
_LOW_WINDOW = 600


def row(*parts: Part, margin: int = 0, spacing: int = 8) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, parts, margin, spacing)


def column(*parts: Part, margin: int = 0, spacing: int = 8) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, margin, spacing)


def holder(layout: QLayout, role: str = "") -> QFrame:
    frame = QFrame()
    frame.setProperty("role", role)
    frame.setLayout(layout)
    return frame


def scrolled(panel: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(panel)
    return area


def label(text: str = "", role: str = "", scale: float = 1, wraps: bool = False) -> QLabel:
    result = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wraps)
    result.setProperty("role", role)
    if scale != 1:
        enlarge(result, scale)
    return result


def plain_tip(text: str) -> str:
    """Tooltips guess their format, so they get markup that shows ``text`` as it is."""
    return f"<span>{escape(text)}</span>"


def enlarge(widget: QWidget, scale: float) -> None:
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setWeight(QFont.Weight.DemiBold)
    widget.setFont(font)


def button(title: str, act: Callable[[], object] | None = None, role: str = "", tip: str = "") -> QPushButton:
    """A click leaves the focus where it is, so that keys still reach the canvas."""
    result = QPushButton(title)
    result.setProperty("role", role)
    result.setToolTip(tip)
    result.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if act:
        result.clicked.connect(lambda: act())
    return result


def tick_box(title: str) -> QCheckBox:
    """A click leaves the focus where it is, as on a ``button``."""
    box = QCheckBox(title)
    box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return box


def tab_through(*widgets: QWidget) -> None:
    for first, second in pairwise(widgets):
        QWidget.setTabOrder(first, second)


def set_role(widget: QWidget, role: str) -> None:
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        # In PySide6 6.8 a table's own ``update`` hides this one.
        QWidget.update(widget)


def tidy_table(table: QTableView, name: str) -> None:
    table.setAccessibleName(name)
    table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
    table.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
    table.setMinimumHeight(80)
    table.setShowGrid(False)
    table.setWordWrap(False)
    table.setTabKeyNavigation(False)
    table.verticalHeader().hide()
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 10)
    table.horizontalHeader().setHighlightSections(False)


def share_width(table: QTableView) -> None:
    """Each column gets what it needs, and an equal share of what is left."""
    header = table.horizontalHeader()
    needs = [max(table.sizeHintForColumn(i), header.sectionSizeHint(i)) for i in range(header.count())]
    spare = max(0, table.viewport().width() - sum(needs))
    for index, need in enumerate(needs):
        header.resizeSection(index, need + spare // len(needs))


@guarded
class KeptKeys(QObject):
    """Keeps the keys that a widget ``wants`` from the window's shortcuts."""

    def __init__(self, widget: QWidget, wants: Callable[[QKeyEvent], bool]) -> None:
        super().__init__(widget)
        self._wants = wants
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and self._wants(event)
        ):
            event.accept()
            return True
        return False


@guarded
class Choice(QComboBox):
    """Beside the canvas, a click leaves the focus there, and only the open list is searched by letters."""

    def __init__(self, name: str) -> None:
        super().__init__(maxVisibleItems=20, minimumContentsLength=6)
        self.setAccessibleName(name)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.is_searched = False
        KeptKeys(self, lambda event: self.is_searched and _is_letter(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_text = event.text().isprintable() and event.text().strip()
        if self.is_searched or self.window().isModal() or not is_text:
            super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        # The panel may be scrolling under the pointer.
        event.ignore()


@guarded
class Line(QLabel):
    """One line that is cut short where there is no room, and never widens the window."""

    def __init__(self, role: str = "muted") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setProperty("role", role)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment(), text)


@guarded
class Panel(QWidget):
    """Refreshes only while it can be seen, and once for a burst of changes.

    In a low window it closes up, and its ``asides`` give way.
    """

    def __init__(self, *signals: SignalInstance) -> None:
        super().__init__()
        self.asides: list[QWidget] = []
        self._pending = QTimer(self, singleShot=True, interval=_REFRESH_MS)
        self._pending.timeout.connect(self.refresh)
        for signal in signals:
            signal.connect(self._schedule)

    def refresh(self) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        is_low = self.window().height() < _LOW_WINDOW
        for aside in self.asides:
            aside.setVisible(not is_low)
        if layout := self.layout():
            layout.setSpacing(4 if is_low else 8)
            layout.setContentsMargins(12, 6 if is_low else 12, 12, 6 if is_low else 12)

    def heightForWidth(self, width: int) -> int:
        """A scroll area asks this for the least height, and Qt's own answer would squash the fields."""
        layout = self.layout()
        return max(layout.minimumHeightForWidth(width), layout.minimumSize().height()) if layout else -1

    def _schedule(self) -> None:
        if self.isVisible() and not self._pending.isActive():
            self._pending.start()


def _is_letter(event: QKeyEvent) -> bool:
    return event.text().isalnum() and not event.modifiers() & ~Qt.KeyboardModifier.ShiftModifier


def _box(direction: QBoxLayout.Direction, parts: tuple[Part, ...], margin: int, spacing: int) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        elif isinstance(part, tuple):
            layout.addWidget(*part)
        else:
            layout.addWidget(part)
    return layout
