"""Decoding and measuring a graph whose rows are machine words."""

import numpy as np

from mwif.core.arrays import Ints
from mwif.kernels.basics import bit_count, lowest_bit
from mwif.kernels.jit import inline, kernel

NO_CYCLE = 99


@kernel
def decode(letters: Ints, rows: Ints) -> bool:
    """Fill the zeroed ``rows`` from graph6; false if its length or a letter is wrong."""
    n = len(rows)
    if len(letters) != 1 + (n * (n - 1) // 2 + 5) // 6:
        return False
    pair = 0
    for v in range(1, n):
        for u in range(v):
            sextet = np.int64(letters[1 + pair // 6]) - 63
            if not 0 <= sextet < 64:
                return False
            adjacent = sextet >> (5 - pair % 6) & 1
            rows[u] |= adjacent << v
            rows[v] |= adjacent << u
            pair += 1
    return True


@kernel
def degrees(rows: Ints) -> tuple[int, int, int]:
    """The least degree, the greatest, and the number of edges."""
    least, greatest, total = len(rows), 0, 0
    for row in rows:
        degree = bit_count(row)
        least, greatest, total = min(least, degree), max(greatest, degree), total + degree
    return least, greatest, total // 2


@inline
def around(rows: Ints, vertices: int) -> tuple[int, int]:
    """The vertices with a neighbour in ``vertices``, and those with two."""
    once = twice = 0
    while vertices:
        row = rows[lowest_bit(vertices)]
        twice |= once & row
        once |= row
        vertices &= vertices - 1
    return once, twice


@kernel
def layers(rows: Ints) -> tuple[bool, bool]:
    """Whether the graph is connected, and whether it is bipartite: no edge lies within a search layer."""
    unseen, components, bipartite = (1 << len(rows)) - 1, 0, True
    while unseen:
        layer = unseen & -unseen
        components += 1
        while layer:
            unseen &= ~layer
            reached = around(rows, layer)[0]
            bipartite = bipartite and not reached & layer
            layer = reached & unseen
    return components == 1, bipartite


@kernel
def girth(rows: Ints) -> int:
    """Seen from one of its vertices, a shortest cycle closes within a layer or at a vertex of the next."""
    shortest = NO_CYCLE
    for start in range(len(rows)):
        layer, seen, depth = 1 << start, 0, 0
        while layer and 2 * depth + 1 < shortest:
            seen |= layer
            once, twice = around(rows, layer)
            if once & layer:
                shortest = 2 * depth + 1
            elif twice & ~seen:
                shortest = 2 * depth + 2
            layer, depth = once & ~seen, depth + 1
    return shortest


@kernel
def largest_forest(rows: Ints, connected: bool) -> int:
    """The order of a largest induced forest, or tree."""
    return _search(rows, np.empty((len(rows) + 1, 2), np.int64), connected, 0)[0]


@kernel
def count_largest(rows: Ints, connected: bool) -> int:
    """The number of largest induced forests, or trees."""
    return _search(rows, np.empty((len(rows) + 1, 2), np.int64), connected, 1)[1]


@inline
def _search(rows: Ints, postponed: Ints, connected: bool, ties: int) -> tuple[int, int]:
    """The greatest order, and how many sets of it were met: all of them where ``ties`` is 1.

    The search grows one tree at a time, and starts the next only once no candidate touches it. So the
    candidates never touch a finished tree, and one with two chosen neighbours would close a cycle.
    """
    postponed[0, 0], postponed[0, 1] = (1 << len(rows)) - 1, 0
    # The branch that leaves a vertex out waits at the index that is its number of chosen vertices.
    best = size = count = 0
    while size >= 0:
        candidates, touched = postponed[size, 0], postponed[size, 1]
        while size + bit_count(candidates) + ties > best:
            choices = candidates & touched
            if not choices and not (connected and size):
                choices = candidates
            if not choices:
                break
            vertex = lowest_bit(choices)
            candidates &= ~(1 << vertex)
            postponed[size, 0], postponed[size, 1] = candidates, touched
            candidates &= ~(touched & rows[vertex])
            touched |= rows[vertex]
            size += 1
            count = 1 if size > best else count + (size == best)
            best = max(best, size)
        size -= 1
    return best, count
