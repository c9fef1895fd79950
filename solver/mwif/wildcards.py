"""Wildcards in the names of files, which the shells of Windows leave to the program."""

import glob
import os
from collections.abc import Iterable
from pathlib import Path


def expand_wildcards(paths: Iterable[str | os.PathLike[str]]) -> list[Path]:
    """``paths``, with each pattern replaced by its matches in order. One with no match stays as it is.

    A name that exists is no pattern, and brackets are wildcards only where they match nothing as text.
    """
    return [Path(match) for path in paths for match in sorted(_matches(os.fspath(path)))]


def _matches(pattern: str) -> list[str]:
    if os.path.lexists(pattern):
        return [pattern]
    with_plain_brackets = pattern.replace("[", "[[]")
    return glob.glob(with_plain_brackets, recursive=True) or glob.glob(pattern, recursive=True) or [pattern]
