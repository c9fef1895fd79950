"""Exact arithmetic, so that ``forest == n / 3 * 3`` never fails by rounding."""

import math
from fractions import Fraction

Number = int | Fraction | float

_MAX_POWER_BITS = 10_000


class Undecided(Exception):
    """A value is unproven or undefined. The message says which, and why."""


def exact(number: float) -> int | Fraction:
    """``number`` as it is written in decimals."""
    return number if isinstance(number, int) else Fraction(repr(number))


def plain(number: Number) -> Number:
    """A whole fraction as an ``int``."""
    return number.numerator if type(number) is Fraction and number.denominator == 1 else number


def divide(left: Number, right: Number) -> Number:
    return Fraction(left, right) if isinstance(left, int) and isinstance(right, int) else left / right


def power(base: Number, exponent: Number) -> Number:
    if isinstance(base, float) or isinstance(exponent, float):
        return math.pow(base, exponent)
    bits = max(abs(base.numerator), base.denominator).bit_length() - 1
    if bits * abs(Fraction(exponent)) > _MAX_POWER_BITS:
        raise OverflowError
    if exponent.denominator == 1:
        return Fraction(base) ** exponent.numerator
    root = math.pow(base, exponent)
    return round(root) if math.isclose(root, round(root), rel_tol=1e-14) else root
