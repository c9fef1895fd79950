"""Keeps users' text from being taken for commands by a terminal or a spreadsheet."""

import re

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
# Apostrophes count too, so that the guard can be told from the text and taken off again.
_FORMULA = re.compile(r"(?!-[0-9]+\Z)'*(?:[\t\r]|\s*[-=+@])")


def printable(text: str) -> str:
    """``text`` on one line, with its control characters spelled out."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def spreadsheet_text(text: str) -> str:
    """``text`` for a CSV cell, behind an apostrophe where a spreadsheet would run it as a formula.

    >>> spreadsheet_text("=1+1"), spreadsheet_text("Oslo")
    ("'=1+1", 'Oslo')
    """
    return f"'{text}" if _FORMULA.match(text) else text


def from_spreadsheet_text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell, 1) else cell
