"""MTZ: a potential ``φ`` rises by one along each chosen arc, so no arcs close a cycle."""

from mwif.core.instance import Instance
from mwif.mip.formulations.arborescence import arborescence
from mwif.mip.model import Model


def formulate(instance: Instance, problem: str) -> Model:
    model, arcs, x, x_s = arborescence(instance, problem)
    size = instance.n + 1  # |V_s|
    phi = model.reals(instance.n, upper=size - 1)
    model.name("phi", phi)

    model.add(phi[arcs.tail] - phi[arcs.head] + size * x + (size - 2) * x[arcs.reverse] <= size - 1)
    model.add(size * x_s - phi <= size - 1)
    model.add(model.y <= phi)
    return model
