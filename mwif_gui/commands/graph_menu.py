"""The Graph menu."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from mwif_gui import wording
from mwif_gui.background import in_thread
from mwif_gui.canvas import keyboard
from mwif_gui.commands.command import Command, Menu
from mwif_gui.document import edits, operations
from mwif_gui.document.change import Change
from mwif_gui.document.drawing import Drawing
from mwif_gui.layouts.choice import LAYOUTS

if TYPE_CHECKING:
    from mwif_gui.window.main_window import MainWindow


def graph_menu(window: "MainWindow") -> Menu:
    canvas, document = window.canvas, window.workspace.document
    selection = document.selection

    def at_least(count: int) -> Callable[[], bool]:
        return lambda: len(selection.vertices) >= count

    def has_pair() -> bool:
        return len(selection.vertices) > 1 or bool(selection.edges)

    def on_vertices(operation: Callable[[Drawing, list[int]], Change]) -> Callable[[], None]:
        return lambda: document.edit(operation(document.drawing, selection.vertices))

    def on_selection(operation: Callable[..., Change]) -> Callable[[], None]:
        return lambda: document.edit(operation(document.drawing, selection.vertices, selection.edges))

    def pin(side: str | None) -> None:
        """Pinning again unpins."""
        already = all(document.drawing.vertices[key].pin == side for key in selection.vertices)
        document.edit(edits.pin(document.drawing, selection.vertices, None if already else side))

    def ask_weight() -> None:
        drawing, keys = document.drawing, selection.vertices
        text = wording.number(drawing.vertices[keys[-1]].weight)
        canvas.ask_at(
            keys[-1],
            text,
            lambda typed: edits.set_weights(drawing, dict.fromkeys(keys, wording.parse_number(typed))),
        )

    layouts = [
        Command(
            f"&{name} Layout",
            partial(_lay_out, window, name),
            f"Ctrl+{number}",
            lambda: document.drawing.vertices,
            icon="layout",
        )
        for number, name in enumerate(LAYOUTS, 1)
    ]
    return Menu(
        "&Graph",
        [
            Command("&Add Vertex", partial(keyboard.add_vertex, canvas, False), "A"),
            Command("Add &Neighbour", partial(keyboard.add_vertex, canvas, True), "Shift+A", at_least(1)),
            Command("Set &Weight", ask_weight, "W", at_least(1)),
            Command("&Rename", lambda: canvas.rename(selection.vertices[-1]), "F2", at_least(1)),
            None,
            Command("Make &Path", on_vertices(operations.make_path), "P", at_least(2)),
            Command("Make &Cycle", on_vertices(operations.make_cycle), "C", at_least(3)),
            Command("Make Cli&que", on_vertices(operations.make_clique), "K", at_least(2)),
            Command("Compl&ement", on_vertices(operations.complement), "X", at_least(2)),
            Command("&Subdivide", on_selection(operations.subdivide), "S", has_pair),
            Command("&Merge or Contract", on_selection(operations.contract), "M", has_pair),
            None,
            Command("Pin &In", partial(pin, "in"), "I", at_least(1), icon="pin-in"),
            Command("Pin &Out", partial(pin, "out"), "O", at_least(1), icon="pin-out"),
            Command("&Unpin", partial(pin, None), "U", at_least(1)),
            None,
            Menu("&Layout", layouts),
        ],
    )


async def _lay_out(window: "MainWindow", name: str) -> None:
    document = window.workspace.document
    drawing, snapshot = document.drawing, document.drawing.copy()
    with window.workspace.notices.waiting("Laying out the graph…"):
        points = await in_thread(lambda: LAYOUTS[name](snapshot.structure()).tolist())
    if document.drawing is drawing:
        placed = zip(sorted(snapshot.vertices), points, strict=True)
        places = {key: point for key, point in placed if key in drawing.vertices}
        document.edit(edits.move(drawing, places, f"{name} Layout"))
        window.canvas.fit()
