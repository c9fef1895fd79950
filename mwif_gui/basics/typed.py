"""Numbers and names as the user types them: each is taken as meant, or refused with the reason."""

import re
from collections.abc import Container
from fractions import Fraction

import mwif

_DECIMAL = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?(\d+))?")
_GROUPED = re.compile(r"[+-]?(?!0)\d{1,3}(?:,\d{3})+")
_LONGEST = 400
_RANGE = (Fraction(1, 10**300), 10**300)


def number(text: str, what: str = "weight") -> float:
    """Not negative, and an ``int`` where it is whole."""
    value = _exact(text, what)
    if value < 0:
        raise _refusal(text, what, "it cannot be negative")
    return int(value) if value.denominator == 1 else float(value)


def whole(text: str, what: str, least: int, most: int) -> int:
    value = _exact(text, what)
    if value.denominator != 1 or not least <= value <= most:
        raise _refusal(text, what, f"type a whole number from {least:,} to {most:,}")
    return int(value)


def names(text: str, known: Container[str]) -> list[str]:
    """Vertices, parted by commas or spaces. A name may have those too, so the longest that is known wins."""
    words, found = list(re.finditer(r"[^\s,]+", text)), []
    while words:
        runs = [text[words[0].start() : word.end()] for word in words]
        if not (length := max((k + 1 for k, run in enumerate(runs) if run in known), default=0)):
            raise mwif.InputError(f"There is no vertex “{runs[0]}”.")
        found.append(runs[length - 1])
        del words[:length]
    return found


def _exact(text: str, what: str) -> Fraction:
    parts = [part.strip() for part in text.replace("−", "-").split("/")]
    if grouped := next(filter(_GROUPED.fullmatch, parts), None):
        decimal = f" or {grouped.replace(',', '.')}" * (grouped.count(",") == 1)
        raise _refusal(
            text, what, f"a comma can be read in two ways, so type {grouped.replace(',', '')}{decimal}"
        )
    found = [match for part in parts if (match := _DECIMAL.fullmatch(part))]
    if len(found) != len(parts) or len(parts) > 2:
        raise _refusal(text, what, "type a number such as 12, 2.5, 1/3 or 1e3")
    if len(text) > _LONGEST or any(int(match[1] or 0) > _LONGEST for match in found):
        raise _refusal(text, what, "it is out of range")
    above, below = [*(Fraction(part.replace(",", ".")) for part in parts), Fraction(1)][:2]
    if not below:
        raise _refusal(text, what, "it divides by zero")
    if above and not _RANGE[0] <= abs(above / below) <= _RANGE[1]:
        raise _refusal(text, what, "it is out of range")
    return above / below


def _refusal(text: str, what: str, reason: str) -> "mwif.InputError":
    return mwif.InputError(f"“{text}” is no {what}: {reason}.")
