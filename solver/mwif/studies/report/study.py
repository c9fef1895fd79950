"""The runs that a report counts, and what they show together."""

from collections import defaultdict
from collections.abc import Iterable

from mwif.catalogue import METHODS, PROBLEMS
from mwif.core.weights import RELATIVE_GAP
from mwif.studies.batch.records import ERROR, Record


def is_proven(run: Record) -> bool:
    return run.status in ("optimal", "infeasible")


def differ(one: float, other: float) -> bool:
    """Beyond what a proof of optimality leaves open."""
    if isinstance(one, int) and isinstance(other, int):
        return one != other
    return abs(one - other) > RELATIVE_GAP * max(one, other)


class Study:
    """Where a run was repeated, its last result counts."""

    def __init__(self, records: Iterable[Record]) -> None:
        latest: dict[object, Record] = {}
        for record in records:
            if record.status != ERROR or latest.get(record.key, record).status == ERROR:
                latest[record.key] = record
        self.runs = [record for record in latest.values() if record.method]
        self.errors = sum(record.status == ERROR for record in latest.values())
        self._of_instance: dict[tuple[object, str], list[Record]] = defaultdict(list)
        for run in self.runs:
            if run.weight is not None:
                self._of_instance[run.key[0], run.problem].append(run)

    @property
    def problems(self) -> list[str]:
        return _in_order({run.problem for run in self.runs}, PROBLEMS)

    def by_method(self, problem: str) -> dict[str, list[Record]]:
        """Under the methods' titles. A method that was run with several ``--engine`` options has one each."""
        found: dict[str, dict[str, list[Record]]] = defaultdict(lambda: defaultdict(list))
        for run in self.runs:
            if run.problem == problem:
                found[run.method][run.engine_option].append(run)
        return {
            (METHODS[method].title if method in METHODS else method)
            + (f" ({engine})" if len(found[method]) > 1 else ""): runs
            for method in _in_order(set(found), METHODS)
            for engine, runs in sorted(found[method].items())
        }

    def best_weight(self, run: Record) -> float | None:
        """Of any method, on the same instance and problem."""
        others = self._of_instance.get((run.key[0], run.problem), [])
        return max((other.weight or 0 for other in others), default=None)

    def optima(self) -> list[tuple[str, float, float]]:
        """The file, forest and tree of each instance that has both proven."""
        proven = {(run.key[0], run.problem): run for run in self.runs if run.status == "optimal"}
        return [
            (forest.file, forest.weight or 0, proven[instance, "tree"].weight or 0)
            for (instance, problem), forest in proven.items()
            if problem == "forest" and (instance, "tree") in proven
        ]

    def contradictions(self) -> list[Record]:
        """The runs whose bound is below a weight that another found."""
        return [
            run
            for run in self.runs
            if run.bound is not None and run.bound < (best := self.best_weight(run) or 0)
            if differ(run.bound, best)
        ]


def _in_order(names: set[str], usual: Iterable[str]) -> list[str]:
    return [name for name in usual if name in names] + sorted(names.difference(usual))
