"""Each quantity against its definition, on the compiled path and off it. And stopping them."""

import math
import os
import threading
from functools import cache
from itertools import combinations

import networkx as nx
import pytest

import mwif
from mwif.methods import small
from mwif.studies.hunting import structure
from mwif.studies.hunting.quantities import Quantities, SmallQuantities
from mwif.studies.hunting.syntax import NUMBERS, TRUTHS
from tests.reference import random_case

SEEDS = int(os.environ.get("MWIF_SEEDS", 40))
EVERYTHING = " + ".join(NUMBERS + TRUTHS) + " > -1"


def by_definition(graph):
    n, bare = len(graph), nx.Graph(graph)
    bare.remove_edges_from(list(nx.selfloop_edges(bare)))
    subsets = [set(each) for size in range(n + 1) for each in combinations(graph, size)]
    edges = [[edge for edge in graph.edges() if set(edge) <= each] for each in subsets]
    parts = [nx.number_connected_components(bare.subgraph(each)) for each in subsets]
    facts = list(zip(subsets, edges, parts, strict=True))
    cliques = [len(each) for each in subsets if all(bare.has_edge(*pair) for pair in combinations(each, 2))]
    distances = dict(nx.all_pairs_shortest_path_length(bare))

    def count(most_trees):
        weights = [
            sum(graph.nodes[v].get("weight", 1) for v in each)
            for each, inside, trees in facts
            if len(inside) == len(each) - trees and trees <= most_trees
        ]
        return weights.count(max(weights))

    def least_degree(each, inside):
        return min((sum(edge.count(v) for edge in inside) for v in each), default=0)

    return {
        "independence": max(len(each) for each, inside, _ in facts if not inside),
        "clique": max(cliques),
        "triangles": cliques.count(3),
        "degeneracy": max(least_degree(each, inside) for each, inside, _ in facts),
        "connectivity": min((n - len(each) for each, _, k in facts if k > 1 or len(each) == 1), default=0),
        "diameter": max((distances[u].get(v, math.inf) for u in graph for v in graph), default=0),
        "regular": len({degree for _, degree in graph.degree}) <= 1,
        "optima": count(n),
        "tree_optima": count(1),
    }


def test_every_quantity_meets_its_definition():
    odd = [nx.Graph(), nx.MultiGraph(), nx.Graph([(0, 0)]), nx.MultiGraph([(0, 1)] * 3), nx.empty_graph(3)]
    cases = [random_case(seed, max_vertices=7)[0] for seed in range(SEEDS)]
    for graph in cases:
        for _, attributes in graph.nodes(data=True):
            attributes["weight"] = int(attributes["weight"])
    simple = [nx.complete_graph(n) for n in (1, 2, 5)] + list(map(structure.simple, cases))
    for graph in [*odd, *cases, *simple]:
        expected = by_definition(graph)
        found = next(mwif.hunt([graph], EVERYTHING, values=True)).values
        assert {name: found[name] for name in expected} == expected, nx.to_dict_of_dicts(graph)


def test_compiled_connectivity_where_paths_must_be_rerouted():
    for seed in range(SEEDS // 4):
        for name in ("regular_36_3", "high-girth_30_4_5", "triangulation_20", "planar_24_58", "R_14_60"):
            graph = mwif.generate(name, seed)
            assert SmallQuantities(small.rows_of_graph(graph)).connectivity() == nx.node_connectivity(graph)


@pytest.mark.parametrize(
    ("graph", "expression"),
    [
        (mwif.generate("hoffman-singleton"), "independence == 15 and connectivity == 7 and diameter == 2"),
        (nx.complete_multipartite_graph(*[2] * 40), "clique == 40 and triangles == 8 * 9880 and regular"),
        (nx.grid_2d_graph(30, 30), "independence == 450 and clique == degeneracy == connectivity == 2"),
        (nx.disjoint_union_all([nx.complete_graph(3)] * 50), "optima == 3 ** 50 and tree_optima == 150"),
    ],
)
def test_known_values_of_larger_graphs(graph, expression):
    assert mwif.Condition(expression).holds(graph, time_limit=600) is True


def test_both_paths_know_every_name():
    for kind in (Quantities, SmallQuantities):
        assert sorted(kind.CHEAPEST_FIRST) == sorted(NUMBERS + TRUTHS)


@cache
def large():
    return mwif.generate("triangulation_600")


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("planar", "is_planar"),
        ("girth", "girth"),
        ("diameter", "diameter"),
        ("triangles", "triangles"),
        ("connectivity", "node_connectivity"),
        ("clique", "find_cliques"),
    ],
)
def test_a_stop_ends_networkx_half_way(name, call, monkeypatch):
    stop, threads = threading.Event(), threading.active_count()

    def endless(*_, **__):
        stop.set()
        while True:
            pass

    monkeypatch.setattr(nx, call, endless)
    assert mwif.Condition(f"{name} > 0").holds(large(), stop=stop) is None
    assert threading.active_count() == threads


def test_the_time_limit_is_waited_for_once(monkeypatch):
    calls = []
    monkeypatch.setattr(structure, "girth", lambda graph: calls.append(0) or nx.girth(nx.cycle_graph(10**5)))
    [finding] = mwif.hunt([large()], "girth > 3 or girth < 3 or girth == 3", time_limit=0.1)
    assert (finding.holds, finding.reason, len(calls)) == (None, "girth was not found in time", 1)


@pytest.mark.parametrize("name", ["degeneracy", "independence", "optima", "tree_optima"])
def test_no_time_leaves_it_unproven(name):
    [finding] = mwif.hunt([large()], f"{name} > 0", time_limit=0)
    assert finding.holds is None
    assert finding.reason.startswith(name)


def test_only_what_decides_is_computed(monkeypatch):
    for name in ("optima", "independence", "connectivity", "diameter"):
        monkeypatch.delattr(Quantities, name)
    expression = "optima > 1 and independence > 1 and connectivity > diameter and triangles == 0"
    assert next(mwif.hunt([large()], expression, values=True)).holds is False
    assert next(mwif.hunt([large()], "optima > 1 or connected")).holds is True
