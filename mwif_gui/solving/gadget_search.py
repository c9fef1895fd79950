"""A gadget search in the background, and the graphs that it listed."""

import threading
from collections.abc import Iterable
from itertools import cycle
from pathlib import Path
from string import ascii_uppercase

import networkx as nx
from PySide6.QtCore import QObject, Signal

import mwif
from mwif_gui.basics.background import watched

Graphs = Path | Iterable[nx.Graph | str]

# Every planar graph on 3 to 8 vertices is part of one of these, so they are the best planar hosts.
TRIANGULATIONS = (
    *("Bw", "C~", "D~s", "E|~G", "E|tw", "F|nmG", "F~e]g", "F~f]G", "F|fJw", "F|tJw", "G|mnMC", "G~eK]s"),
    *("G|nmIK", "G|mN]C", "G|nmHW", "G|}K]S", "G|eMJ{", "G~f]Ig", "G~eMI{", "G|tIJ{", "G|tJws", "G|tJxc"),
    *("G|nIJ[", "G|tZHk"),
)


def piece_names(listed: "list[mwif.GluedGraph]") -> list[list[str]]:
    """For each part of each graph, the letter of its piece and the number of vertices that it adds."""
    lines = dict.fromkeys(part.line for glued in listed for part in glued.parts)
    letters = dict(zip(lines, cycle(ascii_uppercase)))
    return [[f"{letters[part.line]}{len(part.vertices)}" for part in glued.parts] for glued in listed]


class GadgetSearch(QObject):
    """The worker thread only replaces ``status``."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.result: mwif.GadgetResult | None = None
        self.status = ""
        self.is_busy = False
        self._stop = threading.Event()

    async def run(
        self, pieces: Graphs, hosts: Graphs | None, max_vertices: int, best: int, time_limit: float | None
    ) -> None:
        """The last result stays if this search is refused."""
        self.status, self.is_busy, self._stop = "Starting", True, threading.Event()
        self.changed.emit()

        def search() -> "mwif.GadgetResult":
            return mwif.gadgets(
                pieces,
                hosts,
                max_vertices,
                best,
                time_limit=time_limit,
                stop=self._stop,
                on_progress=self._note,
            )

        try:
            self.result = await watched(search, self.changed.emit)
        finally:
            self.stop()
            self.is_busy = False
            self.changed.emit()

    def stop(self) -> None:
        self._stop.set()

    def _note(self, status: str) -> None:
        self.status = status
