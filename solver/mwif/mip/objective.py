"""Objectives that a floating-point engine can be trusted with, and what their bounds prove.

An engine cannot tell 10¹² from 10¹² + 1. Large weights are therefore maximised a few binary digits at
a time. With ``w = unit × q + r``, the first solve proves ``q·y ≤ most``. A solution as heavy as the
incumbent also has ``q·y ≥ least``, since ``r·y`` is bounded, and ``most − least`` is at most about ``n``.
So the next solve gets the row ``q·y = least + carry`` and the far smaller weights ``unit × carry + r·y``.
"""

import math
from typing import NamedTuple, Protocol

import numpy as np

from mwif.core.arrays import Flags, Floats, Ints
from mwif.mip.linear import Variables
from mwif.mip.model import Model

TRUSTED_TOTAL = 2**20
_DIGIT_BITS = 10
_INTEGER_PADDING = 0.05
_SCALED_MAXIMUM = 2**16
_RELATIVE_PADDING = 1e-7


class Objective(Protocol):
    """What one solve maximises."""

    @property
    def terms(self) -> dict[int, float]:
        """The coefficient of each column."""

    def value(self, chosen: Flags) -> float:
        """The objective's value at a solution."""

    def weight_bound(self, bound: float) -> int:
        """The bound on the weight that follows from an engine's ``bound``, tolerances allowed for."""


class Scaled:
    """The weights as floating-point numbers of a handy size: enough to prove a relative gap."""

    def __init__(self, weights: Ints) -> None:
        self._unit = int(weights.max()) / _SCALED_MAXIMUM
        self._scaled: Floats = weights / self._unit

    @property
    def terms(self) -> dict[int, float]:
        return dict(enumerate(self._scaled.tolist()))

    def value(self, chosen: Flags) -> float:
        return float(self._scaled[chosen].sum())

    def weight_bound(self, bound: float) -> int:
        return math.ceil((bound + _RELATIVE_PADDING * max(bound, _SCALED_MAXIMUM)) * self._unit)


class _Carry(NamedTuple):
    """The column that holds ``digits − least``, between 0 and ``upper``. Each unit weighs ``digits.unit``."""

    digits: "Digits"
    column: int
    least: int
    upper: int


class Digits:
    """The leading digits of the weight ``offset + weights·y + carry``; all of them where it is small."""

    def __init__(self, weights: Ints, offset: int = 0, carry: _Carry | None = None) -> None:
        self._offset, self._carry = offset, carry
        carry_weight, carry_upper = (carry.digits.unit, carry.upper) if carry else (0, 0)
        self.unit: int = 1
        if int(weights.sum()) + carry_weight * carry_upper > TRUSTED_TOTAL:
            self.unit <<= max(0, (max(int(weights.max()), carry_weight) - 1).bit_length() - _DIGIT_BITS)
        self._leading, self._rest = np.divmod(weights, self.unit)
        # Units are falling powers of two, so the carry leaves no remainder.
        self._per_carry = carry_weight // self.unit
        self._slack = int(self._rest.sum())

    @property
    def terms(self) -> dict[int, float]:
        terms = {v: digit for v, digit in enumerate(self._leading.tolist()) if digit}
        return {**terms, self._carry.column: self._per_carry} if self._carry else terms

    def value(self, chosen: Flags) -> int:
        carried = self._carry.digits.value(chosen) - self._carry.least if self._carry else 0
        return int(self._leading[chosen].sum()) + self._per_carry * carried

    def weight_bound(self, bound: float) -> int:
        return self._offset + self.unit * _whole(bound) + self._slack

    def refined(self, model: Model, bound: float, weight: int) -> "Digits":
        """The next digits, given this solve's ``bound``. Keeps all solutions of at least ``weight``."""
        least = max(0, -((self._offset + self._slack - weight) // self.unit))
        upper = _whole(bound) - least
        carry, terms = model.integers(1, upper), self.terms
        leading = Variables(np.array(list(terms), np.int64)).dot(np.array(list(terms.values()), float))
        model.add(leading.equals(carry + least))
        offset = self._offset + self.unit * least
        return Digits(self._rest, offset, _Carry(self, int(carry.column[0]), least, upper))


def _whole(bound: float) -> int:
    return math.floor(bound + _INTEGER_PADDING)
