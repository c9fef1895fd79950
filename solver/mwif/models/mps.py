"""Free MPS. Short fields keep to the fixed format's places, since some readers guess the form by the line."""

from array import array
from collections.abc import Iterator

import numpy as np

from mwif.models.programme import Programme, number


def lines(programme: Programme) -> Iterator[str]:
    yield from (f"* {comment}" for comment in programme.comments())
    yield from ("NAME          mwif", "OBJSENSE", "    MAX", "ROWS", " N  weight")
    # The formulation gives rows, and the file wants columns.
    rows: list[str] = []
    columns, coefficients, limits = array("q"), array("d"), []
    for name, row in programme.rows():
        yield f" {'E' if row.equation else 'L'}  {name}"
        rows += [name] * len(row.columns)
        columns.extend(row.columns)
        coefficients.extend(row.coefficients)
        if row.limit:
            limits.append((name, row.limit))
    order, ends = np.argsort(columns, kind="stable"), np.cumsum(np.bincount(columns)).tolist()
    yield "COLUMNS"
    start, in_integers = 0, False
    for index, (name, column) in enumerate(programme.columns()):
        if column.integer != in_integers:
            in_integers = column.integer
            yield _marker(in_integers)
        if index < len(programme.weights):
            yield _line("", name, "weight", programme.weights[index])
        for entry in order[start : ends[index]].tolist():
            yield _line("", name, rows[entry], coefficients[entry])
        start = ends[index]
    if in_integers:
        yield _marker(False)
    yield "RHS"
    yield from (_line("", "RHS", name, limit) for name, limit in limits)
    yield "BOUNDS"
    for name, column in programme.columns():
        # A column that is not fixed starts at 0, as MPS assumes.
        yield _line("FX" if column.lower == column.upper else "UP", "BOUND", name, column.upper)
    yield "ENDATA"


def _line(kind: str, first: str, second: str, value: float) -> str:
    return f" {kind:2} {first:8}  {second:8}  {number(value)}"


def _marker(opens: bool) -> str:
    return f"    MARKER    'MARKER'                 '{'INTORG' if opens else 'INTEND'}'"
