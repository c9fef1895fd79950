"""The gluings onto one host, by their number of vertices.

A gluing is known by its *values*: for each forest of the host, the largest forest of the whole that meets
the host in just that one. A piece meets the rest only in its edge, and where both ends are chosen it holds
no other path between them. So gluing it on adds its profile to the values, and the optimum is the greatest.

Each level keeps ``width`` gluings. Of two with equal values, up to a symmetry of the host, one is enough,
and one whose values are all at least another's cannot lead to a better graph. While nothing else is dropped
the search is exhaustive. After that it keeps those with the fewest forests at or near the top.
"""

import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from mwif.core.arrays import Ints, Words
from mwif.studies.gadget_search.hosts import Host
from mwif.studies.gadget_search.profiles import Gadget

Recipe = list[tuple[tuple[int, int], Gadget]]

# A forest counts 2**_STEEPNESS times as much as one with a vertex less, down to _DEPTH vertices less.
# The sums are whole numbers below 2**53, so they are the same on every machine.
_STEEPNESS, _DEPTH = 3, 6
_FRACTION_BITS = 32
_MAX_COMPARED = 2_000_000
# How many times its width a level may take, if that keeps the search exhaustive.
_STRETCH = 3
_GADGETS_IN_ALL = 120


def useful(gadgets: Iterable[Gadget]) -> list[Gadget]:
    """All that no other of their size beats, and the least beaten of the rest for the runners-up."""
    by_size, beaten = defaultdict(list), dict[Gadget, int]()
    for gadget in sorted(gadgets):
        by_size[gadget.size].append(gadget)
    for alike in by_size.values():
        profiles = np.array([gadget.profile for gadget in alike])
        beaten |= {gadget: int((profiles <= gadget.profile).all(axis=1).sum()) - 1 for gadget in alike}
    counts = sorted(beaten.values())[:_GADGETS_IN_ALL]
    return [gadget for gadget, count in beaten.items() if count <= counts[-1]]


class _Kit(NamedTuple):
    """The gadgets of one size. ``marks[edge, gadget]`` is what gluing one there adds to a gluing's."""

    gadgets: list[Gadget]
    profiles: Ints
    weights: np.ndarray
    marks: Words


class _Front(NamedTuple):
    """What a level needs until no gadget reaches beyond the next.

    ``marks`` are a linear hash of the values under each symmetry. ``sums[gluing, edge, state]`` weighs the
    forests in which the edge has that state.
    """

    values: Ints
    marks: Words
    sums: np.ndarray


class _Level(NamedTuple):
    """Each of the ``steps`` is a gadget's size, the gluing that it was added to, the edge and the gadget."""

    optima: Ints
    steps: Ints


class Beam:
    def __init__(self, host: Host, gadgets: list[Gadget], width: int) -> None:
        self.is_exhaustive = True
        self._host, self._width = host, width
        in_state = (host.states.T[:, :, None] == np.arange(4)).reshape(len(host.forests), -1)
        self._in_state = in_state.astype(float)
        # Halves of 32 bits, whose sums over the forests are exact as floats.
        halves = np.random.default_rng(0).integers(2**32, size=(2, len(host.forests))).astype(float)
        moved = np.stack([halves[:, order] for order in host.symmetries()], axis=1)
        high, low = (moved @ self._in_state).astype(np.uint64)
        marks = ((high << np.uint64(32)) + low).reshape(len(high), -1, 4)
        self._kits = {
            size: _kit([gadget for gadget in gadgets if gadget.size == size], marks)
            for size in sorted({gadget.size for gadget in gadgets})
        }
        self._levels: dict[int, _Level] = {}
        self._fronts: dict[int, _Front] = {}
        bare = host.holds.sum(axis=1, dtype=np.int16)[None]
        self._open(len(host.graph), bare, np.zeros((1, len(marks)), np.uint64))

    def grow(self, max_vertices: int, stop: threading.Event) -> None:
        for n in range(len(self._host.graph) + 1, max_vertices + 1):
            if stop.is_set():
                return
            if sizes := [size for size in self._kits if n - size in self._fronts]:
                self._add_level(n, sizes)
            self._fronts.pop(n - max(self._kits), None)

    def ranked(self) -> Iterator[tuple[int, Recipe]]:
        """The optimum and the recipe of every gluing kept: least ratio first, then fewest vertices."""
        ties = [(n, top) for n, level in self._levels.items() for top in np.unique(level.optima).tolist()]
        for n, optimum in sorted(ties, key=lambda tie: (Fraction(tie[1], tie[0]), tie[0])):
            recipes = [self._recipe(n, int(at)) for at in np.flatnonzero(self._levels[n].optima == optimum)]
            yield from ((optimum, recipe) for recipe in sorted(recipes, key=len))

    def _recipe(self, n: int, at: int) -> Recipe:
        recipe = []
        while n in self._levels:
            size, at, edge, gadget = self._levels[n].steps[at].tolist()
            recipe.append((self._host.edges[edge], self._kits[size].gadgets[gadget]))
            n -= size
        return sorted(recipe)

    def _open(self, n: int, values: Ints, marks: Words) -> None:
        sums = _weights(values) @ self._in_state
        self._fronts[n] = _Front(values, marks, sums.reshape(len(values), -1, 4))

    def _add_level(self, n: int, sizes: list[int]) -> None:
        scores = [_scores(self._fronts[n - size], self._kits[size]) for size in sizes]
        flat = np.concatenate([each.ravel() for each in scores])
        affordable = _MAX_COMPARED // len(self._host.forests)
        # Most are repeats, so more are looked at until there are enough.
        count = max(8 * self._width, affordable if self.is_exhaustive else 0)
        while True:
            steps = _steps(_least(flat, count), sizes, [each.shape for each in scores])
            marks = self._marks(n, steps)
            distinct = np.sort(np.unique(marks.min(axis=1), return_index=True)[1])
            if count >= len(flat) or len(distinct) > self._width:
                break
            count *= 4
        if len(distinct) > self._width:
            can_compare = self.is_exhaustive and count >= len(flat) and len(distinct) <= affordable
            most = _STRETCH * self._width
            unbeaten = _unbeaten(self._values(n, steps[distinct]), most) if can_compare else None
            self.is_exhaustive = unbeaten is not None
            is_early = np.arange(len(distinct)) < self._width
            distinct = distinct[is_early if unbeaten is None else is_early | unbeaten]
        values = self._values(n, steps[distinct])
        self._levels[n] = _Level(values.max(axis=1), steps[distinct])
        self._open(n, values, marks[distinct])

    def _groups(self, n: int, steps: Ints) -> Iterator[tuple[np.ndarray, _Front, _Kit, Ints]]:
        for size in np.unique(steps[:, 0]).tolist():
            where = steps[:, 0] == size
            yield where, self._fronts[n - size], self._kits[size], steps[where, 1:].T

    def _marks(self, n: int, steps: Ints) -> Words:
        marks = np.empty((len(steps), next(iter(self._kits.values())).marks.shape[2]), np.uint64)
        for where, front, kit, (parents, edges, gadgets) in self._groups(n, steps):
            marks[where] = front.marks[parents] + kit.marks[edges, gadgets]
        return marks

    def _values(self, n: int, steps: Ints) -> Ints:
        values = np.empty((len(steps), len(self._host.forests)), np.int16)
        for where, front, kit, (parents, edges, gadgets) in self._groups(n, steps):
            values[where] = front.values[parents] + kit.profiles[gadgets[:, None], self._host.states[edges]]
        return values


def _kit(gadgets: list[Gadget], state_marks: Words) -> _Kit:
    profiles = np.array([gadget.profile for gadget in gadgets], np.int16)
    marks = np.einsum("yes,gs->egy", state_marks, profiles.astype(np.uint64), order="C")
    return _Kit(gadgets, profiles, _weights(profiles).T, marks)


_POWERS = 2.0 ** (_STEEPNESS * np.arange(_DEPTH, -1, -1))


def _weights(values: Ints) -> np.ndarray:
    return _POWERS.take(values.max(axis=1, keepdims=True) - values, mode="clip")


def _scores(front: _Front, kit: _Kit) -> Ints:
    """For each gluing, edge and gadget, about the logarithm of the weight of all forests after that step."""
    sums = (front.sums.reshape(-1, 4) @ kit.weights).reshape(len(front.sums), -1, len(kit.gadgets))
    # The bits of a float rise with its logarithm.
    scores = sums.view(np.int64) >> 52 - _FRACTION_BITS
    tops = front.values.max(axis=1).astype(np.int64)[:, None, None] + kit.profiles[:, 0]
    scores += _STEEPNESS * tops << _FRACTION_BITS
    return scores


def _least(scores: Ints, count: int) -> Ints:
    """The places of the ``count`` least and of those that tie with them, in order."""
    last = min(count, len(scores)) - 1
    places = np.flatnonzero(scores <= np.partition(scores, last)[last])
    return places[np.argsort(scores[places], kind="stable")]


def _steps(places: Ints, sizes: list[int], shapes: list[tuple[int, ...]]) -> Ints:
    lengths = np.prod(shapes, axis=1)
    ends = np.cumsum(lengths)
    kits = np.searchsorted(ends, places, side="right")
    _, edge_counts, gadget_counts = np.array(shapes)[kits].T
    rest, gadgets = np.divmod(places - (ends - lengths)[kits], gadget_counts)
    return np.column_stack([np.array(sizes)[kits], *np.divmod(rest, edge_counts), gadgets])


def _unbeaten(values: Ints, most: int) -> np.ndarray | None:
    """Marks the rows with no other at or below them everywhere, or is None if there are over ``most``."""
    unbeaten, waiting = np.zeros(len(values), bool), np.argsort(values.sum(axis=1), kind="stable")
    for _ in range(most):
        unbeaten[waiting[0]] = True
        waiting = waiting[(values[waiting] < values[waiting[0]]).any(axis=1)]
        if not len(waiting):
            return unbeaten
    return None
