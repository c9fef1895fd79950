"""Asks which proof to export."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

import mwif
from mwif_gui.panels.options import limit_field
from mwif_gui.widgets.blocks import Choice, column, label, row, tick_box

_NOTE = (
    "A certificate holds the graph, its weights and pins, a solution, and a proof that nothing is heavier. "
    "The checker is one short Python file, so others can check it without trusting or installing mwif."
)


class ProofDialog(QDialog):
    def __init__(self, parent: QWidget, problem: str, limit: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export Proof")
        self.setMinimumWidth(420)
        self.problem = Choice("Problem")
        for name in mwif.PROBLEMS:
            self.problem.addItem(name.title(), name)
        self.problem.setCurrentIndex(self.problem.findData(problem))
        self.limit, self.with_checker = limit_field(limit), tick_box("Save the &checker beside it")
        self.with_checker.setChecked(True)
        fields = QFormLayout(horizontalSpacing=10, verticalSpacing=6)
        fields.addRow(label("Problem", "field"), self.problem)
        fields.addRow(label("Time limit", "field"), row(self.limit, label("s"), None))
        fields.addRow("", self.with_checker)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Export…", QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(
            column(fields, label(_NOTE, "muted", wraps=True), None, buttons, margin=16, spacing=14)
        )
        self.problem.setFocus()
