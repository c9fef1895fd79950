"""Users' weights, checked and turned into the integers that the methods work with."""

import math
from collections.abc import Hashable, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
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
    if isinstance(value, Integral):
        return int(value)
    return int(number) if number.is_integer() and number <= MAX_TOTAL else number


def scale_weights(weights: Sequence[float]) -> Scale:
    """Exact integers where the weights, read as decimals, allow it; otherwise rounded up."""
    if not math.isfinite(sum(map(float, weights))):
        raise InputError("the weights add up to more than a floating-point number holds")
    whole = all(isinstance(weight, int) for weight in weights)
    exact = {weight: Fraction(repr(weight)) for weight in set(weights)}
    unit = Fraction(
        math.gcd(*(value.numerator for value in exact.values())) or 1,
        math.lcm(*(value.denominator for value in exact.values())),
    )
    integers = _in_units(weights, exact, unit)
    total, limit = sum(integers), MAX_TOTAL if whole else _ROUNDED_TOTAL
    if total > limit:
        unit *= Fraction(total, limit - len(weights))
        integers = _in_units(weights, exact, unit)
    return Scale(integers, unit, whole)


def _in_units(weights: Sequence[float], exact: dict[float, Fraction], unit: Fraction) -> list[int]:
    rounded = {weight: math.ceil(value / unit) for weight, value in exact.items()}
    return [rounded[weight] for weight in weights]
