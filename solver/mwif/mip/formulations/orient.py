"""Orient: the ends of each chosen edge share its cost, and each vertex pays for at most one edge.

Only ``y`` is integer, and with no dummy vertex there is no choice of roots to branch on. The rows allow
one cycle in each component, which the lazy rows then remove. They exclude the empty set, which a run
holds from the start.
"""

from functools import partial

from mwif.core.instance import Instance
from mwif.mip.arcs import Arcs
from mwif.mip.model import Model
from mwif.mip.separation.cliques import clique_cuts
from mwif.mip.separation.cycles import cycle_cuts
from mwif.mip.separation.density import Density
from mwif.mip.separation.short_cycles import short_cycles


def formulate(instance: Instance, problem: str) -> Model:
    model, arcs, (u, v) = Model(instance), Arcs(instance), instance.edges.T
    y, x = model.y, model.reals(arcs.count, upper=1)
    shares = x[0::2] + x[1::2]

    model.add(shares >= y[u] + y[v] - 1)
    model.add(x.sum_by(arcs.head, instance.n) <= y)
    if problem == "forest":
        model.add(x.sum() <= y.sum() - 1)
    else:
        model.add(x.sum().equals(y.sum() - 1))
        model.add(shares <= y[u])
        model.add(shares <= y[v])
    triangles, squares = short_cycles(instance)
    model.add_at_most(2, triangles)
    model.add_at_most(3, squares)

    model.lazy["cycle"] = partial(cycle_cuts, instance)
    model.root["density"] = Density(instance, x).cuts
    model.root["clique"] = partial(clique_cuts, instance)
    return model
