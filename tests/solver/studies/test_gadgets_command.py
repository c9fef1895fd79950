import gzip
import json
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import mwif
from tests.solver.studies.test_gadgets import PIECES

TEXT = "\n".join(PIECES) + "\n"
GRAPHS = [nx.from_graph6_bytes(code.encode()) for code in PIECES]


def planar_code(graph):
    return bytes([len(graph), *(entry for v in graph for entry in (*(u + 1 for u in graph[v]), 0))])


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode(),
        f"My pieces, from plantri\n{TEXT}".encode(),
        gzip.compress(TEXT.replace("\n", "\r\n").encode("utf-16")),
        b"".join(map(nx.to_sparse6_bytes, GRAPHS)),
        b">>planar_code<<" + b"".join(map(planar_code, GRAPHS)),
    ],
    ids=["graph6", "titled", "packed", "sparse6", "planar_code"],
)
def test_graphs_are_printed_and_their_parts_told(content, cli):
    Path("in").write_bytes(content)
    ended = cli("gadgets", "in", "--best", 2, "--max-vertices", 41)
    assert [len(nx.from_graph6_bytes(code.encode())) for code in ended.out.split()] == [29, 41]
    assert "14/29 = 0.4828 on one edge\n  on 0-1: 12 more vertices with the profile (6, 6, 6, 5)" in ended.err
    assert ended.err.endswith("no gluing beats the first\n")


def test_json_with_a_host_in_another_format_and_skipped_pieces(cli):
    Path("in.g6").write_text(f"D??\n{TEXT}{mwif.to_graph6(nx.cycle_graph(70))}\n")
    Path("host.txt").write_text("a b\nb c\nc a\n")
    ended = cli("gadgets", "in.g6", "--hosts", "host.txt", "--max-vertices", 30, "--best", 1, "--json")
    result = json.loads(ended.out)
    assert (result["pieces"], result["hosts"], result["complete"]) == (4, 1, True)
    assert set(result["best"][0]) == {"graph6", "n", "forest", "host", "host_line", "parts"}
    assert set(result["best"][0]["parts"][0]) == {"piece", "line", "ports", "edge", "vertices", "profile"}
    assert [warning.split(": ")[1] for warning in result["warnings"]] == [
        "pieces with no edge or no third vertex were skipped",
        "pieces too large to fit were skipped",
    ]


@pytest.mark.parametrize(
    ("content", "words", "cause"),
    [
        ("C~\nC~\nC~~\n", (), "in.g6, line 3: a graph on 4 vertices takes 2 characters"),
        ("C~\n:BCd\n", (), "in.g6, line 2: this graph has a loop"),
        ("", (), "in.g6: "),
        ("C~\n", ("--hosts", "absent.g6"), "absent.g6: "),
    ],
)
def test_bad_files(content, words, cause, cli):
    Path("in.g6").write_text(content)
    ended = cli("gadgets", "in.g6", *words)
    assert (ended.status, ended.out) == (2, "")
    assert [cause in line for line in ended.err.splitlines()] == [True]


def test_the_list_does_not_depend_on_the_jobs(cli, atlas_codes, monkeypatch):
    monkeypatch.setattr("mwif.studies.gadget_search.profiles._TASK_WORK", 20)
    Path("in.g6").write_text("\n".join(atlas_codes[6]))
    Path("hosts.g6").write_text("\n".join(atlas_codes[4]))
    words = "gadgets", "in.g6", "--hosts", "hosts.g6", "--max-vertices", 12
    alone = cli(*words)
    assert len(alone.out.split()) == 10
    assert cli(*words, "--jobs", 2) == alone


def test_a_time_limit_ends_the_wait_for_a_silent_pipe():
    command = [sys.executable, "-m", "mwif", "gadgets", "-", "--time-limit", "0.5", "--json"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.wait(180) == 0
        assert json.loads(process.stdout.read())["complete"] is False
