"""Edge lists and CSV: two names a row, under a header or not. A name alone is a vertex with no edge."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from mwif.formats.cells import Row, Table, filled, heading
from mwif.formats.draft import Draft
from mwif.formats.edge_columns import Layout, layout_of
from mwif.formats.faults import Fault, shown
from mwif.formats.limits import check_counts
from mwif.formats.numbers import number
from mwif.formats.outline import Outline
from mwif.quoting import spreadsheet_text

_LINKS = {"-", "--", "->", "<->", "–", "—", "→"}
_MARKS = ("#", "%", "//")


def matches_csv(text: str) -> bool:
    return Table(text).separator is not None


def read(text: str, draft: Draft) -> None:
    check_counts(edges=text.count("\n") - text.count("\n\n") - 1)
    table = Table(text)
    rows = _without_comments(list(table.rows()), table.separator, draft)
    if rows and all(len(cells) == 3 and cells[1] in _LINKS for _, cells in rows):
        draft.directed = any(cells[1] in ("->", "→") for _, cells in rows)
        rows = [Row(line, cells[::2]) for line, cells in rows]
    layout = layout_of(rows, draft)
    lone = [line for line, cells in rows[layout.start :] if _read_row(line, cells, layout, table, draft)]
    if not draft.vertices:
        raise Fault("the file is empty but for its header or comments")
    if lone:
        more = f" and {len(lone) - 1:,} more" if len(lone) > 1 else ""
        draft.warnings.append(f"a name alone was read as a vertex, with no edge: line {lone[0]}{more}")
    _warn_of_near_twins(draft)


def _without_comments(rows: list[Row], separator: str | None, draft: Draft) -> list[Row]:
    """``#tag`` starts a comment, unless the table shows that its names look like that."""
    marked = [row for row in rows if row.cells[0].startswith(_MARKS)]
    if not marked or any(cell.startswith(_MARKS) for _, cells in rows for cell in cells[1:2]):
        return rows
    plain = [row for row in rows if not row.cells[0].startswith(_MARKS)]
    doubtful = [row for row in marked if len(filled(row.cells)) == len(filled((plain or rows)[-1].cells))]
    if not doubtful:
        return plain
    line, (first, *_) = doubtful[0]
    if separator is None:
        draft.warnings.append(f"line {line} was skipped as a comment, as it starts with {shown(first)}")
        return plain
    if heading(first) not in ("source", "from"):
        draft.warnings.append(f"{shown(first)} on line {line} was read as a name, not as a comment")
    return sorted(plain + doubtful)


def _read_row(line: int, cells: list[str], layout: Layout, table: Table, draft: Draft) -> bool:
    """Add the row's edge; true if it has a lone vertex instead."""
    if cells == layout.header:
        return False
    u, v = (cells[column] if column < len(cells) else "" for column in layout.ends)
    if len(cells) != 2 or layout.width != 2:
        _check_row(line, cells, layout, table, draft)
    if u and v:
        draft.mention(u, line)
        draft.mention(v, line)
        draft.edges.append((u, v))
        return False
    if len(filled(cells)) > 1 or not (u or v):
        raise Fault("one end of this edge is missing", line)
    if table.separator and len(cells) == 1 and re.search(r"[\s,;]", u):
        raise Fault(f"{shown(u)} lacks the {shown(table.separator)} that separates the other rows", line)
    draft.mention(u or v, line)
    return True


def _check_row(line: int, cells: list[str], layout: Layout, table: Table, draft: Draft) -> None:
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    spaced = table.separator is None
    if width > layout.width or (spaced and not layout.header and 1 < width < layout.width):
        advice = "put names with spaces or commas in double quotes"
        raise Fault(f"this row has {width} cells, but the table has {layout.width} columns: {advice}", line)
    for column in layout.others:
        cell = cells[column] if column < width else ""
        if layout.header:
            name = heading(layout.header[column])
            draft.has_edge_weights |= bool(cell) and name not in ("", "id") and number(cell) is not None
            draft.directed |= name == "type" and cell.lower() == "directed"
        elif number(cell) is not None or (cell.startswith("{") and "weight" in cell):
            draft.has_edge_weights = True
        elif cell not in ("", "None") and not cell.startswith("{"):
            raise Fault(
                f"{shown(cell)} follows the two ends of an edge: put names with spaces in double quotes, "
                "or add a header that names the columns 'source' and 'target'",
                line,
            )


def _warn_of_near_twins(draft: Draft) -> None:
    def folded(name: object) -> str:
        return unicodedata.normalize("NFKC", str(name)).casefold()

    for key, count in Counter(map(folded, draft.vertices)).most_common(1):
        for one, other in pairwise(name for name in draft.vertices if count > 1 and folded(name) == key):
            draft.warnings.append(f"names stay as typed, so {shown(one)} and {shown(other)} are two vertices")
            return


def can_name(name: str) -> bool:
    return name.isprintable() and name == name.strip() != ""


def _rows(outline: Outline) -> Iterator[list[str]]:
    yield from ([str(outline.names[u]), str(outline.names[v])] for u, v in outline.edges)
    yield from ([str(outline.names[v])] for v, around in enumerate(outline.neighbours()) if not around)


def write(outline: Outline) -> Iterator[str]:
    """The header is a comment where networkx could read the rest, and spelled out where it is needed."""
    rows = [[_word(name) for name in row] for row in _rows(outline)]
    yield (
        "source target"
        if not outline.edges or any('"' in "".join(row) for row in rows)
        else "# source target"
    )
    yield from map(" ".join, rows)


def _word(name: str) -> str:
    return name if re.fullmatch(r"[\w.+-]+", name) else '"' + name.replace('"', '""') + '"'


def write_csv(outline: Outline) -> Iterator[str]:
    yield "source,target"
    yield from (csv_line([*row, ""][:2]) for row in _rows(outline))


def csv_line(names: list[str]) -> str:
    line = io.StringIO()
    plain = all(re.fullmatch(r"[\w .-]*", name) for name in names)
    writer = csv.writer(line, lineterminator="", quoting=csv.QUOTE_MINIMAL if plain else csv.QUOTE_ALL)
    writer.writerow(map(spreadsheet_text, names))
    return line.getvalue()
