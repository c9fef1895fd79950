"""The profile of every edge of a small graph at once.

The *state* of an edge uv in a forest is 1 if u is chosen, plus 2 if v is. ``seen[state, u, size]`` is the
set of the v whose pair with u has that state in some forest of that size. One forest serves all the edges.
"""

import numpy as np

from mwif.core.arrays import Ints
from mwif.kernels.basics import bit_count, lowest_bit
from mwif.kernels.jit import inline, kernel, step

# Listing the forests that are this much short of the largest leaves few states to search for.
_SLACK = 1


@inline
def _record(seen: Ints, chosen: int, size: int) -> None:
    for u in range(seen.shape[1]):
        held = chosen >> u & 1
        seen[held, u, size] |= ~chosen
        seen[held + 2, u, size] |= chosen


@step
def _search(
    rows: Ints, seen: Ints, stack: Ints, nodes: Ints, held: int, left_out: int, least: int, enough: int
) -> int:
    """Record forests of ``least`` vertices or more that hold the tree ``held``, and return the largest size.

    With ``enough`` below ``least`` it lists them all. Otherwise each must beat the last, until one has
    ``enough``. Trees grow one at a time, as in ``largest_forest``. It gives up when ``nodes`` run out.
    """
    candidates, touched, rest = (1 << len(rows)) - 1 & ~(held | left_out), 0, held
    while rest:
        row = rows[lowest_bit(rest)]
        candidates, touched, rest = candidates & ~(touched & row), touched | row, rest & rest - 1
    base = size = bit_count(held)
    stack[size, 0], stack[size, 1], stack[size, 2] = candidates, touched, held
    is_listing, largest, left = enough < least, least - 1, nodes[0]
    while size >= base and left > 0 and (is_listing or largest < enough):
        candidates, touched, chosen = stack[size, 0], stack[size, 1], stack[size, 2]
        while candidates and size + bit_count(candidates) >= least:
            vertex = lowest_bit(candidates & touched or candidates)
            candidates &= ~(1 << vertex)
            stack[size, 0], stack[size, 1], stack[size, 2] = candidates, touched, chosen
            candidates &= ~(touched & rows[vertex])
            touched |= rows[vertex]
            chosen |= 1 << vertex
            size += 1
            left -= 1
        if size >= least:
            _record(seen, chosen, size)
            largest = max(largest, size)
            least = least if is_listing else size + 1
        size -= 1
    nodes[0] = left
    return largest


@kernel
def edge_profiles(rows: Ints, node_limit: int, profiles: Ints) -> int:
    """Write a row for each edge uv, and count them; -1 where that takes more than ``node_limit`` nodes.

    A row is u and v; for each state, the most other vertices that a forest can hold; and those four with n
    as one number.
    """
    n = len(rows)
    seen, stack = np.zeros((4, n, n + 1), np.int64), np.empty((n + 1, 3), np.int64)
    nodes = np.empty(1, np.int64)
    nodes[0] = node_limit
    none = n - n  # A literal would have the search compiled once more.
    largest = _search(rows, seen, stack, nodes, none, none, none + 1, n)
    listed = max(1, largest - _SLACK)
    _search(rows, seen, stack, nodes, none, none, listed, none)
    count = 0
    for v in range(n):
        for u in range(v):
            if not rows[v] >> u & 1:
                continue
            profiles[count, 0], profiles[count, 1], profiles[count, 6] = u, v, n
            for state in range(4):
                held = (state & 1) << u | (state >> 1) << v
                size = largest
                while size > bit_count(held) and not seen[state, u, size] >> v & 1:
                    size -= 1
                if size < listed - 1:
                    size = _search(rows, seen, stack, nodes, held, 1 << u | 1 << v, size + 1, listed - 1)
                profiles[count, 2 + state] = size - bit_count(held)
                profiles[count, 6] = profiles[count, 6] << 8 | size
            count += 1
    return count if nodes[0] > 0 else -1
