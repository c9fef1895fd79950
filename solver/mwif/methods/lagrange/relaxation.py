"""The linear relaxation of a node, set up for the primal–dual steps.

A forest can be oriented so that each vertex hangs from at most one edge. So, with ``y`` for "chosen":

    y_u + y_v − 1 ≤ share_u + share_v    for each edge      (multiplier mu)
    Σ share ≤ y_v                        at each vertex     (multiplier refund)

The chosen tree of highest degree is the root. Its neighbours hang from it, so they have no other share,
and its edges leave the relaxation. Nor has an edge any share if its ends are never chosen together. In a
tree every other chosen vertex *must* hang from an edge, and ``share_u + share_v ≤ y_u`` (multiplier alpha).
"""

from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Floats, Ints
from mwif.kernels.basics import unsigned
from mwif.kernels.jit import inline, step
from mwif.kernels.lanes import WIDTH
from mwif.methods.lagrange.node import ENDS, FREE, IN, MEMBERS, ROWS, VERTICES, Ends, Node, aligned

ROOT, ACTIVE_ENDS, MUST_HANG = range(3)


class Relaxation(NamedTuple):
    """``touches`` has a bit for each chosen tree next to a vertex; bit 0 is the root's."""

    facts: Ints
    unit: Floats
    degree: Ints
    touches: Ints
    weight: Floats
    lowest: Floats
    lowest_refund: Floats
    y_step: Floats
    refund_step: Floats
    share_cap: Floats
    mu_step: Floats


def empty_relaxation(n: int, m: int) -> Relaxation:
    degree, touches = aligned(2, n + WIDTH, np.int64)
    per_vertex, per_end = aligned(5, n + WIDTH, np.float32), aligned(2, 2 * m, np.float32)
    return Relaxation(np.zeros(3, np.int64), np.zeros(1), degree, touches, *per_vertex, *per_end)


@step
def _mark_trees(node: Node, lp: Relaxation) -> int:
    """Count degrees, choose the root, and note which trees each vertex touches."""
    n, state, vertex = node.head[VERTICES], node.vertices.state, node.ends.vertex
    lp.degree[:n] = 0
    for end in range(node.head[ENDS]):
        lp.degree[unsigned(vertex[end])] += 1
    root, trees = -1, 0
    for v in range(n):
        lp.touches[v] = 0
        if state[v] == IN:
            trees += 1
            lp.touches[v] = 1 << trees if trees < 63 else 0
            if root < 0 or lp.degree[v] > lp.degree[root]:
                root = v
    if root >= 0:
        lp.touches[root] = 1
    for end in range(node.head[ENDS]):
        far = unsigned(vertex[end ^ 1])
        lp.touches[unsigned(vertex[end])] |= lp.touches[far] if state[far] == IN else 0
    return root


@inline
def _swap_edges(ends: Ends, left: int, right: int) -> None:
    for side in range(2):
        a, b = unsigned(left + side), unsigned(right + side)
        ends.vertex[a], ends.vertex[b] = ends.vertex[b], ends.vertex[a]
        ends.doubled[a], ends.doubled[b] = ends.doubled[b], ends.doubled[a]
        ends.share[a], ends.share[b] = ends.share[b], ends.share[a]
        ends.mu[a], ends.mu[b] = ends.mu[b], ends.mu[a]
        ends.alpha[a], ends.alpha[b] = ends.alpha[b], ends.alpha[a]


@step
def _put_root_edges_last(node: Node, root: int) -> int:
    ends, active = node.ends, node.head[ENDS]
    for end in range(node.head[ENDS] - 2, -1, -2):
        if ends.vertex[end] == root or ends.vertex[end + 1] == root:
            active -= 2
            _swap_edges(ends, end, active)
    return active


@inline
def in_conflict(node: Node, lp: Relaxation, end: int) -> bool:
    """Whether the edge's two vertices cannot both be chosen."""
    u, v = unsigned(node.ends.vertex[end]), unsigned(node.ends.vertex[end ^ 1])
    both_free = (node.vertices.state[u] == FREE) & (node.vertices.state[v] == FREE)
    return (node.ends.doubled[end] != 0) | (both_free & (lp.touches[u] & lp.touches[v] != 0))


@step
def relax(node: Node, lp: Relaxation, weights: Ints, connected: bool, relative_unit: float) -> None:
    """Fill in ``lp``. A step is inverse to the number of rows or columns that its variable meets."""
    n, vertices, ends = node.head[VERTICES], node.vertices, node.ends
    root = _mark_trees(node, lp)
    active = _put_root_edges_last(node, root)
    must_hang = connected and root >= 0
    total = free = 0.0
    for v in range(n):
        lp.weight[v] = weights[vertices.name[v]] if vertices.state[v] == FREE else 0
        lp.lowest[v] = vertices.state[v] == IN
        lp.lowest_refund[v] = -np.inf if must_hang and not lp.touches[v] & 1 else 0
        lp.y_step[v] = lp.refund_step[v] = 1
        total += lp.weight[v]
        free += vertices.state[v] == FREE
    unit = max(1.0, total / max(1.0, free)) * relative_unit
    for end in range(active):
        v = unsigned(ends.vertex[end])
        lp.share_cap[end] = not (in_conflict(node, lp, end) | (lp.touches[v] & 1 != 0))
        lp.y_step[v] += 1 + must_hang
        lp.refund_step[v] += lp.share_cap[end]
        ends.mu[end], ends.alpha[end] = min(ends.mu[end], total), min(ends.alpha[end], total)
    for end in range(active):
        lp.mu_step[end] = np.float32(unit) / (np.float32(2) + lp.share_cap[end] + lp.share_cap[end ^ 1])
    for k in range(node.head[MEMBERS]):
        lp.y_step[unsigned(node.rows.member[k])] += 1
    for row in range(node.head[ROWS]):
        node.rows.price[row] = min(node.rows.price[row], total)
    for v in range(n):
        vertices.refund[v] = max(-total, min(vertices.refund[v], total)) if not lp.touches[v] & 1 else 0
        lp.y_step[v] = np.float32(1 / unit) / lp.y_step[v]
        lp.refund_step[v] = np.float32(unit) / lp.refund_step[v]
    lp.facts[ROOT], lp.facts[ACTIVE_ENDS], lp.facts[MUST_HANG], lp.unit[0] = root, active, must_hang, unit
