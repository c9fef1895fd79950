"""Tables as Markdown or LaTeX. Names stay text in both."""

import re
from collections.abc import Iterator

from mwif.quoting import printable
from mwif.studies.report.tables import Cell, Table

# An underscore between letters or digits is plain text, and group names are full of them.
_MARKDOWN_SPECIAL = re.compile(r"[\\`*\[\]|&~$>]|<(?![0-9])|(?<![^\W_])_|_(?![^\W_])")
_LATEX_SPECIAL = {
    **{letter: f"\\{letter}" for letter in "#$%&_{}"},
    **{letter: f"{{{letter}}}" for letter in "[]*-"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"},
}
# A plain tabular, which needs no package, cannot break across pages.
_ROWS_PER_PAGE = 40


def markdown(table: Table) -> str:
    def text(cell: Cell) -> str:
        escaped = _MARKDOWN_SPECIAL.sub(r"\\\g<0>", printable(cell.text))
        return f"**{escaped}**" if cell.bold else escaped

    rows = [list(map(text, row)) for row in [list(map(Cell, table.header)), *table.rows]]
    widths = [max(4, *map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    lines = (
        " | ".join([first.ljust(widths[0]), *map(str.rjust, others, widths[1:])]) for first, *others in rows
    )
    return "\n".join([f"### {table.title}", "", *(f"| {line} |" for line in lines)])


def latex(table: Table) -> str:
    return "\n".join(_latex_lines(table))


def _latex_lines(table: Table) -> Iterator[str]:
    *rows, total = table.rows
    for start in range(0, len(rows), _ROWS_PER_PAGE):
        yield r"\begin{table}[htbp]"
        yield r"\centering\small"
        yield rf"\caption{{{_latex_text(Cell(table.title))}{', continued' if start else ''}}}"
        yield rf"\begin{{tabular}}{{l{'r' * (len(table.header) - 1)}}}"
        yield from (r"\hline", _latex_row(list(map(Cell, table.header))), r"\hline")
        yield from map(_latex_row, rows[start : start + _ROWS_PER_PAGE])
        if start + _ROWS_PER_PAGE >= len(rows):
            yield from (r"\hline", _latex_row(total))
        yield from (r"\hline", r"\end{tabular}", r"\end{table}")


def _latex_row(cells: list[Cell]) -> str:
    return " & ".join(map(_latex_text, cells)) + r" \\"


def _latex_text(cell: Cell) -> str:
    escaped = printable(cell.text).translate(str.maketrans(_LATEX_SPECIAL))
    return rf"\textbf{{{escaped}}}" if cell.bold else escaped
