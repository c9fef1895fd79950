import os
import subprocess
import sys

import pytest

from mwif.cli import COMMANDS, main
from tests.graph_files import SAMPLES

PLAIN = str(SAMPLES / "plain.col")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "required: COMMAND"),
        (["resolve"], "invalid choice"),
        (["solve", "absent.col"], "absent.col: No such file"),
        (["solve", str(SAMPLES / "vertex-out-of-range.col")], "vertex-out-of-range.col, line 16: vertex 99"),
        (["solve", "many.g6"], "'mwif batch', or search them with 'mwif hunt'"),
        (["solve", PLAIN, "--method", "guess"], "invalid choice: 'guess'"),
        (["solve", PLAIN, "--time-limit", "nan"], "time limit"),
        (["solve", str(SAMPLES / "self-loop.col"), "--threads", "0"], "threads"),
        (["solve", PLAIN, "--require", "1,9"], "--require: the graph has no vertex '9'"),
        (["solve", PLAIN, "--weight", "cost"], "no vertex attribute 'cost'"),
        (["convert", PLAIN, "out.docx"], "out.docx: the extension names no format"),
        (["convert", PLAIN, "absent/out.gml"], "No such file"),
        (["generate", "G_9", "-o", "out.fvs"], "such as G_9_9_10_25"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(words, cause, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "many.g6").write_text("Bw\nC~\n")
    assert main(words) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert cause in err


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_gets_one_line():
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "mwif", "solve", PLAIN]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2
    assert done.stderr.splitlines()[-1].startswith("mwif: cannot write the output")


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)])
def test_help_imports_nothing_heavy(command):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "mwif", *command, "--help"], capture_output=True, text=True
    )
    assert done.stdout.startswith("usage: mwif")
    assert [name for name in ("numpy", "networkx", "numba", "PySide6") if name in done.stderr] == []
