"""Where the pieces or the hosts of a gadget search come from."""

from collections.abc import Callable, Mapping
from pathlib import Path

import mwif
from mwif_gui.flows.opening import graph_file
from mwif_gui.solving.gadget_search import Graphs
from mwif_gui.widgets.blocks import Choice
from mwif_gui.workspace import Workspace

_OPEN_GRAPH, _BROWSE = "The open graph", "Choose a file…"


class GraphChoice(Choice):
    """Its ``own`` entries, then the open graph or collection, and a file."""

    def __init__(
        self,
        name: str,
        workspace: Workspace,
        own: Mapping[str, Callable[[], Graphs | None]],
        prefers_collection: bool = False,
    ) -> None:
        super().__init__(name)
        self._workspace, self._own, self._prefers_collection = workspace, own, prefers_collection
        self._sources: dict[str, Callable[[], Graphs | None]] = {}
        self._path: Path | None = None
        self._chosen = ""
        self._list()
        self.activated.connect(self._follow_choice)
        workspace.collection.changed.connect(self._list)

    def graphs(self) -> Graphs | None:
        return self._sources[self.currentText()]()

    def use_file(self, path: Path) -> None:
        self._path, self._chosen = path, f"The file {path.name}"
        self._list()

    def _list(self) -> None:
        collection, path = self._workspace.collection, self._path
        self._sources = {**self._own, _OPEN_GRAPH: self._open_graph}
        whole = f"The {len(collection.graphs):,} graphs of {collection.title}"
        if graphs := collection.graphs:
            self._sources[whole] = lambda: graphs
        if path:
            self._sources[f"The file {path.name}"] = lambda: path
        self.clear()
        self.addItems([*self._sources, _BROWSE])
        self.setCurrentText(
            self._chosen if self._chosen in self._sources else whole * self._prefers_collection
        )

    def _open_graph(self) -> Graphs:
        if not (drawing := self._workspace.document.drawing).edges:
            raise mwif.InputError("The open graph has no edge to glue on.")
        return [drawing.to_networkx()]

    def _follow_choice(self) -> None:
        if self.currentText() == _BROWSE:
            self._list()
            self._workspace.tasks.start(self._browse())
        else:
            self._chosen = self.currentText()

    async def _browse(self) -> None:
        if path := await graph_file(self.window(), self._workspace.settings, self.accessibleName()):
            self.use_file(path)
