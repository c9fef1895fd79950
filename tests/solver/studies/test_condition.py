"""Conditions, and hunting and shrinking through the library."""

import itertools
import re
import threading

import networkx as nx
import pytest

import mwif
from mwif import Condition
from mwif.studies.hunting import quantities

HARD = nx.gnm_random_graph(150, 900, seed=1)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("forest == 7 and n == 10 and m == 15 and girth == 5", True),
        ("min_degree == max_degree == 3 < n", True),
        ("3 < n < 5", False),
        ("connected and not (planar or bipartite)", True),
        ("planar == False and connected + bipartite == 1", True),
        ("-n + 2 * m // 4 % 5 == -8", True),
        ("n / 49 * 49 == n and 0.1 * 3 == 0.3 and 1e1 == n", True),
        ("2 ** n == 1024 and n ** -1 == .1 and 64 ** (1/3) == 4 and 3 < n ** 0.5 < 3.2", True),
        ("  forest\n!= 7", False),
        ("n / (m - 15) > 0", None),
        ("not n % 0 > 0", None),
        ("n / 0 > 1 or connected", True),
        ("n / 0 > 1 and planar", False),
        ("9 ** 9 ** 9 ** 9 > 1", None),
        ("(-n) ** 0.5 > 0", None),
    ],
)
def test_values_on_the_petersen_graph(expression, expected):
    assert Condition(expression).holds(nx.petersen_graph()) is expected


@pytest.mark.parametrize(
    ("graph", "expression"),
    [
        (nx.path_graph(3), "girth > 10 ** 9 and n / girth == 0"),
        (nx.Graph(), "forest + tree + n + max_degree == 0 and planar and not connected"),
        (nx.Graph([(0, 0), (0, 1)]), "girth == 1 and forest == 1 and max_degree == 3 and not bipartite"),
        (nx.MultiGraph([(0, 1), (0, 1)]), "girth == 2 and tree == 1 and m == 2 and bipartite and planar"),
    ],
)
def test_values_on_odd_graphs(graph, expression):
    assert Condition(expression).holds(graph) is True


def test_weights_are_summed_as_the_decimals_they_are():
    graph = nx.empty_graph(2)
    nx.set_node_attributes(graph, {0: 0.1, 1: 0.2}, "weight")
    assert Condition("forest == 0.3 and tree == 0.2").holds(graph) is True


@pytest.mark.parametrize(
    ("expression", "named"),
    [
        ("__import__('os').getcwd()", "'__import__' is not known"),
        ("radius > 2", "'radius' is not known"),
        ("abs(n) > 2", "'abs' is not known"),
        ("n.real > 2", "'.real' is not known"),
        ("n if planar else m", "'if' is not known"),
        ("n > 'a'", '"\'" is not allowed'),
        ("[n] > [m]", "'[' is not allowed"),
        ("n > 1 # note", "'#' is not allowed"),
        ("n(2) > 1", "'n(2)' is not allowed"),
        ("n ^ 2 > m", "write **"),
        ("n = 2", "write =="),
        ("planar && n > 2", "write and"),
        ("Forest > 2", "write forest"),
        ("forest - tree", "'forest - tree' is a number"),
        ("planar and n", "'n' is a number"),
        ("forest > 2n", "missing"),
        ("n > 1e999", "too large"),
        (" ", "empty"),
        ("not " * 200 + "planar", "nested"),
        ("(" * 500 + "planar" + ")" * 500, "bracket"),
    ],
)
def test_anything_else_is_refused_by_name(expression, named):
    with pytest.raises(mwif.InputError, match=re.escape(named)):
        Condition(expression)


def test_a_directed_graph_is_refused():
    with pytest.raises(mwif.InputError, match="DiGraph"):
        Condition("n > 0").holds(nx.DiGraph([(0, 1)]))


@pytest.mark.parametrize(
    ("expression", "solved"),
    [
        ("tree > 3 and n < 10", []),
        ("forest > 3 or not planar or connected", []),
        ("forest > 3 and forest < 999", ["forest"]),
        ("tree > 3", ["tree"]),
    ],
)
def test_only_what_is_needed_is_solved(expression, solved, monkeypatch):
    asked = []

    def solve(graph, problem, **options):
        asked.append(problem)
        return mwif.solve(graph, problem, **options)

    monkeypatch.setattr(quantities, "solve", solve)
    Condition(expression).holds(nx.cycle_graph(50))
    assert asked == solved


@pytest.mark.parametrize("expression", ["forest > 1", "not forest > 1", "tree > 1 and n > 1"])
def test_unproven_is_neither_true_nor_false(expression):
    assert Condition(expression).holds(HARD, time_limit=0) is None


def test_hunt_tells_of_every_graph():
    findings = list(mwif.hunt([nx.path_graph(2), HARD, nx.path_graph(5)], "forest > 2", time_limit=0))
    assert [(found.position, found.holds) for found in findings] == [(0, False), (1, None), (2, True)]
    assert (findings[1].graph, findings[1].reason[:17]) == (HARD, "forest is between")


def test_an_endless_hunt_stops():
    stop, seen = threading.Event(), []
    for finding in mwif.hunt(map(nx.path_graph, itertools.count()), "n == 3", stop=stop):
        seen.append(finding.holds)
        if finding.holds:
            stop.set()
    assert seen == [False, False, False, True]


def test_hunt_through_a_collection_up_to_its_damaged_line(tmp_path, atlas_codes):
    (tmp_path / "six.g6").write_text("\n".join([*atlas_codes[6], "", "E?"]))
    collection = mwif.load(tmp_path / "six.g6").collection
    findings = mwif.hunt(collection, "forest > tree")
    matches = [found for found in itertools.islice(findings, 112) if found.holds]
    assert len(matches) == 10
    assert all(nx.utils.graphs_equal(found.graph, collection[found.position]) for found in matches)
    with pytest.raises(mwif.InputError, match=r"six\.g6, line 114"):
        next(findings)


@pytest.mark.parametrize("expression", ["connected and forest > tree", "not planar", "girth == 5"])
def test_shrink_ends_where_no_deletion_keeps_the_condition(expression):
    graph, condition, sizes = nx.petersen_graph(), Condition(expression), []
    graph.add_edges_from([] if "girth" in expression else [(0, 2), (1, 2), (0, "a"), (1, "b"), (2, "c")])
    nx.set_node_attributes(graph, (1.0, 2.0), "pos")
    before = graph.copy()
    shrunk = mwif.shrink(graph, condition, on_progress=lambda *size: sizes.append(size))
    assert nx.utils.graphs_equal(graph, before)
    assert condition.holds(shrunk)
    assert sizes[-1] == (len(shrunk), shrunk.size())
    assert all(graph.has_edge(*edge) for edge in shrunk.edges)
    assert all(pos == (1.0, 2.0) for _, pos in shrunk.nodes(data="pos"))
    deletions = [([vertex], []) for vertex in shrunk] + [([], [edge]) for edge in shrunk.edges]
    assert not any(condition.holds(nx.restricted_view(shrunk, *gone).copy()) for gone in deletions)


def test_shrink_takes_parallel_edges_one_by_one():
    assert mwif.shrink(nx.MultiGraph([(0, 1)] * 5 + [(1, 2)]), "girth == 2").size() == 2


def test_a_stopped_shrink_returns_the_smallest_so_far():
    stop = threading.Event()
    shrunk = mwif.shrink(nx.complete_graph(40), "not planar", stop=stop, on_progress=lambda *_: stop.set())
    assert 5 < len(shrunk) < 40


@pytest.mark.parametrize(("expression", "cause"), [("planar", "does not hold"), ("forest > 1", "unproven")])
def test_shrink_needs_a_match(expression, cause):
    with pytest.raises(mwif.InputError, match=cause):
        mwif.shrink(HARD, expression, time_limit=0)
