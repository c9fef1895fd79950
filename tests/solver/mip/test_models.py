"""Models as files, read and solved by HiGHS, which shares nothing with us."""

import json
import math
import os
import re
import threading
from collections import defaultdict
from importlib import import_module

import networkx as nx
import pyscipopt
import pytest

import mwif
from mwif.cli import main
from mwif.core.translation import Translation
from tests.reference import brute_force, random_case

highspy = pytest.importorskip("highspy")

SEEDS = int(os.environ.get("MWIF_SEEDS", 12))
NAMES = [
    *("a", "A", 1, "1", 0, -1, "", " ", "a b", "a.b", "a_b", "#1", "e1", "End", "inf", "MARKER", (0, 1)),
    *("Köln", "x\ny\r\n", "\\ * : <= + [ ] ' \"", "\ud800", "\0", "😀" * 400, "a" * 5000, "a" * 5000 + "b"),
]
each_format = pytest.mark.parametrize("suffix", [".lp", ".mps"])


def read(path):
    highs = highspy.Highs()
    for option, value in {"output_flag": False, "mip_rel_gap": 0, "infinite_cost": math.inf}.items():
        highs.setOptionValue(option, value)
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    return highs


def solved(highs):
    """The objective and the names of the variables at 1, or None where there is no solution."""
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    values = zip(highs.getLp().col_names_, highs.getSolution().col_value, strict=True)
    return highs.getObjectiveValue(), {name for name, value in values if value > 0.5}


def costs(highs):
    return dict(zip(highs.getLp().col_names_, map(float, highs.getLp().col_cost_), strict=True))


@each_format
@pytest.mark.parametrize("method", mwif.MODELS)
@pytest.mark.parametrize("problem", mwif.PROBLEMS)
def test_highs_finds_the_optimum_of_brute_force(problem, method, suffix, tmp_path):
    path = tmp_path / f"model{suffix}"
    for seed in range(SEEDS):
        graph, pins = random_case(f"{problem} {method} {suffix} {seed}", max_vertices=8)
        weights, expected = dict(graph.nodes(data="weight")), brute_force(graph, problem, **pins)
        if brute_force(graph, "forest", **pins) is None:
            with pytest.raises(mwif.InputError, match="the pins cannot hold"):
                mwif.model(graph, path, method, problem, **pins)
            continue
        variables = mwif.model(graph, path, method, problem, **pins)
        highs = read(path)
        assert {vertex: costs(highs)[name] for name, vertex in variables.items()} == weights
        # HiGHS takes a cost below its tolerances for zero.
        highs.setOptionValue("user_objective_scale", 40 * (max(weights.values()) < 1e-9))
        if expected is None:
            assert solved(highs) is None
            continue
        objective, ones = solved(highs)
        chosen = {vertex for name, vertex in variables.items() if name in ones}
        assert math.isclose(objective, expected, rel_tol=1e-6)
        assert math.isclose(sum(map(weights.get, chosen)), expected, rel_tol=1e-9)
        assert chosen >= set(pins["require"])
        assert chosen.isdisjoint(pins["forbid"])
        assert not chosen or (nx.is_tree if problem == "tree" else nx.is_forest)(graph.subgraph(chosen))


@each_format
def test_any_name_maps_back_as_the_manual_says(suffix, tmp_path):
    graph, path = nx.cycle_graph(NAMES), tmp_path / f"model{suffix}"
    nx.set_node_attributes(graph, {name: 1 + (name != "Köln") for name in NAMES}, "weight")
    variables = mwif.model(graph, path, "mtz")
    assert list(variables.values()) == NAMES
    assert list(variables)[:5] == ["y_a", "y_A", "y_#3", "y_#4", "y_0"]
    text, legend = path.read_text("ascii"), defaultdict(str)
    for name, piece in re.findall(r'(?m)^[\\*] (y_\S+) (".*")$', text):
        legend[name] += json.loads(piece)
    assert legend == {name: str(vertex) for name, vertex in variables.items()}
    assert max(map(len, text.splitlines())) < 255
    assert [variables[name] for name in variables.keys() - solved(read(path))[1]] == ["Köln"]
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(path))
    scip.optimize()
    assert scip.getObjVal() == pytest.approx(2 * len(NAMES) - 2)


@each_format
def test_weights_keep_every_digit(suffix, tmp_path):
    weights = [0.1 + 0.2, 1 / 3, 5e-324, 1e-300, 1e300, 2**53 + 1, 10**30 + 1, 0, 1]
    graph, path = nx.path_graph(len(weights)), tmp_path / f"model{suffix}"
    nx.set_node_attributes(graph, dict(enumerate(weights)), "weight")
    variables = mwif.model(graph, path)
    assert [costs(read(path))[name] for name in variables] == list(map(float, weights))
    assert {str(2**53 + 1), str(10**30 + 1)} <= set(path.read_text("ascii").split())
    mwif.model(graph, path, weight=None)
    assert solved(read(path))[0] == pytest.approx(len(weights))


@each_format
@pytest.mark.parametrize("method", mwif.MODELS)
@pytest.mark.parametrize("graph", [nx.Graph(), nx.Graph([(1, 1)])], ids=["empty", "loop"])
def test_nothing_to_choose(graph, method, suffix, tmp_path):
    path = tmp_path / f"model{suffix}"
    assert list(mwif.model(graph, path, method, "tree").values()) == list(graph)
    assert solved(read(path))[0] == 0


@pytest.mark.parametrize("method", [name for name, method in mwif.METHODS.items() if method.uses_engine])
def test_just_the_lazy_formulations_are_refused(method, tmp_path):
    instance = Translation(nx.cycle_graph(5), None, (), ()).instance
    is_lazy = bool(import_module(f"mwif.mip.formulations.{method}").formulate(instance, "forest").lazy)
    assert (method in mwif.MODELS) != is_lazy
    if is_lazy:
        with pytest.raises(mwif.InputError, match=r"lazily.*flow or mtz"):
            mwif.model(nx.cycle_graph(5), tmp_path / "model.lp", method)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"method": "dp"}, "not a formulation; choose flow or mtz"),
        ({"method": "FLOW"}, "no such method"),
        ({"problem": "path"}, "unknown problem"),
        ({"path": "model.txt"}, "must end in .lp or .mps"),
        ({"path": "missing/model.lp"}, "model.lp: No such file"),
        ({"require": [9]}, "no such vertex"),
        ({"require": [0, 1, 2]}, "close the cycle"),
        ({"time_limit": -1}, "not negative"),
    ],
)
def test_refusals_write_nothing(options, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(mwif.InputError, match=cause):
        mwif.model(nx.cycle_graph(3), **{"path": "model.lp", **options})
    assert not list(tmp_path.iterdir())


@each_format
def test_a_stop_half_way_leaves_the_old_file(suffix, tmp_path):
    class StopOnceWriting(threading.Event):
        def is_set(self):
            return any(file.stat().st_size > 100 for file in tmp_path.iterdir())

    path = tmp_path / f"model{suffix}"
    path.write_text("old")
    assert mwif.model(nx.cycle_graph(2000), path, stop=StopOnceWriting()) is None
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_the_command_with_a_documents_pins(tmp_path, capsys):
    graph, source, path = nx.cycle_graph("abcé"), tmp_path / "graph.mwif", tmp_path / "model.MPS"
    nx.set_node_attributes(graph, {"a": 1.5, "b": 2, "c": 4, "é": 8}, "weight")
    graph.nodes["a"]["pin"] = "in"
    mwif.write(graph, source)
    words = ["model", str(source), "-o", str(path), "--method", "mtz", "--problem", "tree", "--json"]
    assert main([*words, "--time-limit", "0"]) == 1
    assert not path.exists()
    assert json.loads(capsys.readouterr().out)["variables"] is None
    assert main([*words, "--forbid", "é"]) == 0
    printed = capsys.readouterr()
    assert "pins saved in the document apply" in printed.err
    variables, (objective, ones) = json.loads(printed.out)["variables"], solved(read(path))
    assert (objective, {variables[name] for name in ones & variables.keys()}) == (7.5, {"a", "b", "c"})
    assert main([*words, "--method", "dcut"]) == 2
    assert "lazily" in capsys.readouterr().err
