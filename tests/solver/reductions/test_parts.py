"""The reductions alone: brute force solves the parts, and must then match brute force on the whole."""

import random

import networkx as nx
import numpy as np
import pytest

import mwif
from mwif.core.forests import is_solution
from mwif.core.job import Job
from mwif.core.run import Run
from mwif.core.translation import Translation
from mwif.reductions import split
from mwif.reductions.connectivity import bridges_and_parts, neighbour_counts
from tests.reference import brute_force


def run_of(graph, problem, require=()):
    return Run(Translation(graph, "weight", require, ()).instance, problem, Job())


def try_every_set(run):
    n = run.instance.n
    for bits in range(2**n):
        chosen = bits >> np.arange(n) & 1 == 1
        if run.instance.weights[chosen].sum() > run.weight and is_solution(run.instance, run.problem, chosen):
            run.offer(chosen)
    run.close()


@pytest.mark.parametrize("problem", mwif.PROBLEMS)
def test_parts_add_up_to_the_optimum(problem):
    shrunk = 0
    for seed in range(600):
        rng = random.Random(seed)
        n = rng.randint(2, 9)
        graph = nx.MultiGraph(rng.sample(range(n), 2) for _ in range(rng.randint(n - 1, 2 * n + 2)))
        nx.set_node_attributes(
            graph, {v: rng.choice([0, 1, 2, 3, 7]) for v in graph} | {min(graph): 1}, "weight"
        )
        require = [v for v in graph if rng.random() < 0.25]
        if Translation(graph, "weight", require, ()).conflict:
            continue
        whole = run_of(graph, problem, require)
        parts = split(whole)
        for part in parts.runs:
            try_every_set(part)
        parts.publish()
        expected = brute_force(graph, problem, require)
        assert whole.weight == whole.bound == (-1 if expected is None else expected)
        shrunk += sum(part.instance.n for part in parts.runs) < len(graph)
    assert shrunk > 200


@pytest.mark.parametrize("graph", [nx.path_graph(20_000), nx.ladder_graph(5000), nx.windmill_graph(3000, 3)])
def test_thin_graphs_vanish(graph):
    assert split(run_of(graph, "forest")).runs == []


def test_bridges_match_networkx():
    for seed in range(30):
        graph = nx.gnm_random_graph(30, 36, seed=seed)
        bridges, parts = bridges_and_parts(neighbour_counts(run_of(graph, "forest").instance))
        assert set(map(frozenset, bridges)) == set(map(frozenset, nx.bridges(graph)))
        graph.remove_edges_from(bridges)
        assert set(map(frozenset, parts)) == set(map(frozenset, nx.connected_components(graph)))
