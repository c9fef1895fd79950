"""Counting optima: the library on the grid and the planar counterexamples, and the app after an edit.

Usage: python solver/benchmarks/optima.py INSTANCES
"""

import argparse
import random
import statistics
import time
from pathlib import Path

import networkx as nx
from app import in_window, load, own_state, report, send, until
from PySide6.QtCore import QEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import mwif
from mwif_gui.window.main_window import MainWindow

DRAWINGS = ("G_5_6_1_1", "triangulation_30", "R_30_60_1_1", "R_30_100_1_1", "R_30_130_10_50", "R_30_220_1_1")
EDITS = 10


def counts(instances: Path) -> None:
    graphs = {path.stem: mwif.read(path) for path in sorted((instances / "planar").glob("*.g6"))}
    for name, graph in ({"the unit 10×10 grid": nx.grid_2d_graph(10, 10)} | graphs).items():
        for problem in mwif.PROBLEMS:
            start = time.perf_counter()
            found = mwif.optima(graph, problem)
            seconds = time.perf_counter() - start
            figure = f"{found.count:,} of {found.weight} vertices, in {seconds:.2f} s"
            report(f"Optimal {problem}s of {name}", figure, "10 s", seconds < 10)


async def edits(window: MainWindow, is_profile: bool) -> list[float]:
    """By turns a vertex gets a new weight, and two are joined or parted."""
    workspace, pages, source, times = window.workspace, window.panels.explore, random.Random(1), []
    keys, follower = sorted(workspace.document.drawing.vertices), workspace.optima
    window.panels.bring(pages.profile if is_profile else pages.optima)
    workspace.profiler.choose(source.sample(keys, 4))

    def is_shown() -> bool:
        return bool(workspace.profiler.states) if is_profile else follower.is_on_show

    for edit in range(EDITS):
        workspace.document.selection.replace(source.sample(keys, 2 - edit % 2))
        await until(lambda: workspace.tasks.is_idle)
        start, revision = time.perf_counter(), workspace.document.revision
        await send(QTest.keyClick, window.windowHandle(), source.choice("2345") if edit % 2 else "x")
        await until(is_shown)
        await send(QApplication.sendPostedEvents, window, QEvent.Type.UpdateRequest)
        times += [time.perf_counter() - start] * (workspace.document.revision != revision)
    return times


async def drawings(window: MainWindow, folder: Path) -> None:
    for name in DRAWINGS:
        mwif.write(mwif.generate(name), folder / f"{name}.mwif")
        for what in ("optima", "profile"):
            await load(window, folder / f"{name}.mwif")
            times = await edits(window, what == "profile")
            figure = f"median {statistics.median(times):.2f} s, worst {max(times):.2f} s"
            report(f"Edit to {what} on screen, {name}", figure, "0.5 s", max(times) < 0.5)


def main() -> None:
    parser = argparse.ArgumentParser(description="Print the times of optima and profile as a Markdown table.")
    parser.add_argument("instances", type=Path, help="the folder that holds planar/")
    instances = parser.parse_args().instances
    mwif.prepare(print)
    print("| What | Measured | Target |\n| --- | --- | --- |")
    counts(instances)
    with own_state() as folder:
        in_window(lambda window: drawings(window, folder))


if __name__ == "__main__":
    main()
