"""One thread's workspace, and the passage of nodes between it and the frontier."""

import numpy as np

from mwif.core.arrays import Flags, Ints
from mwif.core.instance import Instance
from mwif.core.run import Run
from mwif.methods.frontier import OpenNode
from mwif.methods.lagrange import search, stack
from mwif.methods.lagrange.contraction import empty_scratch
from mwif.methods.lagrange.descent import empty_descent
from mwif.methods.lagrange.node import BOUND, BRANCH, DEPTH, FIXED, FREE, IN, OUT, VERTICES, WORDS, empty_node
from mwif.methods.lagrange.ranking import empty_ranking
from mwif.methods.lagrange.relaxation import empty_relaxation
from mwif.methods.lagrange.rounding import Incumbent, empty_rounding
from mwif.methods.lagrange.separation import empty_separation

_SLICE_WORK = 20_000_000
KNOBS = np.array(
    [0.3, 1, 2, 1, 0.1, 0.1, 0.1, 16, 8, 3, 1, 8, 0, 0.2, 2, 3, 0.02, 1e9, 0.1, 1, 1, 1, 0, 1, 0, 0, 0, 0]
)
for _k, _v in {0: 0.6, 1: 0.5, 2: 1.9, 17: 1, 19: 0.1, 20: 2, 21: 2, 24: 1}.items():
    KNOBS[_k] = _v
STATS = np.zeros(8, np.int64)


def _head(record: Ints) -> Ints:
    return record[: stack.HEAD_CELLS].view(np.int64)


def _unpacked(words: Ints, n: int) -> Flags:
    return np.unpackbits(words.view(np.uint8), count=n, bitorder="little").view(bool)


def decisions(record: Ints, n: int) -> Ints:
    """The state of every vertex of the instance at a node: a record of its own, one byte to a vertex."""
    if record.dtype == np.int8:
        return record
    head = _head(record)
    names, states = record[stack.HEAD_CELLS :][: 2 * head[VERTICES]].reshape(2, -1)
    decided = np.full(n, OUT, np.int8)
    decided[names[states == FREE]] = FREE
    decided[_unpacked(record[-head[WORDS] :], n)] = IN
    return decided


def root_decisions(instance: Instance) -> Ints:
    return np.where(instance.required, IN, FREE).astype(np.int8)


class Explorer:
    def __init__(self, run: Run, history: np.ndarray) -> None:
        n, m = run.instance.n, run.instance.m
        node, tables = empty_node(n, m)
        rows = len(node.rows.stop)
        self._run = run
        self._search = search.Search(
            run.instance.weights,
            run.problem == "tree",
            node,
            stack.empty_stack(node.head, tables),
            empty_scratch(n, m),
            empty_relaxation(n, m),
            empty_descent(n, m, rows),
            empty_ranking(n, m),
            empty_separation(n, rows),
            empty_rounding(n),
            Incumbent(np.zeros(1, np.int64), np.zeros_like(node.taken)),
            *np.zeros((3, n)),
            history,
            np.zeros(8, np.int64),
            KNOBS,
        )

    def __call__(self, node: OpenNode) -> list[OpenNode]:
        run, saved, incumbent = self._run, self._search.stack, self._search.incumbent
        saved.size[0] = 0
        if node.record.dtype == np.int8:
            self._start_from(node.record, node.bound)
        else:
            saved.cells[: len(node.record)] = node.record
            saved.size[0], saved.start[1] = 1, len(node.record)
        incumbent.weight[0] = to_beat = run.weight
        self._search.tally[:] = 0
        search.explore(self._search, _SLICE_WORK)
        STATS[:] += self._search.tally
        if incumbent.weight[0] > to_beat:
            run.offer(_unpacked(incumbent.taken, run.instance.n))
        run.job.add_nodes(self._search.tally[search.NODES])
        records = [saved.cells[saved.start[k] : saved.start[k + 1]].copy() for k in range(saved.size[0])]
        if run.root_bound is None and any(_head(record)[DEPTH] for record in records):
            run.tighten(min(node.bound, max(_head(record)[BOUND] for record in records)))
            run.end_root()
        return [OpenNode(int(_head(record)[BOUND]), record) for record in records]

    def _start_from(self, decided: Ints, bound: int) -> None:
        instance, node = self._run.instance, self._search.node
        n, ends = instance.n, 2 * instance.m
        for table in self._search.stack.tables:
            table[:] = 0
        node.head[:] = 0
        node.head[:5] = n, ends, 0, 0, n // 32 + 1
        node.head[FIXED], node.head[BOUND], node.head[BRANCH] = (
            instance.weights[decided == IN].sum(),
            bound,
            -1,
        )
        node.vertices.name[:n], node.vertices.state[:n], node.vertices.y[:n] = np.arange(n), decided, 0.5
        order = np.random.default_rng(0).permutation(instance.m) if KNOBS[24] else np.arange(instance.m)
        node.ends.vertex[:ends], node.ends.doubled[:ends] = (
            instance.edges[order].ravel(),
            instance.doubled[order].repeat(2),
        )
        taken = np.packbits(decided == IN, bitorder="little")
        node.taken.view(np.uint8)[: len(taken)] = taken
        stack.push(self._search.stack)
