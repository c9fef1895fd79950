"""The commands that glue a piece on, flip an edge and fill a face."""

from collections.abc import Callable
from functools import partial

import networkx as nx
from PySide6.QtWidgets import QWidget

import mwif
from mwif_gui.basics import wording
from mwif_gui.basics.background import in_thread
from mwif_gui.canvas.canvas import Canvas
from mwif_gui.commands.clipboard import copied
from mwif_gui.commands.command import Command, Place
from mwif_gui.commands.conditions import has_graph, has_selection
from mwif_gui.document.building import built
from mwif_gui.document.document import Document
from mwif_gui.document.drawing import SPACING, edge
from mwif_gui.flows.opening import graph_file
from mwif_gui.storage import reading
from mwif_gui.storage.reading import Opened
from mwif_gui.storage.settings import Settings
from mwif_gui.widgets import dialogs
from mwif_gui.widgets.ports_dialog import PortsDialog
from mwif_gui.workspace import Workspace

Places = list[list[str]]


def _places(document: Document) -> Places:
    """The selected edges, or else the selected vertices in the order in which they were picked."""
    drawing, keys = document.drawing, document.selection.vertices
    if edges := sorted(each for each in document.selection.edges if len(set(each)) == 2):
        return [drawing.names(each) for each in edges]
    if not 0 < len(keys) <= 3 or any(edge(u, v) not in drawing.edges for u in keys for v in keys if u < v):
        raise mwif.InputError("To glue, select a vertex, two joined vertices, a triangle, or some edges.")
    return [drawing.names(keys)]


def _glue_copied(canvas: Canvas) -> object:
    places, piece = _places(canvas.document), copied("glue")
    if isinstance(piece, str):
        return _glue(canvas, places, partial(reading.read_text, piece))
    about = f"The piece has {wording.size(len(piece.vertices), len(piece.edges))}."
    return _glue(canvas, places, lambda: Opened(piece, "what was copied", about))


async def _glue_file(canvas: Canvas, frame: QWidget, settings: Settings) -> None:
    places = _places(canvas.document)
    if path := await graph_file(frame, settings, "Glue from File"):
        await _glue(canvas, places, partial(reading.read_graph, path))


async def _glue(canvas: Canvas, places: Places, read: Callable[[], Opened]) -> None:
    workspace, count = canvas.workspace, len(places[0])
    revision = workspace.document.revision
    with workspace.notices.waiting("Reading the piece…"):
        opened = await in_thread(read)
    if revision != workspace.document.revision:
        raise _overtaken("Glue")
    piece = opened.drawing
    if opened.collection:
        raise mwif.InputError(f"{opened.title} holds many graphs: open it, and copy the one to glue on.")
    if len(piece.vertices) <= count:
        size = wording.counted(len(piece.vertices), "vertex", "vertices")
        raise mwif.InputError(f"The piece has only {size}, so gluing it on here would add nothing.")
    about = " ".join([opened.summary, *map(wording.sentence, opened.warnings)])
    targets = places[0] if len(places) == 1 else ["one end", "the other"]
    dialog = PortsDialog(canvas.window(), piece, about, targets, workspace.appearance.theme)
    async with dialogs.answered(dialog) as accepted:
        ports = piece.names(dialog.ports)
    if accepted:
        await _build(
            workspace, "Glue", partial(mwif.glue, piece=piece.to_networkx(), onto=places, ports=ports)
        )


def _flip(canvas: Canvas) -> object:
    ends = canvas.document.drawing.names(canvas.document.selection.with_ends())
    if len(ends) != 2:
        raise mwif.InputError("To flip an edge, select just that edge, or its two ends.")
    return _build(canvas.workspace, "Flip Edge", partial(mwif.flip, edge=ends))


def _fill_face(canvas: Canvas) -> object:
    """One selected vertex is mostly the one that was just put in, and no choice of a face."""
    corners = canvas.document.drawing.names(canvas.document.selection.with_ends())
    if len(corners) > 1:
        return _build(canvas.workspace, "Put Vertex into Face", partial(mwif.stellate, face=corners))
    if canvas.pointer.at is None or canvas.scene.is_alone:
        raise mwif.InputError("Select two or more corners of a face, or point into it.")
    x, y = canvas.viewport.to_position(canvas.pointer.at)
    return _build(canvas.workspace, "Put Vertex into Face", partial(mwif.stellate, at=(x, y)))


async def _build(workspace: Workspace, title: str, build: Callable[..., nx.Graph]) -> None:
    document, snapshot = workspace.document, workspace.document.drawing.copy()
    stop = workspace.arranger.take_over()
    with workspace.notices.waiting("Making room…", stop):
        change = await in_thread(built, snapshot, title, partial(build, spacing=SPACING, stop=stop))
    if snapshot != document.drawing:
        raise _overtaken(title)
    document.edit(change)
    if change.reframes:
        workspace.notices.post("There was no room, so the graph was drawn anew, without crossings.")


def _overtaken(title: str) -> mwif.InputError:
    return mwif.InputError(f"{title} was not done, as the graph changed meanwhile.")


_HERE = Place.SELECTION_MENU
COMMANDS = [
    Command("build.glue", "&Glue from Clipboard…", _glue_copied, "Ctrl+Shift+V", has_selection, also=_HERE),
    Command("build.glue_file", "Glue from F&ile…", _glue_file, "Shift+V", has_selection, also=_HERE),
    Command("build.flip", "&Flip Edge", _flip, "Shift+X", has_selection, also=_HERE),
    Command(
        "build.face",
        "Put &Vertex into Face",
        _fill_face,
        "Shift+F",
        has_graph,
        also=_HERE | Place.CANVAS_MENU,
    ),
]
