"""The compiled part of the search, with the arrays that it works on."""

import numpy as np

from mwif.analysis.search.descent import kernels
from mwif.core.instance import Instance
from mwif.kernels.sets import WORDS
from mwif.methods.set_tables import edge_counts, empty_sets, packed

_ROOM = 256


def workspace(instance: Instance, groups: list[list[int]], connected: bool, slack: int) -> kernels.Search:
    """At the root. Vertices must be numbered heaviest first. With ``groups``, the last one is their hub."""
    n = instance.n
    counts = edge_counts(instance, np.arange(n))
    masks = np.zeros((2 + len(groups), n), bool)
    masks[0], masks[1] = instance.required, ~instance.required
    for row, group in enumerate(groups, 2):
        masks[row, group] = True
    sets = packed(np.concatenate([counts > 0, counts > 1, np.eye(n + 1, n, dtype=bool), masks]))
    adjacent, rivals, alone, masks = sets[:n], sets[n : 2 * n], sets[2 * n : 3 * n + 1], sets[3 * n + 1 :]
    graph = kernels.Graph(instance.weights, adjacent, rivals, alone, masks[2:], connected)
    levels = kernels.Levels(empty_sets(n + 1), empty_sets(n + 1), *np.zeros((4, n + 1), np.int64))
    levels.chosen[0], levels.free[0], levels.ceiling[0] = masks[0], masks[1], instance.weights.sum()
    tally = np.zeros(6, np.int64)
    tally[kernels.SLACK] = slack
    (members, breaks), found = np.zeros((2, n), np.int64), np.empty((_ROOM, WORDS), np.uint64)
    trees, borders, spare = empty_sets(n), empty_sets(n), empty_sets(1)
    return kernels.Search(graph, levels, trees, borders, members, breaks, spare, found, tally)


def exercise() -> None:
    edge = Instance(np.ones(2, np.int64), np.array([[0, 1]]), np.zeros(1, bool), np.zeros(2, bool))
    kernels.explore(workspace(edge, [], False, 0), 10)
