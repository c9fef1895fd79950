"""Density rows ``Σ_{uv ∈ F} (y_u + y_v − 1) ≤ y(S) − 1``, for edges ``F ≠ ∅`` on the vertices ``S``.

The left side is at most the number of chosen edges of ``F``, which in a forest is less than ``y(S)``;
if nothing in ``S`` is chosen, it is ``−|F|``.
"""

import numpy as np

from mwif.core.arrays import Floats
from mwif.core.instance import Instance
from mwif.mip.linear import Row, Variables
from mwif.mip.model import Cuts
from mwif.mip.separation import MIN_VIOLATION, ZERO
from mwif.mip.separation.minimum_cut import Network


class Density:
    def __init__(self, instance: Instance, shares: Variables) -> None:
        self._instance, self._network, self._shares = instance, Network(instance), shares.column

    def cuts(self, point: Floats) -> Cuts:
        """Exact on points that meet the rows of ``orient``.

        Let the arcs carry the shares, trimmed to what each edge needs, and let a source supply what each
        vertex has not spent. The cut around ``S`` is then ``y(S)`` less the needs of the edges within it.
        """
        instance, n = self._instance, self._instance.n
        y, shares = point[:n], point[self._shares].reshape(-1, 2)
        need = np.maximum(y[instance.edges].sum(axis=1) - 1, 0)
        capacity = (shares * (need / np.maximum(shares.sum(axis=1), ZERO))[:, None]).ravel()
        supply = y - np.bincount(self._network.arcs.head, capacity, n)
        needy, untried = need > ZERO, need > ZERO
        for edge in np.argsort(-need, kind="stable")[: needy.sum()].tolist():
            if not untried[edge]:
                continue
            side = self._network.sink_side(capacity, supply, instance.edges[edge].tolist(), 1 - MIN_VIOLATION)
            if side is None:
                yield None
                continue
            inside = instance.edges_within(side) & needy
            untried &= ~inside
            degree = np.bincount(instance.edges[inside].ravel(), minlength=n)
            vertices = np.flatnonzero(degree > 1)
            yield Row(vertices.tolist(), (degree[vertices] - 1.0).tolist(), int(inside.sum()) - 1)
