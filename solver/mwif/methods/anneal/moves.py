"""The annealing move: insert one vertex, and evict the lightest set that keeps a forest.

For the tree problem every tree beyond the first costs a penalty.
"""

import numpy as np

from mwif.core.instance import Adjacency
from mwif.kernels.basics import uniform
from mwif.kernels.jit import inline, kernel
from mwif.methods.anneal.eviction import Paths, clear_paths, cut_cost, evict_cut, trace_paths
from mwif.methods.anneal.forest import BEST, OUTSIDE, TREES, WEIGHT, Forest, insert, set_side

_FADING = 0.98
_HOPELESS = 50
_COPIED_PER_MOVE = 2048


@inline
def _try_insert(
    graph: Adjacency, forest: Forest, paths: Paths, vertex: int, slack: float, penalty: float
) -> int:
    """Insert ``vertex`` if that loses less than ``slack``; return the work done."""
    count, touched = trace_paths(graph, forest, paths, vertex)
    gain = forest.weights[vertex] + penalty * (touched - 1)
    loss = forest.likely_loss[vertex] = cut_cost(forest, paths, count, penalty) - gain
    if loss <= slack:
        evict_cut(graph, forest, paths, count, penalty)
        insert(graph, forest, vertex)
    clear_paths(paths, count)
    return 5 + count + (graph.start[vertex + 1] - graph.start[vertex]) // 8


@inline
def _try_remove(graph: Adjacency, forest: Forest, slack: float, penalty: float) -> None:
    vertex = int(uniform(forest.seed) * len(forest.inside))
    if forest.inside[vertex] and forest.price[vertex] + penalty * (forest.degree[vertex] - 1) <= slack:
        set_side(graph, forest, vertex, False)


@inline
def _keep_if_best(forest: Forest, penalty: float) -> None:
    tally = forest.tally
    if tally[WEIGHT] > tally[BEST] and (penalty == 0 or tally[TREES] <= 1):
        tally[BEST] = tally[WEIGHT]
        for v in range(len(forest.inside)):
            forest.best[v] = forest.inside[v]


@kernel
def walk(
    graph: Adjacency, forest: Forest, paths: Paths, heat: tuple[float, float], penalty: float, work: int
) -> None:
    """Make Metropolis moves for ``work``, while the temperature goes from ``heat[0]`` to ``heat[1]``."""
    tally, slope, unchecked = forest.tally, (heat[0] - heat[1]) / work, 0
    while work > 0:
        temperature = heat[1] + slope * work
        slack = -temperature * np.log(1.0 - uniform(forest.seed))
        work -= 3
        if tally[OUTSIDE]:
            vertex = forest.order[int(uniform(forest.seed) * tally[OUTSIDE])]
            # Most tries would fail, so those that are likely to are skipped until the guess has faded.
            if forest.likely_loss[vertex] <= slack:
                work -= _try_insert(graph, forest, paths, vertex, slack, penalty)
            else:
                guess = min(forest.likely_loss[vertex], _HOPELESS * temperature)
                forest.likely_loss[vertex] = _FADING * guess
        if penalty > 0 and tally[TREES] > 1:
            # Insertions alone never get rid of a stray tree.
            _try_remove(graph, forest, slack, penalty)
        # Keeping the best copies the forest, so on a large graph it is not done at every move.
        unchecked += _COPIED_PER_MOVE
        if unchecked >= len(forest.inside) or work <= 0:
            unchecked = 0
            _keep_if_best(forest, penalty)
