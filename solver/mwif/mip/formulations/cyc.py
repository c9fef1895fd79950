"""CYC: ``y(C) ≤ |C| − 1`` for every cycle ``C``, and nothing else."""

from functools import partial

from mwif.core.instance import Instance
from mwif.mip.model import Model
from mwif.mip.separation.cliques import clique_cuts
from mwif.mip.separation.cycles import cycle_cuts, fractional_cycle_cuts
from mwif.mip.separation.vertex_separators import separator_cuts


def formulate(instance: Instance, problem: str) -> Model:
    model = cycle_elimination(instance)
    if problem == "tree":
        model.lazy["separator"] = partial(separator_cuts, instance)
    return model


def cycle_elimination(instance: Instance) -> Model:
    """The cycle rows, strengthened with cliques."""
    model = Model(instance)
    model.lazy["cycle"] = partial(cycle_cuts, instance)
    model.root["cycle"] = partial(fractional_cycle_cuts, instance)
    model.root["clique"] = partial(clique_cuts, instance)
    return model
