"""Users' weights, checked and turned into the integers that the methods work with."""

import math
import operator
from collections.abc import Collection, Hashable, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import NamedTuple

from mwif.errors import InputError

MAX_TOTAL = 2**53
RELATIVE_GAP = 1e-6
_ROUNDED_TOTAL = 2**44


class Scale(NamedTuple):
    """Each true weight is at most ``unit`` times its integer, so bounds carry over."""

    integers: list[int]
    unit: Fraction
    whole: bool

    @property
    def relative_gap(self) -> float:
        """The gap between the integers that ``proves`` is sure to accept, with room for their rounding."""
        return 0.0 if self.whole else RELATIVE_GAP / 2

    def to_user(self, amount: int) -> float:
        return math.floor(amount * self.unit) if self.whole else float(amount * self.unit)

    def proves(self, weight: float, bound: float) -> bool:
        return bound - weight < 1 if self.whole else bound - weight <= RELATIVE_GAP * bound


def checked_weight(vertex: Hashable, value: object) -> float:
    """``value`` as an ``int`` where it is whole, or else as a ``float``."""
    if not isinstance(value, Real | Decimal):
        raise InputError(f"vertex {vertex!r} has the weight {value!r}, which is not a number")
    try:
        number = float(value)
    except (OverflowError, ValueError):
        number = math.inf
    if not math.isfinite(number):
        raise InputError(f"vertex {vertex!r} has the weight {number}: weights must be finite")
    if number < 0:
        raise InputError(f"vertex {vertex!r} has the negative weight {value}")
    if isinstance(value, Rational | Decimal) and value == math.floor(value):
        return operator.index(math.floor(value))
    return int(number) if number.is_integer() and number <= MAX_TOTAL else number


def scale_weights(weights: Sequence[float]) -> Scale:
    """Exact integers where the weights, read as decimals, allow it; otherwise rounded up."""
    if not math.isfinite(2 * sum(map(float, weights))):
        raise InputError("the weights add up to more than floating-point sums can hold")
    whole = all(isinstance(weight, int) for weight in weights)
    limit = MAX_TOTAL if whole else _ROUNDED_TOTAL
    exact = {weight: Fraction(repr(weight)) for weight in set(weights)}
    unit = _common_unit(exact.values())
    integers = _in_units(weights, exact, unit)
    if (total := sum(integers)) <= limit:
        return Scale(integers, unit, whole)
    if not whole:
        # Small integers let bounds round down, which noise such as that of 0.1 + 0.2 would spoil.
        tidy = {weight: Fraction(f"{weight:.12e}") for weight in exact}
        tidy_unit = _common_unit(tidy.values())
        if sum(integers := _in_units(weights, tidy, tidy_unit)) <= limit:
            return Scale(integers, tidy_unit * (1 + Fraction(1, 10**12)), whole)
    unit *= Fraction(total, limit - len(weights))
    return Scale(_in_units(weights, exact, unit), unit, whole)


def _common_unit(values: Collection[Fraction]) -> Fraction:
    numerator = math.gcd(*(value.numerator for value in values))
    return Fraction(numerator or 1, math.lcm(*(value.denominator for value in values)))


def _in_units(weights: Sequence[float], exact: dict[float, Fraction], unit: Fraction) -> list[int]:
    rounded = {weight: math.ceil(value / unit) for weight, value in exact.items()}
    return [rounded[weight] for weight in weights]
