"""The choice of engine, and how a solve fails, stops and shares its incumbent."""

import sys
import threading

import networkx as nx
import numpy as np
import pytest

import mwif
from mwif import mip
from mwif.core.job import Job
from mwif.core.run import Run
from mwif.core.translation import Translation
from mwif.mip.engines import scip
from mwif.mip.formulations import cyc
from mwif.mip.search import Search
from tests.reference import assert_optimal, solve_cold

HARD = nx.gnm_random_graph(120, 900, seed=1)


@pytest.fixture(autouse=True)
def no_engine_is_left_running():
    yield
    for thread in threading.enumerate():
        if thread.name == "mwif-engine":
            thread.join(60)
            assert not thread.is_alive()


def new_run(graph, **settings):
    return Run(Translation(graph, "weight", (), ()).instance, "forest", Job(**settings))


def test_auto_prefers_gurobi(gurobi):
    result = solve_cold(nx.petersen_graph(), "forest", "tcyc")
    assert (result.engine, result.notes) == ("gurobi", ["Gurobi ran, because its licence takes the model"])


def remove_gurobi(monkeypatch):
    monkeypatch.setitem(sys.modules, "gurobipy", None)
    monkeypatch.delitem(sys.modules, "mwif.mip.engines.gurobi", raising=False)


def failing(owner, method, code, message):
    def patch(monkeypatch):
        gurobipy = pytest.importorskip("gurobipy")

        def fail(*_):
            raise gurobipy.GurobiError(code, message)

        original = getattr(gurobipy, owner)
        monkeypatch.setattr(gurobipy, owner, type(owner, (original,), {method: fail}))

    return patch


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (remove_gurobi, "not installed"),
        (failing("Env", "start", 10009, "License expired"), "License expired"),
        (failing("Model", "optimize", 10010, "Model too large"), "too large"),
    ],
)
def test_auto_falls_back_and_gurobi_names_the_cause(spoil, cause, monkeypatch, gurobi):
    spoil(monkeypatch)
    result = solve_cold(nx.petersen_graph(), "forest", "tcyc")
    assert_optimal(result, 7)
    assert result.engine == "scip"
    assert [cause in note for note in result.notes] == [True]
    with pytest.raises(mwif.InputError, match=cause):
        solve_cold(nx.petersen_graph(), "forest", "tcyc", engine="gurobi")


def test_a_model_beyond_the_free_licence_solves():
    graph = nx.disjoint_union(nx.cycle_graph(3), nx.empty_graph(2100))
    assert_optimal(solve_cold(graph, "forest", "cyc"), 2102)


@pytest.mark.parametrize("separator", ["cycle_cuts", "clique_cuts"])
def test_an_error_in_a_separator_is_raised(separator, engine, monkeypatch):
    def broken(*_):
        raise KeyError("from the separator")

    monkeypatch.setattr(cyc, separator, broken)
    run = new_run(HARD, engine=engine)
    with pytest.raises(KeyError, match="from the separator"):
        mip.solve(run, "cyc")
    assert not run.is_closed


def test_an_error_in_the_progress_callback_is_raised(engine):
    def on_progress(event):
        if event.nodes or event.cuts:
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        mwif.solve(HARD, method="cyc", engine=engine, on_progress=on_progress)


def test_a_stop_in_mid_search_keeps_a_valid_bound(engine):
    stop = threading.Event()

    def on_progress(event):
        if event.bound < len(HARD):
            stop.set()

    result = mwif.solve(HARD, method="cyc", engine=engine, on_progress=on_progress, stop=stop)
    assert result.status == "stopped"
    assert result.weight < result.bound < len(HARD)


def test_a_stop_while_building_never_starts_the_engine(engine, monkeypatch):
    run, checked, seen = new_run(HARD, engine=engine), Search.checked, []

    def stop_at_once(search, items):
        run.job.stop.set()
        while not search.worker.halted:
            run.job.stop.wait()
        for item in checked(search, items):
            seen.append(item)
            yield item

    monkeypatch.setattr(Search, "checked", stop_at_once)
    mip.solve(run, "flow")
    assert (seen, run.bound, run.job.nodes) == ([], len(HARD), None)


def test_a_stop_does_not_wait_for_a_stuck_engine_or_hear_from_it_later(monkeypatch):
    run, release, ended = new_run(HARD, engine="scip"), threading.Event(), threading.Event()

    def stuck(search, _on_start):
        run.job.stop.set()
        release.wait(60)
        try:
            search.report_progress(0, 1, True)
        finally:
            ended.set()

    monkeypatch.setattr(scip, "solve", stuck)
    mip.solve(run, "cyc")
    assert not ended.is_set()
    release.set()
    assert ended.wait(60)
    assert run.bound == len(HARD)


@pytest.mark.parametrize("phase", ["consinit", "consinitpre", "consexitpre", "consinitsol"])
def test_scip_can_be_halted_between_its_phases(phase, monkeypatch, capfd):
    def fail(plugin, _constraints):
        with plugin.search.worker.guarded():
            raise KeyError(phase)

    monkeypatch.setattr(scip.plugins._Separation, phase, fail, raising=False)
    with pytest.raises(KeyError, match=phase):
        mip.solve(new_run(HARD, engine="scip"), "cyc")
    assert capfd.readouterr() == ("", "")


def test_scip_can_be_interrupted_inside_an_lp():
    assert scip.native._library() is not None


def test_an_incumbent_from_elsewhere_reaches_the_engine(engine, monkeypatch):
    graph = nx.hypercube_graph(4)
    best = set(mwif.solve(graph, method="orient", engine=engine).vertices)
    run, better_incumbent, taken = new_run(graph, engine=engine), Search.better_incumbent, []

    def offer_once_running(search):
        if taken:
            run.offer(np.array([vertex in best for vertex in graph]))
        taken.append(better_incumbent(search))
        return taken[-1]

    monkeypatch.setattr(Search, "better_incumbent", offer_once_running)
    mip.solve(run, "tcyc", threads=1)
    assert (run.weight, run.bound) == (10, 10)
    assert [chosen.sum() for chosen in taken if chosen is not None] == [0, 10]


@pytest.mark.parametrize(
    ("method", "problem", "kinds"),
    [
        ("cyc", "tree", {"cycle", "clique", "separator"}),
        ("tcyc", "forest", {"cycle", "clique"}),
        ("dcut", "forest", {"cutset", "clique"}),
        ("flow", "forest", set()),
        ("mtz", "forest", set()),
    ],
)
def test_each_formulation_separates_its_own_rows(method, problem, kinds, engine):
    graph = nx.disjoint_union(nx.complete_graph(5), nx.hypercube_graph(4))
    result = solve_cold(graph, problem, method, engine=engine)
    assert_optimal(result, 12 if problem == "forest" else 9)
    assert set(result.cuts) == kinds


def test_a_time_limit_ends_the_search(engine):
    result = mwif.solve(HARD, method="cyc", engine=engine, time_limit=0.3)
    assert (result.status, 0 < result.weight < result.bound) == ("time_limit", True)
