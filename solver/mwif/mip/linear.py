"""Vectors of linear expressions, so that one line of a formulation states a whole family of rows."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Floats, Ints


class Row(NamedTuple):
    """``Σ coefficients × columns ≤ limit``, or ``=`` in an equation."""

    columns: list[int]
    coefficients: list[float]
    limit: float
    equation: bool = False


class Rows(NamedTuple):
    """``expressions ≤ 0``, or ``= 0``."""

    expressions: "Linear"
    equation: bool

    def each(self) -> Iterator[Row]:
        terms = self.expressions
        order = np.argsort(terms.entry, kind="stable")
        columns, coefficients = terms.column[order], terms.coefficient[order]
        start = 0
        for end in np.cumsum(np.bincount(terms.entry, minlength=terms.size)).tolist():
            span, start = slice(start, end), end
            yield Row(columns[span].tolist(), coefficients[span].tolist(), -terms.constant, self.equation)


class Linear:
    """``size`` expressions. Term ``i`` adds ``coefficient[i]`` times ``column[i]`` to ``entry[i]``.

    A column may appear only once in an expression.
    """

    def __init__(
        self, size: int, entry: Ints, column: Ints, coefficient: Floats, constant: float = 0
    ) -> None:
        self.size, self.entry, self.column = size, entry, column
        self.coefficient, self.constant = coefficient, constant

    def __add__(self, other: "Linear | float") -> "Linear":
        if not isinstance(other, Linear):
            return Linear(self.size, self.entry, self.column, self.coefficient, self.constant + other)
        if other.size != self.size:
            raise ValueError(f"cannot add {other.size} expressions to {self.size}")
        return Linear(
            self.size,
            np.concatenate([self.entry, other.entry]),
            np.concatenate([self.column, other.column]),
            np.concatenate([self.coefficient, other.coefficient]),
            self.constant + other.constant,
        )

    def __rmul__(self, factor: float) -> "Linear":
        return Linear(self.size, self.entry, self.column, factor * self.coefficient, factor * self.constant)

    def __sub__(self, other: "Linear | float") -> "Linear":
        return self + -1 * other

    def __le__(self, other: "Linear | float") -> Rows:
        return Rows(self - other, equation=False)

    def __ge__(self, other: "Linear | float") -> Rows:
        return Rows(-1 * self + other, equation=False)

    def equals(self, other: "Linear | float") -> Rows:
        return Rows(self - other, equation=True)


class Variables(Linear):
    """One variable in each entry."""

    def __init__(self, column: Ints) -> None:
        super().__init__(len(column), np.arange(len(column)), column, np.ones(len(column)))

    def __getitem__(self, index: Ints | slice) -> "Variables":
        return Variables(self.column[index])

    def sum_by(self, group: Ints, groups: int) -> Linear:
        """One sum for each group, of the variables that ``group`` puts in it."""
        return Linear(groups, group, self.column, self.coefficient)

    def dot(self, coefficients: Floats) -> Linear:
        return Linear(1, np.zeros(self.size, np.int64), self.column, coefficients)

    def sum(self) -> Linear:
        return self.dot(self.coefficient)
