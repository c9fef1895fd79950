"""Searches for violated rows. A point has a value for every column, and column ``v`` is ``y_v``."""

from mwif.mip.linear import Row

ZERO = 1e-6
MIN_VIOLATION = 1e-3


def at_most(limit: int, vertices: list[int]) -> Row:
    return Row(vertices, [1.0] * len(vertices), limit)
