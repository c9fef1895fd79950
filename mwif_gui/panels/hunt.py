"""The Hunt panel: looks for graphs that meet an expression, and shrinks the open one."""

from collections.abc import Callable

from PySide6.QtWidgets import QLineEdit, QProgressBar

import mwif
from mwif_gui.basics import wording
from mwif_gui.flows.opening import Opening
from mwif_gui.panels.find_list import FindList
from mwif_gui.panels.keeping import Keeping
from mwif_gui.panels.options import limit_field, typed_limit
from mwif_gui.solving.hunting import Source
from mwif_gui.storage.recipes import Recipe
from mwif_gui.widgets.actions import Actions, bound
from mwif_gui.widgets.blocks import Choice, Line, Panel, button, column, label, plain_tip, row, set_role
from mwif_gui.widgets.generator_form import GeneratorForm
from mwif_gui.widgets.go_button import GoButton
from mwif_gui.widgets.whole_number import WholeNumber
from mwif_gui.workspace import Workspace

_NAMES = (
    "Use forest, tree, optima, tree_optima, n, m, min_degree, max_degree, degeneracy, girth, diameter, "
    "triangles, connectivity, independence, clique, planar, bipartite, connected and regular."
)
_SIGNS = "Combine them with arithmetic, comparisons, and, or and not."


class HuntPanel(Panel):
    def __init__(self, workspace: Workspace, opening: Opening, actions: Actions) -> None:
        document, hunt, shrinker = workspace.document, workspace.hunt, workspace.shrinker
        super().__init__(hunt.changed, shrinker.changed, document.edited, document.replaced)
        self._workspace, self._hunt, self._shrinker = workspace, hunt, shrinker
        self._asked: tuple[object, ...] = ()
        self.expression = QLineEdit("connected and forest > tree", placeholderText="any graph")
        self.expression.setAccessibleName("Expression")
        self.expression.setToolTip(plain_tip(f"{_NAMES} {_SIGNS}"))
        self.help, self.refusal = label(_NAMES, "muted", wraps=True), label(role="error", wraps=True)
        self.asides.append(self.help)
        self.refusal.hide()
        self.keeping = Keeping()
        self.source, self.generator = Choice("Graphs"), GeneratorForm()
        self.generator.show_recipe(Recipe("R", (10, 14)))
        self.tries = WholeNumber("number of seeds", 1, 999_999_999, 1000)
        self.generator.seeds.addWidget(label("Seeds to try"))
        self.generator.seeds.addWidget(self.tries, 1)
        self.limit = limit_field()
        self.export_button = bound(button("Export…"), actions["export.matches"])
        self.go = GoButton("Hunt", actions["solve.hunt"], hunt.stop)
        self.shrink_button = GoButton("Shrink", actions["solve.shrink"], shrinker.stop)
        self.shrink_button.setToolTip(
            f"{self.shrink_button.toolTip()}: delete from the open graph while the expression holds"
        )
        self.tally, self._progress = Line(""), QProgressBar(textVisible=False, maximum=1000)
        self.finds, self.earlier = FindList(hunt, opening), label(role="warning", wraps=True)
        self.setLayout(
            column(
                *(label("Find graphs where"), self.expression, self.keeping, self.refusal, self.help),
                *(row((self.source, 1), label("Time limit"), self.limit, label("s")), self.generator),
                *(row((self.go, 1), (self.shrink_button, 1), self.export_button), self._progress),
                *(self.earlier, self.tally, (self.finds, 1)),
                margin=12,
            )
        )
        self.setFocusProxy(self.expression)
        for field in (self.expression, self.keeping.expression, self.limit):
            field.returnPressed.connect(self.go.click)
        for signal in (self.expression.textChanged, self.keeping.changed):
            signal.connect(self.refusal.hide)
            signal.connect(self._mark_earlier)
        self.source.currentIndexChanged.connect(self._show_source)
        for signal in (self.generator.changed, self.source.currentIndexChanged):
            signal.connect(self._mark_earlier)
        workspace.collection.changed.connect(self._list_sources)
        self._listed: object = None
        self._list_sources()

    async def start(self) -> None:
        expression = self.expression.text().strip() or "True"
        if not self._hunt.is_busy and self._accepts(lambda: self._check(expression)):
            if self.source.currentIndex():
                source = Source.of_collection(self._workspace.collection)
            else:
                source = Source.of_seeds(self.generator.recipe, self.tries.value())
            time_limit, self._asked = typed_limit(self.limit), self._question()
            await self._hunt.run(source, expression, self.keeping.ranking, time_limit)

    async def shrink(self) -> None:
        expression = self.expression.text().strip()
        if not self._shrinker.is_busy and self._accepts(lambda: mwif.Condition(expression)):
            await self._shrinker.run(mwif.Condition(expression), expression)

    def refresh(self) -> None:
        hunt = self._hunt
        self.go.show_state(hunt.is_busy)
        self.shrink_button.show_state(
            self._shrinker.is_busy, bool(self._workspace.document.drawing.vertices), role=""
        )
        self._progress.setValue(1000 * hunt.tried // hunt.source.size if hunt.source else 0)
        self.tally.setText(self._tally())
        self._mark_earlier()

    def _question(self) -> tuple[object, ...]:
        """What the fields ask now. More or fewer seeds to try leave each match a match."""
        try:
            graphs = (
                self._workspace.collection.graphs if self.source.currentIndex() > 0 else self.generator.recipe
            )
            return self.expression.text().split(), self.keeping.ranking, graphs
        except mwif.InputError:
            return ()

    def _mark_earlier(self) -> None:
        hunt = self._hunt
        is_earlier = hunt.source is not None and self._asked != self._question()
        if hunt.source:
            best = f"the {hunt.ranking.order} {hunt.ranking.expression} where " if hunt.ranking else ""
            asked = f"{best}“{hunt.expression}” among {hunt.source.title}"
            self.earlier.setText(f"Below is an earlier hunt: {asked}.")
        self.earlier.setVisible(is_earlier)
        set_role(self.tally, "muted" if is_earlier else "")
        self.finds.fade(is_earlier)

    def _tally(self) -> str:
        hunt = self._hunt
        if self._shrinker.is_busy:
            return f"Shrinking: {wording.size(*self._shrinker.size)}…"
        if hunt.source is None:
            return "" if self._workspace.collection.graphs else "Drop a graph6 file to hunt through it."
        if hunt.is_busy and not hunt.tried:
            return "Starting…"
        matches = wording.counted(hunt.matches, "match", "matches")
        if hunt.ranking and hunt.matches > hunt.ranking.size:
            matches = f"The best {hunt.ranking.size:,} of {matches}"
        tried = f"{hunt.tried:,} of " * (hunt.tried < hunt.source.size) + wording.counted(
            hunt.source.size, "graph"
        )
        return f"{matches} in {tried}" + f", {hunt.unproven:,} unproven" * bool(hunt.unproven)

    def _check(self, expression: str) -> None:
        mwif.Condition(expression)
        if ranking := self.keeping.ranking:
            mwif.best([], **ranking.options)

    def _accepts(self, check: Callable[[], object]) -> bool:
        try:
            check()
        except mwif.InputError as error:
            self.refusal.setText(wording.sentence(str(error)))
            self.refusal.show()
            return False
        return True

    def _list_sources(self) -> None:
        collection = self._workspace.collection
        if collection.graphs is not self._listed:
            self._listed = collection.graphs
            self.source.clear()
            self.source.addItem("Among generated graphs")
            if collection.graphs:
                self.source.addItem(f"Among the {len(collection.graphs):,} graphs of {collection.title}")
                self.source.setCurrentIndex(1)
            self.refresh()

    def _show_source(self) -> None:
        self.generator.setVisible(self.source.currentIndex() < 1)
