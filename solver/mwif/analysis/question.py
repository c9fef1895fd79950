"""What both ways of counting are asked, and how they answer."""

from collections.abc import Generator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias, TypeVar

from mwif.analysis.families import Family
from mwif.core.instance import Instance

Outcome = TypeVar("Outcome")

Grouping: TypeAlias = frozenset[frozenset[int]]
"""The ports that a forest holds, tree by tree."""
NO_PORTS: Grouping = frozenset()


class Best(NamedTuple):
    """Where ties are not asked for, only the first of ``sets`` may be used."""

    weight: int
    sets: Family


Answer: TypeAlias = dict[Grouping, Best]
"""Has every grouping that some solution gives. The empty set is no tree here."""


class Slice(NamedTuple):
    """A stretch of work: about how many microseconds it takes, by count and not by clock, and its news."""

    cost: float
    news: str


Work: TypeAlias = Generator[Slice, None, Outcome]


class OutOfReachError(Exception):
    """This way of counting cannot take the graph."""


@dataclass
class Question:
    """About a connected ``instance``, with ``weights`` in place of its own. A tree has no ports.

    Whoever proves the ``optimum`` before the count is done leaves it here.
    """

    instance: Instance
    weights: list[int]
    ports: list[int]
    connected: bool
    ties: bool
    optimum: int | None = None
