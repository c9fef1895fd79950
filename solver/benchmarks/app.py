"""The app's figures: start-up, stalls, live answers, frame rates, a huge graph and a soak.

Usage: python solver/benchmarks/app.py INSTANCES

Runs offscreen at 1280×720 unless QT_QPA_PLATFORM says otherwise. Memory is read from /proc, so on Linux.
"""

import argparse
import asyncio
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import qasync
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import mwif
from mwif_gui.window.desktop import Desktop
from mwif_gui.window.main_window import MainWindow

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
SOAK_ROUNDS = 200

# The real entry point, which says when its canvas has been painted and its loop takes input.
_START = """
import os
from PySide6.QtCore import QTimer
from mwif_gui import app
from mwif_gui.canvas import canvas
paint = canvas.paint_canvas
canvas.paint_canvas = lambda *arguments: (paint(*arguments), QTimer.singleShot(0, lambda: os._exit(0)))
app.main([])
"""


def report(what: str, figure: str, target: str = "", is_met: bool = True) -> None:
    print(f"| {what} | {figure} | {target}{'' if is_met else ' (missed)'} |", flush=True)


def megabytes(field: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 1024


def thread_count() -> int:
    """Native ones too, but for those of Qt's own pool, which come and go."""
    return sum("pooled" not in name.read_text() for name in Path("/proc/self/task").glob("*/comm"))


async def until(condition: Callable[[], object]) -> None:
    async with asyncio.timeout(60):
        while not condition():
            await asyncio.sleep(0.002)


async def send(event: Callable[..., object], *arguments: object) -> None:
    """QTest works off Qt's queue, paints included, and with it other tasks: so it must run outside any."""
    loop, sent = asyncio.get_running_loop(), asyncio.Event()

    def deliver() -> None:
        event(*arguments)
        sent.set()

    loop.call_soon(deliver)
    await sent.wait()


async def longest_stall(work: Awaitable[object]) -> float:
    """The longest time, in milliseconds, for which the loop did not come round during ``work``."""
    task, longest = asyncio.ensure_future(work), 0.0
    while not task.done():
        start = time.perf_counter()
        await asyncio.sleep(0.002)
        longest = max(longest, time.perf_counter() - start)
    await task
    return 1000 * longest


async def load(window: MainWindow, path: Path) -> None:
    document = window.workspace.document
    before = document.drawing
    document.history.setClean()
    window.opening.drop(path)
    await until(lambda: document.drawing is not before)


async def solve(window: MainWindow, method: str = "auto") -> None:
    """Returns once there is an incumbent."""
    panel, runs = window.panels.solve, window.workspace.runs
    panel.method.setCurrentIndex(panel.method.findData(method))
    panel.fields.engine.setCurrentIndex(panel.fields.engine.findData("scip"))
    panel.start()
    await until(lambda: runs.all[-1].chosen)


async def stop(window: MainWindow) -> float:
    start = time.perf_counter()
    window.menus.actions["solve.stop"].trigger()
    await until(lambda: not window.workspace.runs.is_busy)
    return time.perf_counter() - start


def start_up() -> None:
    times = []
    for _ in range(5):
        start = time.perf_counter()
        subprocess.run([sys.executable, "-P", "-c", _START], check=True, stderr=subprocess.DEVNULL)
        times.append(time.perf_counter() - start)
    median = statistics.median(times)
    report("Process start to usable window, median of 5", f"{median:.2f} s", "1.5 s", median < 1.5)


async def stalls(window: MainWindow, instances: Path) -> None:
    async def solve_for_a_while(method: str) -> None:
        await solve(window, method)
        await asyncio.sleep(6)

    await load(window, instances / "generated" / "R_500_4241_10_50_s1.fvs")
    await until(lambda: window.workspace.tasks.is_idle)
    for method in ("auto", "tcyc", "flow"):
        stall = await longest_stall(solve_for_a_while(method))
        report(f"Longest stall while `{method}` solves R_500_4241", f"{stall:.0f} ms", "100 ms", stall < 100)
        seconds = await stop(window)
        report("Stopping it", f"{seconds:.2f} s", "1 s", seconds < 1)


async def live_answers(window: MainWindow, folder: Path) -> None:
    document, answers, source = window.workspace.document, window.workspace.answers, random.Random(1)
    for name in ("R_30_45_10_50", "G_5_6_10_50", "R_30_120_10_50"):
        mwif.write(mwif.generate(name), folder / f"{name}.mwif")
        await load(window, folder / f"{name}.mwif")
        times = []
        for edit in range(20):
            document.selection.replace(source.sample(sorted(document.drawing.vertices), 2))
            await asyncio.sleep(0.2)
            start = time.perf_counter()
            await send(QTest.keyClick, window.windowHandle(), source.choice("23456789") if edit % 2 else "x")
            await until(lambda: answers.difference() is not None)
            await send(QApplication.sendPostedEvents, window, QEvent.Type.UpdateRequest)
            times.append(1000 * (time.perf_counter() - start))
        figure = f"median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms"
        report(f"Edit to both answers on screen, {name}", figure, "100 ms", max(times) < 100)


async def frame_rates(window: MainWindow, instances: Path) -> None:
    canvas, handle = window.canvas, window.windowHandle()

    async def rate(event: Callable[..., object], frames: Sequence[tuple[QPoint, ...]]) -> float:
        start = time.perf_counter()
        for points in frames:
            await send(event, handle, *points)
        return len(frames) / (time.perf_counter() - start)

    for name in ("G_23_23", "R_500_4241"):
        await load(window, instances / "generated" / f"{name}_10_50_s1.fvs")
        await solve(window)
        await stop(window)
        await until(lambda: window.workspace.tasks.is_idle)
        at = canvas.mapTo(window, canvas.pixel_of(264).toPoint())
        await send(QTest.mousePress, handle, LEFT, PLAIN, at)
        drag = await rate(QTest.mouseMove, [(at + QPoint(step, step),) for step in range(8, 68)])
        await send(QTest.mouseRelease, handle, LEFT, PLAIN, at + QPoint(67, 67))
        zoom = await rate(QTest.wheelEvent, [(at, QPoint(0, 40))] * 30 + [(at, QPoint(0, -40))] * 30)
        figure = f"{drag:.0f} and {zoom:.0f} frames/s"
        report(f"Dragging and zooming {name}", figure, "30 frames/s", min(drag, zoom) >= 30)


async def soak(window: MainWindow, instances: Path) -> None:
    files = [instances / "generated" / f"{name}_10_50_s1.fvs" for name in ("R_50_232", "G_14_14", "R_75_490")]
    memory, threads, quarter = [], [], SOAK_ROUNDS // 4
    for done in range(1, SOAK_ROUNDS + 1):
        await load(window, files[done % len(files)])
        await solve(window, ("auto", "tcyc", "lagrange", "mtz")[done % 4])
        await asyncio.sleep(0.05)
        await stop(window)
        window.menus.actions["vertex.add"].trigger()
        window.menus.actions["vertex.add_neighbour"].trigger()
        memory.append(megabytes("VmRSS"))
        if done % quarter == 0:
            await until(lambda: window.workspace.tasks.is_idle)
            await asyncio.sleep(0.2)
            threads.append(thread_count())
    # Memory rises and falls between two garbage collections.
    medians = [statistics.median(memory[start : start + quarter]) for start in range(0, SOAK_ROUNDS, quarter)]
    what = f"{SOAK_ROUNDS} rounds of open, solve, stop and edit: median memory in each quarter"
    report(
        what,
        ", ".join(f"{each:.0f}" for each in medians) + " MB",
        "levels off",
        medians[3] < 1.05 * medians[1],
    )
    report("Threads after each quarter", ", ".join(map(str, threads)), "no leak", threads[3] <= threads[0])


async def huge_graph(window: MainWindow, instances: Path) -> None:
    path, start = (
        max((instances / "pace2016").iterdir(), key=lambda path: path.stat().st_size),
        time.perf_counter(),
    )
    stall = await longest_stall(load(window, path))
    what = f"Opening the largest PACE graph, {len(window.workspace.document.drawing.edges):,} edges"
    report(
        what, f"{time.perf_counter() - start:.1f} s, longest stall {stall:.0f} ms", "no freeze", stall < 500
    )
    stall = await longest_stall(until(lambda: window.workspace.tasks.is_idle))
    seconds, what = (
        time.perf_counter() - start,
        f"Until its {len(window.workspace.document.drawing.vertices):,} vertices are laid out",
    )
    report(
        what,
        f"{seconds:.1f} s, longest stall {stall:.0f} ms",
        "10 s, no freeze",
        seconds < 10 and stall < 500,
    )
    report("Peak memory by then", f"{megabytes('VmHWM'):.0f} MB", "1 GB", megabytes("VmHWM") < 1024)
    await solve(window)
    stall = await longest_stall(asyncio.sleep(10))
    report("Longest stall while `auto` solves it", f"{stall:.0f} ms", "no freeze", stall < 200)
    await stop(window)
    await solve(window, "tcyc")
    await asyncio.sleep(3)
    start = time.perf_counter()
    await load(window, instances / "generated" / "R_50_232_10_50_s1.fvs")
    seconds = time.perf_counter() - start
    report("Opening another file while `tcyc` solves it", f"{seconds:.2f} s", "1 s", seconds < 1)


async def measure(instances: Path, window: MainWindow, folder: Path) -> None:
    await stalls(window, instances)
    await live_answers(window, folder)
    await frame_rates(window, instances)
    await soak(window, instances)
    await huge_graph(window, instances)


@contextmanager
def own_state() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        # The offscreen platform warns of every change to a layout.
        os.environ.update(MWIF_STATE_DIR=folder, QT_LOGGING_RULES="default.warning=false")
        yield Path(folder)


def in_window(work: Callable[[MainWindow], Awaitable[None]]) -> None:
    async def session() -> None:
        desktop = Desktop(app)
        desktop.start()
        window = desktop.windows[0]
        window.resize(1280, 720)
        try:
            await until(lambda: desktop.tasks.is_idle)
            await work(window)
        finally:
            window.workspace.document.history.setClean()
            desktop.quit()
            await desktop.until_closed()

    app = QApplication([])
    with qasync.QEventLoop(app) as loop:
        asyncio.set_event_loop(loop)
        loop.run_until_complete(session())


def main() -> None:
    parser = argparse.ArgumentParser(description="Print the app's speed and memory as a Markdown table.")
    parser.add_argument("instances", type=Path, help="the folder that holds generated/ and pace2016/")
    instances = parser.parse_args().instances
    mwif.prepare(print)
    with own_state() as folder:
        print("| What | Measured | Target |\n| --- | --- | --- |")
        start_up()
        in_window(lambda window: measure(instances, window, folder))


if __name__ == "__main__":
    main()
