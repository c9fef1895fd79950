"""The one step of the dynamic programme: join two tables, and perhaps forget a vertex."""

from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Ints
from mwif.kernels.basics import bit_count, scrambled
from mwif.kernels.jit import inline, kernel
from mwif.methods.dp.states import IMPOSSIBLE, chosen_slots, label_at, united, without


class Joined(NamedTuple):
    """A hash table. ``rows`` holds a state and its weight; ``origins`` the two rows that gave them."""

    rows: Ints
    origins: Ints
    cells: Ints
    size: Ints


class Groups(NamedTuple):
    """``order[start[k]:start[k + 1]]`` are the rows that choose the slots ``k`` among ``shared``."""

    shared: int
    start: Ints
    order: Ints


@inline
def _cell_of(joined: Joined, state: int) -> int:
    last = len(joined.cells) - 1
    cell = int(np.int64(scrambled(state))) & last
    while joined.cells[cell] and joined.rows[joined.cells[cell] - 1, 0] != state:
        cell = (cell + 1) & last
    return cell


@inline
def _keep_heaviest(joined: Joined, state: int, weight: int, left: int, right: int) -> None:
    cell = _cell_of(joined, state)
    row = joined.cells[cell] - 1
    if row < 0:
        row = joined.size[0]
        joined.size[0] = joined.cells[cell] = row + 1
    elif joined.rows[row, 1] >= weight:
        return
    joined.rows[row, 0], joined.rows[row, 1] = state, weight
    joined.origins[row, 0], joined.origins[row, 1] = left, right


@kernel
def _refill(old: Joined, new: Joined) -> None:
    for row in range(old.size[0]):
        _keep_heaviest(new, old.rows[row, 0], old.rows[row, 1], old.origins[row, 0], old.origins[row, 1])


def with_room(rows: int, old: Joined | None = None) -> Joined:
    """A table with room for at least ``rows`` rows, which holds those of ``old``."""
    size = 1 << rows.bit_length()
    new = Joined(
        np.empty((size, 2), np.int64),
        np.empty((size, 2), np.int32),
        np.zeros(2 * size, np.int32),
        np.zeros(1, np.int64),
    )
    _refill(old or new, new)
    return new


@kernel
def grouped(rows: Ints, shared: int) -> Groups:
    start, order = np.zeros(shared + 3, np.int32), np.empty(len(rows), np.int32)
    for row in range(len(rows)):
        start[(chosen_slots(rows[row, 0]) & shared) + 2] += 1
    for k in range(shared + 1):
        start[k + 2] += start[k + 1]
    for row in range(len(rows)):
        k = (chosen_slots(rows[row, 0]) & shared) + 1
        order[start[k]] = row
        start[k] += 1
    return Groups(shared, start, order)


@kernel
def join(
    left: Ints,
    right: Ints,
    groups: Groups,
    forgotten: tuple[int, int, bool],
    joined: Joined,
    first: int,
    work: int,
) -> tuple[int, bool]:
    """Pair the rows of ``left`` from ``first`` on. Returns the next row, and whether it lacks room.

    ``forgotten`` is a slot or -1, its vertex's weight, and whether the solution must be connected.
    """
    slot, slot_weight, connected = forgotten
    for row in range(first, len(left)):
        group = chosen_slots(left[row, 0]) & groups.shared
        start, stop = groups.start[group], groups.start[group + 1]
        if work <= 0 or joined.size[0] + stop - start > len(joined.rows):
            return row, work > 0
        work -= 1 + stop - start
        for k in range(start, stop):
            other = groups.order[k]
            state, weight = united(left[row, 0], right[other, 0]), left[row, 1] + right[other, 1]
            if state != IMPOSSIBLE and slot >= 0 and label_at(state, slot):
                state, weight = without(state, slot, connected), weight + slot_weight
            if state != IMPOSSIBLE:
                _keep_heaviest(joined, state, weight, row, other)
    return len(left), False


@kernel
def star(centre: int, scope: int, rivals: int, required: int) -> Ints:
    """The rows for one vertex and its edges to the other slots of ``scope``. Sets of slots are bit masks."""
    rows, count = np.zeros((1 << bit_count(scope), 2), np.int64), 0
    chosen = scope
    while chosen >= 0:
        has_centre = chosen >> centre & 1
        if chosen & required == required and not (has_centre and chosen & rivals):
            label = 0
            for slot in range(16):
                if chosen >> slot & 1:
                    label = label if has_centre and label else slot + 1
                    rows[count, 0] |= label << 4 * slot
            count += 1
        chosen = (chosen - 1) & scope if chosen else -1
    return rows[:count]
