"""A formulation with the user's weights, and with names that every solver can read."""

import json
import re
from collections import Counter
from collections.abc import Hashable, Iterator
from importlib import import_module
from typing import NamedTuple

from mwif.catalogue import METHODS
from mwif.core.translation import Translation
from mwif.mip.linear import Row
from mwif.mip.model import Column, Model

_PLAIN = re.compile(r"[A-Za-z0-9_]{1,32}")
# Readers limit the length of a line, of a comment too, and JSON spells a character in up to twelve.
_PIECE = 16


class Programme(NamedTuple):
    """The first columns are the ``vertices``, and ``weights`` are theirs."""

    title: str
    vertices: list[Hashable]
    weights: list[float]
    names: list[str]
    model: Model

    def rows(self) -> Iterator[tuple[str, Row]]:
        # Only the empty graph has rows without terms, and they hold.
        return ((f"r{index}", row) for index, row in enumerate(self.model.rows(), 1) if row.columns)

    def columns(self) -> Iterator[tuple[str, Column]]:
        return zip(self.names, self.model.columns, strict=True)

    def comments(self) -> Iterator[str]:
        yield self.title
        yield "The solution is the vertices whose y is 1. Each is named below by a JSON string,"
        yield "which for a long name goes on in further lines."
        for name, text in zip(self.names, map(str, self.vertices), strict=False):
            for start in range(0, max(len(text), 1), _PIECE):
                yield f"{name} {json.dumps(text[start : start + _PIECE])}"


def programme_of(translation: Translation, method: str, problem: str) -> Programme:
    vertices, weights = translation.vertices, translation.weights
    model = import_module(f"mwif.mip.formulations.{method}").formulate(translation.instance, problem)
    for v, vertex in enumerate(vertices):
        if vertex in translation.unusable:
            model.columns[v] = Column(0, 0, True)
    names = _names(model, _labels(vertices))
    if not vertices:
        # Many readers refuse a file without a variable or a row.
        model.add(model.integers(1, upper=0) <= 0)
        names, weights = ["nothing"], [0]
    title = (
        f"Maximum weighted induced {problem}, by the formulation {METHODS[method].title}. Written by mwif."
    )
    return Programme(title, vertices, weights, names, model)


def number(value: float) -> str:
    """With every digit that ``value`` has, and no more."""
    return str(value) if isinstance(value, int) else repr(value + 0.0).removesuffix(".0")


def _labels(vertices: list[Hashable]) -> list[str]:
    """A vertex's own name where that is safe, and otherwise its place in the graph."""
    texts = list(map(str, vertices))
    uses = Counter(texts)
    return [
        text if uses[text] == 1 and _PLAIN.fullmatch(text) else f"#{v}" for v, text in enumerate(texts, 1)
    ]


def _names(model: Model, labels: list[str]) -> list[str]:
    names = [""] * len(model.columns)
    for letter, variables, ends in model.meanings:
        for column, *vertices in zip(variables.column.tolist(), *(end.tolist() for end in ends), strict=True):
            names[column] = f"{letter}_{'.'.join(labels[v] for v in vertices)}"
    return names
