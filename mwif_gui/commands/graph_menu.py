"""The Graph menu."""

import cmath
import math
from collections.abc import Callable
from functools import partial

from mwif_gui.basics import typed, wording
from mwif_gui.basics.notices import Notices
from mwif_gui.canvas import keyboard
from mwif_gui.canvas.canvas import Canvas
from mwif_gui.commands import building
from mwif_gui.commands.command import Command, Menu, Place, bare
from mwif_gui.commands.conditions import has_graph, has_selection, selects
from mwif_gui.document import edits, operations
from mwif_gui.document.change import Change
from mwif_gui.document.document import Document
from mwif_gui.document.drawing import Drawing
from mwif_gui.document.transforms import Transform, transformed
from mwif_gui.storage.settings import Settings
from mwif_gui.workspace.arranging import Arranger


def _has_pair(document: Document) -> bool:
    return len(document.selection.vertices) > 1 or bool(document.selection.edges)


def _on_vertices(operation: Callable[[Drawing, list[int]], Change], document: Document) -> None:
    document.edit(operation(document.drawing, document.selection.vertices))


def _subdivide(document: Document) -> None:
    selection = document.selection
    document.edit(operations.subdivide(document.drawing, selection.vertices, selection.edges))


def _merge(document: Document, notices: Notices) -> None:
    selection = document.selection
    change = operations.contract(document.drawing, selection.vertices, selection.edges)
    document.edit(change)
    notices.post(operations.merge_report(change))


def _pin(side: str | None, document: Document) -> None:
    """Pinning again unpins."""
    keys = document.selection.vertices
    already = all(document.drawing.vertices[key].pin == side for key in keys)
    document.edit(edits.pin(document.drawing, keys, None if already else side))


def _ask_weight(document: Document, canvas: Canvas) -> None:
    drawing, keys = document.drawing, document.selection.vertices
    weight = drawing.vertices[keys[-1]].weight
    shown = wording.weight(weight)

    def change(text: str) -> Change:
        # What is shown may be rounded.
        return edits.set_weights(
            drawing, dict.fromkeys(keys, weight if text == shown else typed.number(text))
        )

    canvas.ask_at(keys[-1], shown, change)


def _rename(document: Document, canvas: Canvas) -> None:
    canvas.rename(document.selection.vertices[-1])


def _transform(transform: Transform, document: Document, settings: Settings) -> None:
    """The selection, or with none the whole graph."""
    drawing, selection = document.drawing, document.selection
    keys = selection.with_ends() or sorted(drawing.vertices)
    document.edit(transformed(drawing, keys, transform, settings["snap"]))


def _put_outside(document: Document, arranger: Arranger) -> object:
    return arranger.lay_out("planar", document.selection.with_ends())


def _transforming(word: str, title: str, keys: str, factor: complex, mirrors: bool = False) -> Command:
    act = partial(_transform, Transform(bare(title), factor, mirrors))
    return Command(f"transform.{word}", title, act, keys, _can_transform)


def _can_transform(document: Document) -> bool:
    return _has_pair(document) if document.selection else has_graph(document)


def _joining(word: str, title: str, operation: Callable[..., Change], keys: str, least: int = 2) -> Command:
    return Command(f"graph.{word}", title, partial(_on_vertices, operation), keys, selects(least), also=_HERE)


def _pinning(side: str, keys: str) -> Command:
    title, also = f"Pin &{side.title()}", Place.TOOLBAR | _HERE
    return Command(f"pin.{side}", title, partial(_pin, side), keys, selects(1), icon=f"pin-{side}", also=also)


def _layout(name: str, keys: str, also: Place = Place.NOWHERE) -> Command:
    return Command(
        f"layout.{name.lower()}",
        f"&{name} Layout",
        lambda arranger: arranger.lay_out(name.lower()),
        keys,
        has_graph,
        icon="layout",
        also=also,
    )


_HERE = Place.SELECTION_MENU
_LAYOUTS = [
    _layout("Spring", "Ctrl+1", Place.TOOLBAR),
    _layout("Circle", "Ctrl+2"),
    _layout("Grid", "Ctrl+3"),
    _layout("Bipartite", "Ctrl+4"),
    _layout("Planar", "Ctrl+5"),
    _layout("Forest", "Ctrl+6"),
]
_TILT = cmath.rect(1, math.radians(15))
_TRANSFORMS = [
    _transforming("right", "Rotate &Right", "R", 1j),
    _transforming("left", "Rotate &Left", "Shift+R", -1j),
    _transforming("clockwise", "Rotate 15° R&ight", "]", _TILT),
    _transforming("anticlockwise", "Rotate 15° L&eft", "[", 1 / _TILT),
    None,
    _transforming("mirror", "Reflect &Horizontally", "H", -1, mirrors=True),
    _transforming("flip", "Reflect &Vertically", "Shift+H", 1, mirrors=True),
    None,
    _transforming("larger", "Scale &Up", "Z", 1.25),
    _transforming("smaller", "Scale &Down", "Shift+Z", 0.8),
]

MENU = Menu(
    "&Graph",
    [
        Command("vertex.add", "&Add Vertex", lambda canvas: keyboard.add_vertex(canvas, False), "A"),
        Command(
            "vertex.add_neighbour",
            "Add &Neighbour",
            lambda canvas: keyboard.add_vertex(canvas, True),
            "Shift+A",
            selects(1),
        ),
        Command("vertex.weight", "Set &Weight", _ask_weight, "W", selects(1), also=_HERE),
        Command("vertex.rename", "&Rename", _rename, "F2", selects(1), also=_HERE),
        None,
        _joining("path", "Make &Path", operations.make_path, "P"),
        _joining("cycle", "Make &Cycle", operations.make_cycle, "C", least=3),
        _joining("clique", "Make Cli&que", operations.make_clique, "K"),
        _joining("complement", "Compl&ement", operations.complement, "X"),
        Command("graph.subdivide", "&Subdivide", _subdivide, "S", _has_pair, also=_HERE),
        Command("graph.merge", "&Merge or Contract", _merge, "M", _has_pair, also=_HERE),
        Menu("&Build", building.COMMANDS),
        None,
        _pinning("in", "I"),
        _pinning("out", "O"),
        Command("pin.none", "&Unpin", partial(_pin, None), "U", selects(1), also=_HERE),
        None,
        Menu("&Transform", _TRANSFORMS, also=_HERE),
        Command(
            "layout.outer_face", "Make Outer &Face", _put_outside, "Ctrl+Shift+F", has_selection, also=_HERE
        ),
        Menu("&Layout", _LAYOUTS, also=Place.CANVAS_MENU),
    ],
)
