"""The depth-first search: contract, bound, fix, separate, branch."""

from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Floats, Ints
from mwif.kernels.jit import kernel, step
from mwif.methods.lagrange.bound import lagrangian_bound
from mwif.methods.lagrange.contraction import Scratch, contract, take
from mwif.methods.lagrange.descent import Descent, descend, prime
from mwif.methods.lagrange.node import (
    BOUND,
    BRANCH,
    DEPTH,
    ENDS,
    FIXED,
    FREE,
    MEMBERS,
    OUT,
    ROUNDS,
    ROWS,
    VERTICES,
    Node,
)
from mwif.methods.lagrange.ranking import Ranking, rank
from mwif.methods.lagrange.relaxation import ACTIVE_ENDS, Relaxation, relax
from mwif.methods.lagrange.rounding import Incumbent, Rounding, record, round_greedily
from mwif.methods.lagrange.separation import Separation, drop_slack_rows, separate_cliques, separate_cycles
from mwif.methods.lagrange.stack import Stack, has_room, pop, push

WORK, NODES, STEPS, VISITS, SIZES, NROWS = range(6)


class Search(NamedTuple):
    weights: Ints
    connected: bool
    node: Node
    stack: Stack
    scratch: Scratch
    lp: Relaxation
    descent: Descent
    ranking: Ranking
    separation: Separation
    rounding: Rounding
    incumbent: Incumbent
    gain: Floats
    best_edge: Floats
    score: Floats
    history: Floats
    tally: Ints
    knobs: Floats


@kernel
def explore(search: Search, work: int) -> None:
    node, lp, knobs, tally, weights, stack = (
        search.node,
        search.lp,
        search.knobs,
        search.tally,
        search.weights,
        search.stack,
    )
    head, state, y, gain = node.head, node.vertices.state, node.vertices.y, search.gain
    tally[WORK] = 0
    while stack.size[0] and tally[WORK] < work and has_room(stack):
        pop(stack)
        if head[BOUND] <= search.incumbent.weight[0]:
            continue
        tally[NODES] += head[ROUNDS] == 0
        tally[VISITS] += 1
        tally[WORK] += 20 * head[ENDS] + 500
        if not contract(node, search.scratch, weights, search.connected):
            continue
        n = head[VERTICES]
        if n == 0 or (n == 1 and state[0] != FREE):
            if head[FIXED] > search.incumbent.weight[0]:
                record(node, search.incumbent, head[FIXED])
            continue
        relax(node, lp, weights, search.connected, knobs)
        prime(node, lp, search.descent)
        needed = float(search.incumbent.weight[0] + 1 - head[FIXED])
        bound = np.inf
        steps = int(knobs[7]) if head[DEPTH] else 64
        tally[SIZES] += lp.facts[ACTIVE_ENDS]
        tally[NROWS] += head[ROWS]
        for block in range(int(knobs[8])):
            descend(node, lp, search.descent, steps, knobs)
            tally[STEPS] += steps
            tally[WORK] += steps * (lp.facts[ACTIVE_ENDS] + 2 * head[MEMBERS] + 30)
            before = bound
            bound = lagrangian_bound(node, lp, weights, gain, search.best_edge)
            if bound < needed:
                break
            primal = 0.0
            for v in range(n):
                primal += lp.weight[v] * y[v]
            if (bound - primal) * knobs[10] < bound - needed and (before - bound) * knobs[9] < bound - needed:
                break
            if block == 0 and (bound - primal) * knobs[17] < bound - needed:
                break
        if bound < needed:
            if head[ROUNDS] == 0 or head[BRANCH] >= 0:
                _learn(search, head[BOUND] - head[FIXED] - bound)
            continue
        _learn(search, head[BOUND] - head[FIXED] - bound)
        if bound < head[BOUND] - head[FIXED]:
            head[BOUND] = head[FIXED] + int(bound)
        rank(node, lp, search.ranking)
        if tally[VISITS] % int(knobs[11]) == 0 or head[DEPTH] == 0:
            round_greedily(node, search.ranking, search.rounding, weights, search.connected, search.incumbent)
        drop_slack_rows(node, search.separation, knobs)
        rows = head[ROWS]
        if knobs[5] < 1:
            separate_cycles(node, lp, search.ranking, search.separation, knobs)
        if knobs[6] < 1:
            separate_cliques(node, lp, search.ranking, search.separation, 1 + 0 * n, knobs)
        if knobs[12]:
            separate_cliques(node, lp, search.ranking, search.separation, 2 + 0 * n, knobs)
        added = head[ROWS] - rows
        fixed = 0
        fractional = 0.0
        for v in range(n):
            fractional += y[v] * (1 - y[v])
            if state[v] == FREE and bound - abs(gain[v]) < needed:
                fixed += 1
                if gain[v] > 0:
                    take(node, weights, v)
                else:
                    state[v] = OUT
        head[ROUNDS] += 1
        vertex = _branch_vertex(search)
        if (
            vertex < 0
            or fixed > knobs[13] * n
            or (head[DEPTH] == 0 and head[ROUNDS] < 20)
            or (added > knobs[14] * fractional and head[ROUNDS] < knobs[15])
        ):
            push(stack)
            continue
        head[DEPTH] += 1
        head[ROUNDS] = 0
        name = node.vertices.name[vertex]
        state[vertex], head[BRANCH] = OUT, 2 * name + (int(y[vertex] * 1000) << 32)
        push(stack)
        take(node, weights, vertex)
        head[BRANCH] = 2 * name + 1 + (int((1 - y[vertex]) * 1000) << 32)
        push(stack)


@step
def _learn(search: Search, drop: float) -> None:
    head = search.node.head
    if head[BRANCH] >= 0:
        which, moved = head[BRANCH] & 0xFFFFFFFF, (head[BRANCH] >> 32) / 1000
        search.history[which, 0] += max(0.0, min(drop, 30 * search.lp.unit[0]))
        search.history[which, 1] += moved + 0.02
        search.history[-1 - (which & 1), 0] += max(0.0, min(drop, 30 * search.lp.unit[0]))
        search.history[-1 - (which & 1), 1] += moved + 0.02
        head[BRANCH] = -1


@step
def _branch_vertex(search: Search) -> int:
    node, lp, knobs, score, history = search.node, search.lp, search.knobs, search.score, search.history
    n, y, ends = node.head[VERTICES], node.vertices.y, node.ends
    score[:n] = 0
    for end in range(lp.facts[ACTIVE_ENDS]):
        far = y[ends.vertex[end ^ 1]]
        score[ends.vertex[end]] += (ends.mu[end] + knobs[18] * lp.unit[0]) * (knobs[19] + far * (1 - far))
    best, best_score = -1, -1.0
    for v in range(n):
        if node.vertices.state[v] == FREE:
            value = (
                (y[v] * (1 - y[v]) + knobs[16])
                * lp.degree[v] ** knobs[20]
                * score[v] ** knobs[23]
                * (knobs[21] if lp.touches[v] & 1 else 1)
            )
            if knobs[22]:
                name = node.vertices.name[v]
                down = (history[2 * name, 0] + history[-1, 0] / (history[-1, 1] + 1e-9)) / (
                    history[2 * name, 1] + 1
                )
                up = (history[2 * name + 1, 0] + history[-2, 0] / (history[-2, 1] + 1e-9)) / (
                    history[2 * name + 1, 1] + 1
                )
                value *= (down * up + 1e-9) ** knobs[22]
            if value > best_score:
                best, best_score = v, value
    return best
