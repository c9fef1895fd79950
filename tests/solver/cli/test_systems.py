"""The command line in the shells, consoles and file systems of Windows, as far as each runs here."""

import json
import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import mwif
from mwif.cli import COMMANDS, build_parser, main
from mwif.cli.options import ManyFiles
from tests.processes import ON_WINDOWS

on_windows = pytest.mark.skipif(not ON_WINDOWS, reason="only Windows does this")
MWIF = [sys.executable, "-m", "mwif"]


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("pattern", "found"),
    [
        ("*.g6", "g1.g6 g2.g6 g[1].g6"),
        ("g?.g6", "g1.g6 g2.g6"),
        ("g[1].g6", "g[1].g6"),
        ("g[12].g6", "g1.g6 g2.g6"),
        ("run[1]/*", "run[1]/a.g6"),
        ("**/a.g6", "run1/a.g6 run[1]/a.g6"),
        ("*.col", "*.col"),
    ],
)
def test_wildcards(pattern, found):
    for name in ("g2.g6", "g1.g6", "g[1].g6", ".hidden.g6", "run1/a.g6", "run[1]/a.g6"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).touch()
    assert mwif.expand_wildcards([pattern]) == list(map(Path, found.split()))


def test_every_command_that_takes_several_files_expands_wildcards(capsys):
    commands = build_parser()._subparsers._group_actions[0].choices
    lists = [each for name in COMMANDS for each in commands[name]._actions if each.nargs in ("+", "*")]
    assert {type(each) for each in lists} == {ManyFiles}
    assert main(["batch", "*.g6", "-o", "results.csv"]) == 2
    assert "*.g6: No such file" in capsys.readouterr().err


def test_other_scripts_and_spaces_survive_a_redirection():
    path = Path("mes données", "граф 图.csv")
    path.parent.mkdir()
    path.write_text("source,target\nΩ,東京\n", "utf-8")
    settings = os.environ | ({} if ON_WINDOWS else {"PYTHONUTF8": "1"})
    done = subprocess.run([*MWIF, "solve", path, "--method", "anneal"], capture_output=True, env=settings)
    assert "vertices  Ω, 東京\n".encode() in done.stdout


@pytest.mark.parametrize("errors", [subprocess.PIPE, subprocess.STDOUT])
def test_a_reader_that_has_had_enough_ends_the_command_quietly(errors):
    Path("many.g6").write_text("Bw\n" * 200_000)
    command = [*MWIF, "hunt", "many.g6", "--where", "n > 1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as process:
        assert process.stdout.readline() == b"Bw\n"
        process.stdout.close()
        assert not (process.stderr and process.stderr.read())
    assert process.returncode == 141


def test_a_command_works_with_no_standard_streams():
    code = "import sys, mwif.cli; sys.stdout = sys.stderr = None; sys.exit(mwif.cli.main())"
    subprocess.run([sys.executable, "-c", code, "generate", "cube", "-o", "cube.json"], check=True)
    assert json.loads(Path("cube.json").read_bytes())


@on_windows
def test_a_file_that_is_open_elsewhere_is_waited_for_and_then_named(capsys):
    words = ["generate", "cube", "-o", "open.col"]
    Path("open.col").write_text("old")
    with open("open.col", "rb") as file:
        assert main(words) == 2
        assert "open.col: another program has this file open" in capsys.readouterr().err
        assert [each.read_text() for each in Path().iterdir()] == ["old"]
        (letting_go := threading.Timer(0.1, file.close)).start()
        assert main(words) == 0
        letting_go.join()
    assert len(mwif.read("open.col")) == 8


@on_windows
def test_a_name_that_windows_bars_is_explained(capsys):
    assert main(["generate", "cube", "-o", "why?.col"]) == 2
    assert "no name may hold" in capsys.readouterr().err
