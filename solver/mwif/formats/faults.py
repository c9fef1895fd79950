"""How a reader says what is wrong, and how that reaches the user."""

import errno
import logging
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from mwif.errors import Doubt, InputError
from mwif.quoting import printable


class Fault(Exception):
    """What is wrong with a file, and on which line where that is known."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.cause, self.line = cause, line
        self.doubts: list[Doubt] = []


@contextmanager
def blaming(source: object) -> Iterator[None]:
    """Turn a fault, or a failure of the file system, into an ``InputError`` that names ``source``."""
    try:
        yield
    except Fault as fault:
        place = f"{source}, line {fault.line}" if fault.line else source
        refusal = InputError(printable(f"{place}: {fault.cause:.400}"))
        refusal.doubts = fault.doubts
        raise refusal from None
    except OSError as error:
        raise InputError(printable(f"{source}: {_cause(error)}")) from None


def _cause(error: OSError) -> object:
    if sys.platform == "win32" and error.errno == errno.EINVAL and error.filename:
        return 'No such file, and on Windows no name may hold any of < > : " | ? *'
    # Windows has several wordings for this one.
    return os.strerror(errno.ENOENT) if error.errno == errno.ENOENT else error.strerror or error


def log_warnings(source: object, warnings: list[str]) -> None:
    """Python prints these on standard error, unless the program has set up logging of its own."""
    for warning in warnings:
        logging.getLogger("mwif").warning("%s", printable(f"{source}: {warning}"))


def shown(value: object) -> str:
    """``value`` as a message quotes it."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."


def listed(values: list) -> str:
    more = f" and {len(values) - 8:,} more" if len(values) > 8 else ""
    return ", ".join(map(shown, values[:8])) + more


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1
