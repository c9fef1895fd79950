import errno
import itertools
import json
import random
import shutil
import subprocess
import sys
import time
from pathlib import Path

import networkx as nx
import pytest

import mwif
from mwif.checkpoints import stored
from mwif.cli import main
from mwif.core.job import Job
from mwif.reductions.rules import Shrinking
from tests.pausing import Fuse
from tests.reference import assert_optimal, brute_force, random_case

VERSION_1 = Path(__file__).with_name("version-1.checkpoint")
PINS = {"require": [3], "forbid": [20]}
OPTIMUM = 259


def ring():
    """The graph of the stored checkpoint. Reductions take its tail off."""
    graph = nx.circulant_graph(40, [1, 3, 9, 14])
    nx.add_path(graph, [0, 40, 41])
    nx.set_node_attributes(graph, {v: 10 + v * v % 7 for v in graph}, "weight")
    return graph


def open_nodes(path):
    return sum(len(known.search.left) for known in stored.read(path).instances.values() if known.search)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "proof.checkpoint"


@pytest.fixture
def paused(path, short_slices, monkeypatch):
    """The result of ``auto`` in mid-search, whose checkpoint is at ``path``."""
    # Whether these would end the proof first is up to the clock.
    monkeypatch.setattr("mwif.methods.dp.if_narrow", lambda run, tell: iter(()))
    monkeypatch.setattr("mwif.auto.challengers.Challengers.watching", lambda challengers, task: task)
    while not (path.exists() and open_nodes(path) > 3):
        result = mwif.solve(ring(), **PINS, threads=1, checkpoint=path, stop=Fuse(150))
        assert result.status == "stopped"
    return result


@pytest.mark.parametrize("problem", mwif.PROBLEMS)
def test_a_solve_in_many_pieces_equals_brute_force(problem, path, short_slices, monkeypatch):
    """Each piece has any method and any number of threads, and no heuristic can hide a lost subtree."""
    monkeypatch.setattr("mwif.solving.Job", lambda **settings: Job(**settings, warm_start=False))
    monkeypatch.setattr("mwif.checkpoints._LEAST_VERTICES", 0)
    monkeypatch.setattr("os.fsync", lambda file: None)
    rng, resumed = random.Random(0), 0
    for seed in range(70):
        graph, pins = random_case(seed, max_vertices=13, min_vertices=11)
        path.unlink(missing_ok=True)
        results = []
        while not results or results[-1].status == "stopped":
            resumed += path.exists() and open_nodes(path) > 1
            method, stop = (
                rng.choice(["auto", "lagrange", "bitset", "reduce", "sdp", "halves"]),
                Fuse(len(results) + 3),
            )
            options = {"threads": rng.randint(1, 2), "checkpoint": path, "stop": stop}
            results.append(mwif.solve(graph, problem, method, **pins, **options))
        assert_optimal(results[-1], brute_force(graph, problem, **pins))
        for earlier, later in itertools.pairwise(results):
            assert (later.bound or 0) <= earlier.bound * (1 + 1e-14)
            assert (later.weight or 0) >= (earlier.weight or 0) * (1 - 1e-14)
    assert resumed > 20


def test_a_finished_proof_is_not_done_again(path):
    first = mwif.solve(ring(), **PINS, checkpoint=path)
    again = mwif.solve(ring(), **PINS, checkpoint=path, time_limit=0)
    assert (again.status, again.weight, again.vertices, again.nodes) == (
        "optimal",
        OPTIMUM,
        first.vertices,
        None,
    )


def test_each_of_several_parts_goes_on(path, short_slices):
    graph = nx.disjoint_union_all([ring(), nx.complete_graph(20), nx.complement(ring())])
    nx.set_node_attributes(
        graph, {v: data.get("weight", 1 + v % 5) for v, data in graph.nodes.items()}, "weight"
    )
    expected = sum(mwif.solve(graph.subgraph(part)).weight for part in nx.connected_components(graph))
    results = [mwif.solve(graph, checkpoint=path, stop=Fuse(count)) for count in (100, 200, 400, 10**9)]
    assert [result.warnings for result in results] == [[]] * 4
    assert (results[0].status, results[-1].status, results[-1].weight) == ("stopped", "optimal", expected)


@pytest.mark.parametrize("method", ["auto", "lagrange"])
def test_version_1_opens(method, path):
    """``lagrange`` made some of its open nodes, on the whole graph, and ``auto`` the rest, on a part."""
    shutil.copy(VERSION_1, path)
    at_once = mwif.solve(ring(), method=method, **PINS, checkpoint=path, time_limit=0)
    assert (at_once.weight, at_once.bound) == (252, 274)
    result = mwif.solve(ring(), method=method, **PINS, checkpoint=path)
    assert_optimal(result, OPTIMUM)
    if method == "lagrange":
        assert result.warnings[0].startswith("85 of the checkpoint's 117 open nodes cannot be reused")


def test_other_reductions_keep_the_solution_and_the_bound_and_say_what_they_lose(paused, path, monkeypatch):
    count = open_nodes(path)
    monkeypatch.setattr(Shrinking, "reduce", lambda graph: None)
    monkeypatch.setattr("mwif.methods.lagrange.explorer._SLICE_WORK", 10**6)
    result = mwif.solve(ring(), **PINS, checkpoint=path)
    assert result.warnings[0].startswith(f"{count} of the checkpoint's {count} open nodes cannot be reused")
    assert (result.history[0].weight, result.history[0].bound) == (paused.weight, paused.bound)
    assert_optimal(result, OPTIMUM)


@pytest.mark.parametrize("method", ["anneal", "orient"])
def test_a_method_without_open_nodes_keeps_them_for_one_that_has(method, paused, path):
    count = open_nodes(path)
    result = mwif.solve(ring(), "forest", method, "scip", **PINS, checkpoint=path, stop=Fuse(5))
    assert f"{method} cannot take them over" in result.warnings[0]
    assert (result.weight >= paused.weight, result.bound <= paused.bound) == (True, True)
    assert open_nodes(path) == count


def test_the_order_of_vertices_and_edges_does_not_matter(paused, path):
    graph, rng = ring(), random.Random(0)
    shuffled = nx.Graph()
    shuffled.add_nodes_from(rng.sample(list(graph.nodes(data=True)), len(graph)))
    shuffled.add_edges_from(rng.sample(list(graph.edges), len(graph.edges)))
    result = mwif.solve(shuffled, require=iter([3]), forbid=iter([20]), checkpoint=path, stop=Fuse(60))
    assert result.warnings == []
    assert result.history[0].weight == paused.weight


def edited(edit):
    graph = ring()
    edit(graph)
    return graph


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"graph": edited(lambda graph: graph.remove_edge(0, 1))}, "another graph"),
        ({"graph": edited(lambda graph: graph.add_edge(20, 22))}, "another graph"),
        ({"graph": edited(lambda graph: graph.add_edge(5, 5))}, "another graph"),
        ({"graph": edited(lambda graph: graph.add_node(42, weight=0))}, "another graph"),
        ({"graph": edited(lambda graph: graph.add_node(41, weight=10.5))}, "other weights"),
        ({"weight": None}, "other weights"),
        ({"problem": "tree"}, "the forest problem"),
        ({"require": []}, "other pins"),
        ({"require": [20], "forbid": [3]}, "other pins"),
        ({"require": [3, 20]}, "other pins"),
    ],
)
def test_a_checkpoint_of_something_else_is_refused_and_left(change, cause, path):
    shutil.copy(VERSION_1, path)
    with pytest.raises(mwif.InputError, match=cause):
        mwif.solve(**{"graph": ring(), **PINS, **change}, checkpoint=path)
    assert path.read_bytes() == VERSION_1.read_bytes()


def test_any_damage_is_noticed(path):
    whole = VERSION_1.read_bytes()
    for at in [*range(140), *range(140, len(whole), 23), len(whole) - 1]:
        for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]):
            path.write_bytes(damaged)
            with pytest.raises(mwif.InputError, match="damaged"):
                stored.read(path)


@pytest.mark.parametrize(
    "forge",
    [
        lambda saved: saved._replace(solution=saved.solution | True),
        lambda saved: saved._replace(solution=saved.solution[:8]),
        lambda saved: saved._replace(bound="1"),
        lambda saved: saved._replace(
            instances={key: each._replace(n=9) for key, each in saved.instances.items()}
        ),
    ],
)
def test_nonsense_under_a_good_checksum_is_refused(forge, path):
    stored.write(path, forge(stored.read(VERSION_1)))
    with pytest.raises(mwif.InputError, match="damaged"):
        mwif.solve(ring(), **PINS, checkpoint=path)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("ring.mwif", "no checkpoint"),
        (".", "not a plain file"),
        ("no/folder", "cannot write"),
        ("new", "later mwif"),
    ],
)
def test_the_command_refuses_a_path_that_it_cannot_use(name, cause, tmp_path, capsys):
    mwif.write(ring(), tmp_path / "ring.mwif")
    (tmp_path / "new").write_bytes(VERSION_1.read_bytes().replace(b'"version": 1', b'"version": 2'))
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    assert main(["solve", str(tmp_path / "ring.mwif"), "--checkpoint", str(tmp_path / name)]) == 2
    assert cause in capsys.readouterr().err
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_a_full_disk_costs_neither_the_result_nor_the_last_checkpoint(path, monkeypatch):
    def fail(file):
        raise OSError(errno.ENOSPC, "No space left on device")

    shutil.copy(VERSION_1, path)
    monkeypatch.setattr("os.fsync", fail)
    result = mwif.solve(ring(), **PINS, checkpoint=path)
    assert (result.weight, "No space left" in result.warnings[-1]) == (OPTIMUM, True)
    assert ([*path.parent.iterdir()], path.read_bytes()) == ([path], VERSION_1.read_bytes())


def test_the_command_goes_on_after_it_was_killed(path, tmp_path, capsys):
    mwif.prepare()
    mwif.write(nx.gnm_random_graph(200, 900, seed=1), tmp_path / "hard.g6")
    words = ["solve", str(tmp_path / "hard.g6"), "--json", "--method", "lagrange", "--checkpoint", str(path)]
    with subprocess.Popen([sys.executable, "-m", "mwif", *words, "--threads", "1"]) as process:
        while process.poll() is None and not (path.exists() and open_nodes(path) > 1):
            time.sleep(0.05)
        process.kill()
    assert process.returncode == (1 if sys.platform == "win32" else -9)
    saved = stored.read(path)
    assert main([*words, "--threads", "2", "--time-limit", "0"]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["weight"], record["bound"], record["warnings"]) == (saved.solution.sum(), saved.bound, [])
    assert 0 < record["weight"] < record["bound"] < 200
