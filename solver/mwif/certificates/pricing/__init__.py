"""Finds the rows and prices of a ``sum`` step."""

from typing import NamedTuple

import numpy as np

from mwif.certificates.pricing.descent import descend, matrix_of, rounded_bound
from mwif.certificates.pricing.node import FREE, Rows, contract, empty_rows, inherit
from mwif.certificates.pricing.separation import separate
from mwif.core.arrays import Flags, Floats, Ints
from mwif.kernels.jit import kernel

_PATIENCE = 4
"""Pricing goes on while this many more rounds like the last would reach the limit."""


class Priced(NamedTuple):
    """A position's nodes, free ones first, with their ``value`` in the relaxation, ``gain`` and ``degree``.

    ``state`` and ``rows`` are where the pricing of a later position starts.
    """

    bound: float
    root: int
    vertex: Ints
    value: Floats
    gain: Floats
    degree: Ints
    state: Floats
    rows: Rows


@kernel
def unpriced(n: int, m: int) -> Priced:
    state, none = np.empty(2 * (n + m), np.float64), np.empty(0, np.int64)
    for k in range(len(state)):
        state[k] = 0
    return Priced(np.inf, -1, none, state, state, none, state, empty_rows(len(none), len(none)))


@kernel
def price(
    edges: Ints,
    doubled: Flags,
    weights: Floats,
    roles: Ints,
    connected: bool,
    earlier: Priced,
    limit: float,
    rounds: int,
    steps: int,
) -> Priced:
    """Lower the bound until it is below ``limit``, falls too slowly to get there, or the rounds are over."""
    node = contract(edges, doubled, roles)
    count, must_hang = len(node.vertex), connected and node.root >= 0
    room = earlier.rows.used[0] + 3 * len(node.ends) + 6 * count
    rows, state = empty_rows(room, 8 * room), earlier.state.copy()
    inherit(node, earlier.rows, earlier.vertex, rows, np.empty(len(roles), np.int64))
    gain, point, bound, estimate = np.empty(count, np.float64), state, np.inf, np.inf
    for done in range(rounds):
        if done:
            separate(node, point, must_hang, rows)
        matrix = matrix_of(node, rows)
        point = descend(node, matrix, rows.price, weights, state, must_hang, steps)
        bound = rounded_bound(node, matrix, rows.price, weights, must_hang, gain)
        if bound < limit or (done >= 2 and (estimate - bound) * _PATIENCE < bound - limit):
            break
        estimate = bound
    return Priced(bound, node.root, node.vertex, point[:count].copy(), gain, node.degree, state, rows)


def exercise() -> None:
    edges, roles = np.array([[0, 1], [1, 2], [0, 2]]), np.full(3, FREE)
    price(edges, np.zeros(3, bool), np.ones(3), roles, False, unpriced(3, 3), 0.0, 2, 1)
