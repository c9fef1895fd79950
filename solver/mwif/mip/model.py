"""A mixed-integer programme as a formulation states it, for any engine."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

import numpy as np

from mwif.core.arrays import Floats, Ints
from mwif.core.instance import Instance
from mwif.mip.linear import Row, Rows, Variables

Cuts: TypeAlias = Iterator[Row | None]
"""Violated rows. A search that is slow to find one yields None in between, so that it can be stopped."""

Separator: TypeAlias = Callable[[Floats], Cuts]


class Column(NamedTuple):
    lower: float
    upper: float
    integer: bool


class Meaning(NamedTuple):
    """Variable ``i`` is the ``letter`` of the vertex, or the arc, whose ends are at ``i`` in ``ends``."""

    letter: str
    variables: Variables
    ends: tuple[Ints, ...]


class Model:
    """Starts with what all formulations share: ``y``, the required vertices and the doubled edges.

    ``lazy`` separators see integer points and must find a row if the point is no solution. ``root``
    separators see the fractional points of the root. Both are keyed by the kind of cut.
    """

    def __init__(self, instance: Instance) -> None:
        self.columns = [Column(lower, 1, True) for lower in instance.required.astype(int).tolist()]
        self.y = Variables(np.arange(instance.n))
        self.meanings = [Meaning("y", self.y, (self.y.column,))]
        self.lazy: dict[str, Separator] = {}
        self.root: dict[str, Separator] = {}
        self._families: list[Rows] = []
        self.add_at_most(1, instance.edges[instance.doubled])

    def integers(self, count: int, upper: float = 1) -> Variables:
        return self._variables(count, Column(0, upper, True))

    def reals(self, count: int, upper: float) -> Variables:
        return self._variables(count, Column(0, upper, False))

    def name(self, letter: str, variables: Variables, *ends: Ints) -> None:
        """For a model that is written to a file. With no ``ends`` there is a variable for each vertex."""
        self.meanings.append(Meaning(letter, variables, ends or (self.y.column,)))

    def add(self, rows: Rows) -> None:
        self._families.append(rows)

    def add_at_most(self, limit: int, vertex_sets: Ints) -> None:
        """``y(S) ≤ limit`` for each line ``S`` of the table ``vertex_sets``."""
        count, size = vertex_sets.shape
        self.add(self.y[vertex_sets.ravel()].sum_by(np.arange(count).repeat(size), count) <= limit)

    def rows(self) -> Iterator[Row]:
        for family in self._families:
            yield from family.each()

    def _variables(self, count: int, column: Column) -> Variables:
        self.columns += [column] * count
        return Variables(np.arange(len(self.columns) - count, len(self.columns)))
