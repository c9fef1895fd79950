"""The vector kernels, whose machine code differs most between processors.

``packaging/run_emulated.py`` runs this file on other processors, so it compiles no more than it calls.
"""

import random

import networkx as nx
import numba
import numpy as np
import pytest

from mwif.kernels import lanes
from mwif.methods.sdp.finisher import Finisher
from tests.reference import WEIGHT_KINDS, assert_optimal, brute_force, random_case, solve_cold
from tests.solver.methods.test_exactness import SCALE, each_problem

each_method = pytest.mark.parametrize("method", ["lagrange", "sdp"])


@pytest.fixture(autouse=True)
def alone(monkeypatch):
    monkeypatch.setattr("tests.reference.prepare", lambda: True)
    monkeypatch.setattr(Finisher, "settles", lambda self, decisions: False)


def test_each_operation_equals_numpy_at_any_alignment():
    @numba.njit
    def operate(row, table, at, rows, tables):
        x = lanes.load(row, at)
        y, z = lanes.load_pairs(table, at)
        lanes.store(rows[0], at, x * y + z - 2 * x)
        lanes.store(rows[1], at, lanes.at_most(lanes.at_least(x, y), 3.0))
        lanes.store(rows[2], at, lanes.partners(x))
        lanes.store_pairs(tables[0], at, z, x)
        lanes.copy_pair(tables[1], at, table, 0)
        lanes.add_pair(tables[1], at, table, at + 1)

    rng, size = np.random.default_rng(0), 2 * lanes.WIDTH
    for at in range(lanes.WIDTH + 1):
        # Small whole numbers, so that a fused multiply-add rounds no differently.
        row, table = (rng.integers(-9, 10, shape).astype(np.float32) for shape in (size, (size, 2)))
        found, expected = ([np.zeros(shape, np.float32) for shape in ((3, size), (2, size, 2))] for _ in "12")
        operate(row, table, at, *found)
        span = slice(at, at + lanes.WIDTH)
        x, (y, z) = row[span], table[span].T
        swapped = x.reshape(-1, 2)[:, ::-1].ravel()
        expected[0][:, span] = x * y + z - 2 * x, np.minimum(np.maximum(x, y), 3), swapped
        expected[1][0, span] = np.column_stack([z, x])
        expected[1][1, at] = table[0] + table[at + 1]
        assert [each.tolist() for each in found] == [each.tolist() for each in expected]


@each_problem
@each_method
def test_awkward_graphs_match_brute_force(method, problem):
    for seed in range(5000, 5000 + 10 * SCALE):
        graph, pins = random_case(seed, min_vertices=6)
        assert_optimal(solve_cold(graph, problem, method, **pins), brute_force(graph, problem, **pins))


@each_problem
@each_method
def test_graphs_wider_than_a_vector_match_brute_force(method, problem):
    for seed in range(2 * SCALE):
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(lanes.WIDTH + rng.randint(1, 5), 0.55, seed=seed)
        draw = WEIGHT_KINDS[rng.choice(["unit", "small", "decimal"])]
        nx.set_node_attributes(graph, {v: draw(rng) for v in graph}, "weight")
        assert_optimal(solve_cold(graph, problem, method), brute_force(graph, problem))


@each_method
def test_a_grid_three_vectors_wide_matches_oeis(method):
    assert_optimal(solve_cold(nx.grid_2d_graph(6, 6), "forest", method), 26)
