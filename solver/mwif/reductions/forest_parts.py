"""A forest problem is the sum of what the rules and the loss of its bridges leave."""

import math

import numpy as np

from mwif.core.run import Run
from mwif.reductions.connectivity import bridges_and_parts
from mwif.reductions.parts import Parts
from mwif.reductions.rules import Shrinking

_BRIDGE_ROUNDS = 4


class ForestParts(Parts):
    def __init__(self, whole: Run) -> None:
        super().__init__(whole)
        graph = self._graph = Shrinking(whole.instance)
        for _ in range(_BRIDGE_ROUNDS):
            graph.apply_rules(whole.job.is_over)
            bridges, parts = bridges_and_parts(graph.around)
            for bridge in bridges:
                graph.cut(*bridge)
            if not bridges or whole.job.is_over():
                break
        required = [weight == math.inf for weight in graph.weights]
        weights = [
            0 if pinned else int(weight) for weight, pinned in zip(graph.weights, required, strict=True)
        ]
        for members in sorted(parts, key=len):
            self._add(sorted(members), graph.around, weights, required)

    def _offer(self) -> None:
        if self._combined([run.weight for run in self.runs]) < self.whole.weight:
            return
        chosen = np.zeros(self.whole.instance.n, bool)
        chosen[self._graph.taken] = True
        for members, run in zip(self.members, self.runs, strict=True):
            chosen[members] = run.best
        for v, rival in reversed(self._graph.opposites):
            chosen[v] = not chosen[rival]
        self.whole.offer(chosen)

    def _combined(self, bounds: list[int]) -> int:
        return self._graph.offset + sum(bounds)
