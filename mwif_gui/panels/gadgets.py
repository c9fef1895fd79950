"""The Gadgets panel: glues pieces onto hosts, and lists the graphs with the least forest / n."""

from collections import Counter

from PySide6.QtCore import Qt
from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QFormLayout, QProgressBar

import mwif
from mwif_gui.basics import wording
from mwif_gui.flows.opening import Opening
from mwif_gui.panels.graph_choice import GraphChoice
from mwif_gui.panels.options import limit_field, typed_limit
from mwif_gui.solving.gadget_search import TRIANGULATIONS, Graphs, piece_names
from mwif_gui.solving.hunting import Source
from mwif_gui.storage.recipes import Recipe
from mwif_gui.widgets.actions import Actions
from mwif_gui.widgets.blocks import Panel, column, label, plain_tip, row, share_width
from mwif_gui.widgets.generator_form import GeneratorForm
from mwif_gui.widgets.go_button import GoButton
from mwif_gui.widgets.pick_table import PickTable
from mwif_gui.widgets.whole_number import WholeNumber
from mwif_gui.workspace import Workspace

_PURPOSE = "Glues pieces onto the edges of hosts, and lists the graphs with the least forest / n."
_COLUMNS = ("forest / n", "Host", "Pieces")
_GENERATED = "Generated graphs"


class GadgetPanel(Panel):
    def __init__(self, workspace: Workspace, opening: Opening, actions: Actions) -> None:
        self._search = search = workspace.gadgets
        super().__init__(search.changed)
        self.generator, self.tries = GeneratorForm(), WholeNumber("number of seeds", 1, 999_999_999, 1000)
        self.generator.show_recipe(Recipe("triangulation", (10,)))
        self.generator.hide_weights()
        self.generator.seeds.addWidget(label("Seeds to try"))
        self.generator.seeds.addWidget(self.tries, 1)
        self.pieces = GraphChoice("Pieces", workspace, {_GENERATED: self._generated}, prefers_collection=True)
        hosts = {"One edge": lambda: None, "Triangulations of up to 8 vertices": lambda: TRIANGULATIONS}
        self.hosts = GraphChoice("Hosts", workspace, hosts)
        self.most = WholeNumber("number of vertices", 3, 1000, 60)
        self.best, self.limit = WholeNumber("number of graphs to list", 1, 1000, 10), limit_field()
        self.go = GoButton("Search", actions["solve.gadgets"], search.stop)
        self._progress = QProgressBar(textVisible=False)
        self.status, self.warnings = label(wraps=True), label(role="warning", wraps=True)
        self.results, self.earlier = _Results(opening), label("Below is an earlier search.", "warning")
        self._asked: tuple[object, ...] = ()
        self.asides.append(purpose := label(_PURPOSE, "muted", wraps=True))
        first, second = (QFormLayout(horizontalSpacing=10, verticalSpacing=6) for _ in range(2))
        sizes = row((self.most, 1), label("vertices"), None, label("List"), (self.best, 1))
        rows = (
            (first, "Pieces", row(self.pieces)),
            (second, "Hosts", row(self.hosts)),
            (second, "At most", sizes),
        )
        for form, text, fields in rows:
            form.addRow(title := label(text, "field"), fields)
            # In line with the generator's fields, which stand between the two forms.
            title.setMinimumWidth(title.fontMetrics().horizontalAdvance("Vertices"))
        starting = row((self.go, 1), label("Time limit"), self.limit, label("s"))
        telling = self._progress, self.earlier, self.status, self.warnings, (self.results, 1)
        self.setLayout(column(purpose, first, self.generator, second, starting, *telling, margin=12))
        self.setFocusProxy(self.pieces)
        self.pieces.currentTextChanged.connect(lambda text: self.generator.setVisible(text == _GENERATED))
        for field in (self.most, self.best, self.limit, self.tries):
            field.returnPressed.connect(actions["solve.gadgets"].trigger)
        for signal in (
            *(self.pieces.currentTextChanged, self.hosts.currentTextChanged),
            *(self.generator.changed, self.tries.textChanged, self.most.textChanged),
        ):
            signal.connect(self._mark_earlier)

    async def start(self) -> None:
        if not self._search.is_busy:
            limits = self.most.value(), self.best.value(), typed_limit(self.limit)
            question = self._question()
            await self._search.run(self.pieces.graphs() or (), self.hosts.graphs(), *limits)
            self._asked = question
            self._mark_earlier()

    def refresh(self) -> None:
        search, result = self._search, None if self._search.is_busy else self._search.result
        self.go.show_state(search.is_busy)
        self._progress.setMaximum(0 if search.is_busy else 1)
        summary = wording.sentence(result.summary()) if result else ""
        self.status.setText(f"{search.status}…" if search.is_busy else summary)
        self.warnings.setText(" ".join(map(wording.sentence, result.warnings if result else ())))
        self.warnings.setVisible(bool(self.warnings.text()))
        self.results.show_graphs(result.best if result else [])
        self._mark_earlier()

    def _question(self) -> tuple[object, ...]:
        """What the fields ask now. Opening a result changes the open graph, but not the question."""
        pieces = self.pieces.currentText()
        try:
            recipe = (self.generator.recipe, self.tries.value()) if pieces == _GENERATED else None
            return pieces, recipe, self.hosts.currentText(), self.most.value()
        except mwif.InputError:
            return ()

    def _mark_earlier(self) -> None:
        is_earlier = bool(self._asked) and not self._search.is_busy and self._asked != self._question()
        self.earlier.setVisible(is_earlier)
        self.results.fade(is_earlier)

    def _generated(self) -> Graphs:
        return Source.of_seeds(self.generator.recipe, self.tries.value()).graphs


class _Results(PickTable):
    def __init__(self, opening: Opening) -> None:
        super().__init__("Glued graphs")
        self._opening, self._rows = opening, QStandardItemModel(self)
        self._listed: list[mwif.GluedGraph] = []
        self._names: list[list[str]] = []
        self._rows.setHorizontalHeaderLabels(_COLUMNS)
        self.setModel(self._rows)
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        left = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        self.horizontalHeader().setDefaultAlignment(left)

    def show_graphs(self, graphs: "list[mwif.GluedGraph]") -> None:
        if graphs is not self._listed:
            self._listed, self._names = graphs, piece_names(graphs)
            self._rows.setRowCount(0)
            for glued, names in zip(graphs, self._names, strict=True):
                items = [QStandardItem(text) for text in _texts(glued, names)]
                for item in items:
                    item.setToolTip(_recipe(glued, names))
                self._rows.appendRow(items)
            share_width(self)

    def open_row(self, row: int) -> None:
        self._opening.visit_glued(self._listed[row], self._names[row])


def _texts(glued: "mwif.GluedGraph", names: list[str]) -> tuple[str, str, str]:
    host = len(glued.graph) - sum(len(part.vertices) for part in glued.parts)
    pieces = (f"{count} × " * (count > 1) + name for name, count in Counter(names).items())
    ratio = f"{glued.forest}/{len(glued.graph)}  ({float(glued.ratio):.4f})"
    return ratio, "edge" if host == 2 else f"{host} vertices", " + ".join(pieces)


def _recipe(glued: "mwif.GluedGraph", names: list[str]) -> str:
    lines = [
        f"{name} on {part.edge[0]} – {part.edge[1]}: piece #{part.line}, with the profile {part.profile}"
        for name, part in zip(names, glued.parts, strict=True)
    ]
    return "<br>".join(f"<nobr>{plain_tip(line)}</nobr>" for line in [f"Host #{glued.host_line}", *lines])
