from collections import Counter

import networkx as nx
import pytest

import mwif


@pytest.mark.parametrize(
    ("name", "shape"),
    [
        ("G_4_4_10_25", nx.grid_2d_graph(4, 4)),
        ("GNQ_3_5_10_25", nx.grid_2d_graph(3, 5)),
        ("T_4_5_10_25", nx.cartesian_product(nx.cycle_graph(4), nx.cycle_graph(5))),
        ("H_4_10_25", nx.hypercube_graph(4)),
        ("R_6_15_10_25", nx.complete_graph(6)),
        ("H_4_4_10_25", nx.hypercube_graph(4)),
        ("g_2_3", nx.grid_2d_graph(2, 3)),
        ("Möbius–Kantor", nx.moebius_kantor_graph()),
        ("complete_bipartite_2_3_10_25", nx.complete_bipartite_graph(2, 3)),
        ("wheel_5", nx.wheel_graph(6)),
    ],
)
def test_the_families(name, shape):
    graph = mwif.generate(name)
    assert nx.is_isomorphic(graph, shape)
    assert list(graph) == list(range(1, len(shape) + 1))


def test_the_seed_fixes_the_graph_and_its_weights():
    first, again, other = (mwif.generate("R_90_232_10_12", seed) for seed in (1, 1, 2))
    assert nx.utils.graphs_equal(first, again)
    assert first.edges != other.edges
    assert first.number_of_edges() == 232
    assert {weight for _, weight in first.nodes(data="weight")} == {10, 11, 12}


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("X_3_3_1_2", "expected G_ROWS"),
        ("G_3_1_2", "expected G_ROWS"),
        ("G_3_3_9_2", "lowest weight"),
        ("R_4_7_1_2", "room for 6 edges"),
        ("planar_6_13", "room for 12 edges"),
        ("planar_2_2", "room for 1 "),
        ("triangulation_2", "at least 3"),
        ("triangulation_1999999", "limit"),
        ("regular_7_3", "odd number of vertices"),
        ("regular_4_4", "degree of at most 3"),
        ("bipartite_2_3_7", "room for 6 edges"),
        ("bipartite_2_3", "expected bipartite_FIRST-SIDE_SECOND-SIDE_EDGES"),
        ("high-girth_5_3_6", "no room for a cycle of length 6"),
        ("high-girth_9_3_2", "MIN GIRTH must be at least 3"),
        ("high-girth_900000_3_40", "too long"),
        ("cycle_2", "at least 3"),
        ("cycle", "expected cycle_VERTICES"),
        ("petersn", "tutte-coxeter"),
        ("complete_99999", "limit"),
        ("H_999_1_2", "limit"),
        ("T_99999_99999_1_2", "limit"),
    ],
)
def test_bad_names(name, cause):
    with pytest.raises(mwif.InputError, match=cause):
        mwif.generate(name)


def sample(name, count=4):
    return [mwif.generate(name, seed) for seed in range(count)]


@pytest.mark.parametrize("n", [3, 4, 5, 9, 40])
def test_triangulations_and_planar_graphs(n):
    for name, m in [(f"triangulation_{n}", 3 * n - 6), *((f"planar_{n}_{m}", m) for m in (0, n, 3 * n - 6))]:
        for graph in sample(name):
            assert (len(graph), graph.number_of_edges(), nx.number_of_selfloops(graph)) == (n, m, 0)
            assert nx.is_planar(graph)


def test_triangulations_are_uniform_among_the_rooted():
    # Tutte's 68 rooted triangulations on 7 vertices are five graphs, which their degrees tell apart.
    graphs = sample("triangulation_7", 1360)
    counts = Counter(tuple(sorted(degree for _, degree in graph.degree)) for graph in graphs)
    for count, rootings in zip(sorted(counts.values()), (3, 10, 10, 15, 30), strict=True):
        assert abs(count - 20 * rootings) < 3 * (20 * rootings) ** 0.5


@pytest.mark.parametrize(("n", "degree"), [(1, 0), (2, 1), (9, 4), (10, 3), (10, 5), (40, 37), (7, 6)])
def test_regular_graphs(n, degree):
    for graph in sample(f"regular_{n}_{degree}"):
        assert [each for _, each in graph.degree] == [degree] * n


@pytest.mark.parametrize(("first", "second", "m"), [(1, 1, 1), (1, 5, 3), (4, 3, 12), (6, 7, 15), (2, 2, 0)])
def test_bipartite_graphs(first, second, m):
    for graph in sample(f"bipartite_{first}_{second}_{m}"):
        assert (len(graph), graph.number_of_edges()) == (first + second, m)
        assert all(min(edge) <= first < max(edge) for edge in graph.edges)


@pytest.mark.parametrize(
    ("n", "degree", "girth"), [(3, 2, 3), (20, 3, 5), (30, 99, 4), (40, 4, 6), (9, 3, 9)]
)
def test_graphs_of_high_girth_have_room_for_no_other_edge(n, degree, girth):
    for graph in sample(f"high-girth_{n}_{degree}_{girth}"):
        assert len(graph) == n
        assert nx.girth(graph) >= girth
        assert max(each for _, each in graph.degree) <= degree
        for u, v in nx.non_edges(graph):
            is_full = degree in (graph.degree[u], graph.degree[v])
            assert is_full or nx.shortest_path_length(graph, u, v) + 1 < girth


@pytest.mark.parametrize("family", [name for name, family in mwif.FAMILIES.items() if family.is_random])
def test_each_seed_gives_another_random_graph(family):
    name = "_".join([family, *(str(size.usual) for size in mwif.FAMILIES[family].sizes)])
    assert len(set(map(mwif.to_graph6, sample(name, 10)))) == 10
