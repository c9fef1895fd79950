"""Weights as integers with nothing rounded, so that ties are those of the numbers that the user wrote."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple

import numpy as np

from mwif.core.weights import MAX_TOTAL

_LONGEST_DENOMINATOR = 10**6
# The chance that a fraction so simple comes as near to an arbitrary float.
_COINCIDENCE = 1e-4


class Exact(NamedTuple):
    """Each weight is its integer over ``denominator``."""

    integers: list[int]
    denominator: int
    is_whole: bool

    def to_user(self, amount: int) -> float:
        return amount if self.is_whole else amount / self.denominator


def exact_weights(weights: Sequence[Any]) -> Exact:
    """Of numbers that ``checked_weight`` has passed."""
    if all(type(weight) is int for weight in weights):
        return Exact(list(weights), 1, True)
    typed = [(type(weight), weight) for weight in weights]
    meant = {each: _as_written(each[1]) for each in set(typed)}
    denominator = math.lcm(*(value.denominator for value in meant.values()))
    # As in ``solve``, 1e300 stays a float.
    is_whole = denominator == 1 and not any(isinstance(each, float) and each > MAX_TOTAL for each in weights)
    return Exact([int(meant[each] * denominator) for each in typed], denominator, is_whole)


def _as_written(weight: Any) -> Fraction:
    """A float is its shortest decimal, such as 0.1, or else a simple fraction that gives it, such as 1/3."""
    if isinstance(weight, Rational):
        return Fraction(int(weight.numerator), int(weight.denominator))
    if isinstance(weight, Decimal):
        return Fraction(weight)
    decimal = Fraction(str(weight if isinstance(weight, np.floating) else float(weight)))
    simple = decimal.limit_denominator(_LONGEST_DENOMINATOR)
    is_meant = float(simple) == weight and simple.denominator**2 * math.ulp(weight) < _COINCIDENCE
    return simple if is_meant else decimal


def summable(integers: Sequence[int]) -> np.ndarray:
    """An array in which no sum of ``integers`` overflows."""
    return np.array(integers, np.int64 if sum(integers) < 2**63 else object)
