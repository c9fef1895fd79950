"""The Explore menu."""

from mwif_gui.commands.command import Command, Menu, Place
from mwif_gui.commands.conditions import has_graph, has_selection
from mwif_gui.document.document import Document
from mwif_gui.panels.side import SidePanels
from mwif_gui.solving.optima import Optima
from mwif_gui.solving.profiling import Profiler


def _step(name: str, by: int, keys: str) -> Command:
    def step(optima: Optima, panels: SidePanels) -> None:
        if optima.count:
            optima.step(by)
        else:
            panels.bring(panels.explore.optima)

    return Command(f"optimum.{name}", f"&{name.title()} Optimum", step, keys, has_graph)


def _use_as_ports(document: Document, profiler: Profiler, panels: SidePanels) -> None:
    selection = document.selection
    ends = (key for edge in sorted(selection.edges) for key in edge)
    profiler.choose(list(dict.fromkeys([*selection.vertices, *ends])))
    panels.bring(panels.explore.profile)


MENU = Menu(
    "E&xplore",
    [
        Command(
            "explore.optima",
            "&Count Optima",
            lambda panels: panels.bring(panels.explore.optima).start(),
            "F3",
            has_graph,
        ),
        _step("next", 1, "J"),
        _step("previous", -1, "Shift+J"),
        None,
        Command(
            "explore.explain",
            "&Why No Larger?",
            lambda panels: panels.bring(panels.explore.explanation).start(),
            "Shift+Y",
            has_graph,
        ),
        None,
        Command(
            "explore.profile",
            "P&rofile",
            lambda panels: panels.bring(panels.explore.profile).start(),
            "F4",
            has_graph,
        ),
        Command(
            "explore.ports",
            "&Use as Ports",
            _use_as_ports,
            "Shift+P",
            has_selection,
            also=Place.SELECTION_MENU,
        ),
    ],
)
