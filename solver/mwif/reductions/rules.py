"""The local reductions for forests. Each keeps an optimum; required vertices count as infinitely heavy."""

import math
from collections.abc import Callable

import numpy as np

from mwif.core.instance import Instance
from mwif.reductions.connectivity import neighbour_counts

# Rules that look at all of a vertex's neighbours stop at this degree, which keeps the time linear.
_MAX_EXAMINED = 12


class Shrinking:
    """A multigraph under reduction. ``around[v]`` maps each neighbour to 1, or to 2 for parallel edges.

    ``taken`` vertices have left the graph and are in the forest. ``opposites`` lists pairs (v, u), oldest
    first, where v has left and is in the forest exactly when u is not. ``offset`` is the weight so gained.
    """

    def __init__(self, instance: Instance) -> None:
        self.weights: list[float] = instance.weights.tolist()
        self.around = neighbour_counts(instance)
        self.taken: list[int] = []
        self.opposites: list[tuple[int, int]] = []
        self.offset = 0
        self._pending = list(range(instance.n))
        for v in np.flatnonzero(instance.required).tolist():
            self._require(v)

    def apply_rules(self, should_stop: Callable[[], bool]) -> None:
        examined = 0
        while self._pending and not (examined % 4096 == 0 and should_stop()):
            examined += 1
            if (v := self._pending.pop()) in self.around:
                self._examine(v)

    def cut(self, u: int, v: int) -> None:
        del self.around[u][v], self.around[v][u]
        self._pending += (u, v)

    def _examine(self, v: int) -> None:
        around, weights = self.around[v], self.weights
        if len(around) > _MAX_EXAMINED:
            return
        singles = [u for u, count in around.items() if count == 1]
        rivals = [u for u, count in around.items() if count == 2]
        if len(singles) > 2 or (len(singles) == 2 and rivals):
            return
        if len(singles) == 2:
            # Every cycle through v passes both neighbours, so a lighter one can be removed instead.
            if min(weights[u] for u in singles) <= weights[v]:
                self._take(v)
                self._join(*singles)
        elif self._most_weight_among(rivals) <= weights[v]:
            # Without its rivals v lies on no cycle, and they are worth no more than v.
            for u in rivals:
                self._remove(u)
            self._take(v)
        elif len(rivals) == 1:
            self._fold(v, rivals[0])

    def _most_weight_among(self, vertices: list[int]) -> float:
        """A bound on what a forest holds of ``vertices``: one from each group of mutual rivals."""
        groups: list[list[int]] = []
        for v in sorted(vertices, key=self.weights.__getitem__, reverse=True):
            group = next((group for group in groups if all(self.around[v].get(u) == 2 for u in group)), None)
            if group is None:
                groups.append([v])
            else:
                group.append(v)
        return sum(self.weights[group[0]] for group in groups)

    def _fold(self, v: int, rival: int) -> None:
        """v fits whenever its heavier rival is out, so the rival is worth only the difference."""
        self.offset += int(self.weights[v])
        self.weights[rival] -= self.weights[v]
        self.opposites.append((v, rival))
        self._remove(v)
        if len(self.around[rival]) <= _MAX_EXAMINED:
            self._pending += self.around[rival]

    def _require(self, v: int) -> None:
        self.offset += int(self.weights[v])
        self.weights[v] = math.inf
        for u in [u for u, count in self.around[v].items() if count == 2]:
            self._remove(u)

    def _take(self, v: int) -> None:
        if self.weights[v] < math.inf:
            self.offset += int(self.weights[v])
        self.taken.append(v)
        self._remove(v)

    def _remove(self, v: int) -> None:
        for u in self.around.pop(v):
            del self.around[u][v]
            self._pending.append(u)

    def _join(self, u: int, v: int) -> None:
        self.around[u][v] = self.around[v][u] = 2 if v in self.around[u] else 1
        if self.around[u][v] == 2 and math.inf in (self.weights[u], self.weights[v]):
            self._remove(min(u, v, key=self.weights.__getitem__))
