"""Proves a graph in the app as a user would, by keys in a real window on a screen of its own. Linux only."""

from __future__ import annotations

import csv
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from system import install_packages, provide_qt_libraries

_TOOLS = {"Xvfb": "xvfb", "openbox": "openbox", "xdotool": "xdotool"}
_PATIENCE_SECONDS = 600
_EXPORT = "Export Table of Runs"


def provide_screen() -> None:
    provide_qt_libraries(window=True)
    if missing := {tool: package for tool, package in _TOOLS.items() if not shutil.which(tool)}:
        install_packages(missing)


def prove(app: Path, graph: Path, settings: dict[str, str]) -> dict[str, str]:
    """Open ``graph``, press Solve, and return the finished run's row in the table that the app exports."""
    provide_screen()
    with ExitStack() as cleanup:
        screen = _Screen(cleanup, graph.parent, settings)
        process = screen.start(app, graph.name)
        screen.press(graph.stem, "F5")
        row = _until(lambda: screen.finished_run(graph), "the run's end")
        screen.press(graph.stem, "ctrl+q")
        if status := process.wait(_PATIENCE_SECONDS):
            sys.exit(f"The app ended with status {status}.")
        return row


class _Screen:
    def __init__(self, cleanup: ExitStack, folder: Path, settings: dict[str, str]) -> None:
        self._cleanup, self._options = cleanup, {"cwd": folder, "env": dict(settings), "text": True}
        self._processes: list[subprocess.Popen[str]] = []
        quiet = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        server = self.start("Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1400x900x24", **quiet)
        self._options["env"].update(DISPLAY=f":{server.stdout.readline().strip()}", QT_QPA_PLATFORM="xcb")
        # Without a window manager no window gets the keys.
        self.start("openbox", **quiet)

    def start(self, *command: object, **streams: Any) -> subprocess.Popen[str]:
        process = self._cleanup.enter_context(subprocess.Popen(command, **self._options, **streams))
        self._cleanup.callback(process.terminate)
        self._processes.append(process)
        return process

    def press(self, title: str, keys: str) -> None:
        _until(lambda: self._is_active(title), f"the window {title}")
        self._xdotool("key", keys)

    def finished_run(self, graph: Path) -> dict[str, str] | None:
        table = graph.with_name(f"runs-{time.monotonic_ns()}.csv")
        self.press(graph.stem, "ctrl+shift+r")
        self.press(_EXPORT, "ctrl+a")
        self._xdotool("type", str(table))
        self._xdotool("key", "Return")
        _until(table.exists, table.name)
        row = next(csv.DictReader(table.read_text("utf-8-sig").splitlines()), None)
        return row if row and (row["seconds"] or row["status"] == "failed") else None

    def _is_active(self, title: str) -> bool:
        if ended := [process.args[0] for process in self._processes if process.poll() is not None]:
            sys.exit(f"{ended[0]} ended too early.")
        return title in self._xdotool("getactivewindow", "getwindowname")

    def _xdotool(self, *words: str) -> str:
        return subprocess.run(["xdotool", *words], capture_output=True, **self._options).stdout


def _until(found: Callable[[], Any], what: str) -> Any:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        time.sleep(1)
        if value := found():
            return value
    sys.exit(f"Waited in vain for {what}.")
