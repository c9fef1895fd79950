"""The depth-first search: evaluate, round, separate, fix, branch."""

from mwif.kernels.jit import kernel, step
from mwif.methods.lagrange.branching import branch_vertex, decide, learn
from mwif.methods.lagrange.contraction import take
from mwif.methods.lagrange.evaluation import SETTLED, evaluate, shortfall
from mwif.methods.lagrange.node import BOUND, DEPTH, FIXED, FREE, OUT, ROUNDS, ROWS, SEEK_CLIQUES, VERTICES
from mwif.methods.lagrange.ranking import rank
from mwif.methods.lagrange.rounding import round_greedily
from mwif.methods.lagrange.separation import clique_prices, drop_slack_rows, separate_cliques, separate_cycles
from mwif.methods.lagrange.stack import has_room, pop, push
from mwif.methods.lagrange.workspace import NODES, ROOT_BOUND, VISITS, WORK, Workspace

_ROOT_STEPS, _ROOT_ROUNDS, _NODE_ROUNDS = 64, 20, 4
_ROUND_EVERY = 12


@kernel
def explore(work: Workspace, allowance: int) -> None:
    """Search below the nodes on the stack, until it is empty or full, or the allowance is spent."""
    stack, head, tally = work.stack, work.node.head, work.tally
    tally[WORK] = tally[NODES] = tally[ROOT_BOUND] = 0
    while stack.size[0] and tally[WORK] < allowance and has_room(stack):
        pop(stack)
        if head[BOUND] <= work.incumbent.weight[0]:
            continue
        tally[NODES] += head[ROUNDS] == 0
        bound = evaluate(work, int(work.tuning.steps) if head[DEPTH] else _ROOT_STEPS)
        learn(work, bound)
        if bound == SETTLED:
            continue
        if bound < head[BOUND] - head[FIXED]:
            head[BOUND] = head[FIXED] + int(bound)
        lead = bound - shortfall(work)
        if _strengthen(work, bound) or not _branch(work, lead):
            push(stack)


@step
def _strengthen(work: Workspace, bound: float) -> bool:
    """Round, add rows and fix vertices. True if so much changed that the node deserves another round."""
    node, head = work.node, work.node.head
    rank(node, work.lp, work.ranking)
    work.tally[VISITS] += 1
    if work.tally[VISITS] % _ROUND_EVERY == 0 or head[DEPTH] == 0:
        round_greedily(node, work.ranking, work.rounding, work.weights, work.connected, work.incumbent)
    if head[DEPTH] == 0:
        head[SEEK_CLIQUES] = head[ROUNDS] < _ROOT_ROUNDS // 2 or clique_prices(node) > 0.05 * bound
    drop_slack_rows(node, work.separation)
    rows = head[ROWS]
    separate_cycles(node, work.lp, work.ranking, work.separation, work.tuning.cycle_violation)
    for limit in range(1, 2 + head[SEEK_CLIQUES]):
        separate_cliques(node, work.lp, work.ranking, work.separation, limit)
    fixed, undecided = _fix_by_gain(work, bound), 0.0
    for y in node.vertices.y[: head[VERTICES]]:
        undecided += y * (1 - y)
    head[ROUNDS] += 1
    if fixed > 0.05 * head[VERTICES]:
        return True
    if head[DEPTH] == 0:
        return head[ROUNDS] < _ROOT_ROUNDS
    return head[ROWS] - rows > undecided and head[ROUNDS] < _NODE_ROUNDS


@step
def _fix_by_gain(work: Workspace, bound: float) -> int:
    """Decide each vertex for which the other choice costs the bound too much."""
    node, needed, fixed = work.node, shortfall(work), 0
    for v in range(node.head[VERTICES]):
        if node.vertices.state[v] == FREE and bound - abs(work.gain[v]) < needed:
            fixed += 1
            if work.gain[v] > 0:
                take(node, work.weights, v)
            else:
                node.vertices.state[v] = OUT
    return fixed


@step
def _branch(work: Workspace, lead: float) -> bool:
    """Push the node's two children, unless no vertex is free."""
    head, vertex = work.node.head, branch_vertex(work)
    if vertex < 0:
        return False
    if head[DEPTH] == 0:
        work.tally[ROOT_BOUND] = head[BOUND]
    head[DEPTH], head[ROUNDS] = head[DEPTH] + 1, 0
    for side in range(2):
        decide(work, vertex, side == 1, lead)
        push(work.stack)
    return True
