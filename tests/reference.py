"""Brute force, and the awkward seeded graphs that every method is held to."""

import math
import random
from pathlib import Path

import networkx as nx
import pytest

from mwif.core.job import Job
from mwif.core.reporter import Reporter
from mwif.core.run import Run
from mwif.core.translation import Translation
from mwif.kernels.compiling import prepare
from mwif.solving import method_runner

SHARED = Path(__file__).parents[2] / "shared"
needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="the reference instances are not beside the checkout"
)

WEIGHT_KINDS = {
    "unit": lambda rng: 1,
    "small": lambda rng: rng.randint(1, 20),
    "zeros": lambda rng: rng.choice([0, 0, 1, 3]),
    "decimal": lambda rng: rng.randint(0, 50) / 10,
    "fractional": lambda rng: rng.random() * 7,
    "tiny": lambda rng: rng.random() * 1e-10,
    "huge": lambda rng: 10**12 + rng.randint(0, 9),
    "mixed": lambda rng: rng.choice([0, 10**12]) + rng.randint(0, 9),
}


def random_case(seed, max_vertices=10, min_vertices=1):
    """A graph, and pins for it as keyword arguments."""
    rng = random.Random(seed)
    n = rng.randint(min_vertices, max_vertices)
    density = rng.choice([1.5 / n, 2.5 / n, 3.5 / n, 5 / n, 0.3, 0.5, 0.8])
    graph = nx.gnp_random_graph(n, density, seed=rng.randrange(2**30))
    if rng.random() < 0.35:
        graph = nx.MultiGraph(graph)
        graph.add_edges_from([edge for edge in graph.edges() if rng.random() < 0.15])
    if rng.random() < 0.25:
        graph.add_edges_from((v, v) for v in rng.sample(range(n), 1 + n // 12))
    draw = rng.choice(list(WEIGHT_KINDS.values()))
    nx.set_node_attributes(graph, {v: draw(rng) for v in graph}, "weight")
    pinned = rng.sample(range(n), rng.randint(1, min(n, 5))) if rng.random() < 0.4 else []
    cut = rng.randint(len(pinned) // 2, len(pinned))
    return graph, {"require": pinned[:cut], "forbid": pinned[cut:]}


def brute_force(graph, problem, require=(), forbid=()):
    """The optimal weight, or None where the pins cannot hold. Tries every induced forest."""
    vertices = list(graph)
    around = {v: [u for _, u in graph.edges(v)] for v in graph}

    def best(index, tree_of):
        if index == len(vertices):
            if problem == "tree" and len(set(tree_of.values())) > 1:
                return -1
            return sum(graph.nodes[v].get("weight", 1) for v in tree_of)
        v = vertices[index]
        weight = -1 if v in require else best(index + 1, tree_of)
        touched = [tree_of[u] for u in around[v] if u in tree_of]
        if v not in forbid and v not in around[v] and len(set(touched)) == len(touched):
            merged = {u: index if tree in touched else tree for u, tree in tree_of.items()}
            weight = max(weight, best(index + 1, {**merged, v: index}))
        return weight

    weight = best(0, {})
    return None if weight < 0 else weight


def all_forests(graph, require=(), forbid=()):
    """Every induced forest that keeps the pins, as a map from its vertices to the numbers of their trees."""
    forests = [{}]
    for index, v in enumerate(graph):
        around, grown = [u for _, u in graph.edges(v)], []
        for tree_of in forests if v not in forbid and v not in around else []:
            touched = [tree_of[u] for u in around if u in tree_of]
            if len(set(touched)) == len(touched):
                grown.append(
                    {u: index if tree in touched else tree for u, tree in tree_of.items()} | {v: index}
                )
        forests = grown if v in require else forests + grown
    return forests


def solve_cold(graph, problem, method, require=(), forbid=(), **settings):
    """``mwif.solve`` with no warm start, so that no good heuristic can hide a wrong bound."""
    prepare()
    translation = Translation(graph, "weight", require, forbid)
    job = Job(warm_start=False, relative_gap=translation.scale.relative_gap, **settings)
    run = Run(translation.instance, problem, job)
    reporter = Reporter(translation, run, None)
    run.job.listener = reporter.report
    if not translation.conflict and not run.is_closed:
        method_runner(method)(run)
    return reporter.result(graph, method)


def assert_optimal(result, expected):
    """``result`` proves ``expected``, and every bound on the way was valid and monotone."""
    if expected is None:
        assert result.status == "infeasible"
        return
    assert result.status == "optimal"
    if isinstance(expected, int):
        assert result.weight == expected
    else:
        assert math.isclose(result.weight, expected, rel_tol=1e-6)
    bounds = [event.bound for event in result.history]
    weights = [event.weight for event in result.history if event.weight is not None]
    assert bounds == sorted(bounds, reverse=True)
    assert weights == sorted(weights)
    assert bounds[-1] >= expected * (1 - 1e-14)


def reducible_case(seed, max_vertices=14):
    """A graph rich in what the reductions look for: rivals, twins, triangles and equal weights. And pins."""
    rng = random.Random(seed)
    n = rng.randint(4, max_vertices)
    graph = nx.MultiGraph(nx.gnm_random_graph(n, int(n * rng.uniform(1, 2.6)), seed=seed))
    for _ in range(rng.randint(0, n // 2)):
        around = list(graph[rng.randrange(n)])
        if len(around) > 1 and not graph.has_edge(*(pair := rng.sample(around, 2))):
            graph.add_edge(*pair)
    doubling = rng.choice([0, 0.1, 0.3, 0.7])
    graph.add_edges_from([edge for edge in graph.edges() if rng.random() < doubling])
    model = rng.randrange(n)
    for twin in rng.sample(range(n), rng.choice([0, 0, 2, 3, 4])):
        if twin != model:
            graph.remove_node(twin)
            graph.add_node(twin)
            graph.add_edges_from([(twin, u) for _, u in graph.edges(model)])
    weights = rng.choice([[1], [1], [1, 1, 1, 2], [2, 3], [0, 1, 2, 3, 7]])
    nx.set_node_attributes(graph, {v: rng.choice(weights) for v in graph} | {0: 1}, "weight")
    return graph, {"require": rng.sample(range(n), rng.choice([0, 0, 1, 2, 3])), "forbid": []}
