import json
import re
import subprocess
import sys

import networkx as nx
import pytest

import mwif
from mwif.cli import main
from tests.graph_files import SAMPLES
from tests.processes import APART, press_ctrl_c

PLAIN = SAMPLES / "plain.col"
DOCUMENT = SAMPLES.parent / "documents" / "version-1.mwif"


@pytest.fixture
def solve(capsys):
    def run(*words):
        assert main(["solve", *map(str, words), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def test_json_holds_the_result_in_the_files_own_names(solve):
    record = solve(SAMPLES / "utf8-repeated-edge.gml", "--method", "lagrange")
    assert (record["status"], record["weight"], record["bound"], record["gap"]) == ("optimal", 40, 40, 0)
    assert (record["problem"], record["method"], record["engine"]) == ("forest", "lagrange", None)
    assert (record["removed"], record["graph"]) == (["Évora", "Oslo"], {"vertices": 6, "edges": 8})
    assert "merged" in record["warnings"][0]


@pytest.mark.parametrize("engine", ["auto", "scip"])
def test_engines_print_nothing_of_their_own(engine, capfd):
    assert (
        main(["solve", str(PLAIN), "--json", "--problem", "tree", "--method", "mtz", "--engine", engine]) == 0
    )
    assert json.loads(capfd.readouterr().out)["weight"] == 31


def test_the_summary_for_people(capsys, tmp_path):
    mwif.write(nx.Graph([("a,b", "\x1b[2J")]), tmp_path / "graph.mwif")
    assert main(["solve", str(tmp_path / "graph.mwif")]) == 0
    out, err = capsys.readouterr()
    assert {"status    optimal (proven)", "forest    2", 'vertices  "a,b", \\x1b[2J'} <= set(out.splitlines())
    assert "\r" not in err


def test_pins(solve):
    record = solve(PLAIN, "--require", "1, 3", "--forbid", "5", "--forbid", "6")
    assert (record["weight"], {1, 3} <= set(record["vertices"])) == (12, True)


def test_pins_that_cannot_hold_show_their_cycle(capsys):
    assert main(["solve", str(PLAIN), "--require", "1,4,5", "--json"]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["status"] == "infeasible"
    assert re.search(r"cycle [145] – [145] – [145]", err)


def test_a_documents_pins_apply_until_a_flag_overrides_them(solve):
    assert solve(DOCUMENT)["removed"] == [7]
    assert solve(DOCUMENT, "--require", "7")["removed"] == ["007"]


def test_a_pinned_name_may_have_a_comma(solve, tmp_path):
    mwif.write(nx.grid_2d_graph(2, 2), tmp_path / "grid.graphml")
    assert solve(tmp_path / "grid.graphml", "--forbid", "(0, 1)")["removed"] == ["(0, 1)"]


def test_weights_from_a_table(solve, tmp_path):
    table = tmp_path / "costs.csv"
    table.write_text("id;weight;cost\n" + "".join(f"{v};1;0,5\n" for v in range(1, 7)))
    assert solve(PLAIN, "--weights", table)["weight"] == 4
    assert solve(PLAIN, "--weights", table, "--weight", "cost")["weight"] == 2


@pytest.fixture
def hard(tmp_path):
    mwif.write(mwif.generate("R_300_2000_10_50"), tmp_path / "hard.col")
    return tmp_path / "hard.col"


def test_a_time_limit_is_a_result(solve, hard):
    record = solve(hard, "--time-limit", "0.1", "--threads", "1", "--seed", "3")
    assert record["status"] == "time_limit"
    assert record["gap"] == (record["bound"] - record["weight"]) / record["bound"] > 0


# Windows has no pseudo-terminal that Python can open. SCIP is loaded first, as its libraries vie for Ctrl-C.
_AS_ON_A_TERMINAL = """
import sys, mwif.cli, mwif.mip.engines
mwif.mip.engines._engine("scip")
sys.stderr.isatty = lambda: True
sys.exit(mwif.cli.main())
"""


@pytest.mark.parametrize("options", [[], ["--method", "mtz", "--engine", "scip"]])
def test_a_terminal_sees_progress_and_ctrl_c_prints_the_best_so_far(options, hard):
    mwif.prepare()
    command = [
        sys.executable,
        "-c",
        _AS_ON_A_TERMINAL,
        "solve",
        hard,
        "--json",
        "--time-limit",
        "60",
        *options,
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **APART) as process:
        shown = b""
        while not re.search(rb"\r[\d.]+ s  weight [1-9]\d*  bound \d+  gap", shown):
            assert process.poll() is None, shown
            shown += process.stderr.read1()
        press_ctrl_c(process)
        record = json.loads(process.communicate()[0])
    assert (process.returncode, record["status"]) == (130, "stopped")
    assert nx.is_forest(mwif.read(hard).subgraph(record["vertices"]))
