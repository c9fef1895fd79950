"""McKay's graph6 and sparse6: one graph a line, on the vertices from 0. A line may also be plantri's.

Both are decoded with numpy: networkx visits every pair of vertices of graph6 in Python, and builds two
graphs from sparse6.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import overload

import networkx as nx
import numpy as np

from mwif.formats.common.assembly import assembled
from mwif.formats.common.draft import Draft
from mwif.formats.common.lines import lines_of
from mwif.formats.common.outline import Outline
from mwif.formats.faults import Fault, blaming, shown
from mwif.formats.limits import check_counts, check_size
from mwif.formats.marked import plantri

_OFFSET = 63
_HEADERS = (">>graph6<<", ">>sparse6<<")
_CODE = re.compile(r":?[?-~]+")
_MARKED = re.compile(r"\s*(?:>>(?:graph|sparse|digraph)6<<|&[?-~]+$)", re.M)
_QUOTED = re.compile(r"b?(['\"])(.*?)(?:\\n)?\1")
# A code beside figures, as programs that compute invariants print it.
_ANNOTATED = re.compile(
    r"(?:\d+[.:)]?[\s,;]+(?=\S\S))?\"?(:?[?-~]+)\"?"
    r"(?:[\s,;:]+(?:\w+ ?[=:] ?)?(?:[-+(\[]?\d\S*|true|false|inf|unproven))*",
    re.I,
)
_HEADING = re.compile(r'(?:\w+[\s,;]+)?"?(?:graph6|sparse6|g6)\b', re.I)
_SAMPLE = 20


def bare(line: str) -> str:
    """The code on ``line``, without header, quotes or figures. Empty for an empty line or a comment."""
    code = line.strip()
    if _CODE.fullmatch(code):
        return code
    code = _unwrapped(code)
    if code.startswith("#") or _HEADING.match(code):
        return ""
    annotated = not plantri.is_code(code) and _ANNOTATED.fullmatch(code)
    return annotated[1] if annotated else code


def _unwrapped(code: str) -> str:
    if code.endswith(("'", '"')) and (quoted := _QUOTED.fullmatch(code)):
        code = quoted[2]
    for header in _HEADERS:
        code = code.removeprefix(header)
    return code


def codes_in(text: str) -> Iterator[tuple[int, str]]:
    return ((line, code) for line, content in enumerate(lines_of(text), 1) if (code := bare(content)))


def _first_lines(text: str) -> list[tuple[int, str, bool]]:
    """Each with its code, and whether more stands beside that."""
    codes = ((line, bare(content), content) for line, content in enumerate(lines_of(text), 1))
    return list(
        islice(((at, code, code != _unwrapped(whole.strip())) for at, code, whole in codes if code), _SAMPLE)
    )


def matches(text: str) -> bool:
    if _MARKED.match(text) or matches_plantri(text):
        return True
    first = _first_lines(text)
    if any(is_annotated for _, _, is_annotated in first):
        # Many a short name is a code too, so all must be, to the last bit.
        return all(_is_code(code, exactly=True) for _, code, _ in first)
    return (
        bool(first)
        and _is_code(first[0][1])
        and not any(re.search(r"[\s,]", code) for _, code, _ in first[:3])
    )


def _is_code(code: str, exactly: bool = False) -> bool:
    try:
        n = _order(code, None)[0]
    except Fault:
        return False
    padding = 0 if code.startswith(":") else -(n * (n - 1) // 2) % 6
    return not exactly or (n > 2 and (ord(code[-1]) - _OFFSET) % 2**padding == 0)


def matches_sparse(text: str) -> bool:
    return next(codes_in(text), (0, ""))[1].startswith(":") and matches(text)


def matches_plantri(text: str) -> bool:
    return plantri.is_code(next(codes_in(text), (0, ""))[1])


def read(text: str, draft: Draft) -> None:
    first = _first_lines(text)
    if not first:
        raise Fault("the file is empty but for its header")
    decode(first[0][1], first[0][0], draft)
    if line := next((line for line, _, is_annotated in first if is_annotated), None):
        draft.doubt(line, f"the figures beside the code on line {line} were ignored: they are not weights")
    if len(first) > 1:
        draft.collection = Collection(text)


def _order(code: str, line: int | None) -> tuple[int, int]:
    """The number of vertices of a well-formed ``code``, and where its edges start."""
    if code.startswith(("&", ";", ">>digraph6")):
        raise Fault("digraph6 and incremental sparse6 are not read: convert them with nauty's tools", line)
    if not _CODE.fullmatch(code):
        raise Fault(f"{shown(code)} has characters that graph6 and sparse6 never use", line)
    start = int(code.startswith(":"))
    skip, digits = (2, 6) if code.startswith("~~", start) else (1, 3) if code[start] == "~" else (0, 1)
    end, n = start + skip + digits, 0
    for letter in code[start + skip : end]:
        n = 64 * n + ord(letter) - _OFFSET
    check_counts(vertices=n, line=line)
    expected = max(end, len(code)) if start else end + (n * (n - 1) // 2 + 5) // 6
    if len(code) != expected:
        raise Fault(f"a graph on {n:,} vertices takes {expected:,} characters, not {len(code):,}", line)
    return n, end


def decode(code: str, line: int | None, draft: Draft) -> None:
    if plantri.is_code(code):
        plantri.decode(code, line, draft)
        return
    n, start = _order(code, line)
    sextets = np.frombuffer(code.encode(), np.uint8)[start:] - _OFFSET
    earlier, later = (_sparse_ends if code.startswith(":") else _dense_ends)(sextets, n, line)
    draft.edges = list(zip(earlier.tolist(), later.tolist(), strict=True))
    draft.number_vertices(n, line, first=0)


def _bits(sextets: np.ndarray) -> np.ndarray:
    return np.unpackbits(sextets[:, None], axis=1)[:, 2:]


def _dense_ends(sextets: np.ndarray, n: int, line: int | None) -> tuple[np.ndarray, np.ndarray]:
    check_counts(edges=int(np.bitwise_count(sextets).sum()), line=line)
    filled = np.flatnonzero(sextets)
    which, bit = np.nonzero(_bits(sextets[filled]))
    pairs = 6 * filled[which] + bit
    pairs = pairs[pairs < n * (n - 1) // 2]
    column_starts = np.arange(n) * np.arange(-1, n - 1) // 2
    later = np.searchsorted(column_starts, pairs, side="right") - 1
    return pairs - column_starts[later], later


def _sparse_ends(sextets: np.ndarray, n: int, line: int | None) -> tuple[np.ndarray, np.ndarray]:
    """A record's flag steps to the next vertex. Its number then jumps ahead, or else is a neighbour."""
    width = 1 + max(0, n - 1).bit_length()
    count = 6 * len(sextets) // width
    # Every record is an edge, but for at most n that jump.
    check_counts(edges=count - n, line=line)
    records, padding = np.split(_bits(sextets).ravel(), [count * width])
    if len(padding) > 5 or not padding[1:].all():
        raise Fault("the code ends in the middle of an edge: is it cut short?", line)
    flags, *digits = records.reshape(count, width).T
    numbers = np.zeros(count, np.int64)
    for digit in digits:
        numbers = 2 * numbers + digit
    steps = np.cumsum(flags, dtype=np.int64)
    current = steps + np.maximum.accumulate(np.append(0, numbers - steps))[:-1]
    is_edge = (numbers <= current) & (current < n)
    return numbers[is_edge], current[is_edge]


def graph_of(code: str, line: int | None = None) -> nx.Graph:
    draft = Draft()
    decode(code, line, draft)
    return assembled(draft)[0]


class Collection(Sequence[nx.Graph]):
    """The graphs of a file of many lines, each decoded when it is asked for."""

    def __init__(self, text: str) -> None:
        self.source: object = "the collection"
        self.text = text
        self._places = np.fromiter(self._scan(), np.dtype((np.int32, 3)))

    def _scan(self) -> Iterator[tuple[int, int, int]]:
        start = 0
        for line, content in enumerate(lines_of(self.text), 1):
            if bare(content):
                yield line, start, start + len(content)
            start += len(content) + 1

    def __len__(self) -> int:
        return len(self._places)

    @overload
    def __getitem__(self, index: int) -> nx.Graph: ...
    @overload
    def __getitem__(self, index: slice) -> list[nx.Graph]: ...
    def __getitem__(self, index: int | slice) -> nx.Graph | list[nx.Graph]:
        if isinstance(index, slice):
            return [self[at] for at in range(len(self))[index]]
        line, start, end = self._places[index].tolist()
        with blaming(self.source):
            return graph_of(bare(self.text[start:end]), line)


def write(outline: Outline) -> Iterator[str]:
    n = outline.n
    size = (n * (n - 1) // 2 + 5) // 6
    check_size(size)
    earlier, later = np.sort(np.array(outline.edges, np.int64).reshape(-1, 2)).T
    pairs = later * (later - 1) // 2 + earlier
    sextets = np.zeros(size, np.uint8)
    np.bitwise_or.at(sextets, pairs // 6, (32 >> pairs % 6).astype(np.uint8))
    order = np.array([n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63], np.uint8)
    yield (np.concatenate([order, sextets]) + _OFFSET).tobytes().decode()


def write_sparse(outline: Outline) -> Iterator[str]:
    graph = nx.empty_graph(outline.n)
    graph.add_edges_from(outline.edges)
    yield nx.to_sparse6_bytes(graph, header=False).decode().strip()
