"""Prices for the rows, by primal–dual hybrid gradient steps, and the bound that they give.

The columns are the nodes, then the edges. An edge's value is the sum of two shares, one for each end that
may hang from it, and a node's shares add up to at most its own value.
"""

from typing import NamedTuple

import numpy as np

from mwif.certificates.pricing.node import AT_ROOT, CLIQUE, CYCLE, END, TWO, Node, Rows
from mwif.core.arrays import Floats, Ints
from mwif.kernels.basics import unsigned
from mwif.kernels.jit import inline, kernel, step

TICKS = 2048
"""About the mean weight, in the units to which prices are rounded."""
_STRIDE, _REACH = 0.3 * TICKS, 1.6


class Matrix(NamedTuple):
    """Row r adds ``column[start[r]:middle[r]]``, takes off its other columns, and is at most ``most[r]``."""

    start: Ints
    middle: Ints
    column: Ints
    most: Floats


@kernel
def matrix_of(node: Node, rows: Rows) -> Matrix:
    count, room = rows.used[0], 0
    for row in range(count):
        size = rows.start[row + 1] - rows.start[row]
        room += size * (size + 1) // 2 if rows.kind[row] == CLIQUE else size
    start, middle = np.empty(count + 1, np.int64), np.empty(count, np.int64)
    column, most = np.empty(room, np.int64), np.empty(count, np.float64)
    at = start[0] = 0
    for row in range(count):
        kind, first, stop = rows.kind[row], rows.start[row], rows.start[row + 1]
        if kind == END:
            column[at] = len(node.vertex) + node.link[rows.member[first], rows.member[first + 1]]
            column[at + 1], middle[row], most[row] = rows.member[first], at + 1, 0
            at += 2
        else:
            most[row] = stop - first - 1 if kind == CYCLE else 2 if kind == TWO else 1
            for k in range(first, stop):
                column[at] = rows.member[k]
                at += 1
            middle[row] = at
            for k in range(first, stop if kind == CLIQUE else first):
                for j in range(first, k):
                    edge = node.link[rows.member[k], rows.member[j]]
                    if edge >= 0:
                        column[at] = len(node.vertex) + edge
                        at += 1
        start[row + 1] = at
    return Matrix(start, middle, column, most)


@inline
def _charge(matrix: Matrix, row: int, price: float, toll: Floats) -> None:
    for k in range(matrix.start[row], matrix.middle[row]):
        toll[unsigned(matrix.column[unsigned(k)])] += price
    for k in range(matrix.middle[row], matrix.start[row + 1]):
        toll[unsigned(matrix.column[unsigned(k)])] -= price


@inline
def _may_hang(node: Node, v: int) -> bool:
    """From another edge than one to the root."""
    return node.root < 0 or node.link[node.root, v] != AT_ROOT


@step
def _tolls(matrix: Matrix, prices: Floats, toll: Floats) -> None:
    for k in range(len(toll)):
        toll[k] = 0
    for row in range(len(matrix.most)):
        _charge(matrix, row, prices[row], toll)


@kernel
def descend(
    node: Node, matrix: Matrix, prices: Floats, weights: Floats, state: Floats, must_hang: bool, steps: int
) -> Floats:
    """Improves ``prices`` and ``state``, and returns the columns' values.

    ``state`` has a value and a refund for each vertex of the whole graph, then two shares for each edge.
    """
    count, edges, n = len(node.vertex), len(node.ends), len(node.place)
    table = np.empty((9, count + 2 * edges), np.float64)
    value, pace, ahead, toll, point = table[0], table[1], table[2], table[3], table[4]
    weight, refund, refund_pace, carried = table[5], table[6], table[7], table[8]
    for k in range(count + edges):
        ahead[k] = 1
    for k in range(matrix.start[len(matrix.most)]):
        ahead[matrix.column[k]] += 1
    for v in range(count):
        value[v], refund[v] = state[2 * node.vertex[v]], state[2 * node.vertex[v] + 1]
        weight[v], pace[v], refund_pace[v] = weights[node.vertex[v]], 1 / (_STRIDE * ahead[v]), 0
        if v >= node.free:
            value[v], pace[v] = 1, 0
    for end in range(2 * edges):
        v, e = node.ends[end >> 1, end & 1], end >> 1
        hangs = _may_hang(node, v) and (must_hang or ahead[count + e] > 1)
        value[count + end] = state[2 * (n + node.source[e]) + (end & 1)] if hangs else 0
        pace[count + end] = 1 / (_STRIDE * ahead[count + e]) if hangs else 0
        refund_pace[v] += hangs
    for v in range(count):
        refund[v] = refund[v] if refund_pace[v] else 0
        refund_pace[v] = _STRIDE / (refund_pace[v] + 1) if refund_pace[v] else 0
    row_pace = np.empty(len(matrix.most), np.float64)
    for row in range(len(row_pace)):
        load = 0
        for k in range(matrix.start[row], matrix.start[row + 1]):
            load += 2 if matrix.column[k] >= count else matrix.column[k] < node.free
        row_pace[row] = _STRIDE / max(load, 1)
    _tolls(matrix, prices, toll)

    for left in range(steps - 1, -1, -1):
        reach = _REACH if left else 1.0
        for v in range(count):
            new = min(max(value[v] + pace[v] * (weight[v] + refund[v] - toll[v]), 0.0), 1.0)
            ahead[v], point[v], toll[v] = 2 * new - value[v], new, 0
            carried[v] = -ahead[v]
            value[v] += reach * (new - value[v])
        for e in range(edges):
            column, total, leap = unsigned(count + e), 0.0, 0.0
            for side in range(2):
                v, end = unsigned(node.ends[e, side]), unsigned(count + 2 * e + side)
                new = min(max(value[end] - pace[end] * (toll[column] + refund[v]), 0.0), 1.0)
                carried[v] += 2 * new - value[end]
                total, leap = total + new, leap + 2 * new - value[end]
                value[end] += reach * (new - value[end])
            ahead[column], point[column], toll[column] = leap, total, 0
        for v in range(count):
            new = refund[v] + refund_pace[v] * carried[v]
            refund[v] += reach * ((new if must_hang else max(new, 0.0)) - refund[v])
        for row in range(len(row_pace)):
            excess = -matrix.most[row]
            for k in range(matrix.start[row], matrix.middle[row]):
                excess += ahead[unsigned(matrix.column[unsigned(k)])]
            for k in range(matrix.middle[row], matrix.start[row + 1]):
                excess -= ahead[unsigned(matrix.column[unsigned(k)])]
            prices[row] += reach * (max(prices[row] + row_pace[row] * excess, 0.0) - prices[row])
            if prices[row]:
                _charge(matrix, row, prices[row], toll)

    for v in range(count):
        state[2 * node.vertex[v]], state[2 * node.vertex[v] + 1] = value[v], refund[v]
    for end in range(2 * edges):
        state[2 * (n + node.source[end >> 1]) + (end & 1)] = value[count + end]
    return point


@kernel
def rounded_bound(
    node: Node, matrix: Matrix, prices: Floats, weights: Floats, must_hang: bool, gain: Floats
) -> float:
    """Makes the prices whole. Returns the bound of the rule ``sum``, and fills in its ``gain``."""
    count, bound = len(node.vertex), 0.0
    toll = np.empty(count + len(node.ends), np.float64)
    for row in range(len(matrix.most)):
        prices[row] = int(prices[row] + 0.5)
        bound += prices[row] * matrix.most[row]
    _tolls(matrix, prices, toll)
    for v in range(count):
        best = -np.inf if must_hang else 0.0
        for k in range(node.degree[v] if _may_hang(node, v) else 0):
            edge = node.link[v, node.near[v, k]]
            if edge >= 0:
                best = max(best, -toll[count + edge])
        gain[v] = (best if best > -np.inf else 0.0) - toll[v]
        if v < node.free:
            gain[v] += weights[node.vertex[v]]
        bound += max(gain[v], 0.0) if v < node.free else gain[v]
    return bound
