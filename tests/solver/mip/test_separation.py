"""Each separator's rows hold for every solution, and it finds a violation where there is one."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest

from mwif.core.forests import is_solution
from mwif.core.translation import Translation
from mwif.mip.arcs import Arcs
from mwif.mip.linear import Variables
from mwif.mip.separation.cliques import clique_cuts
from mwif.mip.separation.cutsets import Cutsets
from mwif.mip.separation.cycles import cycle_cuts, fractional_cycle_cuts
from mwif.mip.separation.density import Density
from mwif.mip.separation.short_cycles import short_cycles
from mwif.mip.separation.vertex_separators import separator_cuts

N = 7
SUBSETS = np.array(list(itertools.product([False, True], repeat=N)))
each_graph = pytest.mark.parametrize("seed", range(6))


def instance_of(graph):
    return Translation(graph, None, (), ()).instance


def case(seed):
    graph = nx.gnm_random_graph(N, 10 + seed, seed=seed)
    return graph, instance_of(graph), np.random.default_rng(seed)


def solutions(instance, problem="forest"):
    return np.array([chosen for chosen in SUBSETS if is_solution(instance, problem, chosen)], float)


def checked_rows(cuts, point, valid_points):
    """The rows of ``cuts``, each of which must cut off ``point`` and none of ``valid_points``."""
    rows = [row for row in cuts if row]
    for row in rows:
        assert point[row.columns] @ row.coefficients > row.limit + 1e-6
        assert (valid_points[:, row.columns] @ row.coefficients <= row.limit).all()
    return rows


@each_graph
def test_cycles_are_exact_and_chordless_on_integer_points(seed):
    graph, instance, _ = case(seed)
    forests = solutions(instance)
    for chosen in SUBSETS:
        rows = checked_rows(cycle_cuts(instance, chosen * 1.0), chosen * 1.0, forests)
        assert bool(rows) != is_solution(instance, "forest", chosen)
        assert all(graph.subgraph(row.columns).size() == len(row.columns) for row in rows)


@each_graph
@pytest.mark.parametrize("separate", [fractional_cycle_cuts, clique_cuts])
def test_heuristics_give_valid_violated_rows(separate, seed):
    _, instance, rng = case(seed)
    forests = solutions(instance)
    points = rng.choice([0, 0.4, 0.8, 0.9, 1], (30, N))
    assert sum(len(checked_rows(separate(instance, point), point, forests)) for point in points)


def test_the_fractional_search_follows_high_values():
    graph = nx.empty_graph(5)
    graph.add_edges_from([(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (4, 0)])
    rows = fractional_cycle_cuts(instance_of(graph), np.array([1, 0.04, 0.95, 0.9, 0.9]))
    assert [sorted(row.columns) for row in rows] == [[0, 2, 3, 4]]


def test_a_clique_is_lifted_with_vertices_outside_the_support():
    rows = clique_cuts(instance_of(nx.complete_graph(5)), np.array([0.7, 0, 0.7, 0, 0.7]))
    assert [(sorted(row.columns), row.limit) for row in rows] == [([0, 1, 2, 3, 4], 2)]


@each_graph
def test_vertex_separators_are_exact_on_forests(seed):
    _, instance, _ = case(seed)
    trees = solutions(instance, "tree")
    for point in solutions(instance):
        rows = checked_rows(separator_cuts(instance, point), point, trees)
        assert bool(rows) != is_solution(instance, "tree", point > 0)


@each_graph
def test_short_cycles_are_the_chordless_ones(seed):
    graph, instance, _ = case(seed)
    found = [sorted(cycle) for table in short_cycles(instance) for cycle in table.tolist()]
    assert sorted(found) == sorted(map(sorted, nx.chordless_cycles(graph, length_bound=4)))


def test_short_cycles_are_capped():
    _, squares = short_cycles(instance_of(nx.complete_bipartite_graph(20, 20)))
    assert 0 < len(squares) <= 12 * 40


def arborescences(graph, instance, seed):
    """Points ``(y, x, x_s)``: every forest, led away from random roots."""
    arcs, rng, points = Arcs(instance), random.Random(seed), []
    for y in solutions(instance):
        forest = graph.subgraph(np.flatnonzero(y).tolist())
        roots = [rng.choice(sorted(tree)) for tree in nx.connected_components(forest)]
        used = {arc for root in roots for arc in nx.bfs_edges(forest, root)}
        x = [arc in used for arc in zip(arcs.tail.tolist(), arcs.head.tolist(), strict=True)]
        points.append([*y, *x, *(v in roots for v in range(N))])
    return np.array(points, float)


def cutsets_of(instance):
    x = N + np.arange(2 * instance.m)
    return Cutsets(instance, Variables(x), Variables(x[-1] + 1 + np.arange(N)))


@each_graph
@pytest.mark.parametrize(
    ("search", "values"), [("by_search", [0, 0, 1]), ("by_minimum_cuts", [0, 0, 0.25, 0.5, 1])]
)
def test_cutsets_are_exact(search, values, seed):
    graph, instance, rng = case(seed)
    arcs, valid, found = Arcs(instance), arborescences(graph, instance, seed), 0
    for point in rng.choice(values, (20, valid.shape[1])) * 1.0:
        y, x, x_s = point[:N], point[N:-N], point[-N:]
        entering = (SUBSETS[:, arcs.head] & ~SUBSETS[:, arcs.tail]) @ x + SUBSETS @ x_s
        cut_off = [v for v in range(N) if entering[SUBSETS[:, v]].min() < y[v]]
        rows = checked_rows(getattr(cutsets_of(instance), search)(point), point, valid)
        assert [row.columns[0] for row in rows] == cut_off
        found += len(rows)
    assert found


@each_graph
def test_density_rows_are_exact(seed):
    _, instance, rng = case(seed)
    forests, outcomes = solutions(instance), set()
    density = Density(instance, Variables(N + np.arange(2 * instance.m)))
    for y in rng.choice([0, 0.5, 0.75, 1], (300, N)):
        need = np.maximum(y[instance.edges].sum(axis=1) - 1, 0)
        shares = need.repeat(2) / 2
        if (np.bincount(Arcs(instance).head, shares, N) > y).any():
            continue
        needs = np.array([need[instance.edges_within(subset)].sum() for subset in SUBSETS])
        violated = bool(((needs > 0) & (needs > SUBSETS @ y - 1)).any())
        point = np.concatenate([y, shares])
        assert bool(checked_rows(density.cuts(point), point, forests)) == violated
        outcomes.add(violated)
    assert outcomes == {False, True}
