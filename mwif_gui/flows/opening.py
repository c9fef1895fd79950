"""Every way in which another graph replaces the open one."""

import asyncio
from collections.abc import Callable, Coroutine, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
from PySide6.QtWidgets import QWidget

import mwif
from mwif_gui.basics import wording
from mwif_gui.basics.background import in_thread
from mwif_gui.basics.notices import Offer
from mwif_gui.document import edits
from mwif_gui.document.document import UNTITLED
from mwif_gui.document.drawing import Drawing
from mwif_gui.document.placing import drawn
from mwif_gui.flows.attribute_choice import AttributeChoice
from mwif_gui.flows.rereading import Attempt, Rereading
from mwif_gui.flows.saving import Saving
from mwif_gui.picture.regions import Region
from mwif_gui.solving.hunting import Source
from mwif_gui.storage import examples, reading
from mwif_gui.storage.reading import Opened
from mwif_gui.storage.recipes import Recipe
from mwif_gui.storage.settings import Settings
from mwif_gui.widgets import dialogs
from mwif_gui.widgets.generator_dialog import GeneratorDialog
from mwif_gui.workspace import Workspace


async def graph_file(parent: QWidget, settings: Settings, title: str) -> Path | None:
    extensions = [extension for entry in mwif.FORMATS.values() for extension in entry.extensions]
    kinds = {"Graph files": [*extensions, ".xlsx", ".zip", ".gz", ".bz2", ".xz"], "mwif documents": [".mwif"]}
    return await dialogs.file_to_open(parent, settings, title, kinds)


class Opening:
    """The new graph is read before anything is asked or changed, and only the latest request counts."""

    def __init__(self, parent: QWidget, workspace: Workspace, saving: Saving) -> None:
        self._parent, self._workspace, self._saving = parent, workspace, saving
        self._document, self._notices = workspace.document, workspace.notices
        self.attribute_choice = AttributeChoice(workspace)
        self.rereading = Rereading(parent, workspace)
        self._task: asyncio.Task[Any] | None = None
        self._recipe: Recipe | None = None
        self._weighed_revision: int | None = None

    @property
    def is_untouched(self) -> bool:
        """Nothing was opened or drawn here."""
        return self._task is None and not self._document.history.count()

    def new(self) -> None:
        self.show(Opened(Drawing(), UNTITLED))

    def show(self, opened: Opened) -> None:
        self._begin(self._adopt(opened))

    def open(self, path: Path, format: str | None = None) -> None:
        self._begin(self._open(path.absolute(), format))

    def drop(self, path: Path) -> None:
        self._begin(self._drop(path))

    def example(self, name: str) -> None:
        title = f"{name} figure" if name in examples.FIGURES else name
        self._begin(self._make(title, lambda: Opened(examples.example(name), title)))

    def step(self, index: int) -> None:
        """Turn to a graph of the collection."""
        collection = self._workspace.collection
        if collection.has(index):
            graphs = collection.graphs
            self._begin(self._visit(collection.title_of(index), lambda: graphs[index], index))

    def visit(self, source: Source, position: int) -> None:
        """Show a graph that a hunt found."""
        index = position if source.graphs is self._workspace.collection.graphs else None
        self._begin(self._visit(source.title_of(position), lambda: source.graph_at(position), index))

    def visit_glued(self, glued: "mwif.GluedGraph", names: Sequence[str]) -> None:
        """Show a graph that a gadget search found, with its pieces outlined."""
        regions = list(map(Region, (part.vertices for part in glued.parts), names))
        title = f"Glued {glued.forest} of {len(glued.graph)}"
        self._begin(self._visit(title, lambda: glued.graph, None, regions))

    async def browse(self) -> None:
        if path := await graph_file(self._parent, self._workspace.settings, "Open"):
            self.open(path)

    async def browse_weights(self) -> None:
        kinds = {"Tables": (".csv", ".tsv", ".txt", ".xlsx")}
        if path := await dialogs.file_to_open(self._parent, self._workspace.settings, "Load Weights", kinds):
            self._begin(self._weigh(path))

    async def generate(self) -> None:
        dialog = GeneratorDialog(self._parent)
        if self._recipe:
            dialog.form.show_recipe(self._recipe)
        async with dialogs.answered(dialog):
            recipe = dialog.recipe
        if recipe:
            self._recipe = recipe
            self._begin(self._make(recipe.title, lambda: Opened(drawn(recipe.graph()), recipe.title)))

    async def recover(self) -> None:
        with self._notices.waiting("Recovering unsaved work…"):
            await self._workspace.recovery.restore()
        self._notices.post("mwif did not close normally. This is your unsaved work: save it to keep it.")

    def _begin(self, work: Coroutine[Any, Any, Any]) -> None:
        if self._task:
            self._task.cancel()
        self._task = self._workspace.tasks.start(work)

    async def _open(self, path: Path, format: str | None = None) -> None:
        attempt = Attempt(path, path.name, partial(self.open, path))
        try:
            with self._notices.waiting(f"Opening {path.name}…"):
                opened = await in_thread(reading.read_graph, path, format)
        except mwif.InputError as error:
            self.rereading.refuse(attempt, error)
            return
        if await self._adopt(opened):
            self.rereading.tell(attempt, opened, self.attribute_choice.offer)
            self._workspace.settings.remember(path)

    async def _drop(self, path: Path) -> None:
        with self._notices.waiting(f"Opening {path.name}…"):
            is_table = await in_thread(reading.may_hold_weights, path, self._document.drawing.copy())
        if not is_table:
            await self._open(path)
            return
        offer = Offer("Open as a Graph", lambda: self._open_instead(path))
        try:
            await self._weigh(path, offer)
        except mwif.InputError as error:
            self._notices.post(f"The weights were not changed: {error}", "error", offer)

    def _open_instead(self, path: Path) -> None:
        # Any later edit would have taken the offer away, so the last step is the table's if it made one.
        if self._weighed_revision == self._document.revision:
            self._document.history.undo()
        self.open(path)

    async def _weigh(self, path: Path, offer: Offer | None = None) -> None:
        document, snapshot, self._weighed_revision = self._document, self._document.drawing.copy(), None
        with self._notices.waiting(f"Reading {path.name}…"):
            by_name = await in_thread(reading.read_weights, path, snapshot)
        keys = document.drawing.keys_by_name()
        if keys.keys() != by_name.keys():
            raise mwif.InputError(f"The graph was edited while {path.name} was read: try again.")
        change = edits.set_weights(document.drawing, {keys[name]: weight for name, weight in by_name.items()})
        if not change.is_empty:
            document.edit(change)
            self._weighed_revision = document.revision
        vertices = wording.counted(len(keys), "vertex", "vertices")
        self._notices.post(f"Took the weights of {vertices} from the table {path.name}.", offer=offer)

    async def _make(self, title: str, make: Callable[[], Opened]) -> bool:
        with self._notices.waiting(f"Opening {title}…"):
            opened = await in_thread(make)
        return await self._adopt(opened)

    async def _adopt(self, opened: Opened) -> bool:
        if not await self._saving.may_discard():
            return False
        collection = self._workspace.collection
        collection.replace(opened.title, opened.collection)
        self._document.replace(
            opened.drawing, collection.title_of(0) if opened.collection else opened.title, opened.path
        )
        self._notices.dismiss()
        self.attribute_choice.attributes = opened.attributes
        if opened.summary:
            self._notices.post_with_warnings(opened.summary, opened.warnings, self.attribute_choice.offer)
        return True

    async def _visit(
        self, title: str, graph: Callable[[], nx.Graph], index: int | None, regions: Sequence[Region] = ()
    ) -> None:
        collection = self._workspace.collection
        # Turned at once, so that quick steps add up, and so that a bad line can be stepped over.
        collection.turn_to(collection.shown if index is None else index)
        with self._notices.waiting(f"Opening {title}…"):
            drawing = await in_thread(lambda: drawn(graph()))
        if await self._saving.may_discard():
            collection.arrive(is_aside=index is None)
            self._document.replace(drawing, title)
            self._workspace.regions.show(regions)
            self._notices.dismiss()
        else:
            collection.turn_to(collection.shown)
