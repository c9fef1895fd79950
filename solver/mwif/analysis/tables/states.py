"""The states that joining two tables leads to, worked out in bulk.

The states of a table are the columns of an array of bytes, with a row for each vertex of its scope. That is 0
where the vertex is out, and otherwise one more than the last row of its tree. One more row is 1 where the one
tree that is allowed lies wholly behind the scope.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mwif.analysis.question import OutOfReachError
from mwif.core.arrays import Flags, Ints

# Of one join, which cannot be interrupted.
MAX_LABELS = 2**26
_MAX_ROWS = 255
_REMEMBERED_PAIRS = 1024


class Recipe(NamedTuple):
    """Rows are numbered through both scopes, the left one first.

    ``twins`` stand for the same vertex. ``edges`` are new, and marked if doubled. Only ``kept`` rows go on.
    """

    twins: tuple[tuple[int, int], ...]
    edges: tuple[tuple[int, int, bool], ...]
    kept: tuple[int, ...]
    connected: bool


class Transition(NamedTuple):
    """Pair ``k`` of the states ``left`` and ``right`` gives state ``target[k]``, which never falls."""

    states: Ints
    left: Ints
    right: Ints
    target: Ints
    starts: Ints


def transition(left: Ints, right: Ints, recipe: Recipe) -> Transition:
    """A large narrow graph repeats a few small joins, whose cost would be all overhead."""
    if 0 < left.shape[1] * right.shape[1] <= _REMEMBERED_PAIRS:
        return _remembered(left.tobytes(), len(left), right.tobytes(), len(right), recipe)
    return _joined(left, right, recipe)


@lru_cache(2048)
def _remembered(left: bytes, left_rows: int, right: bytes, right_rows: int, recipe: Recipe) -> Transition:
    return _joined(
        np.frombuffer(left, np.uint8).reshape(left_rows, -1),
        np.frombuffer(right, np.uint8).reshape(right_rows, -1),
        recipe,
    )


def _joined(left: Ints, right: Ints, recipe: Recipe) -> Transition:
    if len(left) + len(right) > _MAX_ROWS:
        raise OutOfReachError
    ones, others = _agreeing(left, right, recipe.twins)
    first, second = left.take(ones, axis=1), right.take(others, axis=1)
    labels = np.concatenate([first[:-1], second[:-1] + (second[:-1] > 0) * np.uint8(len(left) - 1)])
    fits = _link(labels, (*((a, b, False) for a, b in recipe.twins), *recipe.edges))
    states = np.zeros((len(recipe.kept) + 1, len(ones)), np.uint8)
    kept = labels[list(recipe.kept)]
    for row, label in enumerate(kept):
        above = states[: row + 1]
        np.maximum(above, (kept[: row + 1] == label) * ((label > 0) * np.uint8(row + 1)), out=above)
    if recipe.connected:
        states[-1] = first[-1] + second[-1] + _ended_trees(labels, recipe.kept)
        fits &= states[-1] + kept.any(axis=0) <= 1
    pairs = np.flatnonzero(fits)
    keys = _keys(states.take(pairs, axis=1), len(states) + 1)
    order = np.argsort(keys, kind="stable")
    pairs, is_new = pairs[order], np.diff(keys[order], prepend=-1) != 0
    starts = np.flatnonzero(is_new)
    return Transition(
        states.take(pairs[starts], axis=1),
        ones[pairs].astype(np.int32),
        others[pairs].astype(np.int32),
        np.cumsum(is_new, dtype=np.int32) - 1,
        starts,
    )


def _agreeing(left: Ints, right: Ints, twins: tuple[tuple[int, int], ...]) -> tuple[Ints, Ints]:
    """The pairs of states that choose the same among the vertices that they share."""
    shared = left[[a for a, _ in twins]], right[[b - len(left) + 1 for _, b in twins]]
    keys = _keys(np.concatenate(shared, axis=1) > 0, 2)
    own, order = keys[: left.shape[1]], np.argsort(keys[left.shape[1] :], kind="stable")
    others = keys[left.shape[1] :][order]
    first = np.searchsorted(others, own)
    counts = np.searchsorted(others, own, "right") - first
    if (total := int(counts.sum())) * (len(left) + len(right)) > MAX_LABELS:
        raise OutOfReachError
    skips = np.repeat(first - np.cumsum(counts) + counts, counts)
    return np.repeat(np.arange(len(own)), counts), order[np.arange(total) + skips]


def _link(labels: Ints, edges: Iterable[tuple[int, int, bool]]) -> Flags:
    """Merge the trees at the ends of each edge, and tell in which states none closes a cycle."""
    fits = np.ones(labels.shape[1], bool)
    for a, b, doubled in edges:
        both, change = (labels[a] > 0) & (labels[b] > 0), labels[a] - labels[b]
        fits &= ~both if doubled else ~both | (change != 0)
        labels += (labels == labels[b]) * (change * both)
    return fits


def _ended_trees(labels: Ints, kept: tuple[int, ...]) -> Ints:
    """How many trees have no vertex among the rows ``kept``."""
    count, seen = np.zeros(labels.shape[1], np.uint8), list(kept)
    for row in set(range(len(labels))).difference(kept):
        count += (labels[row] > 0) & (labels[seen] != labels[row]).all(axis=0)
        seen.append(row)
    return count


def _keys(digits: np.ndarray, base: int) -> Ints:
    """A number for each column, the same just where the columns are."""
    keys, beyond = np.zeros(digits.shape[1], np.int64), 1
    for row in digits:
        if beyond * base >= 2**63:
            keys, beyond = np.unique(keys, return_inverse=True)[1], len(keys)
        keys *= base
        keys += row
        beyond *= base
    return keys
