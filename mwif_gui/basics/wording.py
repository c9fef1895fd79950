"""Numbers and names as the user reads and types them."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

import mwif

ABSENT = "–"
_LONGEST_LIST = 12
_LEAST_ROUNDED = 10**12
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: float | None) -> str:
    if value is None:
        return ABSENT
    return str(value) if isinstance(value, int) else f"{value:.12g}"


def weight(value: float) -> str:
    """Of one vertex: a third is 1/3, as it was typed."""
    text = number(value)
    if len(text) > 8 and float(simple := Fraction(value).limit_denominator(999)) == value != int(value):
        return min(text, str(simple), key=len)
    return text


def percent(share: float | None) -> str:
    if share is None:
        return ABSENT
    return f"{share:.2%}" if share >= 0.00005 else "<0.01%" if share > 0 else "0%"


def duration(seconds: float) -> str:
    if seconds >= 120:
        return f"{int(seconds // 60)} min {int(seconds % 60)} s"
    if seconds < 0.1:
        return f"{1000 * seconds:.2g} ms" if seconds < 0.01 else f"{1000 * seconds:.0f} ms"
    return f"{seconds:.2f} s" if seconds < 10 else f"{seconds:.1f} s"


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def every_digit(count: int) -> str:
    """Python refuses to print an int of more than 4,300 digits, but not a Decimal."""
    return f"{Decimal(count):,}"


def amount(count: int) -> str:
    """Where there is little room."""
    if count < _LEAST_ROUNDED:
        return f"{count:,}"
    leading, exponent = f"{Decimal(count):.2e}".split("e+")
    return f"≈{leading} × 10{exponent.translate(_RAISED)}"


def optima(count: int, problem: str) -> str:
    return f"{amount(count)} optimal {problem}{'s' * (count != 1)}"


def size(vertices: int, edges: int) -> str:
    return f"{counted(vertices, 'vertex', 'vertices')}, {counted(edges, 'edge')}"


def closed_walk(names: Sequence[str]) -> str:
    shown = names if len(names) <= _LONGEST_LIST else [*names[: _LONGEST_LIST - 2], "…", names[-1]]
    return " – ".join([*shown, names[0]])


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:] + ("" if text.endswith((".", "…", "?")) else ".")


def printable(text: str) -> str:
    """``text`` on one line, without the control characters that SVG and TeX refuse."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def engine(name: str) -> str:
    return {"auto": "Automatic", "gurobi": "Gurobi", "scip": "SCIP"}[name]


def method(name: str) -> str:
    """The title of a method, where there is little room."""
    title = mwif.METHODS[name].title
    return title if len(title) <= 8 else name.upper() if len(name) <= 3 else name.title()
