"""Proofs by branch and bound: splits, with a weighted sum of rows at each leaf."""

import math
from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from mwif.certificates.mirrors import Mirrors
from mwif.certificates.positions import PLAIN_SUM, Found, Part, Position, members, set_of
from mwif.certificates.pricing import Priced, price, unpriced
from mwif.certificates.pricing.descent import TICKS
from mwif.certificates.pricing.node import CHOSEN, FREE, KINDS, NAME

_ROUNDS, _STEPS = 12, 40
_FIRST_PRICINGS, _FIRST_STEPS = 8, 100
_TRIALS, _TRIAL_STEPS, _TRIAL_LEAD = 8, 30, 1.2 * TICKS
_FEWEST_FIXED = 3
_MARGIN = 1e-4
"""In ticks: far more than the error of floating-point sums of a few thousand weights."""


class _Ruler(NamedTuple):
    """An amount times ``scale`` / ``tick`` is in ticks, as the ``weights`` are."""

    scale: int
    tick: int
    weights: np.ndarray


class _Case(NamedTuple):
    """An open goal. The ``chosen`` vertices have this ``weight``, and it is this ``share`` of the search."""

    position: Position
    chosen: int
    weight: int
    share: float
    ruler: _Ruler | None
    earlier: Priced
    may_be_symmetric: bool


class _Search:
    def __init__(self, part: Part, best: Found) -> None:
        self._board, start = part.set_up(range(len(part.labels)))
        self._shape = part.shape()
        self._cold = unpriced(len(part.labels), len(part.edges))
        self._given = set_of(start.clumps)
        self.best = best
        self.cases = [_Case(start, self._given, 0, 1.0, None, self._cold, True)]

    def advance(self) -> Generator[float, None, str]:
        """Returns the next step, which replaces the last of the ``cases`` by those that it leaves open."""
        board, done, case = self._board, 1 - sum(case.share for case in self.cases), self.cases.pop()
        yield done
        free, clumps = case.position
        if board.connected and clumps:
            reached, is_joined = board.reachable(case.position, clump := min(clumps))
            if reached != free or not is_joined:
                self.cases += [case._replace(position=board.within(reached, clumps))] if is_joined else []
                return f"reach {board.listed([clump, *members(reached)])}"
        if case.weight > self.best.weight and not (board.connected and len(clumps) > 1):
            self.best = Found([], case.weight, [board.labels[v] for v in members(case.chosen & ~self._given)])
        total = sum([board.weights[v] for v in members(free)])
        if case.weight + total <= self.best.weight:
            return PLAIN_SUM
        case, ruler = self._measured(case, max(1, total // free.bit_count()))
        for _ in range(_FIRST_PRICINGS if case.earlier is self._cold else 0):
            case = case._replace(earlier=self._priced(case, ruler, 3, _FIRST_STEPS)[0])
            yield done
        priced, lead = self._priced(case, ruler, _ROUNDS, _STEPS)
        if lead < 0:
            return self._sum(priced, ruler)
        case = case._replace(earlier=priced)
        vertex, gain = priced.vertex[: free.bit_count()], priced.gain[: free.bit_count()]
        held, dropped = vertex[gain > lead].tolist(), vertex[-gain > lead].tolist()
        if len(held) + len(dropped) < _FEWEST_FIXED:
            return self._split(case._replace(share=case.share / 2), ruler, lead)
        self.cases += self._decided(case, held, dropped)
        sides = (
            f"|{side} {board.listed(fixed)}" for side, fixed in (("in", held), ("out", dropped)) if fixed
        )
        return self._sum(priced, ruler) + "".join(sides)

    def _split(self, case: _Case, ruler: _Ruler, lead: float) -> str:
        """High in the search, the best few vertices are tried out. Symmetry is sought until it ends."""
        board, ranked = self._board, self._ranked(case)
        mirrors = Mirrors(board, case.position) if case.may_be_symmetric else None
        if mirrors:
            ranked = list(dict.fromkeys(map(mirrors.first_like, ranked)))
            case = case._replace(may_be_symmetric=len(ranked) < case.position.free.bit_count())

        def children(v: int) -> list[_Case]:
            return self._decided(case, [], mirrors.orbit(v) if mirrors else [v]) + self._decided(
                case, [v], []
            )

        def promise(v: int) -> float:
            falls = (lead - max(0.0, self._priced(child, ruler, 1, _TRIAL_STEPS)[1]) for child in children(v))
            return math.prod(max(fall, 0.01 * lead) for fall in falls)

        v = max(ranked[:_TRIALS], key=promise) if lead > _TRIAL_LEAD else ranked[0]
        images = mirrors.of(v) if mirrors else {}
        self.cases += self._decided(case, [], [v, *images]) + self._decided(case, [v], [])
        return "|".join([f"split {board.words[v]}", *map(board.listed, images.values())])

    def _decided(self, case: _Case, held: list[int], dropped: list[int]) -> list[_Case]:
        board = self._board
        position = board.holding_all(board.without(case.position, set_of(dropped)), held)
        weight = case.weight + sum(board.weights[v] for v in held)
        return [_Case(position, case.chosen | set_of(held), weight, *case[3:])] if position else []

    def _measured(self, case: _Case, mean: int) -> tuple[_Case, _Ruler]:
        """Keeps the ruler while it suits the free vertices' ``mean`` weight."""
        if (ruler := case.ruler) and TICKS // 8 <= mean * ruler.scale // ruler.tick <= TICKS * 8:
            return case, ruler
        scale, tick = max(1, TICKS // mean), max(1, mean // TICKS)
        weights = [min(weight * scale, tick << 60) / tick for weight in self._board.weights]
        ruler = _Ruler(scale, tick, np.array(weights))
        return case._replace(ruler=ruler, earlier=self._cold), ruler

    def _priced(self, case: _Case, ruler: _Ruler, rounds: int, steps: int) -> tuple[Priced, float]:
        """Also by how many ticks the bound is too high."""
        roles = bytearray(len(ruler.weights))
        for role, vertices in (
            (FREE, members(case.position.free)),
            (CHOSEN, members(case.chosen)),
            (NAME, case.position.clumps),
        ):
            for v in vertices:
                roles[v] = role
        limit = max(0, self.best.weight + 1 - case.weight) * ruler.scale / ruler.tick - _MARGIN
        graph = (
            self._shape.edges,
            self._shape.doubled,
            ruler.weights,
            np.array(roles, np.int64),
            self._board.connected,
        )
        priced = price(*graph, case.earlier, limit, rounds, steps)
        return priced, priced.bound - limit

    def _ranked(self, case: _Case) -> list[int]:
        """The free vertices. First come those that are undecided, of high degree, and next to the root."""
        priced, count = case.earlier, case.position.free.bit_count()
        value, vertex = priced.value[:count], priced.vertex[:count]
        scores = (value * (1 - value) + 0.01) * priced.degree[:count] ** 2
        if priced.root >= 0:
            contacts = case.position.clumps[int(priced.vertex[priced.root])]
            scores *= [1 + (contacts >> v & 1) for v in vertex.tolist()]
        return vertex[np.argsort(-scores)].tolist()

    def _sum(self, priced: Priced, ruler: _Ruler) -> str:
        rows, names = priced.rows, [self._board.words[v] for v in priced.vertex.tolist()]
        start = rows.start[: rows.used[0] + 1].tolist()
        words = [names[node] for node in rows.member[: start[-1]].tolist()]
        clauses: list[list[str]] = [[] for _ in KINDS]
        for row, (kind, cost) in enumerate(
            zip(rows.kind[: len(start) - 1].tolist(), rows.price.tolist(), strict=False)
        ):
            if cost:
                clauses[kind].append(f"{int(cost)} {' '.join(words[start[row] : start[row + 1]])}")
        root = f"|root {names[priced.root]}" if priced.root >= 0 else ""
        listed = (f"|{kind} {';'.join(rows)}" for kind, rows in zip(KINDS, clauses, strict=True) if rows)
        return f"sum {ruler.scale} {ruler.tick}{root}{''.join(listed)}"


def by_sums(part: Part, best: Found, room: int) -> Generator[float, None, Found | None]:
    """Improves on ``best`` if it can. Yields the share that is done, and gives up at ``room`` bytes."""
    search, steps = _Search(part, best), []
    while search.cases:
        steps.append((yield from search.advance()))
        if (room := room - len(steps[-1])) < 0:
            return None
    return search.best._replace(steps=steps)
