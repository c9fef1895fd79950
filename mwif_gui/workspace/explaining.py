"""Why the answer on show is no larger, with its pieces outlined while their page is in view."""

from collections.abc import Callable, Hashable
from typing import Any

import networkx as nx

import mwif
from mwif_gui.basics import wording
from mwif_gui.basics.background import Tasks
from mwif_gui.document.document import Document
from mwif_gui.picture.regions import Region
from mwif_gui.solving.answers import Answers
from mwif_gui.solving.following import Follower, keys_of
from mwif_gui.solving.live import Live
from mwif_gui.solving.run import Run
from mwif_gui.workspace.regions import Regions


class Explainer(Follower["mwif.Explanation | None"]):
    """It explains the best finished answer, and solves for itself only where there is none."""

    def __init__(
        self, document: Document, live: Live, tasks: Tasks, answers: Answers, regions: Regions
    ) -> None:
        super().__init__(document, live, tasks)
        self._answers, self._regions = answers, regions
        answers.changed.connect(self.follow)
        self.changed.connect(self._outline)

    @property
    def pieces(self) -> list["mwif.Obstacle"]:
        return self.found.pieces if self.found and self.is_current else []

    @property
    def is_proven(self) -> bool:
        run = self._finished_run()
        return bool((self.found and self.found.proven) or (run and run.status == "optimal"))

    def subject(self) -> Hashable:
        run = self._finished_run()
        return self._answers.problem, run and run.weight

    def question(self) -> Callable[..., "mwif.Explanation | None"]:
        problem, run = self._answers.problem, self._finished_run()

        def explain(graph: nx.Graph, **rest: Any) -> "mwif.Explanation | None":
            try:
                return mwif.explain(graph, problem, solution=run.chosen if run else None, **rest)
            except mwif.InputError:
                # The pins leave no solution. The message would speak of keys, not of names.
                return None

        return explain

    def _finished_run(self) -> Run | None:
        run = self._answers.best(self._answers.problem)
        return run if run and run.is_finished else None

    def _outline(self) -> None:
        outlined = [
            Region(keys_of(piece.vertices), f"loses {wording.number(piece.loss)}") for piece in self.pieces
        ]
        self._regions.cover(outlined if self.is_watched else None)
