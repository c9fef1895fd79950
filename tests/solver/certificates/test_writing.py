"""``solve`` with a certificate, in Python and on the command line."""

import json
import os
import subprocess
import sys
import threading
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import mwif
from mwif.certificates import checker, search
from mwif.cli import main
from mwif.core.job import Job
from tests.reference import assert_optimal, brute_force, random_case, reducible_case

SEEDS = int(os.environ.get("MWIF_SEEDS", 28))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "proof.json"


def stored(path):
    assert mwif.verify(path)
    return json.loads(path.read_bytes(), parse_float=Fraction)


def weighted(graph, weights):
    nx.set_node_attributes(graph, dict(zip(graph, weights, strict=True)), "weight")
    return graph


@pytest.mark.parametrize("problem", mwif.PROBLEMS)
@pytest.mark.parametrize("make", [random_case, reducible_case])
def test_the_answer_and_its_certificate_are_exactly_optimal(path, make, problem):
    for seed in range(SEEDS):
        graph, pins = make(seed, 11)
        result = mwif.solve(graph, problem, threads=1, certificate=path, **pins)
        assert result.certificate == str(path), (seed, result.warnings)
        content = stored(path)
        weighted(graph, [Fraction(str(weight)) for _, weight in graph.nodes(data="weight")])
        assert content["weight"] == brute_force(graph, problem, **pins), seed
        assert content["solution"] == (None if result.status == "infeasible" else result.vertices)
        assert len(content["edges"]) == graph.number_of_edges()


@pytest.mark.parametrize("problem", mwif.PROBLEMS)
def test_sums_alone_agree_with_the_solver_on_larger_graphs(path, problem, monkeypatch):
    monkeypatch.setattr(search, "by_tables", lambda *_: (share for share in ()))
    for seed in range(SEEDS // 4):
        graph, pins = random_case(seed, 24, 14)
        result = mwif.solve(graph, problem, threads=1, certificate=path, **pins)
        assert result.certificate, (seed, result.warnings)
        assert_optimal(mwif.solve(graph, problem, threads=1, **pins), result.weight)


@pytest.mark.parametrize(
    ("weights", "total"),
    [
        ([0.1, 0.2, 0.1], Fraction("0.3")),
        ([Fraction(1, 3), 0.3333333333333333, 1], "4/3"),
        ([1, Decimal("1.00000000000000000000001"), 2], Fraction("3.00000000000000000000001")),
        ([2**70, 2**70 + 1, 2**70 + 2], 2**71 + 3),
        ([5e-324, 1e300, 0], 10**300 + Fraction("5e-324")),
        ([0, -0.0, 0], 0),
    ],
)
def test_weights_count_as_they_were_written(path, weights, total):
    for shift in range(3):
        graph = weighted(nx.cycle_graph(3), weights[shift:] + weights[:shift])
        result = mwif.solve(graph, certificate=path)
        content = stored(path)
        assert (content["weight"], content["solution"]) == (total, result.vertices)
        assert (result.status, result.bound, result.warnings) == ("optimal", result.weight, [])
        assert sorted(result.vertices + result.removed) == [0, 1, 2]


def test_it_proves_what_a_heuristic_found(path):
    result = mwif.solve(nx.petersen_graph(), method="anneal", certificate=path)
    assert (result.status, result.bound, stored(path)["weight"]) == ("optimal", 7, 7)


@pytest.mark.parametrize(
    ("graph", "problem", "weight"),
    [
        (nx.Graph(), "tree", 0),
        (nx.Graph(), "forest", 0),
        (nx.cycle_graph(1500), "tree", 1499),
        (nx.ladder_graph(600), "forest", 900),
        (nx.disjoint_union_all([nx.complete_graph(4)] * 200), "forest", 400),
        (nx.disjoint_union_all([nx.complete_graph(4)] * 200), "tree", 2),
        (nx.hypercube_graph(5), "forest", 18),
    ],
)
def test_empty_long_and_symmetric_graphs(path, graph, problem, weight):
    mwif.solve(graph, problem, certificate=path)
    assert stored(path)["weight"] == weight


def test_names_stay_apart(path):
    names = ['a"\\\n', "\ud800", 1, "01", (0, 1)]
    assert not mwif.solve(nx.cycle_graph(names), certificate=path).warnings
    assert [vertex["name"] for vertex in stored(path)["vertices"]] == [*names[:4], "(0, 1)"]
    assert "numbers the vertices" in mwif.solve(nx.cycle_graph([*names, "1"]), certificate=path).warnings[0]
    assert [vertex["name"] for vertex in stored(path)["vertices"]] == list(range(6))


@pytest.mark.parametrize("stage", ["Writing", "Checking"])
def test_a_stop_leaves_the_answer_and_the_older_file(path, stage, monkeypatch):
    monkeypatch.setattr("mwif.certificates.writing._EVENT_SECONDS", 0)
    path.write_bytes(b"older")
    stop = threading.Event()

    def on_progress(event):
        if (event.certifying or "").startswith(stage):
            stop.set()

    result = mwif.solve(nx.petersen_graph(), certificate=path, stop=stop, on_progress=on_progress)
    assert (result.status, result.weight, result.certificate) == ("optimal", 7, None)
    assert result.warnings == [
        "no certificate was written, so the file of that name is as it was: it was stopped"
    ]
    assert [file.read_bytes() for file in path.parent.iterdir()] == [b"older"]


def test_other_reasons_for_no_certificate(path, monkeypatch):
    graph = nx.petersen_graph()
    assert "the time ran out" in mwif.solve(graph, time_limit=0, certificate=path).warnings[-1]
    assert "both required and" in mwif.solve(graph, require=[1], forbid=[1], certificate=path).warnings[-1]
    assert (
        "400 vertices and 79,800 edges" in mwif.solve(nx.complete_graph(400), certificate=path).warnings[-1]
    )
    weighted(graph, [1 + Fraction(1, 10**500 + v) for v in graph])
    assert "400 digits" in mwif.solve(graph, certificate=path).warnings[-1]
    monkeypatch.setattr(search, "MAX_BYTES", 10)
    assert "outgrew" in mwif.solve(nx.complete_graph(20), certificate=path).warnings[-1]
    assert not list(path.parent.iterdir())


def test_a_proof_whose_check_runs_out_of_time_is_kept_with_a_warning(path, monkeypatch):
    def slow(text, watch, check=checker.check):
        monkeypatch.setattr(Job, "is_over", lambda job: True)
        return check(text, watch=watch)

    with monkeypatch.context() as patch:
        patch.setattr(checker, "check", slow)
        result = mwif.solve(nx.petersen_graph(), certificate=path)
    assert "before the certificate was checked" in result.warnings[0]
    assert mwif.verify(result.certificate)


def test_a_wrong_proof_is_not_put_in_place(path, monkeypatch):
    monkeypatch.setattr(search, "_race", lambda part, known, *_: iter([known]))
    assert "the checker refuses it: step 1" in mwif.solve(nx.petersen_graph(), certificate=path).warnings[0]
    assert not path.exists()


def test_bad_paths_are_refused_before_the_solve(path):
    for bad in (path / "below", path.parent, "", 3):
        with pytest.raises(mwif.InputError, match="certificate"):
            mwif.solve(nx.petersen_graph(), certificate=bad, on_progress=pytest.fail)
    with pytest.raises(mwif.InputError, match="also the checkpoint"):
        mwif.solve(nx.petersen_graph(), certificate=path, checkpoint=path)
    with pytest.raises(mwif.InputError, match=r"proof\.json"):
        mwif.verify(path)


def test_the_commands(path, capsys):
    source = path.with_name("graph.txt")
    source.write_text("a b\nb c\nc a\n", "utf-8")
    solve = ["solve", str(source), "--forbid", "b"]
    assert main([*solve, "--certificate", str(path), "--save-checker", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["certificate"] == str(path)
    assert path.with_name("check_mwif_certificate.py").read_bytes() == Path(checker.__file__).read_bytes()
    assert main(["verify", str(path), "--json"]) == 0
    verdict = json.loads(capsys.readouterr().out)
    assert verdict["proven"] is True
    assert verdict["message"].endswith('Forbidden vertices: "b".')
    assert main([*solve, "--certificate", str(source)]) == main([*solve, "--save-checker"]) == 2
    assert source.read_text("utf-8") == "a b\nb c\nc a\n"


def test_a_plain_solve_imports_none_of_this():
    script = (
        "import sys, mwif, networkx; mwif.solve(networkx.Graph()); print('mwif.certificates' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b"False"
