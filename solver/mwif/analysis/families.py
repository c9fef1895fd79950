"""Families of vertex sets that can be counted and indexed without being listed."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Protocol


class Extent(NamedTuple):
    in_all: set[int]
    in_some: set[int]


class Family(Protocol):
    """At least one set. ``count`` is no ``len``, which would overflow."""

    @property
    def count(self) -> int: ...

    def member(self, index: int) -> list[int]: ...

    def extent(self) -> Extent: ...


class Renamed:
    def __init__(self, family: Family, names: Sequence[int]) -> None:
        self._family, self._names = family, names

    @property
    def count(self) -> int:
        return self._family.count

    def member(self, index: int) -> list[int]:
        return [self._names[v] for v in self._family.member(index)]

    def extent(self) -> Extent:
        return Extent(*({self._names[v] for v in vertices} for vertices in self._family.extent()))


class Product:
    """One set of each of ``factors`` together. With no factor, that is the empty set."""

    def __init__(self, factors: Sequence[Family]) -> None:
        self._factors = factors

    @property
    def count(self) -> int:
        return math.prod(factor.count for factor in self._factors)

    def member(self, index: int) -> list[int]:
        vertices = []
        for factor in self._factors:
            index, own = divmod(index, factor.count) if index else (0, 0)
            vertices += factor.member(own)
        return vertices

    def extent(self) -> Extent:
        whole = Extent(set(), set())
        for factor in self._factors:
            in_all, in_some = factor.extent()
            whole.in_all.update(in_all)
            whole.in_some.update(in_some)
        return whole


class Union:
    """The sets of all of ``choices``, no two of which share one."""

    def __init__(self, choices: Sequence[Family]) -> None:
        self._choices = choices

    @property
    def count(self) -> int:
        return sum(choice.count for choice in self._choices)

    def member(self, index: int) -> list[int]:
        for choice in self._choices:
            if index < choice.count:
                break
            index -= choice.count
        return choice.member(index)

    def extent(self) -> Extent:
        in_all, in_some = zip(*(choice.extent() for choice in self._choices), strict=True)
        return Extent(set.intersection(*in_all), set.union(*in_some))
