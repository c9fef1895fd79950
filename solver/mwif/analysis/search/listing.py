"""The heaviest of the sets that a search has met."""

from collections.abc import Callable

import numpy as np

from mwif.analysis.families import Extent
from mwif.core.arrays import Flags, Ints

MAX_KEPT = 2**20


class Listing:
    """All are counted, but only ``MAX_KEPT`` are kept, from number ``start`` on.

    ``again`` repeats the search with another start.
    """

    def __init__(self, weights: np.ndarray, start: int, again: "Callable[[int], Listing]") -> None:
        self._weights, self._start, self._again = weights, start, again
        self.weight, self.count = -1, 0
        self._kept: list[Ints] = []

    def take(self, sets: Flags) -> None:
        weights = sets @ self._weights
        if (heaviest := int(weights.max())) > self.weight:
            self.weight, self.count, self._kept = heaviest, 0, []
            self._in_all, self._in_some = np.ones(sets.shape[1], bool), np.zeros(sets.shape[1], bool)
        sets = sets[weights == self.weight]
        self._in_all &= sets.all(axis=0)
        self._in_some |= sets.any(axis=0)
        skipped = self._start - self.count
        if len(wanted := sets[max(0, skipped) : max(0, skipped + MAX_KEPT)]):
            self._kept.append(np.packbits(wanted, axis=1))
        self.count += len(sets)

    def member(self, index: int) -> list[int]:
        if not 0 <= index - self._start < MAX_KEPT:
            other = self._again(index - index % MAX_KEPT)
            self._start, self._kept = other._start, other._kept
        if len(self._kept) > 1:
            self._kept = [np.concatenate(self._kept)]
        return np.unpackbits(self._kept[0][index - self._start]).nonzero()[0].tolist()

    def extent(self) -> Extent:
        return Extent(set(self._in_all.nonzero()[0].tolist()), set(self._in_some.nonzero()[0].tolist()))
