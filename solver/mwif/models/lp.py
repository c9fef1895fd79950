"""CPLEX's LP format."""

from collections.abc import Iterable, Iterator

from mwif.models.programme import Programme, number

_WIDTH = 100


def lines(programme: Programme) -> Iterator[str]:
    names = programme.names
    yield from (f"\\ {comment}" for comment in programme.comments())
    yield "Maximize"
    yield from _wrapped(["weight:", *map(_term, programme.weights, names)])
    yield "Subject To"
    for name, row in programme.rows():
        terms = map(_term, row.coefficients, map(names.__getitem__, row.columns))
        yield from _wrapped([f"{name}:", *terms, f"{'=' if row.equation else '<='} {number(row.limit)}"])
    yield "Bounds"
    for name, column in programme.columns():
        yield f" {number(column.lower)} <= {name} <= {number(column.upper)}"
    # Some readers would undo a pin on a variable that is declared binary.
    yield "General"
    yield from _wrapped(name for name, column in programme.columns() if column.integer)
    yield "End"


def _term(coefficient: float, name: str) -> str:
    sign, size = "-" if coefficient < 0 else "+", abs(coefficient)
    return f"{sign} {name}" if size == 1 else f"{sign} {number(size)} {name}"


def _wrapped(words: Iterable[str]) -> Iterator[str]:
    line = ""
    for word in words:
        if line and len(line) + len(word) >= _WIDTH:
            yield line
            line = "  "
        line += f" {word}"
    yield line
