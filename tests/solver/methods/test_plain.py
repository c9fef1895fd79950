"""What answers while nothing is compiled. ``MWIF_SEEDS=20`` tries twenty times as many graphs."""

import os
import random
import threading

import networkx as nx
import pytest

import mwif
from mwif.checkpoints import stored
from mwif.cli import main
from mwif.core.job import Job
from mwif.core.reporter import Reporter
from mwif.core.run import Run
from mwif.core.translation import Translation
from mwif.kernels.compiling import FEATURES, SOLVER
from mwif.methods.plain.search import Search
from mwif.studies.batch.records import Record
from mwif.studies.batch.runs import Solve
from tests.reference import WEIGHT_KINDS, assert_optimal, brute_force, random_case, reducible_case
from tests.uncompiled import Compilers

SCALE = int(os.environ.get("MWIF_SEEDS", 1))
each_problem = pytest.mark.parametrize("problem", mwif.PROBLEMS)


@pytest.fixture
def compilers(monkeypatch):
    return Compilers(monkeypatch)


@pytest.fixture
def brief(monkeypatch):
    monkeypatch.setattr("mwif.waiting._PLAIN_SECONDS", 0.02)


def search_alone(graph, problem, require=(), forbid=()):
    """With no reductions and no first solution, which could hide a wrong bound."""
    translation = Translation(graph, "weight", require, forbid)
    run = Run(translation.instance, problem, Job())
    reporter = Reporter(translation, run, None)
    if not translation.conflict:
        list(Search(run).work())
    return reporter.result(graph, "auto")


@each_problem
@pytest.mark.parametrize("case", [random_case, reducible_case])
def test_matches_brute_force(compilers, case, problem):
    for seed in range(100 * SCALE):
        graph, pins = case(seed, max_vertices=11)
        expected = brute_force(graph, problem, **pins)
        assert_optimal(search_alone(graph, problem, **pins), expected)
        assert_optimal(mwif.solve(graph, problem, **pins), expected)


@each_problem
def test_agrees_with_the_compiled_methods_on_up_to_thirty_vertices(problem):
    mwif.prepare()
    for seed in range(15 * SCALE):
        graph, pins = random_case(10**6 + seed, max_vertices=30, min_vertices=16)
        expected = mwif.solve(graph, problem, "lagrange", threads=1, **pins).weight
        assert_optimal(search_alone(graph, problem, **pins), expected)


@each_problem
@pytest.mark.parametrize(
    "graph",
    [
        nx.grid_2d_graph(5, 6, periodic=True),
        nx.cartesian_product(nx.complete_graph(5), nx.cycle_graph(6)),
        nx.gnp_random_graph(30, 0.3, seed=1),
    ],
)
def test_thirty_vertices_take_few_nodes(compilers, graph, problem):
    rng = random.Random(1)
    nx.set_node_attributes(graph, {v: WEIGHT_KINDS["huge"](rng) for v in graph}, "weight")
    result = mwif.solve(graph, problem)
    assert result.status == "optimal"
    assert 0 < result.nodes < 20_000


@each_problem
@pytest.mark.parametrize("method", ["auto", "dcut"])
def test_a_time_limit_ends_the_wait_with_a_solution_and_a_bound(compilers, brief, method, problem):
    pins = [(0, 0), (0, 9), (5, 5), (9, 0)]
    result = mwif.solve(nx.grid_2d_graph(10, 10), problem, method, require=pins, time_limit=0.2)
    assert result.status == "time_limit"
    assert set(pins) < set(result.vertices)
    assert 50 < result.weight <= result.bound
    assert result.bound >= 70


def test_a_stop_ends_the_wait(compilers, brief):
    stop, graph = threading.Event(), nx.grid_2d_graph(10, 10)
    result = mwif.solve(graph, on_progress=lambda event: event.compiling and stop.set(), stop=stop)
    assert result.status == "stopped"
    assert 50 < result.weight <= 72 <= result.bound


def test_the_wait_is_counted_and_then_the_compiled_methods_go_on(compilers, brief):
    events, left = [], list(SOLVER)

    def finish_one(event):
        events.append(event)
        if event.compiling and left:
            compilers.finish(left.pop())

    graph = mwif.generate("G_9_9_10_50")
    result = mwif.solve(graph, on_progress=finish_one)
    assert_optimal(result, mwif.solve(graph, method="dp").weight)
    assert any("lagrange searches" in note for note in result.notes)
    assert events[0].vertices is not None
    steps = [event for event in events if event.compiling]
    assert [event.message.rpartition(": ")[2] for event in steps] == [f"{n} of 8" for n in range(8)]
    assert all(event.weight > 0.9 * result.weight for event in steps)
    assert [event.seconds for event in events] == sorted(event.seconds for event in events)
    assert compilers.missing == set(FEATURES)


def test_a_named_method_waits_for_its_own_code_and_proves_it_itself(compilers):
    def finish(event):
        if event.compiling:
            compilers.finish("mwif.methods.anneal", "mwif.methods.dp")

    result = mwif.solve(nx.petersen_graph(), method="dp", on_progress=finish)
    assert result.status == "optimal"
    assert any(note.startswith("dp works") for note in result.notes)


def test_a_checkpoint_keeps_its_open_nodes_through_a_first_start(monkeypatch, brief, tmp_path):
    def open_nodes():
        return [known.search for known in stored.read(path).instances.values() if known.search]

    mwif.prepare()
    graph, path, stop = mwif.generate("R_100_400_10_25"), tmp_path / "proof", threading.Event()
    mwif.solve(graph, checkpoint=path, stop=stop, on_progress=lambda event: event.nodes > 50 and stop.set())
    before = open_nodes()
    Compilers(monkeypatch)
    result = mwif.solve(graph, checkpoint=path, time_limit=0.2)
    assert (result.status, result.warnings) == ("time_limit", [])
    assert open_nodes() == before != []


def test_a_batch_waits_and_times_the_compiled_methods_alone(compilers, monkeypatch):
    task = Solve(nx.petersen_graph(), Record("g", "", "forest", "auto", threads=1, seed=0))
    monkeypatch.setattr("mwif.waiting._bridge", None)
    threading.Timer(0.05, compilers.finish).start()
    record, _ = task.run(threading.Event())
    assert (record.status, record.weight, compilers.missing) == ("optimal", 7, set())


def test_the_command_says_each_step_once(compilers, brief, monkeypatch, tmp_path, capsys):
    monkeypatch.setattr("mwif.waiting._QUIET_SECONDS", 0)
    mwif.write(mwif.generate("G_10_10_10_25"), tmp_path / "grid.fvs")
    assert main(["solve", str(tmp_path / "grid.fvs"), "--time-limit", "0.5"]) == 0
    out, err = capsys.readouterr()
    assert err == "Compiling faster code for this computer, once: 0 of 8\n"
    assert "time limit reached" in out


def test_a_hunt_leaves_the_compiling_to_the_children(compilers):
    compilers.finish(*SOLVER)
    threading.Timer(0.05, compilers.finish).start()
    assert mwif.Condition("forest == 7").holds(nx.petersen_graph())
    assert not compilers.missing


def test_a_hunt_waits_for_the_solver_where_it_has_a_time_limit(compilers):
    compilers.finish(*FEATURES)
    threading.Timer(0.05, compilers.finish).start()
    assert mwif.Condition("forest == 39").holds(nx.cycle_graph(40), time_limit=100)
    assert not compilers.missing


@each_problem
def test_with_no_time_at_all_no_vertex_could_be_added(compilers, problem):
    graph = nx.gnp_random_graph(60, 0.1, seed=1)
    result = mwif.solve(graph, problem, time_limit=0)
    is_solution = nx.is_forest if problem == "forest" else nx.is_tree
    assert not any(is_solution(graph.subgraph([*result.vertices, v])) for v in result.removed)


def test_a_first_tree_grows_in_the_heaviest_component(compilers):
    graph = nx.disjoint_union(nx.empty_graph(3), nx.wheel_graph(40))
    assert mwif.solve(graph, "tree", "lagrange", time_limit=0).weight == 38
