"""One search, for one grouping of the ports."""

from functools import partial

import numpy as np

from mwif.analysis.exact import summable
from mwif.analysis.question import Grouping, Question, Slice, Work
from mwif.analysis.search.descent import kernels, workspace
from mwif.analysis.search.judge import heaviest
from mwif.analysis.search.listing import Listing
from mwif.core.arrays import Flags, Words
from mwif.core.forests import Trees
from mwif.core.instance import Instance
from mwif.kernels.compiling import SOLVER, Compilation
from mwif.kernels.sets import CAPACITY

MAX_VERTICES = CAPACITY - 1
# Times a degree, it must still fit a word.
_MAX_TOTAL = 2**52
_SLICE_NODES = 4000
_NODE_COST = 1.5
# Below this the kernel ends a node sooner than the judge.
_WORTH_JUDGING = 30


def listed(question: Question, grouping: Grouping, start: int = 0) -> Work[Listing]:
    listing = Listing(summable(question.weights), start, partial(_listed_again, question, grouping))
    held = frozenset[int]().union(*grouping)
    if not any(question.instance.required[v] for v in question.ports if v not in held):
        yield from _Descent(question, grouping, held, listing).work()
    return listing


def _listed_again(question: Question, grouping: Grouping, start: int) -> Listing:
    work = listed(question, grouping, start)
    try:
        while True:
            next(work)
    except StopIteration as end:
        return end.value


class _Descent:
    """The kernel works on weights that are rounded up if need be, and the listing decides on exact ones.

    Its graph has the vertices in ``_order``, and a hub. That is joined to a port of each tree, to part them.
    """

    def __init__(
        self, question: Question, grouping: Grouping, held: frozenset[int], listing: Listing
    ) -> None:
        self._question, self._listing = question, listing
        instance, weights = question.instance, question.weights
        usable = (v for v in range(instance.n) if v in held or v not in question.ports)
        self._order = order = sorted(usable, key=weights.__getitem__, reverse=True)
        place = np.full(instance.n, -1)
        place[order] = np.arange(len(order))
        self._groups = [place[list(tree)].tolist() for tree in grouping]
        self._unit = unit = 1 + sum(weights) // _MAX_TOTAL
        required, edges = instance.required.copy(), place[instance.edges]
        required[list(held)] = True
        kept = edges.min(axis=1, initial=0) >= 0
        spokes = np.array([(group[0], len(order)) for group in self._groups], np.int64).reshape(-1, 2)
        hub = bool(grouping)
        self._instance = Instance(
            np.array([-(-weights[v] // unit) for v in order] + [0] * hub, np.int64),
            np.concatenate([edges[kept], spokes]),
            np.concatenate([instance.doubled[kept], np.zeros(len(spokes), bool)]),
            np.concatenate([required[order], np.ones(int(hub), bool)]),
        )
        slack = len(order) if unit > 1 else 0 if question.ties else -1
        self._search = workspace(self._instance, self._groups, question.connected, slack)
        self._witnesses: dict[int, Flags] = {}
        self._solver: Compilation | None = None

    def work(self) -> Work[None]:
        search, tally = self._search, self._search.tally
        if self._groups and not Trees(self._instance, self._instance.required).acyclic:
            return
        while True:
            kernels.explore(search, _SLICE_NODES)
            if tally[kernels.FOUND]:
                self._take(self._flags(search.found[: tally[kernels.FOUND]]))
            if tally[kernels.DEPTH] < 0:
                return
            yield Slice(tally[kernels.NODES] * _NODE_COST, self._news())
            # Where solutions come thick and fast, all that the judge can tell is whether they are the best.
            if tally[kernels.FOUND] < len(search.found) or not tally[kernels.JUDGED]:
                yield from self._judge()

    def _judge(self) -> Work[None]:
        """Go down the path as far as the first node that the solver must be asked about."""
        levels, tally, instance = self._search.levels, self._search.tally, self._instance
        while (depth := tally[kernels.JUDGED]) <= tally[kernels.DEPTH]:
            chosen, free = self._flags(np.array([levels.chosen[depth], levels.free[depth]]))
            is_small = depth > 0 and free.sum() < _WORTH_JUDGING
            if is_small or not levels.is_opened[depth] or not self._has_judge():
                return
            tally[kernels.JUDGED] += 1
            best = self._witnesses.get(depth - 1)
            if best is not None and (chosen <= best).all() and (best <= chosen | free).all():
                self._witnesses[depth] = best
                continue
            span = int(tally[kernels.FLOOR]), int(levels.ceiling[depth])
            best = yield from heaviest(instance, self._question.connected, chosen, free, span, self._news())
            levels.ceiling[depth:] = weight = -1 if best is None else instance.weights[best].sum()
            if best is None:
                tally[kernels.DEPTH] = depth - 1
                return
            self._witnesses[depth] = best
            if best.any() and self._joins_groups(best):
                self._raise_floor(best, int(weight), depth)
            return

    def _has_judge(self) -> bool:
        """The search does without while the solver compiles."""
        self._solver = self._solver or Compilation(SOLVER)
        self._solver.advance()
        return not self._solver.missing

    def _raise_floor(self, solution: Flags, weight: int, depth: int) -> None:
        tally = self._search.tally
        tally[kernels.FLOOR] = max(tally[kernels.FLOOR], weight - tally[kernels.SLACK])
        if not self._question.ties:
            self._take(solution[np.newaxis])
        elif depth == 0 and self._unit == 1:
            self._question.optimum = weight

    def _joins_groups(self, solution: Flags) -> bool:
        trees = Trees(self._instance, solution & (np.arange(len(solution)) < len(self._order)))
        return all(len(set(map(trees.root, group))) == 1 for group in self._groups)

    def _flags(self, sets: Words) -> Flags:
        return np.unpackbits(sets.view(np.uint8), axis=1, count=self._instance.n, bitorder="little").view(
            bool
        )

    def _take(self, solutions: Flags) -> None:
        sets = np.zeros((len(solutions), self._question.instance.n), bool)
        sets[:, self._order] = solutions[:, : len(self._order)]
        self._listing.take(sets)

    def _news(self) -> str:
        if self._question.optimum == self._listing.weight:
            return f"Searching: {self._listing.count:,} found so far"
        return "Searching"
