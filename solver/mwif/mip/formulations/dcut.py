"""DCUT: the arcs across any cut between the dummy vertex ``s`` and a vertex ``v`` add up to ``y_v``."""

from functools import partial

from mwif.core.instance import Instance
from mwif.mip.formulations.arborescence import arborescence
from mwif.mip.model import Model
from mwif.mip.separation.cliques import clique_cuts
from mwif.mip.separation.cutsets import Cutsets


def formulate(instance: Instance, problem: str) -> Model:
    model, _, x, x_s = arborescence(instance, problem)
    cutsets = Cutsets(instance, x, x_s)
    model.lazy["cutset"] = cutsets.by_search
    model.root["cutset"] = cutsets.by_minimum_cuts
    model.root["clique"] = partial(clique_cuts, instance)
    return model
