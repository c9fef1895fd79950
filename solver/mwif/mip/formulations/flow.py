"""FLOW: the dummy vertex ``s`` sends one unit of flow ``f`` to each chosen vertex."""

from mwif.core.instance import Instance
from mwif.mip.formulations.arborescence import arborescence
from mwif.mip.model import Model


def formulate(instance: Instance, problem: str) -> Model:
    model, arcs, x, x_s = arborescence(instance, problem)
    y, n = model.y, instance.n
    f, f_s = model.reals(arcs.count, upper=n), model.reals(n, upper=n)
    model.name("f", f, arcs.tail, arcs.head)
    model.name("fs", f_s)

    model.add(f_s.sum().equals(y.sum()))
    model.add((f_s + f.sum_by(arcs.head, n) - f.sum_by(arcs.tail, n)).equals(y))
    for flow, arc in ((f, x), (f_s, x_s)):
        model.add(arc <= flow)
        model.add(flow <= n * arc)
    return model
