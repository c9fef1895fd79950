"""Optima and profiles beyond the reach of enumeration, at their limits, and on the command line."""

import json
import sys
import threading
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import mwif
from mwif.analysis.search import listing
from mwif.cli import main
from tests.uncompiled import Compilers


def weighted(graph, weights):
    nx.set_node_attributes(graph, dict(zip(graph, weights, strict=True)), "weight")
    return graph


def strip_of_diamonds(count):
    """Each diamond, whose tips are shared with the next, loses either of its two middle vertices."""
    graph = nx.Graph()
    for k in range(count):
        graph.add_edges_from([(k, (k, 0)), (k, (k, 1)), ((k, 0), (k, 1)), (k + 1, (k, 0)), (k + 1, (k, 1))])
    return graph


@pytest.mark.parametrize("problem", mwif.PROBLEMS)
def test_a_long_narrow_graph_is_counted_without_listing(problem):
    graph = strip_of_diamonds(300)
    found = mwif.optima(graph, problem)
    assert (found.weight, found.count, found.always, found.never) == (601, 2**300, list(range(301)), [])
    sets = {frozenset(found.solution(index)) for index in (0, 1, 2**150, 2**299, 2**300 - 1)}
    assert [(len(each), nx.is_tree(graph.subgraph(each))) for each in sets] == [(601, True)] * 5
    for index in (-1, 2**300):
        with pytest.raises(IndexError):
            found.solution(index)


def test_a_dense_core_does_not_spoil_a_narrow_fringe():
    graph = nx.compose(strip_of_diamonds(200), nx.complete_graph(range(-19, 1)))
    found = mwif.optima(graph, "tree")
    assert (found.weight, found.count) == (402, 19 * 2**200)


def test_dense_graphs_are_searched():
    assert mwif.optima(nx.complete_graph(70)).count == 70 * 69 // 2
    assert mwif.optima(nx.complete_bipartite_graph(30, 30), "tree").count == 60
    assert len(mwif.profile(nx.complete_graph(70), range(4)).states) == 1 + 4 + 6


def test_optima_beyond_those_kept_are_searched_for_again(monkeypatch):
    mwif.prepare()
    monkeypatch.setattr(listing, "MAX_KEPT", 4)
    found = mwif.optima(nx.complete_graph(6), limit=20)
    assert sorted(map(tuple, found.solutions)) == list(nx.complete_graph(6).edges)
    assert found.solution(2) == found.solutions[2]


@pytest.mark.parametrize(
    ("weights", "count"),
    [
        ((0.1, 0.2, 0.3), 2),
        ((0.1, 0.2, 0.1 + 0.2), 1),
        ((1 / 7, 5 / 7, 6 / 7), 2),
        (np.array([0.1, 0.2, 0.3], np.float32), 2),
        ((Decimal("0.1"), Decimal("0.2"), Decimal("0.3000000000000000000000001")), 1),
        ((Fraction(1, 3**40), Fraction(2, 3**40), Fraction(1, 3**39)), 2),
        ((1e-200, 1e200, 1e200), 1),
        ((1, 2**80, 2**80 + 1), 2),
    ],
)
def test_ties_are_those_of_the_weights_as_written(weights, count):
    graph = nx.MultiGraph([(0, 2), (1, 2)] * 2)
    nx.set_node_attributes(graph, dict(enumerate(weights)), "weight")
    assert mwif.optima(graph).count == count


def test_the_empty_graph_has_one_optimum():
    assert [mwif.optima(nx.Graph(), problem).solutions for problem in mwif.PROBLEMS] == [[[]], [[]]]


def test_a_stop_keeps_the_weight_if_that_is_proven(monkeypatch):
    mwif.prepare()
    monkeypatch.setattr("mwif.analysis.inquiry._SECONDS_BETWEEN_NEWS", 0)
    stop, graph = threading.Event(), nx.disjoint_union(nx.hypercube_graph(6), nx.cycle_graph(3))
    found = mwif.optima(graph, on_progress=lambda line: "so far" in line and stop.set(), stop=stop)
    unknown = dict.fromkeys(["count", "always", "never", "solutions"])
    assert found.to_dict() == {"problem": "forest", "weight": 36 + 2, "complete": False} | unknown
    assert found.reason == "it was stopped"


def test_a_graph_out_of_reach_says_so():
    found = mwif.optima(nx.gnm_random_graph(600, 9000, seed=1))
    assert (found.complete, found.weight, found.count, "too wide" in found.reason) == (
        False,
        None,
        None,
        True,
    )


def test_small_graphs_need_no_compiled_code(monkeypatch):
    graph = nx.gnp_random_graph(16, 0.5, seed=1)
    expected = mwif.optima(graph).count, [state.weight for state in mwif.profile(graph, [0, 1]).states]
    Compilers(monkeypatch)
    monkeypatch.delattr("mwif.analysis.search.descent.kernels.explore")
    assert mwif.optima(graph).count == expected[0]
    assert [state.weight for state in mwif.profile(graph, [0, 1]).states] == expected[1]


@pytest.fixture
def command(tmp_path, capsys):
    def run(name, graph, *words):
        mwif.write(graph, tmp_path / "graph.graphml")
        return main([name, str(tmp_path / "graph.graphml"), *words]), *capsys.readouterr()

    return run


def test_a_huge_count_is_printed_whole(command):
    graph = weighted(nx.empty_graph(2200), [0] * 2200)
    usual = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    try:
        outputs = [command("optima", graph, "--limit", "0", *flag)[1] for flag in ([], ["--json"])]
        outputs.append(repr(mwif.optima(graph, limit=0)))
        assert sys.get_int_max_str_digits() == 640
    finally:
        sys.set_int_max_str_digits(usual)
    assert [str(2**2200) in output for output in outputs] == [True] * 3


def test_the_json_of_a_profile(command):
    status, out, _ = command("profile", nx.path_graph("abc"), "--ports", "c,a", "--require", "c", "--json")
    assert status == 0
    assert json.loads(out) == {
        "ports": ["c", "a"],
        "states": [
            {"trees": [["c"]], "weight": 2, "vertices": ["b", "c"]},
            {"trees": [["c"], ["a"]], "weight": 2, "vertices": ["a", "c"]},
            {"trees": [["c", "a"]], "weight": 3, "vertices": ["a", "b", "c"]},
        ],
        "complete": True,
    }


@pytest.mark.parametrize(("words", "key"), [(["optima"], "count"), (["profile", "--ports", "a"], "states")])
def test_a_time_limit_leaves_nulls(command, words, key):
    status, out, err = command(words[0], nx.cycle_graph("abc"), *words[1:], "--time-limit", "0", "--json")
    assert (status, json.loads(out)["complete"], json.loads(out)[key]) == (0, False, None)
    assert "the time ran out" in err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("profile --ports a,z", "no vertex 'z'"),
        ("profile --ports a,b,a", "'a' is given twice"),
        ("profile --ports a,b,c,d,e", "1 to 4 ports: got 5"),
        ("profile --ports ,", "got 0"),
        ("optima --limit -1", "not negative"),
        ("optima --time-limit nan", "time limit"),
    ],
)
def test_bad_options_name_their_cause(command, words, cause):
    name, *flags = words.split()
    status, out, err = command(name, nx.cycle_graph("abcde"), *flags)
    assert (status, out, cause in err) == (2, "", True)
