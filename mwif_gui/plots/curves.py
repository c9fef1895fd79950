"""A run's progress as arrays, and the part of it that is worth looking at."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor

from mwif_gui.look.theme import series_colour
from mwif_gui.solving.run import Run

Values = NDArray[np.float64]

DASHES = [3.0, 1.6]

_MAX_POINTS = 150
_SETTLING_SHARE = 0.1


class Curve(NamedTuple):
    """``weight`` is NaN until there is an incumbent. ``number`` picks the colour of one run among many."""

    title: str
    seconds: Values
    weight: Values
    bound: Values
    number: int | None = None
    is_selected: bool = True

    @classmethod
    def of(cls, run: Run, number: int | None = None, is_selected: bool = True) -> "Curve":
        events = run.curve[:: len(run.curve) // _MAX_POINTS + 1] + run.curve[-1:]
        points = [(event.seconds, event.weight, event.bound) for event in events]
        if points and run.figures and run.figures.bound is not None:
            points.append((max(run.seconds, points[-1][0]), run.weight, run.figures.bound))
        seconds, weight, bound = np.array(points, float).reshape(-1, 3).T
        if len(weight) and weight[-1] > 0:
            weight[weight == 0] = np.nan
        return cls(run.title, seconds, weight, bound, number, is_selected)

    @property
    def colours(self) -> list[QColor]:
        """Of the bound, the incumbent and the gap."""
        return [series_colour(own if self.number is None else self.number) for own in (1, 0, 2)]

    @property
    def gap(self) -> Values:
        found = np.nan_to_num(self.weight)
        return np.divide(self.bound - found, self.bound, out=np.zeros_like(found), where=self.bound > 0)


def weight_range(curves: Sequence[Curve]) -> tuple[float, float]:
    """Leaves out the first bounds and incumbents, which are so far off that they would flatten the rest."""
    bounds = [_settled(curve.seconds, curve.bound, curve.weight[-1]) for curve in curves]
    improved = [bound for bound, curve in zip(bounds, curves, strict=True) if bound < curve.bound[0]]
    high = max(*(improved or bounds), *np.nan_to_num([curve.weight[-1] for curve in curves]))
    lows = [_settled(curve.seconds, curve.weight, np.nan) for curve in curves if curve.weight[-1] > 0]
    low = min(lows, default=0.0)
    margin = max(0.12 * (high - low), 0.001 * high) or 1.0
    return max(0.0, low - margin), high + margin


def _settled(seconds: Values, values: Values, goal: float) -> float:
    """The value soon after it first moved; for a bound that was then at its ``goal``, the one before."""
    moves = np.flatnonzero((values > 0) & (values != values[0]))
    if not len(moves):
        return float(values[-1])
    start = seconds[moves[0]]
    index = np.searchsorted(seconds, start + _SETTLING_SHARE * (seconds[-1] - start), "right") - 1
    still_open = np.flatnonzero(values[: index + 1] != goal)
    return float(values[still_open[-1] if len(still_open) else index])
