"""Drops the states of a forest table that another state makes needless.

A state *dominates* if it weighs as much, its separator vertices included, while choosing only some of the
other's and joining only pairs that the other joins. Whatever completes the other then completes it too,
once the surplus separator vertices are left out.
"""

from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Flags, Ints
from mwif.kernels.basics import bit_count, lowest_bit
from mwif.kernels.jit import inline, kernel
from mwif.methods.dp.states import SLOTS, chosen_slots, label_at, tree_slots

_EFFORT = 400


class Sieve(NamedTuple):
    """The survivors that choose the slots ``k`` have their ``pairs`` in ``kept[start[k]:stop[k]]``.

    ``covered[k]`` tells whether any survivor chooses a subset of ``k``. Low ``rank`` goes first.
    """

    scope: int
    rank: Ints
    pairs: Ints
    kept: Ints
    start: Ints
    stop: Ints
    covered: Flags
    waiting: Ints
    survives: Flags


@inline
def _joined_pairs(state: int) -> tuple[int, int]:
    """One bit for each pair of slots in one tree: 55 pairs among the first eleven slots, and 50 others."""
    low = high = 0
    slots = chosen_slots(state)
    while slots:
        slot = lowest_bit(slots)
        slots &= slots - 1
        earlier, at = tree_slots(state, label_at(state, slot)) & (1 << slot) - 1, slot * (slot - 1) // 2
        if slot < 11:
            low |= earlier << at
        else:
            high |= earlier << at - 55
    return low, high


@kernel
def empty_sieve(rows: Ints, scope: int, slot_weights: Ints) -> Sieve:
    rank, pairs = np.empty(len(rows), np.int64), np.empty_like(rows)
    start = np.zeros(scope + 2, np.int64)
    for row in range(len(rows)):
        slots, weight = chosen_slots(rows[row, 0]), rows[row, 1]
        for slot in range(SLOTS):
            weight += slot_weights[slot] * (slots >> slot & 1)
        low, high = _joined_pairs(rows[row, 0])
        pairs[row, 0], pairs[row, 1] = low, high
        rank[row] = bit_count(low) + bit_count(high) + bit_count(slots) - 128 * weight
        start[slots + 1] += 1
    for k in range(scope + 1):
        start[k + 1] += start[k]
    covered, survives = np.zeros(scope + 1, np.bool_), np.zeros(len(rows), np.bool_)
    waiting = np.empty((SLOTS * SLOTS, 2), np.int64)
    return Sieve(scope, rank, pairs, np.empty_like(rows), start, start.copy(), covered, waiting, survives)


@inline
def _is_dominated(sieve: Sieve, slots: int, low: int, high: int) -> bool:
    """Look through the survivors on subsets of ``slots``, for a bounded time."""
    waiting, count, effort = sieve.waiting, int(sieve.covered[slots]), _EFFORT
    waiting[0, 0] = waiting[0, 1] = slots
    while count and effort > 0:
        count -= 1
        subset, removable = waiting[count, 0], waiting[count, 1]
        first = sieve.start[subset]
        scanned = min(sieve.stop[subset] - first, effort)
        for k in range(first, first + scanned):
            if (sieve.kept[k, 0] & ~low | sieve.kept[k, 1] & ~high) == 0:
                return True
        effort -= 8 + scanned
        while removable:
            bit = removable & -removable
            removable ^= bit
            waiting[count, 0], waiting[count, 1] = subset ^ bit, removable
            count += sieve.covered[subset ^ bit]
    return False


@inline
def _cover_supersets(sieve: Sieve, slots: int) -> None:
    waiting, count = sieve.waiting, int(not sieve.covered[slots])
    waiting[0, 0], sieve.covered[slots] = slots, True
    while count:
        count -= 1
        subset = waiting[count, 0]
        addable = sieve.scope & ~subset
        while addable:
            superset = subset | addable & -addable
            addable &= addable - 1
            if not sieve.covered[superset]:
                waiting[count, 0], sieve.covered[superset] = superset, True
                count += 1


@kernel
def sift(sieve: Sieve, rows: Ints, order: Ints) -> None:
    """Decide on the rows in ``order``, which must follow all earlier ones in rank."""
    for row in order:
        slots, low, high = chosen_slots(rows[row, 0]), sieve.pairs[row, 0], sieve.pairs[row, 1]
        if not _is_dominated(sieve, slots, low, high):
            sieve.kept[sieve.stop[slots], 0], sieve.kept[sieve.stop[slots], 1] = low, high
            sieve.stop[slots] += 1
            sieve.survives[row] = True
            _cover_supersets(sieve, slots)
