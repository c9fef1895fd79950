"""Asks which model to export."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

import mwif
from mwif_gui.widgets.blocks import Choice, column, label


class ModelDialog(QDialog):
    """Starts at ``method``, where that can be written, and at ``problem``."""

    def __init__(self, parent: QWidget, method: str, problem: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export Model")
        self.setMinimumWidth(420)
        self.method, self.problem = Choice("Formulation"), Choice("Problem")
        for name in mwif.MODELS:
            self.method.addItem(mwif.METHODS[name].title, name)
        for name in mwif.PROBLEMS:
            self.problem.addItem(name.title(), name)
        self.method.setCurrentIndex(max(0, self.method.findData(method)))
        self.problem.setCurrentIndex(self.problem.findData(problem))
        fields = QFormLayout(horizontalSpacing=10, verticalSpacing=6)
        fields.addRow(label("Formulation", "field"), self.method)
        fields.addRow(label("Problem", "field"), self.problem)
        lazy = [
            each.title for name, each in mwif.METHODS.items() if each.uses_engine and name not in mwif.MODELS
        ]
        note = (
            "An LP or MPS file with your weights and pins, for a solver of your own. "
            f"{', '.join(lazy[:-1])} and {lazy[-1]} add rows lazily, so no file can hold them."
        )
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Export…", QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(fields, label(note, "muted", wraps=True), None, buttons, margin=16, spacing=14))
        self.method.setFocus()
