"""Writing the picture, the graph, the solution, the table of runs and the plot."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

import mwif
from mwif_gui.background import in_thread
from mwif_gui.picture import export
from mwif_gui.picture.geometry import Geometry
from mwif_gui.solving import reports
from mwif_gui.storage.files import csv_bytes, write_bytes
from mwif_gui.window.dialogs import Kinds

if TYPE_CHECKING:
    from mwif_gui.window.main_window import MainWindow

_IMAGES = {"PNG image": (".png",), "SVG image": (".svg",), "PDF": (".pdf",)}
_CSV = {"CSV table": (".csv",)}


async def export_picture(window: "MainWindow") -> None:
    # Its own geometry, as the canvas alters the one on screen in place.
    picture = replace(window.canvas.scene.picture, geometry=Geometry(window.workspace.document.drawing))
    kinds = {**_IMAGES, "TikZ": (".tex", ".tikz")}
    await _export(window, "Export Picture", kinds, lambda suffix: export.exported(picture, suffix))


async def export_graph(window: "MainWindow") -> None:
    writable = {entry.title: entry.extensions for entry in mwif.FORMATS.values() if entry.writable}
    del writable[mwif.FORMATS["mwif"].title]
    usual = mwif.FORMATS["graphml"]
    if path := await window.saving.choose_file("Export Graph", {usual.title: usual.extensions} | writable):
        snapshot, notices = window.workspace.document.drawing.copy(), window.workspace.notices
        with notices.waiting(f"Writing {path.name}…"):
            warnings = await in_thread(lambda: mwif.write(snapshot.to_networkx(), path))
        notices.post_with_warnings(f"Exported {path}.", warnings)


async def export_solution(window: "MainWindow") -> None:
    run, drawing = window.workspace.answers.shown, window.workspace.document.drawing
    if run:
        contents = {
            ".csv": csv_bytes(reports.solution_rows(run, drawing)),
            ".json": reports.solution_json(run, drawing).encode(),
            ".txt": reports.solution_text(run, drawing).encode(errors="replace"),
        }
        kinds = {**_CSV, "JSON": (".json",), "Text": (".txt",)}
        await _export(window, "Export Solution", kinds, contents.__getitem__, f"-{run.options.problem}")


async def export_runs(window: "MainWindow") -> None:
    content = csv_bytes(reports.run_rows(window.workspace.runs.all, window.workspace.document.revision))
    await _export(window, "Export Table of Runs", _CSV, lambda _: content, "-runs")


async def export_plot(window: "MainWindow") -> None:
    panel = window.compare_panel if window.compare_panel.isVisible() else window.solve_panel
    if path := await window.saving.choose_file("Export Plot", _IMAGES, "-plot"):
        write_bytes(path, await panel.plots.exported(path.suffix.lower()))
        window.workspace.notices.post(f"Exported {path}.")


async def _export(
    window: "MainWindow", title: str, kinds: Kinds, content: Callable[[str], bytes], ending: str = ""
) -> None:
    if path := await window.saving.choose_file(title, kinds, ending):
        with window.workspace.notices.waiting(f"Writing {path.name}…"):
            await in_thread(lambda: write_bytes(path, content(path.suffix.lower())))
        window.workspace.notices.post(f"Exported {path}.")
