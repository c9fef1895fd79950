"""Tells a file's format from its content. The extension only settles what the content leaves open."""

import re

from mwif.formats import metis
from mwif.formats.draft import Draft
from mwif.formats.faults import Fault
from mwif.formats.lines import HEAD
from mwif.formats.registry import CODECS, format_of
from mwif.formats.xml_elements import root_tag

_TABLES = ("counted", "matrix", "csv", "edgelist")
_SHARED_EXTENSIONS = (".graph", ".txt", ".xml", ".in")
# Each of these could pass for an edge list.
_FOREIGN = {
    "Pajek": r"(?im)^\*(?:vertices|network)\b",
    "Trivial Graph Format": r"\A\s*(?:\d+(?: .*)?\n)+#[ \t]*\n\d",
    "LEDA": r"(?m)^LEDA\.GRAPH",
    "UCINET DL": r"(?i)\Adl[\s,]+n\s*=",
    "Gephi's GDF": r"(?i)\Anodedef>",
    "TSPLIB": r"(?im)^(?:NODE_COORD|EDGE_DATA|EDGE_WEIGHT)_SECTION",
    "planar_code": r"\A>>planar_code",
    "a networkx adjacency list": r"\A#.*\n# GMT .*\n#",
}


def drafted(text: str, extension: str) -> tuple[str, Draft]:
    """The name of the format of ``text``, and what it holds."""
    expected = None if extension in _SHARED_EXTENSIONS else format_of(extension)
    name = _by_content(text, expected)
    if name == "json" and expected == "mwif" and '"nodes"' not in text:
        name = "mwif"
    if name not in _TABLES:
        return name, _read(name, text)
    _refuse_foreign(text)
    if expected == "mwif":
        raise Fault("the document is damaged: it is not JSON", 1)
    try:
        draft = _read(name, text)
    except Fault:
        # The format that the extension promises explains best what is wrong.
        if expected and expected not in _TABLES:
            return expected, _read(expected, text)
        if extension == ".graph" and name == "edgelist" and metis.resembles(text):
            return "metis", _read("metis", text)
        raise
    if expected == "mtx" and metis.resembles(text) is False and _has_size_line(text):
        return "mtx", _read("mtx", text)
    if expected and expected not in _TABLES:
        draft.warnings.append(f"the content is not {CODECS[expected].title}, whatever the extension says")
    return name, draft


def _has_size_line(text: str) -> bool:
    return bool(re.match(r"(?:%.*\n|\s)*+(\d+)\s+\1\s+\d+", text))


def _by_content(text: str, expected: str | None) -> str:
    # A file that calls itself an edge list does not start with counts.
    ruled_out = ("counted", "metis") if expected in ("csv", "edgelist") else ()
    return next(name for name, codec in CODECS.items() if name not in ruled_out and codec.matches(text))


def _read(name: str, text: str) -> Draft:
    draft = Draft()
    CODECS[name].read(text, draft)
    return draft


def _refuse_foreign(text: str) -> None:
    head = text[:HEAD]
    if head.startswith("version https://git-lfs"):
        raise Fault("this is a Git LFS pointer: fetch the file itself with 'git lfs pull'", 1)
    if (tag := root_tag(text)) and (head.lstrip().startswith(("<?", "<!")) or f"</{tag}>" in text.lower()):
        raise Fault(f"this is XML or HTML that starts with <{tag}>, not GraphML or GEXF", 1)
    for title, signature in _FOREIGN.items():
        if re.search(signature, head):
            raise Fault(f"this looks like {title}, which mwif does not read: export it as GraphML", 1)
