"""Times whole processes with an empty cache against the same with a full one.

    python solver/benchmarks/first_start.py [--runs 3]

The window is offscreen unless QT_QPA_PLATFORM says otherwise.
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import networkx as nx

import mwif

_TARGET = 4
# The real entry point. With no file it gets one click. It ends with both live solves.
_APP = """
import sys
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from mwif_gui import app
from mwif_gui.window.desktop import Desktop

def start(desktop, files, start=Desktop.start):
    start(desktop, files)
    window, timer = desktop.windows[0], QTimer(desktop)
    if not files:
        click = window.canvas, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier, QPoint(40, 40)
        QTimer.singleShot(0, lambda: QTest.mouseClick(*click))

    def look():
        runs = window.workspace.live.runs
        if runs and all(run.is_finished for run in runs):
            timer.stop()
            print("optimal" * all(run.status == "optimal" for run in runs), flush=True)
            window.workspace.document.history.setClean()
            desktop.quit()

    timer.timeout.connect(look)
    timer.start(10)

Desktop.start = start
app.main(sys.argv[1:])
"""
_FIRST_SOLUTION = """
import sys, threading, mwif
stop = threading.Event()

def look(event):
    if event.weight and not stop.is_set():
        print("solution", flush=True)
        stop.set()

mwif.solve(mwif.read(sys.argv[1]), on_progress=look, stop=stop)
"""


def small_graphs() -> Iterator[tuple[str, nx.Graph]]:
    yield "5×6 grid", nx.grid_2d_graph(5, 6)
    yield "5-regular", nx.random_regular_graph(5, 30, seed=1)
    yield "density 0.3", nx.gnp_random_graph(30, 0.3, seed=1)
    yield "density 0.7", nx.gnp_random_graph(30, 0.7, seed=1)
    yield "Petersen[K3]", nx.lexicographic_product(nx.petersen_graph(), nx.complete_graph(3))


def cases(folder: Path) -> Iterator[tuple[str, list[str], str]]:
    """A title, Python's arguments, and a word of the line that ends the timing."""
    rng, path = random.Random(1), str(folder / "graph.graphml")
    solve = ["-m", "mwif", "solve", path]
    for name, graph in small_graphs():
        graph = nx.convert_node_labels_to_integers(graph)
        mwif.write(graph, path)
        yield f"{name}: forest", solve, "optimal"
        nx.set_node_attributes(graph, {v: rng.randint(100, 110) for v in graph}, "weight")
        mwif.write(graph, path)
        yield f"{name}: weighted tree, one pin", [*solve, "--problem", "tree", "--require", "17"], "optimal"
        yield f"{name}: weighted, both in the app", ["-c", _APP, path], "optimal"
    yield "The app, to the answers of a first click", ["-c", _APP], "optimal"
    mwif.write(mwif.generate("R_10000_30000_10_50"), path)
    yield "10,000 vertices, to a first solution", ["-c", _FIRST_SOLUTION, path], "solution"


def seconds(arguments: list[str], word: str, is_cold: bool) -> float:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        settings = {"MWIF_STATE_DIR": folder, "MWIF_COMPILE_IN_BACKGROUND": "0"}
        settings |= {"MWIF_CACHE_DIR": str(Path(folder, "cache"))} if is_cold else {}
        environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, **settings}
        started = time.perf_counter()
        command = [sys.executable, "-u", *arguments]
        with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE) as process:
            times = [time.perf_counter() for line in process.stdout or () if word.encode() in line]
    if not times:
        raise SystemExit(f"{arguments} never said {word!r}")
    return times[0] - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--runs", type=int, default=3)
    runs = parser.parse_args().runs
    mwif.prepare(print)
    print("| Process | Full cache (s) | Empty cache (s) | Ratio |\n| --- | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        for title, arguments, word in cases(Path(folder)):
            pairs = [[seconds(arguments, word, is_cold) for is_cold in (False, True)] for _ in range(runs)]
            warm, cold = map(statistics.median, zip(*pairs, strict=True))
            verdict = f"{cold / warm:.2f}" + " (missed)" * (cold > _TARGET * warm)
            print(f"| {title} | {warm:.2f} | {cold:.2f} | {verdict} |", flush=True)


if __name__ == "__main__":
    main()
