"""Every formulation, on every engine, against brute force."""

import random

import networkx as nx
import pytest

import mwif
from tests.reference import WEIGHT_KINDS, assert_optimal, brute_force, random_case, solve_cold

FORMULATIONS = [name for name, method in mwif.METHODS.items() if method.uses_engine]

pytestmark = [
    pytest.mark.parametrize("method", FORMULATIONS),
    pytest.mark.parametrize("problem", mwif.PROBLEMS),
]


@pytest.mark.parametrize(("solve", "seeds"), [(solve_cold, range(14)), (mwif.solve, range(100, 106))])
def test_matches_brute_force(solve, seeds, problem, method, engine):
    for seed in seeds:
        graph, pins = random_case(seed, max_vertices=9, min_vertices=4)
        result = solve(graph, problem, method, engine=engine, **pins)
        assert_optimal(result, brute_force(graph, problem, **pins))


@pytest.mark.parametrize("kind", ["huge", "mixed", "tiny"])
def test_weights_beyond_the_tolerances(kind, problem, method, engine):
    graph, rng = nx.gnm_random_graph(8, 14, seed=3), random.Random(kind)
    nx.set_node_attributes(graph, {v: WEIGHT_KINDS[kind](rng) for v in graph}, "weight")
    assert_optimal(solve_cold(graph, problem, method, engine=engine), brute_force(graph, problem))


def test_required_vertices_that_only_a_cycle_joins(problem, method, engine):
    # Joining the three pendant vertices takes the whole triangle.
    graph = nx.Graph([(0, 1), (1, 2), (2, 0), (0, 3), (1, 4), (2, 5)])
    result = solve_cold(graph, problem, method, require=[3, 4, 5], engine=engine)
    assert_optimal(result, 5 if problem == "forest" else None)


def test_published_grid_value_with_a_root_bound(problem, method, engine):
    result = solve_cold(nx.grid_2d_graph(4, 4), problem, method, engine=engine)
    assert_optimal(result, 12)
    assert 12 <= result.root_bound < 16
    assert result.engine == engine
