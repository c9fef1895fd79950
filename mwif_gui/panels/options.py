"""The fields that the Solve and Compare panels share."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFormLayout, QLineEdit

import mwif
from mwif_gui.basics import typed, wording
from mwif_gui.solving.run import Options
from mwif_gui.widgets.blocks import Choice, label, row

_PROBLEM_TITLES = {"forest": "Forest (MWIF)", "tree": "Tree (MWIT)"}

_ENGINE_TIPS = {
    True: "Automatic uses Gurobi where its licence takes the model, and SCIP otherwise",
    False: "Only the formulations need an engine",
}


class OptionFields(QFormLayout):
    """The problem's row comes first, and the engine's last. A panel inserts its methods between them."""

    def __init__(self, usual_limit: str = "") -> None:
        super().__init__(horizontalSpacing=10, verticalSpacing=6)
        self.problem, self.engine = Choice("Problem"), Choice("Engine")
        for problem in mwif.PROBLEMS:
            self.problem.addItem(_PROBLEM_TITLES[problem], problem)
        for engine in mwif.ENGINES:
            self.engine.addItem(wording.engine(engine), engine)
        self.limit = limit_field(usual_limit)
        self.addRow(label("Problem", "field"), self.problem)
        self.addRow(
            label("Engine", "field"), row((self.engine, 1), label("Time limit"), self.limit, label("s"))
        )

    def follow(self, methods: Iterable[str]) -> None:
        """Offer the engine only if one of ``methods`` runs on it."""
        is_needed = any(mwif.METHODS[method].uses_engine for method in methods)
        self.engine.setEnabled(is_needed)
        self.engine.setToolTip(_ENGINE_TIPS[is_needed])

    def options(self, problem: str, method: str) -> Options:
        return Options(problem, method, self.engine.currentData(), self.time_limit())

    def time_limit(self) -> float | None:
        return typed_limit(self.limit)


def limit_field(usual: str = "") -> QLineEdit:
    field = QLineEdit(usual, placeholderText="none", alignment=Qt.AlignmentFlag.AlignRight)
    field.setAccessibleName("Time limit in seconds")
    field.setFixedWidth(64)
    return field


def typed_limit(field: QLineEdit) -> float | None:
    text = field.text().strip()
    return typed.number(text, "time limit") if text else None
