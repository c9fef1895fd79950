"""The exports: of the graph and its answers, as pictures, tables, models and proofs."""

import asyncio
import threading
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QWidget

import mwif
from mwif_gui.basics import wording
from mwif_gui.basics.background import in_thread
from mwif_gui.basics.notices import Notices, Offer
from mwif_gui.canvas.canvas import Canvas
from mwif_gui.document.document import Document
from mwif_gui.flows.saving import Saving
from mwif_gui.panels.options import typed_limit
from mwif_gui.panels.proof_dialog import ProofDialog
from mwif_gui.panels.side import SidePanels
from mwif_gui.picture import export
from mwif_gui.picture.geometry import Geometry
from mwif_gui.solving import reports
from mwif_gui.solving.answers import Answers
from mwif_gui.solving.hunting import Hunt
from mwif_gui.solving.run import Options
from mwif_gui.solving.runs import Runs
from mwif_gui.storage.files import csv_bytes, write_bytes
from mwif_gui.widgets.dialogs import Kinds, answered
from mwif_gui.widgets.model_dialog import ModelDialog

_POLL_SECONDS = 0.1
_IMAGES = {"PNG image": (".png",), "SVG image": (".svg",), "PDF": (".pdf",)}
_EARLIER = ", for the graph before your last edits"
_CSV = {"CSV table": (".csv",)}


async def picture(canvas: Canvas, saving: Saving, notices: Notices) -> None:
    # Its own geometry, as the canvas alters the one on screen in place.
    shown = replace(canvas.scene.picture, geometry=Geometry(canvas.scene.drawing))
    kinds = {**_IMAGES, "TikZ": (".tex", ".tikz")}
    await _export(saving, notices, "Export Picture", kinds, lambda suffix: export.exported(shown, suffix))


async def graph(document: Document, saving: Saving, notices: Notices) -> None:
    writable = {entry.title: entry.extensions for entry in mwif.FORMATS.values() if entry.writable}
    del writable[mwif.FORMATS["mwif"].title]
    usual = mwif.FORMATS["graphml"]
    if path := await saving.choose_file("Export Graph", {usual.title: usual.extensions} | writable):
        snapshot = document.drawing.copy()
        with notices.waiting(f"Writing {path.name}…"):
            warnings = await in_thread(lambda: mwif.write(snapshot.to_networkx(), path))
        notices.post_with_warnings(f"Exported {path}.", warnings)


async def model(
    document: Document, answers: Answers, panels: SidePanels, frame: QWidget, saving: Saving, notices: Notices
) -> None:
    dialog = ModelDialog(frame, panels.solve.method.currentData(), answers.problem)
    async with answered(dialog) as accepted:
        method, problem = dialog.method.currentData(), dialog.problem.currentData()
    kinds = {"LP model": (".lp",), "MPS model": (".mps",)}
    if not (accepted and (path := await saving.choose_file("Export Model", kinds, f"-{problem}-{method}"))):
        return
    drawing, stop = document.drawing.copy(), threading.Event()

    def write() -> object:
        require, forbid = (drawing.names(drawing.pinned(pin)) for pin in ("in", "out"))
        return mwif.model(drawing.to_networkx(), path, method, problem, "weight", require, forbid, stop=stop)

    notices.post(f"Writing {path.name}…", offer=Offer("Stop", stop.set))
    try:
        with notices.waiting(f"Writing {path.name}…", stop):
            variables = await in_thread(write)
    finally:
        stop.set()
    notices.post("Stopped. No model was written." if variables is None else f"Exported {path}.")


async def proof(
    document: Document,
    runs: Runs,
    answers: Answers,
    panels: SidePanels,
    frame: QWidget,
    saving: Saving,
    notices: Notices,
) -> None:
    """It is a run like any other, so the solution on show is that of the certificate."""
    dialog = ProofDialog(frame, answers.problem, panels.solve.fields.limit.text())
    async with answered(dialog) as accepted:
        if not accepted:
            return
        problem, limit = dialog.problem.currentData(), typed_limit(dialog.limit)
        with_checker = dialog.with_checker.isChecked()
    if not (
        path := await saving.choose_file("Export Proof", {"Certificate": (".json",)}, f"-{problem}-proof")
    ):
        return
    runs.start([Options(problem, time_limit=limit, certificate=path)])
    run, shown = runs.all[-1], None
    while run in runs.all and not run.is_finished:
        news = (run.latest and run.latest.certifying) or "Solving…"
        text = f"Exporting {path.name}{_EARLIER * (not answers.is_current(run))}. {news}"
        # An edit takes the notice away, and its Stop with it.
        if (text, document.history.index()) != shown:
            shown = text, document.history.index()
            notices.post(text, offer=Offer("Stop", runs.stop))
        await asyncio.sleep(_POLL_SECONDS)
    if not run.result:
        if not run.error:
            notices.post("Stopped. No certificate was written.")
    elif not run.result.certificate:
        notices.post(wording.sentence(run.result.warnings[-1]), "warning")
    else:
        beside = f", and {(await in_thread(mwif.save_checker, path)).name} beside it" if with_checker else ""
        earlier = _EARLIER * (not answers.is_current(run))
        notices.post_with_warnings(f"Exported {path}{earlier}{beside}.", run.result.warnings)


async def solution(answers: Answers, document: Document, saving: Saving, notices: Notices) -> None:
    run, drawing = answers.solution, document.drawing
    if run:
        contents = {
            ".csv": csv_bytes(reports.solution_rows(run, drawing)),
            ".json": reports.solution_json(run, drawing).encode(),
            ".txt": reports.solution_text(run, drawing).encode(errors="replace"),
        }
        kinds = {**_CSV, "JSON": (".json",), "Text": (".txt",)}
        await _export(
            saving, notices, "Export Solution", kinds, contents.__getitem__, f"-{run.options.problem}"
        )


async def run_table(runs: Runs, document: Document, saving: Saving, notices: Notices) -> None:
    content = csv_bytes(reports.run_rows(runs.all, document.revision))
    await _export(saving, notices, "Export Table of Runs", _CSV, lambda _: content, "-runs")


async def matches(hunt: Hunt, saving: Saving, notices: Notices) -> None:
    rows = hunt.table()
    await _export(saving, notices, "Export Matches", _CSV, lambda _: csv_bytes(rows), "-matches")


async def plot(panels: SidePanels, saving: Saving, notices: Notices) -> None:
    panel = panels.compare if panels.compare.isVisible() else panels.solve
    if path := await saving.choose_file("Export Plot", _IMAGES, "-plot"):
        write_bytes(path, await panel.plots.exported(path.suffix.lower()))
        notices.post(f"Exported {path}.")


async def _export(
    saving: Saving,
    notices: Notices,
    title: str,
    kinds: Kinds,
    content: Callable[[str], bytes],
    ending: str = "",
) -> None:
    if path := await saving.choose_file(title, kinds, ending):
        with notices.waiting(f"Writing {path.name}…"):
            await in_thread(lambda: write_bytes(path, content(path.suffix.lower())))
        notices.post(f"Exported {path}.")
