import json
import math
import os
import threading
from itertools import combinations

import networkx as nx
import pytest

import mwif
from mwif.cli import main
from tests.reference import brute_force, random_case, reducible_case

SEEDS = int(os.environ.get("MWIF_SEEDS", 60))


def total(graph):
    return sum(weight for _, weight in graph.nodes(data="weight", default=1))


def kinds(why):
    return sorted((piece.kind, len(piece.vertices), piece.loss) for piece in why.pieces)


@pytest.mark.parametrize("seed", range(SEEDS))
def test_each_piece_must_lose_what_is_said(seed):
    graph, pins = reducible_case(seed) if seed % 3 == 0 else random_case(seed, 13)
    problem = "tree" if seed % 4 == 0 else "forest"
    if (best := brute_force(graph, problem, **pins)) is None:
        with pytest.raises(mwif.InputError, match=r"the pins cannot hold|no tree to explain"):
            mwif.explain(graph, problem, **pins)
        return
    why, slack = (
        mwif.explain(graph, problem, **pins),
        0 if isinstance(total(graph), int) else 1e-6 * total(graph),
    )
    covered = [v for piece in why.pieces for v in piece.vertices]
    assert len(covered) == len(set(covered))
    for piece in why.pieces:
        part, vertices = graph.subgraph(piece.vertices), piece.vertices
        assert 0 < piece.loss <= total(part) - brute_force(part, "forest", **pins) + slack
        pairs = {
            "cycle": zip(vertices, vertices[1:] + vertices[:1], strict=True),
            "clique": combinations(vertices, 2),
        }
        assert all(graph.has_edge(*pair) for pair in pairs.get(piece.kind, ()))
    assert abs(why.weight - best) <= slack
    assert math.isclose(why.explained, sum(piece.loss for piece in why.pieces))
    assert math.isclose(why.weight + why.explained + why.unexplained, total(graph))
    assert why.unexplained >= 0
    assert (why.proven, why.complete) == (True, True)


def test_the_kinds_of_pieces():
    graph = nx.MultiGraph(
        nx.disjoint_union_all([nx.complete_graph(5), nx.cycle_graph(200), nx.petersen_graph()])
    )
    graph.add_edges_from(["aa", "bc", "bc", "cd"])
    why = mwif.explain(graph, forbid=["d"])
    assert kinds(why) == [
        ("block", 10, 3),
        ("clique", 5, 3),
        ("cycle", 2, 1),
        ("cycle", 200, 1),
        ("loop", 1, 1),
        ("pin", 1, 1),
    ]
    assert why.unexplained == 0


def test_a_graph_is_not_its_own_explanation():
    why = mwif.explain(nx.petersen_graph())
    assert (kinds(why), why.unexplained) == ([("cycle", 5, 1)] * 2, 1)


def test_parts_explain_what_cycles_cannot():
    why = mwif.explain(nx.tutte_graph())
    assert (why.loss, why.unexplained) == (12, 0)
    assert "part" in {piece.kind for piece in why.pieces}


def test_decimal_weights_add_up_exactly():
    graph = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3))
    nx.set_node_attributes(graph, dict(enumerate([0.1, 1, 1, 0.2, 1, 1])), "weight")
    why = mwif.explain(graph)
    assert (why.explained, why.unexplained) == (0.3, 0)


def test_a_given_solution_is_checked_and_proven_only_by_the_pieces():
    graph = nx.cycle_graph(5)
    assert mwif.explain(graph, solution=range(4)).proven
    poor = mwif.explain(graph, solution=range(3))
    assert (poor.explained, poor.unexplained, poor.proven) == (1, 1, False)
    for wrong, pins in ((range(5), {}), ([0, 9], {}), ([0], {"forbid": [0]}), ([0], {"require": [1]})):
        with pytest.raises(mwif.InputError, match="no induced forest"):
            mwif.explain(graph, solution=wrong, **pins)


def test_a_stop_is_told():
    (stop := threading.Event()).set()
    why = mwif.explain(nx.grid_2d_graph(8, 8), stop=stop)
    assert (why.complete, why.proven) == (False, False)


def test_the_empty_graph():
    assert mwif.explain(nx.Graph()).to_dict()["pieces"] == []


def test_the_command(tmp_path, capsys):
    (tmp_path / "bowtie.txt").write_text("a b\nb c\nc a\nc d\nd e\ne c\n")
    assert main(["explain", str(tmp_path / "bowtie.txt"), "--require", "a,b", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed.pop("pieces")[0]["loss"] == 1
    assert printed == {
        "problem": "forest",
        "weight": 4,
        "loss": 1,
        "explained": 1,
        "unexplained": 0,
        "proven": True,
        "complete": True,
    }
