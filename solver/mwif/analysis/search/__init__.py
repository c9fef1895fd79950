"""Counting by listing, for graphs that are too wide for tables."""

from collections.abc import Iterator, Sequence

from mwif.analysis.question import Answer, Best, Grouping, OutOfReachError, Question, Work
from mwif.analysis.search.descending import MAX_VERTICES, listed


def by_search(question: Question) -> Work[Answer]:
    if question.instance.n > MAX_VERTICES:
        raise OutOfReachError
    answer = {}
    for grouping in _groupings(question.ports):
        listing = yield from listed(question, grouping)
        if listing.count:
            answer[grouping] = Best(listing.weight, listing)
    return answer


def _groupings(ports: Sequence[int]) -> Iterator[Grouping]:
    if not ports:
        yield frozenset()
        return
    last = frozenset(ports[-1:])
    for others in _groupings(ports[:-1]):
        yield others
        yield others | {last}
        yield from (others - {tree} | {tree | last} for tree in others)
