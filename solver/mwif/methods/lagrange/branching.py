"""Chooses the vertex to branch on.

A vertex scores for being undecided, for its degree, for the multipliers on its edges to other undecided
vertices, and for how far branching on it has lowered bounds before. Trying out the best few first saves
too few nodes to pay for itself.
"""

import numpy as np

from mwif.core.arrays import Floats
from mwif.kernels.jit import inline, step
from mwif.methods.lagrange.contraction import take
from mwif.methods.lagrange.evaluation import SETTLED, shortfall
from mwif.methods.lagrange.node import BRANCH, FREE, LEAD, MOVED, OUT, VERTICES
from mwif.methods.lagrange.relaxation import ACTIVE_ENDS
from mwif.methods.lagrange.workspace import Workspace

NO_BRANCH = -1
_FALL, _DISTANCE = range(2)
_FINE = 1024
_MAX_FALL = 30.0
_MEMORY = 0.85


def empty_history(n: int) -> Floats:
    """Rows ``2v`` and ``2v + 1`` are for dropping and choosing ``v``; the last two are for all vertices."""
    return np.zeros((2 * n + 2, 2))


@step
def decide(work: Workspace, v: int, chosen: bool, lead: float) -> None:
    """Make the node, whose bound has ``lead`` over the incumbent, into one of its children."""
    node, y = work.node, work.node.vertices.y[v]
    node.head[BRANCH], node.head[LEAD] = (
        2 * node.vertices.name[v] + chosen,
        _FINE * min(lead / work.lp.unit[0], 2.0**40),
    )
    node.head[MOVED] = _FINE * (1 - y if chosen else y)
    if chosen:
        take(node, work.weights, v)
    else:
        node.vertices.state[v] = OUT


@step
def learn(work: Workspace, bound: float) -> None:
    """Note how far the bound fell after the decision that made the node."""
    head, history = work.node.head, work.history
    if head[BRANCH] == NO_BRANCH:
        return
    lead = 0.0 if bound == SETTLED else (bound - shortfall(work)) / work.lp.unit[0]
    fall, distance = max(0.0, min(head[LEAD] / _FINE - lead, _MAX_FALL)), head[MOVED] / _FINE + 0.02
    own, everyone = head[BRANCH], len(history) - 2 + (head[BRANCH] & 1)
    history[own, _FALL] = history[own, _FALL] * _MEMORY + fall
    history[own, _DISTANCE] = history[own, _DISTANCE] * _MEMORY + distance
    history[everyone, _FALL] += fall
    history[everyone, _DISTANCE] += distance
    head[BRANCH] = NO_BRANCH


@inline
def _expected_fall(history: Floats, row: int) -> float:
    everyone = len(history) - 2 + (row & 1)
    usual = (history[everyone, _FALL] + 1e-3) / (history[everyone, _DISTANCE] + 1e-3)
    return (history[row, _FALL] + usual) / (history[row, _DISTANCE] + 1)


@step
def branch_vertex(work: Workspace) -> int:
    """The free vertex of the highest score, or -1 if none is free."""
    node, lp, strain, tuning = work.node, work.lp, work.strain, work.tuning
    n, y, ends = node.head[VERTICES], node.vertices.y, node.ends
    strain[:n] = 0
    for end in range(lp.facts[ACTIVE_ENDS]):
        far = y[ends.vertex[end ^ 1]]
        strain[ends.vertex[end]] += (ends.mu[end] + 0.2 * lp.unit[0]) * (0.06 + far * (1 - far))
    best, best_score = -1, 0.0
    for v in range(n):
        if node.vertices.state[v] != FREE:
            continue
        row = 2 * node.vertices.name[v]
        learnt = _expected_fall(work.history, row) * _expected_fall(work.history, row + 1)
        score = strain[v] * (y[v] * (1 - y[v]) + 0.01) * lp.degree[v] ** 2 * learnt**tuning.history_power
        score *= tuning.root_neighbour_bonus if lp.touches[v] & 1 else 1
        if best < 0 or score > best_score:
            best, best_score = v, score
    return best
