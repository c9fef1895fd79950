"""What the parts of a forest problem and of a tree problem have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence

import numpy as np

from mwif.core.instance import Instance
from mwif.core.run import Run
from mwif.reductions.connectivity import Around

_SECONDS_PER_VERTEX = 2e-5


class Parts(ABC):
    """``runs`` are the parts, in the order to solve them. A large whole hears from them less often."""

    def __init__(self, whole: Run) -> None:
        self.whole = whole
        self.runs: list[Run] = []
        self.members: list[list[int]] = []
        self._due = 0.0

    def unsettled(self) -> Iterator[Run]:
        """The parts that can still change the answer, while there is time."""
        for run in self.runs:
            if self.whole.should_stop():
                return
            if self._matters(run):
                yield run

    def publish(self) -> None:
        """Pass the parts' incumbents and bounds on to the whole run."""
        with self.whole.job.lock:
            self._offer()
            self.whole.tighten(self._combined([run.bound for run in self.runs]))
            for run in self.runs:
                if not self._matters(run):
                    run.pause_at = 0.0
            roots = [
                run.root_bound if self._matters(run) else run.root_bound or run.bound for run in self.runs
            ]
            if None not in roots:
                self.whole.root_bound = self._combined([root or 0 for root in roots])
            self._due = self.whole.job.seconds + _SECONDS_PER_VERTEX * self.whole.instance.n

    def _add(
        self, members: list[int], around: Around, weights: Sequence[int], required: Sequence[bool]
    ) -> None:
        number = {v: k for k, v in enumerate(members)}
        edges = [(number[v], number[u], count) for v in members for u, count in around[v].items() if u > v]
        table = np.array(edges, np.int64).reshape(-1, 3)
        instance = Instance(
            np.array([weights[v] for v in members], np.int64),
            table[:, :2].copy(),
            table[:, 2] > 1,
            np.array([required[v] for v in members], bool),
        )
        self.members.append(members)
        self.runs.append(Run(instance, self.whole.problem, self.whole.job, self._changed))

    def _changed(self) -> None:
        if self.whole.job.seconds >= self._due:
            self.publish()

    def _matters(self, run: Run) -> bool:
        return not run.is_settled

    @abstractmethod
    def _offer(self) -> None:
        """Offer the whole run what the parts' incumbents come to."""

    @abstractmethod
    def _combined(self, bounds: list[int]) -> int:
        """The bound on the whole that follows from one on each part."""
