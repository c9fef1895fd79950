"""Proofs that go beyond the engines' tolerances."""

import random

import networkx as nx
import pytest

from mwif.mip.search import Search
from tests.reference import assert_optimal, brute_force, solve_cold

WEIGHTS = {
    "no pattern": lambda rng: rng.randint(0, 2**49),
    "ties at three scales": lambda rng: (
        rng.randint(1, 3) * 10**12 + rng.randint(0, 2) * 10**6 + rng.randint(0, 3)
    ),
    "carries through every digit": lambda rng: 2**40 + rng.randint(-3, 3),
    "just too large for one solve": lambda rng: 200_000 + rng.randint(0, 3),
    "nearly equal fractions": lambda rng: 1 + rng.random() * 1e-4,
    "fractions of every size": lambda rng: 10 ** rng.uniform(-9, 9),
}


@pytest.mark.parametrize("kind", WEIGHTS)
@pytest.mark.parametrize("problem", ["forest", "tree"])
def test_awkward_weights(kind, problem, engine):
    for seed in range(3):
        graph, rng = nx.gnm_random_graph(11, 22, seed=seed), random.Random(seed)
        nx.set_node_attributes(graph, {v: WEIGHTS[kind](rng) for v in graph}, "weight")
        assert_optimal(solve_cold(graph, problem, "orient", engine=engine), brute_force(graph, problem))


def test_fractions_far_below_a_vertex_that_cannot_be_chosen(engine):
    graph = nx.MultiGraph(nx.petersen_graph())
    graph.add_edges_from([(0, "heavy"), (0, "heavy")])
    nx.set_node_attributes(graph, {**{v: 1 + v / 1024 for v in range(10)}, "heavy": 1e6 + 0.5}, "weight")
    result = solve_cold(graph, "forest", "tcyc", require=[0], engine=engine)
    assert_optimal(result, brute_force(graph, "forest", require=[0]))


def test_a_solution_that_the_engine_overrates_is_cut_off(engine, monkeypatch):
    report, searches = Search.report_progress, []

    def overrate_the_first_solve(search, bound, *rest, **named):
        if search not in searches:
            searches.append(search)
        report(search, bound + (search is searches[0]), *rest, **named)

    monkeypatch.setattr(Search, "report_progress", overrate_the_first_solve)
    graph = nx.complete_graph(4)
    nx.set_node_attributes(graph, dict(enumerate([2, 3, 5, 9])), "weight")
    assert_optimal(solve_cold(graph, "forest", "cyc", engine=engine), 14)
    assert len(searches) == 2
