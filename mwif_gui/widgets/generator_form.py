"""The fields that make up a generator's recipe."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QSizePolicy, QWidget

import mwif
from mwif_gui.storage.recipes import Recipe
from mwif_gui.widgets.blocks import Choice, label, row
from mwif_gui.widgets.whole_number import WholeNumber

_MOST = 999_999_999
_MOST_SIZE = 1_000_000


class GeneratorForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.family, self.weighting = Choice("Family"), Choice("Weights")
        group = ""
        for name, family in mwif.FAMILIES.items():
            if group not in ("", family.group):
                self.family.insertSeparator(self.family.count())
            self.family.addItem(family.title, name)
            group = family.group
        self.sizes = [WholeNumber("size", 0, 0, 0) for _ in range(3)]
        self._size_titles = [label(role="field") for _ in self.sizes]
        self.weighting.addItems(["Unit", "Random"])
        self.low, self.high = (
            WholeNumber("lowest weight", 0, _MOST, 10),
            WholeNumber("highest weight", 0, _MOST, 25),
        )
        self.seed = WholeNumber("seed", 0, _MOST, 1)
        self.fields = QFormLayout(self, horizontalSpacing=10, verticalSpacing=6)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.fields.setContentsMargins(0, 0, 0, 0)
        self.fields.addRow(label("Family", "field"), self.family)
        self.fields.addRow(
            self._size_titles[0], row((self.sizes[0], 1), self._size_titles[1], (self.sizes[1], 1))
        )
        self.fields.addRow(self._size_titles[2], self.sizes[2])
        self._weights = row((self.weighting, 1), (self.low, 1), label("to"), (self.high, 1))
        self.fields.addRow(label("Weights", "field"), self._weights)
        self.seeds = row((self.seed, 1))
        self.fields.addRow(label("Seed", "field"), self.seeds)
        self.family.currentIndexChanged.connect(self._show_sizes)
        self.weighting.currentIndexChanged.connect(self._show_weighting)
        for choice in (self.family, self.weighting):
            choice.currentIndexChanged.connect(self.changed)
        for box in (*self.sizes, self.low, self.high, self.seed):
            box.textChanged.connect(self.changed)
        self._show_sizes()
        self._show_weighting()

    @property
    def recipe(self) -> Recipe:
        """Raises ``InputError`` for a field that holds no fitting number."""
        family = self.family.currentData()
        sizes = tuple(box.value() for box in self.sizes[: len(mwif.FAMILIES[family].sizes)])
        weights = (self.low.value(), self.high.value()) if self.weighting.currentIndex() else None
        if weights and weights[0] > weights[1]:
            raise mwif.InputError(f"The lowest weight, {weights[0]}, is above the highest, {weights[1]}.")
        return Recipe(family, sizes, weights, self.seed.value())

    def show_recipe(self, recipe: Recipe) -> None:
        self.family.setCurrentIndex(self.family.findData(recipe.family))
        self.weighting.setCurrentIndex(recipe.weights is not None)
        self.seed.set_value(recipe.seed)
        for boxes, values in ((self.sizes, recipe.sizes), ((self.low, self.high), recipe.weights or ())):
            for box, value in zip(boxes, values, strict=False):
                box.set_value(value)

    def hide_weights(self) -> None:
        self.fields.setRowVisible(self._weights, False)

    def _show_sizes(self) -> None:
        sizes = mwif.FAMILIES[self.family.currentData()].sizes
        for index, (title, box) in enumerate(zip(self._size_titles, self.sizes, strict=True)):
            title.setVisible(index < len(sizes))
            box.setVisible(index < len(sizes))
        self.fields.setRowVisible(self.sizes[2], len(sizes) > 2)
        for title, box, size in zip(self._size_titles, self.sizes, sizes, strict=False):
            title.setText(size.title)
            box.ask_for(f"value for {size.title}", size.least, _MOST_SIZE)
            box.set_value(size.usual)

    def _show_weighting(self) -> None:
        for box in (self.low, self.high):
            box.setEnabled(bool(self.weighting.currentIndex()))
