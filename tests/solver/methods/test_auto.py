import threading

import networkx as nx
import pytest

import mwif
from mwif import auto
from mwif.auto import challengers
from mwif.auto.breeding import breed
from mwif.core.job import Job
from mwif.core.run import Run
from mwif.core.translation import Translation
from mwif.methods.anneal import Annealer
from tests.reference import assert_optimal, solve_cold


@pytest.mark.parametrize(
    ("name", "words"), [("R_50_900_10_25", "bitset searches"), ("H_5_10_25", "lagrange searches")]
)
def test_says_what_it_chose(name, words):
    assert words in " ".join(mwif.solve(mwif.generate(name, seed=3)).notes)


@pytest.mark.parametrize(("problem", "combine"), [("forest", sum), ("tree", max)])
def test_parts_that_outlast_their_turn_are_taken_up_again(monkeypatch, problem, combine):
    monkeypatch.setattr(auto, "_FIRST_TURN_SECONDS", 1e-5)
    graphs = [mwif.generate("R_40_150_10_50", seed=seed) for seed in range(3)]
    expected = combine(mwif.solve(graph, problem, "lagrange").weight for graph in graphs)
    assert_optimal(mwif.solve(nx.disjoint_union_all(graphs), problem), expected)


@pytest.mark.parametrize("problem", mwif.PROBLEMS)
def test_breeding_alone_reaches_the_optimum_of_a_grid(problem):
    graph = mwif.generate("G_10_10_10_25", seed=2)
    mwif.prepare()
    run = Run(Translation(graph, "weight", (), ()).instance, problem, Job())
    optimum = mwif.solve(graph, problem).weight
    assert any(run.weight == optimum for _ in zip(range(3000), breed(run, 1), strict=False))


def test_reduce_joins_where_decisions_settle_much_and_weights_are_equal():
    def notes(graph):
        stop = threading.Event()
        result = mwif.solve(graph, stop=stop, on_progress=lambda event: (event.nodes or 0) > 0 and stop.set())
        return " ".join(result.notes)

    rivals = nx.MultiGraph(2 * list(nx.random_regular_graph(4, 110, seed=1).edges))
    assert "reduce searches" in notes(rivals)
    assert "reduce searches" not in notes(nx.random_regular_graph(6, 110, seed=1))
    nx.set_node_attributes(rivals, {v: 100 + v for v in rivals}, "weight")
    assert "reduce searches" not in notes(rivals)


@pytest.fixture
def eager_challengers(monkeypatch):
    monkeypatch.setattr(challengers.Challengers, "_wait", lambda self, seconds: iter(()))
    monkeypatch.setattr("mwif.methods.lagrange.explorer._SLICE_WORK", 20_000)
    monkeypatch.setattr("mwif.methods.bitset.explorer._SLICE_WORK", 2_000)


@pytest.mark.usefixtures("eager_challengers")
@pytest.mark.parametrize("problem", mwif.PROBLEMS)
@pytest.mark.parametrize(
    ("name", "words"), [("R_60_300_10_25", "sdp searches"), ("R_60_900_10_25", "halves searches")]
)
def test_a_challenger_joins_and_the_optimum_stays(monkeypatch, name, words, problem):
    monkeypatch.setattr(challengers, "_SDP_SHARE", 1)
    monkeypatch.setattr(challengers, "_SDP_GAP_IN_VERTICES", 0)
    results = []
    for seed in range(3):
        graph = mwif.generate(name, seed=seed)
        results.append(solve_cold(graph, problem, "auto", threads=1 + seed % 2))
        assert_optimal(
            results[-1], mwif.solve(graph, problem, "lagrange" if "sdp" in words else "bitset").weight
        )
    assert any(words in note for result in results for note in result.notes)


def test_sdp_takes_the_lead_on_a_random_graph_of_middling_density():
    stop = threading.Event()

    def stop_at_the_choice(event):
        if "sdp searches" in (event.message or ""):
            stop.set()

    result = mwif.solve(
        mwif.generate("R_200_3184_10_50", seed=4), on_progress=stop_at_the_choice, stop=stop, time_limit=120
    )
    assert result.status == "stopped"
    assert result.gap < 0.15


def test_a_cold_solve_for_a_tree_never_anneals(monkeypatch):
    mwif.prepare()
    graph = mwif.generate("H_5_10_25", seed=1)
    expected = mwif.solve(graph, "tree").weight
    monkeypatch.delattr(Annealer, "cool")
    assert_optimal(solve_cold(graph, "tree", "auto"), expected)
