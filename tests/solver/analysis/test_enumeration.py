"""Counts, lists and profiles against plain enumeration, by each way of counting alone."""

import os
import random
from fractions import Fraction

import pytest

import mwif
from mwif.analysis.inquiry import Inquiry
from mwif.analysis.question import OutOfReachError
from mwif.analysis.search import descending
from tests.reference import all_forests, random_case, reducible_case

SEEDS = range(60 * int(os.environ.get("MWIF_SEEDS", 1)))
# As a user would write them. The graph gets the nearest floats.
TYING_WEIGHTS = (
    ["0.1", "0.2", "0.3"],
    ["0", "0.1", "0.2", "0.3", "0.7"],
    ["1/3", "2/3", "1"],
    ["0"],
    ["0", "1"],
    ["1e-300", "2e-300", "1e300"],
    ["0.30000000000000004", "0.3", "0.1", "0.2"],
    [str(2**70), str(2**70 + 1), "1"],
)


def case(seed):
    """A graph, its pins, and its weights as fractions."""
    rng = random.Random(seed)
    graph, pins = reducible_case(seed, 11) if seed % 4 == 0 else random_case(seed, 11)
    if seed % 2:
        choices = [Fraction(text) for text in rng.choice(TYING_WEIGHTS)]
        exact = {v: rng.choice(choices) for v in graph}
        for v, weight in exact.items():
            graph.nodes[v]["weight"] = int(weight) if weight.denominator == 1 else float(weight)
    else:
        exact = {v: Fraction(repr(weight)) for v, weight in graph.nodes(data="weight")}
    return graph, pins, exact


def out_of_reach(*_):
    raise OutOfReachError
    yield


@pytest.fixture(params=["tables", "search", "judged search"])
def way(request, monkeypatch):
    mwif.prepare()
    monkeypatch.setattr(Inquiry, "_by_search" if request.param == "tables" else "_by_tables", out_of_reach)
    if request.param == "judged search":
        monkeypatch.setattr(descending, "_SLICE_NODES", 2)
        monkeypatch.setattr(descending, "_WORTH_JUDGING", 3)


@pytest.mark.parametrize("problem", mwif.PROBLEMS)
def test_optima(way, problem):
    for seed in SEEDS:
        graph, pins, exact = case(seed)
        allowed = [
            each for each in all_forests(graph, **pins) if problem == "forest" or len({*each.values()}) < 2
        ]
        weights = [sum(map(exact.get, each)) for each in allowed]
        best = max(weights, default=None)
        expected = [sorted(each) for each, weight in zip(allowed, weights, strict=True) if weight == best]
        found = mwif.optima(graph, problem, limit=2**12, **pins)
        assert (found.complete, found.count) == (True, len(expected)), seed
        assert found.weight is None if best is None else float(found.weight) == float(best), seed
        assert sorted(map(sorted, found.solutions)) == sorted(expected), seed
        shares = {v: {v in each for each in expected} for v in graph}
        assert found.always == [v for v in graph if shares[v] == {True}], seed
        assert found.never == [v for v in graph if True not in shares[v]], seed


def grouping(tree_of, ports):
    held = [port for port in ports if port in tree_of]
    return frozenset(frozenset(u for u in held if tree_of[u] == tree_of[v]) for v in held)


def test_profile(way):
    for seed in SEEDS:
        graph, pins, exact = case(seed)
        rng = random.Random(-seed)
        ports = rng.sample(list(graph), min(len(graph), rng.choice([1, 2, 3, 4, 4])))
        expected = {}
        for tree_of in all_forests(graph, **pins):
            expected.setdefault(grouping(tree_of, ports), {})[frozenset(tree_of)] = sum(
                map(exact.get, tree_of)
            )
        found = mwif.profile(graph, ports, **pins)
        groupings = [frozenset(map(frozenset, state.trees)) for state in found.states]
        assert (len(groupings), set(groupings)) == (len(expected), set(expected)), seed
        for each, state in zip(groupings, found.states, strict=True):
            best = max(expected[each].values())
            assert expected[each][frozenset(state.vertices)] == best, seed
            assert float(state.weight) == float(best), seed
