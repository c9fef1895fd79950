"""A search node: the contracted graph that is left, with its multipliers and rows.

Each chosen tree is one vertex in state ``IN``. Edge ``e`` has the two *ends* ``2e`` and ``2e + 1``, and
what belongs to the edge as a whole is held at both. Every field is a row of one of a few tables of 32-bit
cells, so that a node is saved and restored by copying table rows.
"""

from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Floats, Ints
from mwif.kernels.lanes import WIDTH
from mwif.kernels.memory import aligned_zeros

FREE, IN, OUT, GONE = range(4)

# Cells of ``Node.head``; the first five count the columns in use of the tables in ``Node.tables``.
VERTICES, ENDS, ROWS, MEMBERS, WORDS = range(5)
FIXED, BOUND, SEEK_CLIQUES, DEPTH, ROUNDS, BRANCH, LEAD, MOVED, HEAD_SIZE = range(5, 14)


class Vertices(NamedTuple):
    """``name`` is the vertex of the instance; ``y`` estimates "chosen"; ``refund`` is its multiplier."""

    name: Ints
    state: Ints
    y: Floats
    refund: Floats


class Ends(NamedTuple):
    """``share`` estimates "this end's vertex hangs from the edge"; ``alpha`` is used for trees only."""

    vertex: Ints
    doubled: Ints
    share: Floats
    mu: Floats
    alpha: Floats


class Rows(NamedTuple):
    """At most ``limit[r]`` of the members of row ``r``, which stop at ``stop[r]``, are chosen."""

    stop: Ints
    limit: Ints
    price: Floats
    member: Ints


class Node(NamedTuple):
    """``taken`` has a bit for each vertex of the instance that is chosen; they weigh ``head[FIXED]``."""

    head: Ints
    vertices: Vertices
    ends: Ends
    rows: Rows
    taken: Ints


class Tables(NamedTuple):
    vertices: Ints
    ends: Ints
    rows: Ints
    members: Ints
    taken: Ints


def aligned(rows: int, columns: int, kind: type = np.int32) -> np.ndarray:
    """Zeros, with room for a whole vector beyond ``columns`` and every row on a cache line."""
    return aligned_zeros((rows, (columns // WIDTH + 2) * WIDTH), kind)


def empty_node(n: int, m: int) -> tuple[Node, Tables]:
    most_rows = 2 * n + 64
    tables = Tables(
        aligned(4, n + WIDTH),
        aligned(5, 2 * m),
        aligned(3, most_rows),
        aligned(1, 8 * most_rows),
        aligned(1, n // 32),
    )
    vertices, ends, rows = tables.vertices, tables.ends, tables.rows
    node = Node(
        np.zeros(HEAD_SIZE, np.int64),
        Vertices(vertices[0], vertices[1], *vertices[2:].view(np.float32)),
        Ends(ends[0], ends[1], *ends[2:].view(np.float32)),
        Rows(rows[0], rows[1], rows[2].view(np.float32), tables.members[0]),
        tables.taken[0],
    )
    return node, tables
