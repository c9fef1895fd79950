"""The page "Why no larger?": disjoint pieces, what each must lose, and what that leaves unexplained."""

from PySide6.QtCore import QEvent, QObject

import mwif
from mwif_gui.basics import wording
from mwif_gui.basics.guard import guarded
from mwif_gui.panels.follower_page import FollowerPage
from mwif_gui.solving.following import keys_of
from mwif_gui.widgets.actions import Actions
from mwif_gui.widgets.blocks import column, label
from mwif_gui.widgets.text_table import TextTable
from mwif_gui.workspace import Workspace

_MOST_ROWS, _MOST_NAMES = 500, 30


@guarded
class ExplanationPage(FollowerPage):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__(workspace, workspace.explainer, "Explain", actions["explore.explain"])
        self._explainer = workspace.explainer
        self.table = TextTable("Pieces", ("Piece", "Must lose", "Vertices"), widest=2)
        self._hint = label(role="muted", wraps=True)
        self.asides.append(self._hint)
        self.setLayout(column(self.controls, (self.table, 1), self._hint, margin=12))
        self.setFocusProxy(self.table)
        self.table.setMouseTracking(True)
        self.table.viewport().installEventFilter(self)
        self.table.cellEntered.connect(lambda row, _: workspace.regions.light(row))
        self.table.viewportEntered.connect(lambda: workspace.regions.light(None))
        self.table.itemSelectionChanged.connect(self._select)
        workspace.document.edited.connect(self._refresh_in_view)
        # A later run may prove the same weight, or say why the pins cannot hold.
        workspace.answers.changed.connect(self._show_state)

    def summary(self) -> tuple[str, str]:
        found = self._explainer.found
        if not self.workspace.document.drawing.vertices:
            return "Draw or open a graph.", "muted"
        if found is None:
            answers, is_pinned = self.workspace.answers, self.workspace.document.drawing.pinned("in")
            missing = f"No {answers.problem}{' that holds the pins' * bool(is_pinned)} was found to explain."
            return (trouble, "error") if (trouble := answers.pin_trouble()) else (missing, "warning")
        loss, explained, rest = map(wording.number, (found.loss, found.explained, found.unexplained))
        text = f"The {found.problem} loses {loss}. "
        if not found.unexplained:
            return text + (
                "These disjoint pieces explain all of it." if found.pieces else "It is the whole graph."
            ), ""
        text += f"These disjoint pieces explain {explained}, and leave {rest} unexplained"
        text += ", which includes the price of being connected." if found.problem == "tree" else "."
        if not self._explainer.is_proven:
            text += f" The {found.problem} is not proven best, so the true loss may be less."
        return (text, "") if found.complete else (f"{text} The search was cut short.", "warning")

    def refresh(self) -> None:
        super().refresh()
        pieces = self._explainer.pieces
        self.table.show_rows([self._row(piece) for piece in pieces[:_MOST_ROWS]], None)
        more = f"The first {_MOST_ROWS} of {len(pieces):,} pieces. " * (len(pieces) > _MOST_ROWS)
        self._hint.setText(f"{more}Point at a piece to light it up, and click to select it." * bool(pieces))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self.workspace.regions.light(None)
        return False

    def _row(self, piece: "mwif.Obstacle") -> tuple[str, ...]:
        names, size = self.workspace.document.drawing.names(keys_of(piece.vertices)), len(piece.vertices)
        title = {"pin": "Pinned out", "loop": "Loop"}.get(piece.kind, f"{size:,}-vertex {piece.kind}")
        listed = ", ".join(names[:_MOST_NAMES]) + ", …" * (size > _MOST_NAMES)
        return title, wording.number(piece.loss), wording.printable(listed)

    def _select(self) -> None:
        if picked := self.table.selectedIndexes():
            self.workspace.regions.light(picked[0].row())
            self.workspace.document.selection.replace(
                keys_of(self._explainer.pieces[picked[0].row()].vertices)
            )
