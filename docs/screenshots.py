"""Makes the pictures in docs/images from the real window, while the real solver runs.

Usage: python docs/screenshots.py [SCENE...]. The scene `gadgets` needs plantri on the path.
"""

import asyncio
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import qasync
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import mwif
from mwif_gui.document.placing import drawn
from mwif_gui.picture.export import exported
from mwif_gui.storage.reading import Opened
from mwif_gui.window.desktop import Desktop
from mwif_gui.window.main_window import MainWindow

IMAGES = Path(__file__).parent / "images"
SIZE = (1280, 720)
SMOOTH = Qt.TransformationMode.SmoothTransformation


async def until(condition: Callable[[], object]) -> None:
    async with asyncio.timeout(900):
        while not condition():
            await asyncio.sleep(0.01)


async def show(window: MainWindow, example: str) -> None:
    window.opening.example(example)
    await until(
        lambda: window.workspace.document.title.startswith(example) and window.workspace.tasks.is_idle
    )


def save(window: MainWindow, name: str, width: int = 2 * SIZE[0]) -> None:
    window.grab().scaledToWidth(width, SMOOTH).save(str(IMAGES / f"{name}.png"))


async def drawing(window: MainWindow) -> None:
    await show(window, "Combined")
    window.panels.bring(window.panels.vertices)
    at = window.canvas.mapTo(window, window.canvas.pixel_of(0).toPoint())
    # QTest runs the loop's other tasks, which it cannot do from within this one.
    asyncio.get_running_loop().call_soon(QTest.mouseMove, window.windowHandle(), at)
    await until(lambda: window.canvas.explained is not None)
    save(window, "drawing")


async def planar(window: MainWindow) -> None:
    window.opening.show(Opened(drawn(mwif.generate("tutte")), "Tutte"))
    await until(lambda: window.workspace.document.title == "Tutte" and window.workspace.tasks.is_idle)
    window.panels.bring(window.panels.solve)
    await until(lambda: window.panels.solve.plots.chart)
    await asyncio.sleep(0.3)
    save(window, "planar")


async def explaining(window: MainWindow) -> None:
    """Of the graph that ``planar`` opened."""
    window.menus.actions["explore.explain"].trigger()
    await until(lambda: window.workspace.explainer.pieces and window.workspace.tasks.is_idle)
    window.workspace.regions.light(1)
    await asyncio.sleep(0.3)
    save(window, "explaining")


async def optima(window: MainWindow) -> None:
    grid = mwif.generate("G_5_7_1_3", seed=1)
    window.opening.show(Opened(drawn(grid), "Grid"))
    await until(lambda: window.workspace.document.title == "Grid")
    window.panels.bring(window.panels.explore.optima)
    await until(lambda: window.workspace.optima.is_on_show and window.workspace.tasks.is_idle)
    save(window, "optima")
    window.panels.bring(window.panels.solve)


async def solving(window: MainWindow) -> None:
    await show(window, "G_9_9_10_50")
    panel, runs = window.panels.solve, window.workspace.runs
    panel.method.setCurrentIndex(panel.method.findData("cyc"))
    # Gurobi's terms forbid publishing its timings.
    panel.fields.engine.setCurrentIndex(panel.fields.engine.findData("scip"))
    window.menus.actions["solve.start"].trigger()
    run = runs.all[0]
    await until(
        lambda: run.is_finished or (panel.plots.chart and run.latest and (run.latest.gap or 1) < 0.008)
    )
    if run.is_finished:
        raise SystemExit("The solve ended before its picture was taken: choose a harder example.")
    panel.refresh()
    save(window, "solving")
    runs.clear()


async def comparing(window: MainWindow) -> None:
    await show(window, "T_9_9_10_50")
    panel = window.panels.compare
    window.menus.actions["theme.dark"].trigger()
    panel.fields.engine.setCurrentIndex(panel.fields.engine.findData("scip"))
    panel.fields.limit.setText("5")
    window.menus.actions["solve.compare"].trigger()
    await until(lambda: window.workspace.tasks.is_idle)
    await asyncio.sleep(0.3)
    save(window, "comparing")


async def gadgets(window: MainWindow) -> None:
    panel, search = window.panels.gadgets, window.workspace.gadgets

    async def open_first(hosts: int, title: str) -> None:
        panel.hosts.setCurrentIndex(hosts)
        window.menus.actions["solve.gadgets"].trigger()
        await until(lambda: search.result and window.workspace.tasks.is_idle)
        panel.refresh()
        panel.results.selectRow(0)
        panel.results.clicked.emit(panel.results.model().index(0, 0))
        await until(lambda: window.workspace.document.title == title and window.workspace.tasks.is_idle)
        await asyncio.sleep(0.3)

    with tempfile.TemporaryDirectory() as folder:
        commands = (["plantri", "-g", "-m4", str(n)] for n in range(6, 18))
        pieces = Path(folder, "pieces.g6")
        pieces.write_bytes(b"".join(subprocess.check_output(command) for command in commands))
        window.menus.actions["theme.light"].trigger()
        panel.pieces.use_file(pieces)
        await open_first(0, "Glued 14 of 29")
        save(window, "gadgets", SIZE[0])
        await open_first(1, "Glued 25 of 52")
    figure = QImage.fromData(exported(window.canvas.scene.picture, ".png"))
    figure.scaledToWidth(800, SMOOTH).save(str(IMAGES / "counterexample.png"))


async def take_all(app: QApplication) -> int:
    desktop = Desktop(app)
    desktop.settings["theme"] = "light"
    window = desktop.new_window()
    window.resize(*SIZE)
    try:
        for scene in (drawing, planar, explaining, optima, solving, comparing, gadgets):
            if scene.__name__ in (sys.argv[1:] or [scene.__name__]):
                await scene(window)
    finally:
        desktop.quit()
    return await desktop.until_closed()


def main() -> None:
    mwif.prepare(print)
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as state:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="2", MWIF_STATE_DIR=state)
        app = QApplication([])
        with qasync.QEventLoop(app) as loop:
            asyncio.set_event_loop(loop)
            loop.run_until_complete(take_all(app))


if __name__ == "__main__":
    main()
