import subprocess
import sys
import threading
import time
from contextlib import closing
from pathlib import Path

import networkx as nx
import psutil
import pytest

import mwif
from mwif import workers
from mwif.studies.batch.journal import Journal
from mwif.studies.batch.records import Record, parse
from mwif.workers.local import Processes
from mwif.workers.tasks import outcome_of
from tests.processes import APART, ON_WINDOWS, press_ctrl_c
from tests.reference import brute_force

OUTPUT = ("-o", "results.csv")
RESULTS = Path("results.csv")
HARD = nx.gnm_random_graph(200, 1500, seed=1)


class InProcess:
    """Spares each test the start of a worker process."""

    def __init__(self):
        self.outcomes = []

    def capacity(self):
        return 1

    def submit(self, ticket, task):
        self.outcomes.append((ticket, outcome_of(task, threading.Event())))

    def collect(self, _timeout):
        outcomes, self.outcomes = self.outcomes, []
        return outcomes

    def close(self):
        pass


@pytest.fixture
def batch(cli, monkeypatch):
    monkeypatch.setattr(workers, "open_workers", lambda *_: closing(InProcess()))
    return lambda *words: cli("batch", *OUTPUT, *words)


def test_a_row_for_each_run(batch, rows, graphs):
    Path("graphs/deeper").mkdir()
    Path("graphs/deeper/three.g6").write_text("Bw\n\nC~\nC!\n")
    Path("graphs/README.md").write_text("two words")
    options = ("--method", "auto,tcyc", "--problem", "forest,tree", "--engine", "scip")
    assert batch("graphs", next(iter(graphs)), *options).status == 0
    graphs |= {f"graphs/deeper/three.g6:{line}": nx.complete_graph(n) for line, n in ((1, 3), (3, 4))}
    *solved, damaged = rows()
    assert [(row["file"], row["problem"], row["method"], row["status"], row["weight"]) for row in solved] == [
        (file, problem, method, "optimal", str(brute_force(graph, problem)))
        for file, graph in graphs.items()
        for problem in mwif.PROBLEMS
        for method in ("auto", "tcyc")
    ]
    assert (solved[1]["engine"], solved[1]["n"], solved[1]["m"]) == ("scip", "9", "16")
    assert (damaged["status"], "three.g6, line 4" in damaged["error"]) == ("error", True)


def test_a_second_run_does_only_what_is_missing(batch, cli, rows, graphs, tmp_path, monkeypatch):
    batch(*list(graphs)[:3])
    before = RESULTS.read_bytes()
    assert "5 runs done, 3 already there" in batch(".", "--threads", 1).err
    assert RESULTS.read_bytes().startswith(before)
    mwif.write(nx.path_graph(2), next(iter(graphs)))
    monkeypatch.chdir("graphs")
    ended = cli("batch", tmp_path / "graphs", "--method", "auto,dp", "-o", "../results.csv")
    assert "9 runs done, 7 already there" in ended.err
    assert len(rows()) == 17


def test_a_file_of_the_first_release_still_resumes(batch):
    Path("one.g6").write_bytes(b"Bw\n")
    Path("two.g6").write_bytes(b"Bw\nC~\n")
    RESULTS.write_text(
        "file,status,problem,method,engine,weight,bound,gap,root_bound,nodes,seconds,n,m,engine_option,"
        "time_limit,threads,seed,error,instance\n"
        "one.g6,optimal,forest,auto,,2,2,0.0,,,0.1,3,3,auto,,1,0,,i6e4dab4a8c5880ac\n"
        "two.g6:2,optimal,forest,auto,,2,2,0.0,,,0.1,4,6,auto,,1,0,,i52674718211e7831\n"
    )
    assert "1 run done, 2 already there" in batch(".").err


def test_twins_in_two_folders_each_get_a_row(batch, rows):
    for folder in "ab":
        Path(folder).mkdir()
        Path(folder, "x.g6").write_text("Bw")
    batch("a")
    batch("a", "b")
    assert [row["file"] for row in rows()] == ["a/x.g6", "b/x.g6"]


def test_only_a_longer_time_limit_repeats_an_unproven_run(batch, rows):
    mwif.write(HARD, "hard.g6")
    mwif.write(nx.path_graph(3), "easy.g6")
    for limit in (0.02, 0.02, 0.01, 0.03):
        batch("hard.g6", "--time-limit", limit)
    for limit in (100, 200):
        batch("easy.g6", "--time-limit", limit)
    expected = [("time_limit", "0.02"), ("time_limit", "0.03"), ("optimal", "100.0")]
    assert [(row["status"], row["time_limit"]) for row in rows()] == expected


def test_a_bad_file_is_one_row_until_it_is_mended(batch, rows):
    Path("bad.col").write_text("p edge 2 1\ne 1 9\n")
    for _ in range(2):
        ended = batch("bad.col", "--problem", "forest,tree")
        assert (ended.status, "2 failed" in ended.err) == (0, True)
        assert [(row["status"], row["error"][:15]) for row in rows()] == [("error", "bad.col, line 2")]
    Path("bad.col").write_text("p edge 2 1\ne 1 2\n")
    batch("bad.col", "--problem", "forest,tree")
    assert [row["status"] for row in rows()] == ["optimal", "optimal"]


def test_pins_and_the_weight_attribute_apply(batch, rows):
    triangle = nx.complete_graph(3)
    nx.set_node_attributes(triangle, {0: "in", 1: "in", 2: "in"}, "pin")
    mwif.write(triangle, "pinned.mwif")
    Path("cost.gml").write_text("graph [ node [ id 0 cost 2.5 ] ]")
    batch("pinned.mwif")
    batch("cost.gml", "--weight", "cost")
    assert [(row["status"], row["weight"]) for row in rows()] == [("infeasible", ""), ("optimal", "2.5")]


def test_names_stay_text(batch, rows):
    odd, shown = ("a,b;c.g6",) * 2 if ON_WINDOWS else ('a,"b"\nc.g6', 'a,"b"\\nc.g6')
    names = ["=1+1.g6", "@a.g6", odd, "007", "É.g6"]
    for name in names:
        Path(name).write_text("Bw")
    batch(*names)
    assert [row["file"] for row in rows()] == ["'=1+1.g6", "'@a.g6", shown, "./007", "É.g6"]
    assert parse(RESULTS.read_bytes()).records[0].file == names[0]
    assert "0 runs done" in batch(*names).err


def test_a_file_cut_at_any_byte_keeps_its_whole_rows(tmp_path):
    path = tmp_path / "results.csv"
    records = [Record(f'É,"{at}"', "optimal", weight=10, instance=f"i{at:016}") for at in range(2)]

    def complete():
        with closing(Journal(path)) as journal:
            missing = [record for record in records if not journal.has(record)]
            for record in missing:
                journal.append(record)
        return len(missing)

    complete()
    whole = path.read_bytes()
    for size in range(len(whole)):
        path.write_bytes(whole[:size])
        assert complete() == min(2, whole[size + 1 :].count(b"\n"))
        assert path.read_bytes() == whole


def test_rows_are_added_as_a_spreadsheet_saved_the_others(batch, graphs):
    batch(next(iter(graphs)))
    header, row = RESULTS.read_text().replace(",", ";").splitlines()
    RESULTS.write_text(f"notes;{header}\r\nmine;{row}", encoding="utf-8-sig")
    assert "7 runs done, 1 already there" in batch("graphs").err
    sheet = parse(RESULTS.read_bytes())
    assert ([record.file for record in sheet.records], sheet.rows[0][0]) == (list(graphs), "mine")


@pytest.mark.parametrize("content", ["name,age\nAda,36", "file,status,problem,method,weight,bound,seconds\n"])
def test_another_file_is_left_alone(content, batch, graphs):
    RESULTS.write_text(content)
    ended = batch("graphs")
    assert (ended.status, "column" in ended.err, RESULTS.read_text()) == (2, True, content)


def test_two_batches_cannot_share_a_file(batch, graphs):
    with closing(Journal(RESULTS)):
        assert "another batch" in batch("graphs").err
        assert RESULTS.read_bytes().startswith(b"file,status,")
    assert "8 runs done" in batch("graphs").err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("graphs", "--method", "cyc,nope"), "unknown method 'nope'"),
        (("graphs", "--problem", "path"), "unknown problem"),
        (("graphs", "--time-limit", "-1"), "time limit"),
        (("graphs", "--jobs", "2", "--scheduler", "x"), "not allowed with"),
        (("graphs", "-o", "no/results.csv"), "No such file"),
        (("nowhere",), "nowhere: No such file"),
    ],
)
def test_bad_options_are_refused_before_any_run(words, cause, batch, graphs):
    ended = batch(*words)
    assert (ended.status, cause in ended.err, RESULTS.exists()) == (2, True, False)


def test_a_terminal_gets_a_progress_bar(batch, graphs, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "/8 runs  0:00:" in batch("graphs").err


def test_a_dead_worker_is_one_row_and_is_tried_again(cli, rows, graphs, monkeypatch):
    submit = Processes.submit

    def kill_the_second(pool, ticket, task):
        submit(pool, ticket, task)
        if ticket == 1:
            pool._busy[ticket].process.kill()

    monkeypatch.setattr(Processes, "submit", kill_the_second)
    assert cli("batch", "graphs", "--jobs", 2, *OUTPUT).status == 0
    assert sorted(row["status"] for row in rows()) == ["error"] + ["optimal"] * 7
    assert "the worker died" in RESULTS.read_text()
    assert "1 run done" in cli("batch", "graphs", *OUTPUT).err
    expected = {file: str(brute_force(graph, "forest")) for file, graph in graphs.items()}
    assert sorted((row["file"], row["weight"]) for row in rows()) == sorted(expected.items())


@pytest.mark.parametrize(
    ("end", "status"), [(subprocess.Popen.kill, 1 if ON_WINDOWS else -9), (press_ctrl_c, 130)]
)
def test_a_killed_batch_keeps_its_runs_and_leaves_no_worker(end, status, batch, rows, graphs):
    mwif.write(HARD, "hard.g6")
    command = [sys.executable, "-m", "mwif", "batch", "graphs", "hard.g6", "--time-limit", "100", *OUTPUT]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **APART) as process:
        while process.poll() is None and not (RESULTS.exists() and len(rows()) == 8):
            time.sleep(0.02)
        children = psutil.Process(process.pid).children()
        # Ctrl-C reaches the whole group, and a kill only the parent.
        end(process)
        # The pipe ends only once the workers, which share it, have ended too.
        err = process.communicate(timeout=60)[1]
    assert (process.returncode, "Traceback" in err, bool(children)) == (status, False, True)
    assert "1 run done, 8 already there" in batch("graphs", "hard.g6", "--time-limit", 0).err


def test_rows_carry_what_the_reader_assumed(batch, rows):
    Path("counts.txt").write_text("3 2\n1 2\n2 3\n")
    Path("two.pc").write_bytes(b">>planar_code<<" + bytes([2, 2, 0, 1, 0, 2, 2, 2, 0, 1, 1, 0]))
    batch("two.pc")
    batch("counts.txt", "--format", "edgelist")
    assert [(row["file"], row["m"], row["warnings"]) for row in rows()] == [
        ("two.pc:1", "1", ""),
        ("two.pc:2", "1", "repeated edges were merged: 1 of the 2 listed."),
        ("counts.txt", "2", "repeated edges were merged: 1 of the 3 listed."),
    ]
    whole = RESULTS.read_bytes()
    RESULTS.write_bytes(whole[:-9])
    batch("counts.txt", "--format", "edgelist")
    assert [row["warnings"][-7:] for row in rows()] == ["", "listed.", "listed."]
