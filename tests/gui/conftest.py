"""A real window offscreen, with settings of its own, that must leave no thread, widget or error behind."""

import asyncio
import os
import sys
import threading
from importlib.resources import files

import pytest

os.environ["QT_QPA_PLATFORM"] = "offscreen"

import qasync
from PySide6.QtCore import QEvent
from PySide6.QtGui import QFontDatabase

import mwif
from mwif_gui.basics.background import join_workers
from mwif_gui.basics.notices import Notices
from mwif_gui.window.desktop import Desktop
from tests.gui.user import PATIENCE_SECONDS, User, until


@pytest.fixture(scope="session")
def compiled():
    mwif.prepare()


@pytest.fixture(scope="session", autouse=True)
def _fonts(qapp):
    """Offscreen, Windows has no font, and every letter would be a wide box."""
    if sys.platform == "win32":
        for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"):
            QFontDatabase.addApplicationFont(str(files("matplotlib") / "mpl-data" / "fonts" / "ttf" / name))


@pytest.fixture
def loop(qapp):
    """pytest-qt runs Qt's events but no asyncio loop, so this one is declared to be running."""
    loop = qasync.QEventLoop(qapp)
    asyncio.set_event_loop(loop)
    asyncio._set_running_loop(loop)
    yield loop
    asyncio._set_running_loop(None)
    asyncio.set_event_loop(None)
    loop.close()


@pytest.fixture
def unexpected(monkeypatch):
    """The errors that the app showed though they were no fault of the input."""
    errors, report = [], Notices.report

    def record(notices, error):
        if not isinstance(error, mwif.InputError):
            errors.append(error)
        report(notices, error)

    monkeypatch.setattr(Notices, "report", record)
    yield errors
    if errors:
        raise errors[0]


@pytest.fixture
def state(tmp_path, monkeypatch):
    monkeypatch.setenv("MWIF_STATE_DIR", str(tmp_path / "state"))
    monkeypatch.chdir(tmp_path)
    return tmp_path / "state"


@pytest.fixture
def launch(qapp, qtbot, loop, compiled, unexpected, state):
    threads, desktops = set(threading.enumerate()), []

    def launch(*paths):
        desktops.append(Desktop(qapp))
        desktops[-1].start(paths)
        return User(desktops[-1].windows[0])

    qapp.clipboard().clear()
    yield launch
    for desktop in reversed(desktops):
        for window in desktop.windows:
            window.workspace.document.history.setClean()
        desktop.quit()
        until(loop.create_task(desktop.until_closed()).done)
    until(lambda: not asyncio.all_tasks(loop))
    qapp.clipboard().clear()

    def widgets_are_gone():
        qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        return not any(widget.inherits("QMainWindow") for widget in qapp.topLevelWidgets())

    until(widgets_are_gone)
    for desktop in desktops:
        desktop.settings.deleteLater()
        desktop.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    # Last, or the windows that a failure leaves behind would fail every later test.
    assert join_workers(PATIENCE_SECONDS)
    assert set(threading.enumerate()) <= threads


@pytest.fixture
def user(launch):
    return launch()


@pytest.fixture
def graph_file(tmp_path):
    """Writes a generated graph of the given name."""

    def write(name):
        mwif.write(mwif.generate(name, seed=1), tmp_path / f"{name}.fvs")
        return tmp_path / f"{name}.fvs"

    return write


@pytest.fixture
def text_file(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write
