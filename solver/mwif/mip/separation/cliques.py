"""Clique rows ``y(K) ≤ 2``, found greedily and lifted."""

from collections.abc import Callable

from mwif.core.arrays import Floats
from mwif.core.instance import Instance
from mwif.mip.model import Cuts
from mwif.mip.separation import MIN_VIOLATION, ZERO, at_most


def clique_cuts(instance: Instance, point: Floats) -> Cuts:
    """Cover the support with maximal cliques, by value and then degree; lift by degree in the graph."""
    y, neighbours = point[: instance.n].tolist(), instance.neighbours
    support = {v for v in range(instance.n) if y[v] > ZERO}
    rank = {v: (-y[v], -len(support.intersection(neighbours[v])), v) for v in support}
    covered: set[int] = set()
    for seed in sorted(support, key=rank.__getitem__):
        if seed in covered:
            continue
        clique, common = [seed], set(neighbours[seed])
        _extend(neighbours, clique, common, common & support, rank.__getitem__)
        covered.update(clique)
        if sum(y[v] for v in clique) > 2 + MIN_VIOLATION:
            _extend(neighbours, clique, common, common, lambda v: (-len(neighbours[v]), v))
            yield at_most(2, clique)
        else:
            yield None


def _extend(
    neighbours: list[list[int]],
    clique: list[int],
    common: set[int],
    candidates: set[int],
    rank: Callable[[int], tuple[float, ...]],
) -> None:
    """Add the ``candidates`` that fit, keeping ``common`` the vertices adjacent to all of ``clique``."""
    for vertex in sorted(candidates, key=rank):
        if vertex in common:
            clique.append(vertex)
            common.intersection_update(neighbours[vertex])
