import gzip
import os
import shutil
import subprocess
import sys
import threading
import tracemalloc
from contextlib import contextmanager
from pathlib import Path

import networkx as nx
import psutil
import pytest

import mwif
from mwif.workers.local import Processes
from tests.processes import APART, press_ctrl_c

WHERE = ("--where", "forest > tree")
HARD = mwif.to_graph6(nx.gnm_random_graph(200, 1500, seed=1))


@contextmanager
def started(*words, **environment):
    command = [sys.executable, "-m", "mwif", "hunt", "-", *words]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, text=True, env=os.environ | environment, **pipes, **APART) as process:
        watchdog = threading.Timer(180, process.kill)
        watchdog.start()
        try:
            yield process
        finally:
            watchdog.cancel()
            process.kill()


@pytest.mark.parametrize(("n", "matches", "total"), [(6, 10, 112), (7, 96, 853)])
def test_known_counts(n, matches, total, cli, atlas_codes):
    Path("in.g6").write_text("\n".join(atlas_codes[n]))
    ended = cli("hunt", "in.g6", *WHERE)
    assert (ended.status, len(set(ended.out.split()) & set(atlas_codes[n]))) == (0, matches)
    assert ended.err.endswith(f"{matches} matches of {total} graphs, 0 unproven\n")


@pytest.mark.skipif(not shutil.which("nauty-geng"), reason="nauty is not installed")
def test_a_pipe_from_nauty_on_first_use(tmp_path):
    codes = subprocess.run(["nauty-geng", "-cq", "7"], capture_output=True, text=True, check=True).stdout
    with started(*WHERE, MWIF_CACHE_DIR=str(tmp_path)) as process:
        out, err = process.communicate(codes)
    assert len(out.splitlines()) == 96
    assert err.startswith("Compiling")


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode("utf-8-sig"),
        lambda text: gzip.compress(f">>graph6<<{text}\n\n".encode()),
    ],
)
def test_any_way_of_saving(saved, cli, many_codes):
    expected = cli("hunt", many_codes, *WHERE)
    Path("saved").write_bytes(saved(Path(many_codes).read_text()))
    assert cli("hunt", "saved", *WHERE) == expected


def test_sparse6_and_graphs_beyond_the_compiled_path(cli):
    cycles = [nx.cycle_graph(n) for n in (5, 70, 701)]
    Path("in.s6").write_bytes(b"".join(map(nx.to_sparse6_bytes, cycles)) + nx.to_graph6_bytes(cycles[2]))
    ended = cli("hunt", "in.s6", "--where", "tree == n - 1 and not bipartite")
    assert ended.out.split() == [mwif.to_graph6(cycles[at]) for at in (0, 2, 2)]


def test_an_unproven_graph_is_reported_apart(cli):
    Path("in.g6").write_text(f"Bw\n{HARD}\n@\n")
    ended = cli("hunt", "in.g6", "--where", "forest > 1", "--time-limit", 0)
    assert (ended.status, ended.out) == (0, "Bw\n")
    *_, unproven, counts = ended.err.splitlines()
    assert unproven.startswith("unproven, line 2 (forest is between")
    assert unproven.endswith(HARD)
    assert counts == "1 match of 3 graphs, 1 unproven"


@pytest.mark.parametrize(
    ("content", "words", "cause"),
    [
        (b"Bw\n\nBww\n", (), "in.g6, line 3: a graph on 3 vertices"),
        (b"1 2\n", (), "in.g6, line 1"),
        (gzip.compress(b"Bw\n" * 99, mtime=0)[:-9], (), "damaged"),
        (None, (), "in.g6: No such file"),
        (b"Bw", ("--jobs", "0"), "--jobs"),
        (b"Bw", ("--time-limit", "-1"), "time limit"),
        (b"Bw", ("--where", "size > 1"), "'size'"),
    ],
)
def test_bad_input_gets_one_line(content, words, cause, cli):
    if content:
        Path("in.g6").write_bytes(content)
    ended = cli("hunt", "in.g6", *WHERE, *words)
    assert ended.status == 2
    assert [cause in line for line in ended.err.splitlines()] == [True]


def test_memory_does_not_grow_with_the_stream(cli):
    def peak(count):
        Path("in.g6").write_text(f"{mwif.to_graph6(nx.cycle_graph(30))}\n" * count)
        tracemalloc.start()
        try:
            assert f"of {count:,} graphs" in cli("hunt", "in.g6", "--where", "m > n").err
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(2000)
    assert peak(20_000) < 1.5 * peak(2000)


def test_matches_come_before_the_input_ends_and_ctrl_c_ends_a_solve():
    with started("--where", "forest > 1") as process:
        print("Bw", HARD, sep="\n", file=process.stdin, flush=True)
        assert process.stdout.readline() == "Bw\n"
        press_ctrl_c(process)
        assert process.wait(60) == 130
        assert "stopped" in process.stderr.read()


@pytest.mark.parametrize(("kills", "complete"), [(1, True), (2, False)])
def test_local_processes_with_a_dead_one(kills, complete, cli, many_codes, monkeypatch):
    expected, submit, killed = cli("hunt", many_codes, *WHERE), Processes.submit, []

    def submit_to_the_dead(workers, ticket, task):
        doomed = ticket == 1 and len(killed) < kills
        # A new process cannot have answered before it is killed.
        if doomed:
            for worker in workers._idle:
                worker.process.kill()
                worker.process.join()
        submit(workers, ticket, task)
        if doomed:
            killed.append(len(task.lines))
            workers._busy[ticket].process.kill()

    monkeypatch.setattr(Processes, "submit", submit_to_the_dead)
    ended = cli("hunt", many_codes, *WHERE, "--jobs", 2)
    assert len(killed) == kills
    assert (ended == expected) == complete
    assert ended.err.endswith(f"of 25,590 graphs, {0 if complete else killed[0]:,} unproven\n")


def test_local_processes_with_a_frozen_one(cli, many_codes, monkeypatch):
    expected, submit, frozen = cli("hunt", many_codes, *WHERE), Processes.submit, []

    def submit_to_the_frozen(workers, ticket, task):
        submit(workers, ticket, task)
        if not frozen:
            frozen.append(workers._busy[ticket].process)
            psutil.Process(frozen[0].pid).suspend()

    monkeypatch.setattr(Processes, "submit", submit_to_the_frozen)
    monkeypatch.setattr("mwif.workers.tasks.SILENT_SECONDS", 4)
    assert cli("hunt", many_codes, *WHERE, "--jobs", 2) == expected
    assert not frozen[0].is_alive()
