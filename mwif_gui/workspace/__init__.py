"""Everything that one window shows. Widgets observe it, and it knows none of them."""

from PySide6.QtCore import QObject

from mwif_gui.basics.background import Tasks
from mwif_gui.basics.notices import Notices
from mwif_gui.document.document import Document
from mwif_gui.look.appearance import Appearance
from mwif_gui.solving.answers import Answers
from mwif_gui.solving.gadget_search import GadgetSearch
from mwif_gui.solving.hunting import Hunt
from mwif_gui.solving.live import Live
from mwif_gui.solving.optima import Optima
from mwif_gui.solving.profiling import Profiler
from mwif_gui.solving.runs import Runs
from mwif_gui.solving.shrinking import Shrinker
from mwif_gui.storage.collection import Collection
from mwif_gui.storage.recovery import Recovery, Spare
from mwif_gui.storage.settings import Settings
from mwif_gui.workspace.arranging import Arranger
from mwif_gui.workspace.explaining import Explainer
from mwif_gui.workspace.regions import Regions

# What the Stop command ends. Each has ``changed``, ``is_busy`` and ``stop``.
Work = Runs | Hunt | GadgetSearch | Shrinker | Optima | Profiler | Explainer | Notices


class Workspace(QObject):
    def __init__(
        self, settings: Settings, appearance: Appearance, spare: Spare | None, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.settings, self.appearance = settings, appearance
        self.notices = Notices(self)
        self.tasks = Tasks(self.notices.report)
        self.document = Document(self)
        self.runs = Runs(self.document, self.tasks, self.notices.report, settings.folder)
        self.live = Live(self.document, self.tasks, self.notices)
        self.answers = Answers(self.document, self.runs, self.live)
        self.optima = Optima(self.document, self.live, self.tasks, self.answers)
        self.profiler = Profiler(self.document, self.live, self.tasks, self.answers)
        self.collection = Collection(self)
        self.hunt = Hunt(self)
        self.gadgets = GadgetSearch(self)
        self.shrinker = Shrinker(self.document, self.notices)
        self.arranger = Arranger(self.document, self.notices, self.tasks)
        self.regions = Regions(self.document)
        self.explainer = Explainer(self.document, self.live, self.tasks, self.answers, self.regions)
        self.works: list[Work] = [self.runs, self.hunt, self.gadgets, self.shrinker]
        self.works += [self.optima, self.profiler, self.explainer, self.notices]
        self.recovery = Recovery(self.document, self.tasks, spare or Spare.fresh(settings.folder))
        self.document.edited.connect(self.notices.expire)

    def close(self) -> None:
        self.live.switch(False)
        self.arranger.stop()
        for work in self.works:
            work.stop()
        self.recovery.close()
        self.tasks.close()
        self.document.history.clear()
        self.settings.flush()
