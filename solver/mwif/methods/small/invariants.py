"""The usual invariants of a graph whose rows are machine words."""

import numpy as np

from mwif.core.arrays import Ints
from mwif.kernels.basics import bit_count, lowest_bit
from mwif.kernels.jit import inline, kernel
from mwif.methods.small.kernels import around


@kernel
def triangles(rows: Ints) -> int:
    count = 0
    for v in range(len(rows)):
        for u in range(v):
            count += (rows[v] >> u & 1) * bit_count(rows[u] & rows[v])
    return count // 3


@kernel
def degeneracy(rows: Ints) -> int:
    """Vertices of degree at most ``most`` go, and that rises whenever none is left to go."""
    left, most = (1 << len(rows)) - 1, 0
    while left:
        before = left
        for v in range(len(rows)):
            if bit_count(rows[v] & left) <= most:
                left &= ~(1 << v)
        most += left == before
    return most


@kernel
def diameter(rows: Ints) -> int:
    """Of a connected graph."""
    longest = 0
    for start in range(len(rows)):
        layer, seen, depth = 1 << start, 0, -1
        while layer:
            seen |= layer
            layer, depth = around(rows, layer)[0] & ~seen, depth + 1
        longest = max(longest, depth)
    return longest


@kernel
def largest_uniform_set(rows: Ints, adjacent: bool) -> int:
    """The order of a largest clique, or else of a largest independent set."""
    candidates = np.empty(len(rows) + 1, np.int64)
    candidates[0] = (1 << len(rows)) - 1
    best = size = 0
    while size >= 0:
        if size + bit_count(candidates[size]) > best:
            vertex = lowest_bit(candidates[size])
            candidates[size] &= ~(1 << vertex)
            candidates[size + 1] = candidates[size] & (rows[vertex] if adjacent else ~rows[vertex])
            size += 1
            best = max(best, size)
        else:
            size -= 1
    return best


@kernel
def connectivity(rows: Ints) -> int:
    """By Menger's theorem. A least cut misses one of the first ``least + 1`` vertices."""
    n = len(rows)
    before, came, entered, queue = np.empty((4, n), np.int64)
    least = n - 1
    for source in range(n):
        for target in range(source + 1, n):
            if source <= least and not rows[source] >> target & 1:
                for v in range(n):
                    before[v] = -1
                paths = 0
                while paths < least and _augment(rows, source, target, before, came, entered, queue):
                    paths += 1
                least = paths
    return least


@inline
def _augment(
    rows: Ints, source: int, target: int, before: Ints, came: Ints, entered: Ints, queue: Ints
) -> bool:
    """Add one to the disjoint paths, on which ``before`` gives each vertex's predecessor, or -1.

    A search that enters a free vertex leaves by it, and one that enters a used vertex leaves by its
    predecessor. It may also step back into the used vertex that it is leaving, which frees that vertex.
    """
    unseen, head, tail = ~(1 << source), 0, 1
    queue[0] = source
    while head < tail and unseen >> target & 1:
        left = queue[head]
        head += 1
        steps = (rows[left] | 1 << left) & unseen
        unseen &= ~steps
        while steps:
            vertex = lowest_bit(steps)
            steps &= steps - 1
            came[vertex] = left
            onward = vertex if before[vertex] < 0 else before[vertex]
            if onward != source:
                entered[onward], queue[tail] = vertex, onward
                tail += 1
    if unseen >> target & 1:
        return False
    left = came[target]
    while left != source:
        vertex = entered[left]
        left = came[vertex]
        before[vertex] = -1 if left == vertex else left
    return True
