import random

import networkx as nx
import numpy as np
import pytest

import mwif
from mwif.cli import main
from tests.reference import brute_force
from tests.solver.test_layouts import crossings, least_clearance, stacked


def drawn(graph, kind="planar"):
    nx.set_node_attributes(graph, mwif.layout(graph, kind), "pos")
    return graph


def places(graph):
    return np.array([pos for _, pos in graph.nodes(data="pos")]) @ (1, 1j)


def assert_plane(graph):
    assert crossings(graph, places(graph)) == 0
    assert least_clearance(graph, places(graph)) > 0.2


def edges(graph):
    return sorted(map(sorted, graph.edges()))


def cliques(graph, size):
    return [each for each in nx.enumerate_all_cliques(graph) if len(each) == size]


def test_ports_become_the_vertices_in_order_and_weights_come_along():
    host, piece = nx.path_graph("ab"), nx.Graph(["xy", "yz"])
    nx.set_node_attributes(piece, {"x": 9, "y": 9, "z": 2.5}, "weight")
    whole = mwif.glue(host, piece, [("a", "b"), ("b", "a")], ["x", "y"])
    assert edges(whole) == [["2", "b"], ["3", "a"], ["a", "b"]]
    assert dict(whole.nodes(data="weight")) == {"a": 1, "b": 1, "2": 2.5, "3": 2.5}
    assert (dict(host.nodes(data=True)), len(piece)) == ({"a": {}, "b": {}}, 3)


def test_new_names_are_free_also_as_text():
    assert list(mwif.glue(nx.Graph([(3, "2")]), nx.path_graph(2), [[3]], [0])) == [3, "2", 4]


def test_loops_and_parallel_edges_of_the_piece_count():
    piece = nx.MultiGraph([(0, 1), (0, 1), (1, 2), (2, 2)])
    whole = mwif.glue(nx.path_graph(2), piece, [(0, 1)], [0, 1])
    assert edges(whole) == edges(piece)
    assert brute_force(whole, "forest") == 1


def test_the_drawing_stays_where_there_is_room():
    host = nx.cycle_graph(4)
    nx.set_node_attributes(host, dict(enumerate([(0, 0), (3, 0), (3, 3), (0, 3)])), "pos")
    for whole in (
        mwif.glue(host, nx.complete_graph(3), host.edges, [0, 1], 1),
        mwif.stellate(host, [0], None, 1),
    ):
        assert_plane(whole)
        assert list(places(whole)[:4]) == list(places(host))
    assert whole.nodes[4]["pos"] == (1.5, 1.5)


@pytest.mark.parametrize("seed", range(24))
def test_gluing_keeps_a_drawing_plane(seed):
    rng, size = random.Random(seed), 1 + seed % 3
    host = drawn(stacked(rng.randint(3, 9), seed, 1 if size == 3 else rng.choice([0.5, 0.8, 1])))
    piece = stacked(rng.randint(4, 8), seed + 99, 1 if size == 3 else rng.choice([0.6, 1]))
    onto = [rng.sample(each, size) for each in cliques(host, size)]
    onto, ports = rng.choices(onto, k=rng.randint(1, 3)), rng.choice(cliques(piece, size))
    whole = mwif.glue(host, piece, onto, ports, 1)
    assert whole.number_of_edges() == len(host.edges) + len(onto) * (
        len(piece.edges) - size * (size - 1) // 2
    )
    assert np.isfinite(places(whole)).all()
    if nx.is_planar(whole):
        assert_plane(whole)
    else:
        assert list(places(whole)[: len(host)]) == list(places(host))


def test_a_drawing_with_crossings_is_left_as_it_is():
    host = drawn(nx.petersen_graph(), "circle")
    whole = mwif.glue(host, nx.octahedral_graph(), [(0, 1)], [0, 1], 1)
    assert list(places(whole)[:10]) == list(places(host))
    assert np.abs(places(whole)[10:, None] - places(host)).min() > 0.5


@pytest.mark.parametrize("seed", range(3))
def test_flips_and_filled_faces_keep_a_plane_triangulation(seed):
    rng, graph, flips = random.Random(seed), drawn(nx.octahedral_graph()), 0
    for _ in range(12):
        u, v = rng.choice(list(graph.edges))
        try:
            graph, flips = mwif.flip(graph, (u, v), 1), flips + 1
            assert not graph.has_edge(u, v)
        except mwif.InputError:
            face = next(
                each for each in cliques(graph, 3) if nx.is_connected(graph.subgraph(set(graph) - set(each)))
            )
            graph = mwif.stellate(graph, face, spacing=1)
            assert set(graph[list(graph)[-1]]) == set(face)
        assert graph.number_of_edges() == 3 * len(graph) - 6
        assert_plane(graph)
    assert flips


def test_a_face_by_a_point_and_the_outer_face_by_its_corners():
    grid = nx.grid_2d_graph(3, 3)
    nx.set_node_attributes(grid, {v: v for v in grid}, "pos")
    assert set(mwif.stellate(grid, at=(1.2, 0.3))[9]) == {(1, 0), (2, 0), (1, 1), (2, 1)}
    whole = mwif.stellate(grid, [(0, 0), (2, 2)])
    assert set(whole[9]) == set(grid) - {(1, 1)}
    assert_plane(whole)


@pytest.mark.parametrize(
    ("alter", "cause"),
    [
        (lambda g: mwif.glue(g, g, [(0, 1)], [0, 9]), "the piece has no vertex 9"),
        (lambda g: mwif.glue(g, g, [(0, 1)], [0, 0]), "vertex 0 of the piece is named twice"),
        (lambda g: mwif.glue(g, g, [(0, 5)], [0, 1]), "0 and 5 are not joined in the graph"),
        (lambda g: mwif.glue(g, g, [(0, 1)], [0]), "a vertex, which cannot be glued onto an edge"),
        (lambda g: mwif.glue(g, g, [(0, 1)], []), "not 0 vertices"),
        (lambda g: mwif.glue(g, g, (0, 1), [0, 1]), "expected a collection"),
        (lambda g: mwif.glue(g, nx.path_graph(2), [(0, 1)], [0, 1]), "would add nothing"),
        (lambda g: mwif.glue(g, nx.DiGraph(g), [(0, 1)], [0, 1]), "undirected"),
        (lambda g: mwif.flip(g, (0, 5)), "0 – 5 is not an edge"),
        (lambda g: mwif.flip(nx.complete_graph(4), (0, 1)), "are joined already"),
        (lambda g: mwif.flip(nx.complete_graph(3), (0, 1)), "a triangular face on each side"),
        (lambda g: mwif.flip(nx.complete_graph(5), (0, 1)), "not planar"),
        (lambda g: mwif.stellate(g, [0, 5]), "no face has 0, 5"),
        (lambda g: mwif.stellate(g, [0]), "4 faces have 0"),
        (lambda g: mwif.stellate(g, at=(0, 0)), "without crossings"),
        (lambda g: mwif.stellate(drawn(g), at=(99, 99)), "no inner face"),
        (lambda g: mwif.stellate(g), "either the corners"),
    ],
)
def test_refusals_name_their_cause(alter, cause):
    with pytest.raises(mwif.InputError, match=cause):
        alter(nx.octahedral_graph())


def test_the_commands(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    mwif.write(nx.complete_graph("abc"), "triangle.mwif")
    gluing = ["glue", "triangle.mwif", "out.mwif", "--piece", "triangle.mwif", "--onto", "a,b", "--ports"]
    assert main([*gluing, "a,z"]) == 2
    assert "--ports: the graph has no vertex 'z'" in capsys.readouterr().err
    assert not (tmp_path / "out.mwif").exists()
    assert main([*gluing, "a,c"]) == 0
    assert main(["flip", "out.mwif", "out.mwif", "--edge", "a,b"]) == 0
    assert main(["stellate", "out.mwif", "out.mwif", "--face", "a,c,3"]) == 0
    assert ["".join(edge) for edge in edges(mwif.read("out.mwif"))] == [
        "34",
        "3a",
        "3b",
        "3c",
        "4a",
        "4c",
        "ac",
        "bc",
    ]
