"""The results file while a batch appends to it."""

import math
import os
import sys
import time
from contextlib import suppress
from pathlib import Path

from mwif.formats.faults import Fault, blaming
from mwif.formats.files.atomic import replace_file
from mwif.formats.files.text import wide_encoding
from mwif.locks import take_lock
from mwif.studies.batch.records import COLUMNS, ERROR, LATER_COLUMNS, Record, Sheet, encode, parse

_SYNC_SECONDS = 1


class Journal:
    """Each row reaches the operating system in one write as its run ends, so a kill loses none."""

    def __init__(self, path: Path) -> None:
        self._path, self._synced_at = path, -math.inf
        with blaming(path):
            if path.exists() and not path.is_file():
                raise Fault("this is not a plain file")
            self._file = path.open("a+b")
            try:
                if not take_lock(self._file):
                    raise Fault("another batch is writing to this file")
                sheet = self._resume()
            except BaseException:
                self._file.close()
                raise
        self._layout = sheet._replace(rows=[], records=[])
        self._errors = {tuple(row) for row, record in _pairs(sheet) if record.status == ERROR}
        self._limits: dict[tuple[object, ...], float] = {}
        for record in sheet.records:
            if record.status != ERROR:
                limit = record.time_limit or 0 if record.status == "time_limit" else math.inf
                self._limits[record.key] = max(limit, self._limits.get(record.key, 0))

    def has(self, planned: Record) -> bool:
        """Whether the run has ended before, other than by an error or at a shorter time limit."""
        wanted = math.inf if planned.time_limit is None else planned.time_limit
        return self._limits.get(planned.key, -1) >= wanted

    def append(self, record: Record) -> None:
        row = self._layout.cells(record)
        if tuple(row) not in self._errors:
            with blaming(self._path):
                self._write(self._layout.encoded([row]))

    def close(self) -> None:
        """Also drops the error rows of runs that have been tried again since."""
        with blaming(self._path), self._file:
            os.fsync(self._file.fileno())
            if not self._errors:
                return
            sheet = parse(self._content())
            if len(kept := _current_rows(sheet)) < len(sheet.rows):
                if sys.platform == "win32":
                    self._file.close()
                # If the file is open elsewhere, perhaps in the next batch by now, a later one tidies it.
                with suppress(PermissionError):
                    replace_file(self._path, sheet.encoded([sheet.header, *kept]), retries=0)

    def _resume(self) -> Sheet:
        content, fresh = self._content(), Sheet(list(COLUMNS), ",", [], [])
        header = fresh.encoded([fresh.header])
        if header.startswith(content):
            self._write(header[len(content) :])
            return fresh
        sheet = parse(content)
        if wide_encoding(content):
            raise Fault("rows cannot be added to UTF-16 text: save it as UTF-8")
        if missing := [name for name in COLUMNS if name not in (*sheet.names, *LATER_COLUMNS)]:
            raise Fault(f"rows cannot be added without the column {missing[0]!r}: choose another file")
        if sheet.torn:
            self._file.truncate(len(content) - len(encode(sheet.torn)))
        elif not content.endswith(b"\n"):
            self._write(b"\n")
        return sheet

    def _content(self) -> bytes:
        self._file.seek(0)
        return self._file.read()

    def _write(self, data: bytes) -> None:
        self._file.write(data)
        self._file.flush()
        if time.monotonic() - self._synced_at > _SYNC_SECONDS:
            os.fsync(self._file.fileno())
            self._synced_at = time.monotonic()


def _pairs(sheet: Sheet) -> list[tuple[list[str], Record]]:
    return list(zip(sheet.rows, sheet.records, strict=True))


def _current_rows(sheet: Sheet) -> list[list[str]]:
    later: set[object] = set()
    kept = []
    for row, record in reversed(_pairs(sheet)):
        # A file that was unreadable has been mended since, and so has another digest.
        superseded = record.key in later or (not record.method and record.file in later)
        if not (record.status == ERROR and superseded):
            kept.append(row)
        later |= {record.key, record.file}
    return kept[::-1]
