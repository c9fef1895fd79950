"""What FLOW, MTZ and DCUT share: the solution as arcs that lead away from the dummy vertex ``s``."""

from typing import NamedTuple

from mwif.core.instance import Instance
from mwif.mip.arcs import Arcs
from mwif.mip.linear import Variables
from mwif.mip.model import Model


class Arborescence(NamedTuple):
    """``x`` is indexed by the graph's own ``arcs``, and ``x_s`` by the head of the arc from ``s``."""

    model: Model
    arcs: Arcs
    x: Variables
    x_s: Variables


def arborescence(instance: Instance, problem: str) -> Arborescence:
    model, arcs, (u, v) = Model(instance), Arcs(instance), instance.edges.T
    y, x, x_s = model.y, model.integers(arcs.count), model.integers(instance.n)
    model.name("x", x, arcs.tail, arcs.head)
    model.name("xs", x_s)

    # One arc enters each chosen vertex.
    model.add((x_s + x.sum_by(arcs.head, instance.n)).equals(y))
    # The subgraph is induced.
    model.add(x + x[arcs.reverse] <= y[arcs.head])
    model.add(x_s <= y)
    model.add(x[0::2] + x[1::2] >= y[u] + y[v] - 1)
    if problem == "tree":
        model.add(x_s.sum() <= 1)
    return Arborescence(model, arcs, x, x_s)
