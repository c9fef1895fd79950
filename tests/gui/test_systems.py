"""What Windows and macOS ask of the app. The events of macOS are sent by hand, so this runs anywhere."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtWidgets import QFileDialog

import mwif
from mwif_gui.basics import keys
from mwif_gui.commands.table import MENUS
from mwif_gui.document.drawing import Drawing
from mwif_gui.storage.files import write_bytes
from mwif_gui.storage.kept_runs import KeptRun
from mwif_gui.storage.recovery import Spare
from tests.gui.user import until

TRIANGLE = "p edge 3 3\ne 1 2\ne 2 3\ne 3 1\n"
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows does this")

# The real entry point, since the events go to its own application.
_FROM_THE_DOCK = """
import asyncio, sys
from PySide6.QtCore import QEvent
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication, QMessageBox
from mwif_gui import app
from mwif_gui.solving.warm_up import WarmUp
from mwif_gui.window.desktop import Desktop

def send(event):
    QApplication.sendEvent(QApplication.instance(), event)
    return event.isAccepted()

async def until(condition):
    while not (outcome := condition()):
        await asyncio.sleep(0.01)
    return outcome

async def act(desktop):
    titles = lambda: [window.workspace.document.title for window in desktop.windows]
    send(QFileOpenEvent("late.col"))
    await until(lambda: "Untitled" not in titles())
    print(titles())
    desktop.windows[0].menus.actions["vertex.add"].trigger()
    for answer in (QMessageBox.Cancel, QMessageBox.Discard):
        print(send(QEvent(QEvent.Quit)), titles())
        (await until(QApplication.activeModalWidget)).button(answer).click()
        await asyncio.sleep(0.05)

def begin(desktop, qt, begin=Desktop.__init__):
    begin(desktop, qt)
    send(QFileOpenEvent("early.col"))
    if sys.argv[1] == "at once":
        send(QEvent(QEvent.Quit))
    else:
        desktop.acting = asyncio.ensure_future(asyncio.sleep(0.05))
        desktop.acting.add_done_callback(lambda _: desktop.tasks.start(act(desktop)))

Desktop.__init__, WarmUp.run = begin, lambda _: asyncio.sleep(0)
sys.exit(app.main(sys.argv[2:]))
"""


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["later"], ["['early.col', 'late.col']", "False ['early.col']", "False ['early.col']"]),
        (["at once", "*.col"], []),
    ],
)
def test_the_dock_quits_as_the_menu_does_and_the_finder_opens_files(words, said, state, text_file):
    for name in ("early.col", "late.col"):
        text_file(name, TRIANGLE)
    command = [sys.executable, "-c", _FROM_THE_DOCK, *words]
    done = subprocess.run(command, capture_output=True, text=True, timeout=180)
    assert (done.returncode, done.stdout.splitlines(), "Traceback" in done.stderr) == (0, said, False), done
    assert not list(state.glob("recovery/*"))


def test_a_file_from_the_finder_replaces_no_work_and_opens_no_document_twice(user, tmp_path):
    desktop, path = user.window.desktop, tmp_path / "cube.mwif"
    mwif.write(mwif.generate("cube"), path)
    user.click((100, 80))
    desktop.show_file(path)
    until(lambda: desktop.windows[-1].workspace.document.path == path)
    desktop.show_file(path)
    assert [len(window.workspace.document.drawing.vertices) for window in desktop.windows] == [1, 8]


def test_macos_takes_none_of_the_shortcuts(monkeypatch):
    monkeypatch.setattr(keys, "_ON_MACOS", True)
    taken = "H M Space Tab ` F1 F3 F5 Shift+Q Shift+3 Shift+4 Shift+5 Shift+/ Alt+H Alt+M Alt+D Alt+8 Alt+Esc"
    typed = [each for menu in MENUS for _, command in menu.commands() for each in command.keys.split()]
    ours = [keys.shortcut(each).toString() for each in typed]
    assert len(set(ours)) == len(ours)
    assert not set(ours) & {"F11", *(f"Ctrl+{each}" for each in taken.split())}
    assert {each for each in ours if each.startswith("Alt")} == {"Alt+Left", "Alt+Right"}


def test_the_name_offered_for_saving_is_one_that_windows_allows(user):
    user.document.replace(Drawing(), 'n/2: "best"?')
    user.press("Ctrl+S")
    offered = user.dialog(QFileDialog).selectedFiles()[0]
    user.leave_dialog("Esc")
    assert Path(offered).name == "n-2- -best--.mwif"


def test_runs_of_one_moment_are_kept_apart(tmp_path, monkeypatch):
    monkeypatch.setattr("time.time_ns", lambda: 1)
    assert len({KeptRun.fresh(tmp_path, Drawing()).checkpoint for _ in range(2)}) == 2


def test_work_that_is_discarded_while_its_spare_is_written_stays_gone(tmp_path, monkeypatch):
    spare = Spare.fresh(tmp_path)
    spare.make_room()
    with monkeypatch.context() as patch:
        # As on Windows, while the writer has a file open.
        patch.setattr("shutil.rmtree", lambda *_, **__: None)
        spare.discard()
    spare.write(Drawing(), "late", None)
    assert not list(tmp_path.glob("recovery/*"))


@on_windows
def test_an_export_says_that_its_file_is_open_elsewhere(tmp_path):
    write_bytes(tmp_path / "runs.csv", b"old")
    with (tmp_path / "runs.csv").open("rb"), pytest.raises(mwif.InputError, match="has this file open"):
        write_bytes(tmp_path / "runs.csv", b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


@on_windows
def test_an_app_with_no_console_keeps_its_messages(tmp_path):
    code = "import sys, mwif_gui.app; sys.stdout = sys.stderr = None; mwif_gui.app.main(['--nope'])"
    subprocess.run([sys.executable, "-c", code], env=os.environ | {"TMPDIR": str(tmp_path)})
    assert "--nope" in (tmp_path / "mwif-gui.log").read_text("utf-8")
