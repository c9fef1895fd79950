"""The graphs that files, folders and collections hold, each with a name and a digest."""

import hashlib
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import networkx as nx

from mwif.errors import InputError
from mwif.formats.common.assembly import assembled
from mwif.formats.common.draft import Draft
from mwif.formats.faults import Fault, blaming
from mwif.formats.files.text import read_content
from mwif.formats.loading import load
from mwif.formats.marked import graph6
from mwif.formats.registry import CODECS, check_readable
from mwif.studies.batch.records import encode, is_results
from mwif.workers import Say

# What lies beside instances. Any other file is tried, since formats are told from the content.
_NOT_GRAPHS = {".md", ".rst", ".tex", ".pdf", ".png", ".jpg", ".svg", ".py", ".sh", ".log"}
_HIDDEN_BY_WINDOWS = {"desktop.ini", "thumbs.db"}
_LOOKS_NUMERIC = re.compile(r"[0-9.][0-9eE.,:/ %+-]*")


class Source(NamedTuple):
    """A file, or the graph6 ``code`` on one ``line`` of it."""

    path: Path
    instance: str
    line: int | None = None
    code: str = ""
    format: str | None = None

    @property
    def name(self) -> str:
        name = self.path.as_posix() + (f":{self.line}" if self.line else "")
        # A spreadsheet would make 7 of 007.
        return f"./{name}" if _LOOKS_NUMERIC.fullmatch(name) else name

    def load(self, weight: str | None) -> tuple[nx.Graph, list[str]]:
        """The graph, and the reader's warnings."""
        if self.line:
            with blaming(self.path):
                if weight is not None:
                    raise Fault(f"graph6 has no vertex attributes, so no {weight!r}")
                draft = Draft()
                graph6.decode(self.code, self.line, draft)
                return assembled(draft)[0], draft.warnings
        loaded = load(self.path, weight, format=self.format)
        if loaded.collection is not None:
            raise InputError(f"{self.path}: the first lines of this collection are damaged")
        return loaded.graph, loaded.warnings


def sources(
    paths: Iterable[Path], results: Path, weight: str | None, say: Say, format: str | None = None
) -> list[Source]:
    """The digest leaves the folder out, so a batch resumes from anywhere. Twins are numbered instead."""
    with blaming("--format"):
        check_readable(format)
    found: list[Source] = []
    seen, twins = {os.path.realpath(results)}, Counter[str]()
    for path in [file for given in paths for file in _files(given, say)]:
        if (real := os.path.realpath(path)) in seen:
            continue
        seen.add(real)
        for line, content in _parts(path, format):
            identity = _digest(path.name, weight or "", content, *filter(None, [format]))
            twins[identity] += 1
            found.append(
                Source(path, _digest(identity, str(twins[identity])), line, content if line else "", format)
            )
    if not found:
        raise InputError("there are no graph files among the paths")
    return found


def _files(path: Path, say: Say) -> Iterator[Path]:
    with blaming(path):
        path.stat()
    if not path.is_dir():
        if not path.is_file():
            raise InputError(f"{path}: this is not a plain file, which a batch needs in order to resume")
        yield path
        return
    for folder, inner, names in os.walk(path, onerror=lambda error: say(f"skipped a folder: {error}")):
        for link in filter(Path.is_symlink, (Path(folder, name) for name in inner)):
            say(f"skipped {link}, a link to a folder: name it to include it")
        inner[:] = sorted((name for name in inner if not name.startswith(".")), key=natural_order)
        for file in (Path(folder, name) for name in sorted(names, key=natural_order)):
            if file.name.startswith(".") or file.name.lower() in _HIDDEN_BY_WINDOWS or _holds_results(file):
                continue
            if file.suffix.lower() in _NOT_GRAPHS or not file.is_file():
                say(f"skipped {file}, which is no graph file")
            else:
                yield file


def natural_order(name: str) -> list[object]:
    """Sorts G_9 before G_10."""
    return [int(part) if at % 2 else part for at, part in enumerate(re.split("([0-9]+)", name))]


def _holds_results(path: Path) -> bool:
    if not (path.is_file() and os.access(path, os.R_OK)):
        return False
    with path.open("rb") as file:
        return is_results(file.read(64))


def _parts(path: Path, format: str | None) -> list[tuple[int | None, str]]:
    """The lines of a collection, or else the bytes' hash. Loading tells later why a file is unreadable."""
    try:
        text = read_content(path, []).text
        has_codes = CODECS[format].read is graph6.read if format else graph6.matches(text)
        codes: list[tuple[int | None, str]] = list(graph6.codes_in(text)) if has_codes else []
        return codes if len(codes) > 1 else [(None, hashlib.sha256(path.read_bytes()).hexdigest())]
    except (Fault, OSError):
        return [(None, "")]


def _digest(*texts: str) -> str:
    # The letter keeps a spreadsheet from reading it as a number.
    return "i" + hashlib.sha256(encode("\0".join(texts))).hexdigest()[:16]
