"""Solutions of a graph of any size: a greedy one, and then others with one region filled anew."""

import numpy as np

from mwif.core.arrays import Flags, Floats
from mwif.core.forests import Trees, completed, component_roots, is_solution
from mwif.core.instance import Instance
from mwif.core.run import Run
from mwif.methods.crew import Task

_REGION, _NOISE = 12, 0.3
_EDGES_IN_A_MOMENT = 50_000


def _merits(instance: Instance) -> Floats:
    return instance.weights / (np.diff(instance.adjacency.start) + 1)


def first_solution(run: Run) -> None:
    instance, merits = run.instance, _merits(run.instance)
    if instance.required.any():
        start = run.best if run.best is not None else _joined_pins(instance)
    elif run.problem == "forest":
        run.offer(start := _at_a_glance(instance, merits))
    else:
        within = _heaviest_component(instance, np.ones(instance.n, bool))
        start = np.arange(instance.n) == np.argmax(np.where(within, merits, -1))
    if start is not None:
        is_huge = instance.m > _EDGES_IN_A_MOMENT
        run.offer(completed(instance, run.problem, start, merits, lambda: is_huge and run.job.is_over()))


def _at_a_glance(instance: Instance, merits: Floats) -> Flags:
    """Those with at most one better neighbour. The worst vertex of a cycle has two."""
    ends = np.concatenate([instance.edges, instance.edges[instance.doubled]])
    rank = np.argsort(np.argsort(merits))
    worse = np.where(rank[ends[:, 0]] < rank[ends[:, 1]], ends[:, 0], ends[:, 1])
    return np.bincount(worse, minlength=instance.n) <= 1


def _joined_pins(instance: Instance) -> Flags | None:
    """Shortest paths from the first pin's tree to the others, through vertices that close no cycle."""
    chosen, around = instance.required.copy(), instance.neighbours
    while (trees := Trees(instance, chosen)).acyclic and trees.count > 1:
        home = trees.root(int(chosen.argmax()))
        queue = [v for v in np.flatnonzero(chosen).tolist() if trees.root(v) == home]
        came_from = {v: v for v in queue}
        for v in queue:
            touched = [trees.root(u) for u in around[v] if chosen[u]]
            if chosen[v] or len(set(touched)) == len(touched):
                if set(touched) - {home}:
                    break
                fresh = [u for u in around[v] if u not in came_from]
                came_from.update(dict.fromkeys(fresh, v))
                queue += fresh
        else:
            return None
        while not chosen[v]:
            chosen[v], v = True, came_from[v]
    return chosen if is_solution(instance, "tree", chosen) else None


def improve(run: Run, rounds: int) -> Task:
    """Walks on through solutions that are no lighter."""
    instance, current = run.instance, run.best
    if current is None:
        return
    rng, merits = np.random.default_rng(run.job.seed), _merits(instance)
    for _ in range(rounds):
        region = [int(rng.integers(instance.n))]
        for v in region:
            if len(region) < _REGION:
                region += [u for u in instance.neighbours[v] if u not in region][:_REGION]
        kept = current.copy()
        kept[region] = instance.required[region]
        if run.problem == "tree":
            kept = _heaviest_component(instance, kept)
        if kept[instance.required].all():
            noisy = merits * rng.lognormal(0, _NOISE, instance.n)
            found = completed(instance, run.problem, kept, noisy, run.job.is_over)
            if instance.weights[found].sum() >= instance.weights[current].sum():
                run.offer(current := found)
        yield


def _heaviest_component(instance: Instance, vertices: Flags) -> Flags:
    roots = component_roots(instance.n, instance.edges[instance.edges_within(vertices)])
    return vertices & (roots == np.bincount(roots, instance.weights * vertices).argmax())
