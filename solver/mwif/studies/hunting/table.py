"""The values of matches as text, and as a CSV file that grows while the hunt goes on."""

import csv
import sys
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import TextIO

from mwif.formats.faults import blaming
from mwif.quoting import spreadsheet_text
from mwif.studies.hunting.arithmetic import Number
from mwif.studies.hunting.chunks import Match


def text_of(value: Number | None) -> str:
    if value is None or isinstance(value, bool | float):
        return "unproven" if value is None else str(value)
    # Python refuses to print an int of more than 4,300 digits.
    above, below = Decimal(value.numerator), Decimal(value.denominator)
    return str(above) if below == 1 else f"{above}/{below}"


class Table:
    """Opens its file with the first ``add``, so that input that cannot be read replaces nothing."""

    def __init__(self, path: str, numbering: str, columns: list[str]) -> None:
        self._path, self._heading = path, [numbering, "graph6", *map(spreadsheet_text, columns)]
        self._file: TextIO | None = None

    def add(self, matches: Iterable[Match]) -> None:
        rows = [
            [line, spreadsheet_text(code), *map(_cell, (row or {}).values())]
            for line, code, row, _ in matches
        ]
        if self._file is None:
            rows.insert(0, [*self._heading])
            with blaming(self._path):
                self._file = sys.stdout if self._path == "-" else open(self._path, "w", encoding="utf-8")  # noqa: SIM115
        csv.writer(self._file, lineterminator="\n").writerows(rows)
        self._file.flush()

    def close(self) -> None:
        if self._file and self._file is not sys.stdout:
            self._file.close()


def _cell(value: Number | None) -> str:
    if isinstance(value, Fraction):
        # A spreadsheet would take 1/2 for a date.
        return str(Decimal(value.numerator) / value.denominator)
    return "" if value is None else text_of(value)
