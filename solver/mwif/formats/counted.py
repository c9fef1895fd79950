"""The edge lists of contest sites: the counts, perhaps a line of vertex weights, then the edges."""

import re
from itertools import islice

from mwif.formats.draft import Draft
from mwif.formats.faults import Fault
from mwif.formats.limits import check_counts
from mwif.formats.lines import numbered_words
from mwif.formats.numbers import whole_number

_COUNTS = re.compile(r"\s*([0-9]{1,30})[ \t]+([0-9]{1,30})[ \t]*\n")


def matches(text: str) -> bool:
    if not (counts := _COUNTS.match(text)) or int(counts[2]) > text.count("\n"):
        return False
    n, m = int(counts[1]), int(counts[2])
    rows = [words for _, words in islice(numbered_words(text), 1, m + 3)]
    if len(rows) == m + 1 and len(rows[0]) == n > 2:
        del rows[0]
    if len(rows) != m or {len(words) for words in rows} not in ({2}, {3}):
        return False
    ends = {word for words in rows for word in words[:2]}
    if not all(word.isascii() and word.isdigit() and word == str(int(word[:30])) for word in ends):
        return False
    return max(map(int, ends)) <= n - ("0" in ends)


def read(text: str, draft: Draft) -> None:
    (counts_line, counts), *rows = numbered_words(text)
    n, m = map(int, counts)
    check_counts(n, m, counts_line)
    if m < n and len(rows) == m and len(rows[0][1]) == 2:
        raise Fault(
            f"'{n} {m}' may be an edge, or the numbers of vertices and edges: "
            "put the line 'source target' above an edge, or 'p edge' before the numbers",
            counts_line,
        )
    weights_line, weights = rows.pop(0) if len(rows) > m else (0, [])
    first = 0 if any("0" in words[:2] for _, words in rows) else 1
    draft.number_vertices(n, counts_line, first)
    for vertex, word in enumerate(weights, first):
        draft.weigh(vertex, word, weights_line)
    for line, words in rows:
        u, v = (whole_number(word, "a vertex number", line) for word in words[:2])
        draft.join(u, v, line)
        draft.has_edge_weights |= len(words) > 2
    draft.warnings.append(f"line {counts_line} was read as the numbers of vertices and edges")
