"""What ``mwif.solve`` takes, refuses and returns."""

import copy
import math
import sys
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import mwif
from mwif.core.job import Job
from mwif.core.run import Run
from mwif.core.translation import Translation


def triangle(*weights):
    graph = nx.cycle_graph("abc")
    nx.set_node_attributes(graph, dict(zip("abc", weights, strict=False)), "weight")
    return graph


@pytest.mark.parametrize("method", mwif.METHODS)
@pytest.mark.parametrize("problem", mwif.PROBLEMS)
@pytest.mark.parametrize("graph", [nx.Graph(), nx.Graph([(1, 1)])])
def test_no_usable_vertex_is_optimal_at_zero(graph, problem, method):
    result = mwif.solve(graph, problem, method)
    assert (result.status, result.weight, result.bound, result.gap) == ("optimal", 0, 0, 0)
    assert (result.vertices, result.removed) == ([], list(graph))


def test_results_use_the_callers_vertices_and_leave_the_graph_alone():
    graph = nx.cycle_graph([(0, 1), frozenset("x"), "7", 7])
    nx.set_node_attributes(graph, dict(zip(graph, [4, 3, 1, 2], strict=True)), "cost")
    before = copy.deepcopy(graph)
    result = mwif.solve(graph, weight="cost")
    assert (result.weight, result.removed) == (9, ["7"])
    assert nx.utils.graphs_equal(graph, before)
    assert mwif.solve(graph, weight=None).weight == mwif.solve(graph).weight == 3


@pytest.mark.parametrize("weight", [-1, math.nan, math.inf, "3", None, 10**400])
def test_a_bad_weight_names_its_vertex(weight):
    with pytest.raises(mwif.InputError, match="vertex 'b'"):
        mwif.solve(triangle(1, weight, 1))


@pytest.mark.parametrize(
    ("graph", "options", "words"),
    [
        (triangle(1, 2), {}, "vertex 'c' has no 'weight'"),
        (nx.DiGraph([(1, 2)]), {}, "to_undirected"),
        ("graph.fvs", {}, "mwif.read"),
        (triangle(), {"problem": "path"}, "unknown problem"),
        (triangle(), {"method": "magic"}, "unknown method"),
        (triangle(), {"engine": "cplex"}, "unknown engine"),
        (triangle(), {"time_limit": -1}, "time limit"),
        (triangle(), {"time_limit": math.nan}, "time limit"),
        (triangle(), {"threads": 0}, "threads"),
        (triangle(), {"seed": 0.5}, "seed"),
        (triangle(), {"require": ["z"]}, "no such vertex"),
        (triangle(), {"forbid": "ab"}, "collection"),
    ],
)
def test_bad_input_names_its_cause(graph, options, words):
    with pytest.raises(mwif.InputError, match=words):
        mwif.solve(graph, **options)


def test_whole_weights_are_exact_to_the_last_digit():
    result = mwif.solve(triangle(10**15 + 2, 10**15, 10**15 + 1))
    assert (result.status, result.weight, result.removed) == ("optimal", 2 * 10**15 + 3, ["b"])


def test_weights_beyond_53_bits_are_not_called_optimal():
    result = mwif.solve(triangle(10**20 + 2, 10**20, 10**20 + 1))
    assert result.status == "feasible"
    assert result.bound >= 2 * 10**20 + 3
    assert "rounded" in result.warnings[0]


@pytest.mark.parametrize("kind", [Decimal, Fraction])
def test_whole_weights_of_any_type_keep_their_digits(kind):
    result = mwif.solve(triangle(kind(2**53), kind(2**53 + 1), kind(2**53)))
    assert result.bound >= 2**54 + 1
    assert result.status == "feasible"


def test_weights_that_would_overflow_are_refused():
    with pytest.raises(mwif.InputError, match="add up"):
        mwif.solve(triangle(sys.float_info.max, 0.5, 1))


def test_noise_in_the_last_digits_still_gives_small_integers_and_a_valid_bound():
    graph = triangle(0.1 + 0.2, 0.3, 0.6)
    assert Translation(graph, "weight", (), ()).instance.weights.tolist() == [1, 1, 2]
    result = mwif.solve(graph)
    assert result.status == "optimal"
    assert result.bound >= 0.1 + 0.2 + 0.6


def test_fractional_weights_end_at_their_relative_gap():
    graph = nx.cartesian_product(nx.complete_graph(5), nx.hypercube_graph(4))
    nx.set_node_attributes(graph, {v: 1 + k * math.pi * 1e-11 for k, v in enumerate(graph)}, "weight")
    result = mwif.solve(graph, time_limit=30)
    assert result.status == "optimal"
    assert result.nodes < 100_000


def test_required_vertices_on_a_cycle_show_it():
    result = mwif.solve(triangle(), require=["a", "b", "c"])
    assert (result.status, result.weight, sorted(result.cycle)) == ("infeasible", None, ["a", "b", "c"])


def test_required_vertices_that_no_tree_joins_say_so():
    result = mwif.solve(nx.path_graph(3), "tree", require=[0, 2], forbid=[1])
    assert result.status == "infeasible"
    assert "no induced tree" in result.notes[-1]


def test_progress_brings_each_incumbent_and_ends_at_the_result():
    graph, events = mwif.generate("H_6_10_75", seed=1), []
    result = mwif.solve(graph, on_progress=events.append)
    incumbents = [event for event in events if event.vertices]
    for event in incumbents:
        assert nx.is_forest(graph.subgraph(event.vertices))
        assert event.weight == sum(graph.nodes[v]["weight"] for v in event.vertices)
    assert incumbents[-1].vertices == result.vertices
    assert events[-1].weight == events[-1].bound == result.weight <= result.root_bound


@pytest.mark.parametrize(
    ("problem", "bound", "chosen", "words"),
    [
        ("forest", 4, [1, 1, 1, 1], "no induced"),
        ("tree", 4, [1, 0, 1, 0], "no induced"),
        ("forest", 2, [1, 1, 1, 0], "beats"),
    ],
)
def test_a_run_refuses_what_cannot_be(problem, bound, chosen, words):
    run = Run(Translation(nx.cycle_graph(4), None, (), ()).instance, problem, Job())
    run.tighten(bound)
    with pytest.raises(AssertionError, match=words):
        run.offer(np.array(chosen, bool))
