"""A state of the separator, packed in one word.

Each separator vertex has a *slot* of four bits. It holds 0 if the vertex is out, and otherwise one more
than the lowest slot of its tree. ``COMPLETE`` is the state of a tree that lies wholly behind the separator.
"""

from mwif.kernels.basics import lowest_bit
from mwif.kernels.jit import inline

SLOTS = 15
COMPLETE = 1 << 4 * SLOTS
IMPOSSIBLE = -1
_ONES = 0x111111111111111
_EACH_ALONE = 0xFEDCBA987654321


@inline
def _occupied(state: int) -> int:
    """The lowest bit of each slot that is not 0."""
    state |= state >> 2
    return (state | state >> 1) & _ONES


@inline
def _labelled(state: int, label: int) -> int:
    return _occupied(state ^ label * _ONES) ^ _ONES


@inline
def _gathered(bits: int) -> int:
    bits = (bits | bits >> 3) & 0x0303030303030303
    bits = (bits | bits >> 6) & 0x000F000F000F000F
    bits = (bits | bits >> 12) & 0x000000FF000000FF
    return (bits | bits >> 24) & 0xFFFF


@inline
def label_at(state: int, slot: int) -> int:
    return state >> 4 * slot & 15


@inline
def chosen_slots(state: int) -> int:
    """One bit for each slot whose vertex is in."""
    return _gathered(_occupied(state))


@inline
def tree_slots(state: int, label: int) -> int:
    return _gathered(_labelled(state, label))


@inline
def united(left: int, right: int) -> int:
    """The state of two partial solutions together, which share no edge and agree on who is in."""
    if (left | right) & COMPLETE:
        return IMPOSSIBLE if left and right else COMPLETE
    state = left | (_occupied(right) & ~_occupied(left)) * 15 & _EACH_ALONE
    linked = _occupied(right) & _occupied(right ^ _EACH_ALONE)
    while linked:
        slot = lowest_bit(linked) >> 2
        linked &= linked - 1
        one, other = label_at(state, slot), label_at(state, label_at(right, slot) - 1)
        if one == other:
            return IMPOSSIBLE
        state -= _labelled(state, max(one, other)) * abs(one - other)
    return state


@inline
def without(state: int, slot: int, connected: bool) -> int:
    """The state once the chosen vertex in ``slot`` has left the separator."""
    label = label_at(state, slot)
    state -= label << 4 * slot
    if label != slot + 1:
        return state
    rest = _labelled(state, label)
    if rest:
        return state + rest * ((lowest_bit(rest) >> 2) + 1 - label)
    if connected:
        return IMPOSSIBLE if state else COMPLETE
    return state
