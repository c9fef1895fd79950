"""Finds where an edge list starts, and which of its columns hold the ends."""

import re
from collections import Counter
from typing import NamedTuple

from mwif.formats.cells import Row, filled, heading
from mwif.formats.draft import Draft
from mwif.formats.faults import Fault, shown

_NOUN = "(?:node|vertex)?(?:id|name|label)?"
_SOURCE = re.compile(rf"{_NOUN}(?:source|src|from|origin|start|tail){_NOUN}")
_TARGET = re.compile(rf"{_NOUN}(?:target|tgt|dst|to|dest|destination|end|head){_NOUN}")
# These are also the names of real vertices, so taking them for a header earns a warning.
_LIKELY = re.compile(r"u v|i j|([a-z]+)(?:1 \g<1>2|a \g<1>b)".replace(r"\g<1>", r"(?:\1)"))
NAME_HEADINGS = ("id", "vertex", "node", "name", "label", "nodeid", "vertexid")
_TITLE_ROWS = 20


class Layout(NamedTuple):
    start: int
    header: list[str] | None
    ends: tuple[int, int]
    width: int
    others: list[int]


def named_ends(cells: list[str]) -> tuple[int, int] | None:
    """The columns that a header calls source and target."""
    sources, targets = (
        [column for column, cell in enumerate(cells[:100]) if pattern.fullmatch(heading(cell))]
        for pattern in (_SOURCE, _TARGET)
    )
    return (sources[0], targets[0]) if sources and targets else None


def layout_of(rows: list[Row], draft: Draft) -> Layout:
    if not rows:
        raise Fault("the file is empty but for its comments")
    for index, (_, cells) in enumerate(rows[:_TITLE_ROWS]):
        ends = named_ends(cells)
        if ends and _is_header(rows, index, ends):
            for line, title in rows[:index]:
                if len(filled(title)) > 1:
                    draft.skip_title(line, " ".join(filled(title)))
            return _layout(index + 1, cells, ends, len(cells))
    return _headless(rows, draft)


def _is_header(rows: list[Row], index: int, ends: tuple[int, int]) -> bool:
    """``source`` and ``target`` may be vertices too, and then the rows around them use those names."""
    header = rows[index].cells
    if index == 0 and (heading(header[ends[0]]), heading(header[ends[1]])) == ("source", "target"):
        return True
    return not _recurs(header, ends, rows) and not any(
        len(filled(cells)) > 1 and _recurs(cells, ends, rows[index:]) for _, cells in rows[:index]
    )


def _recurs(cells: list[str], ends: tuple[int, int], rows: list[Row]) -> bool:
    names = {cells[column] for column in ends if column < len(cells)} - {""}
    return any(
        column < len(other) and other[column] in names and other != cells
        for _, other in rows
        for column in ends
    )


def _layout(start: int, header: list[str] | None, ends: tuple[int, int], width: int) -> Layout:
    return Layout(start, header, ends, width, [column for column in range(width) if column not in ends])


def _headless(rows: list[Row], draft: Draft) -> Layout:
    spans = Counter(_span(cells) for _, cells in rows[: 5 * _TITLE_ROWS][::-1] if len(filled(cells)) > 1)
    if not spans:
        raise Fault(
            f"expected the two ends of an edge, found {shown(filled(rows[0].cells)[0])}", rows[0].line
        )
    first, width = spans.most_common(1)[0][0]
    ends, start = (first, first + 1), 0
    while start < _TITLE_ROWS and _is_title(rows, start, ends, width):
        draft.skip_title(rows[start].line, " ".join(filled(rows[start].cells)))
        start += 1
    line, cells = rows[start]
    words = [heading(cell) for cell in cells[first:]]
    if words and words[0] in NAME_HEADINGS and "weight" in words:
        raise Fault("this is a table of vertex weights: open the graph, and give this as its weights", line)
    if len(rows) > start + 1 and len(words) > 1 and not _recurs(cells, ends, rows):
        names = f"{shown(cells[first])} and {shown(cells[first + 1])}"
        if _LIKELY.fullmatch(" ".join(words[:2])) or _heads_numbers(cells, rows[start + 1 :], ends, width):
            if not _has_siblings(cells[first], rows[start + 1 :], first):
                draft.warnings.append(f"line {line} was read as a header, with the ends under {names}")
                return _layout(start + 1, cells, ends, max(width, len(cells)))._replace(
                    others=[column for column in range(len(cells)) if column not in ends]
                )
        elif not cells[first].isdigit():
            draft.warnings.append(
                f"line {line} was read as an edge, though {names} appear nowhere else: "
                "if it is a header, call the columns 'source' and 'target'"
            )
    return _layout(start, None, ends, width)


def _span(cells: list[str]) -> tuple[int, int]:
    columns = [column for column, cell in enumerate(cells) if cell]
    return columns[0], columns[-1] + 1


def _is_title(rows: list[Row], index: int, ends: tuple[int, int], width: int) -> bool:
    cells = rows[index].cells
    if len(filled(cells)) == 1:
        return True
    is_text = not any(cell.isdigit() for cell in filled(cells)[:2])
    return is_text and _span(cells)[1] > width and not _recurs(cells, ends, rows)


def _heads_numbers(cells: list[str], rows: list[Row], ends: tuple[int, int], width: int) -> bool:
    """Whether ``cells`` are words above columns of numbers: both ends, or an edge weight."""

    def heads(column: int) -> bool:
        below = [other[column] for _, other in rows[:100] if column < len(other)]
        numeric = re.compile(r"[-+]?[\d.,]+")
        return column < len(cells) and cells[column][:1].isalpha() and all(map(numeric.fullmatch, below))

    return all(map(heads, ends)) or any(map(heads, range(ends[1] + 1, width)))


def _has_siblings(name: str, rows: list[Row], column: int) -> bool:
    """``v1 v2`` above ``v3 v4`` is an edge."""
    shape = re.compile(re.escape(name[:-1]) + (r"\d+" if name[-1:].isdigit() else r"[^\W\d]"))
    return any(column < len(cells) and shape.fullmatch(cells[column]) for _, cells in rows[:100])
