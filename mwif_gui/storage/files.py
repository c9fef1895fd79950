"""Writes exports whole or not at all."""

import csv
import io
import sys
from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QIODevice, QSaveFile

import mwif


def write_bytes(path: Path, content: bytes) -> None:
    file = QSaveFile(str(path))
    if not (file.open(QIODevice.OpenModeFlag.WriteOnly) and file.write(content) >= 0 and file.commit()):
        is_open = sys.platform == "win32" and file.error() == QSaveFile.FileError.RenameError
        cause = "another program has this file open" if is_open else file.errorString()
        raise mwif.InputError(f"{path}: {cause}")


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """With the byte-order mark by which Excel tells UTF-8."""
    text = io.StringIO()
    cells = ([mwif.spreadsheet_text(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    csv.writer(text).writerows(cells)
    return text.getvalue().encode("utf-8-sig", "replace")
