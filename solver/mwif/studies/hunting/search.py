"""What a hunt looks for, what it shows of a match, and which matches it keeps."""

import bisect
import threading
from contextlib import suppress
from numbers import Integral
from typing import Generic, NamedTuple, TypeVar

import networkx as nx

from mwif.errors import InputError
from mwif.solving import checked_job
from mwif.studies.hunting.arithmetic import Number, Undecided, plain
from mwif.studies.hunting.condition import Condition, Expression, as_condition, verdict
from mwif.studies.hunting.evaluation import Values

T = TypeVar("T")
Row = dict[str, Number | None]

_SOLVED = {"forest", "tree", "optima", "tree_optima", "independence", "clique"}


class Ranking(NamedTuple):
    """Keep the ``size`` matches with the least ``score``, or the greatest."""

    score: Expression
    size: int
    greatest: bool

    @classmethod
    def checked(cls, least: str | None, greatest: str | None, size: int) -> "Ranking":
        if (least is None) == (greatest is None):
            raise InputError("give one expression to rank by, as least or as greatest, such as forest / n")
        if not (isinstance(size, Integral) and size >= 1):
            raise InputError(f"the number of graphs to keep must be whole, and at least 1: got {size!r}")
        return cls(Expression(least or greatest or ""), size, least is None)

    @property
    def title(self) -> str:
        return " ".join(self.score.expression.split())


class Search:
    """``time_limit`` is for each quantity of each graph."""

    def __init__(
        self,
        condition: Condition | str,
        time_limit: float | None,
        shows: bool,
        ranking: Ranking | None = None,
    ) -> None:
        checked_job(time_limit=time_limit)
        self.condition, self.ranking = as_condition(condition), ranking
        self.time_limit, self.shows = time_limit, shows
        self._names = list(dict.fromkeys(self.condition._names + (ranking.score._names if ranking else [])))

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(self._names + ([self.ranking.title] if self.ranking else [])))

    @property
    def may_solve(self) -> bool:
        return not _SOLVED.isdisjoint(self._names)

    def judge(
        self, graph: nx.Graph | str, stop: threading.Event | None
    ) -> tuple[bool | None, str | None, Values]:
        """As ``verdict``. The values of a match hold its ``score``, without which it is unproven."""
        judged = verdict(self.condition, graph, self.time_limit, stop)
        if self.ranking and judged[0]:
            values = judged[2]
            try:
                values["score"] = plain(self.ranking.score._evaluators[type(values.quantities)](values))
            except Undecided as undecided:
                return None, str(undecided), values
        return judged

    def row(self, values: Values) -> Row:
        """The ``columns`` of a match, with None for what cannot be proven. This computes what was skipped."""
        row: Row = dict.fromkeys(self._names)
        for name in row:
            with suppress(Undecided):
                row[name] = plain(values[name])
        return row | {self.ranking.title: values["score"]} if self.ranking else row


class Leaders(Generic[T]):
    """The best so far, best first. Of equals the first to come wins, so offer them in the input's order."""

    def __init__(self, ranking: Ranking) -> None:
        self._size, self._greatest = ranking.size, ranking.greatest
        self._entries: list[tuple[Number, T]] = []

    def admits(self, score: Number) -> bool:
        if len(self._entries) < self._size:
            return True
        last = self._entries[self._size - 1][0]
        return score > last if self._greatest else score < last

    def add(self, score: Number, item: T) -> None:
        bisect.insort(self._entries, (score, item), key=lambda each: -each[0] if self._greatest else each[0])
        del self._entries[self._size :]

    def items(self) -> list[T]:
        return [item for _, item in self._entries[: self._size]]
