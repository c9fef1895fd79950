"""TCYC: the cycle rows of CYC, and as many edges ``z`` as a tree through the dummy vertex ``s`` has."""

from mwif.core.instance import Instance
from mwif.mip.formulations.cyc import cycle_elimination
from mwif.mip.model import Model


def formulate(instance: Instance, problem: str) -> Model:
    model, (u, v) = cycle_elimination(instance), instance.edges.T
    y, z, z_s = model.y, model.integers(instance.m), model.integers(instance.n)

    model.add((z.sum() + z_s.sum()).equals(y.sum()))
    # The subgraph is induced.
    model.add(z <= y[u])
    model.add(z <= y[v])
    model.add(z_s <= y)
    model.add(z >= y[u] + y[v] - 1)
    if problem == "tree":
        model.add(z_s.sum() <= 1)
    return model
