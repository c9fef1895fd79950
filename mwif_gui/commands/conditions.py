"""When commands are enabled."""

from collections.abc import Callable

from mwif_gui.document.document import Document
from mwif_gui.solving.answers import Answers


def has_graph(document: Document) -> bool:
    return bool(document.drawing.vertices)


def has_selection(document: Document) -> bool:
    return bool(document.selection)


def selects(count: int) -> Callable[[Document], bool]:
    """At least ``count`` vertices."""
    return lambda document: len(document.selection.vertices) >= count


def has_solution(answers: Answers) -> bool:
    return answers.solution is not None and answers.solution.chosen is not None
