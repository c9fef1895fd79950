"""The orbits of a graph's vertices under the automorphisms that keep each vertex's kind."""

import numpy as np

from mwif.core.arrays import Ints
from mwif.core.instance import Adjacency, Instance
from mwif.methods.symmetry.refinement import Scratch, merge_orbits

__all__ = ["automorphism", "exercise", "orbits"]

_EFFORT = 10_000_000


def orbits(graph: Adjacency, kinds: Ints) -> Ints:
    """The least vertex of each vertex's orbit, in a group of automorphisms that were all checked.

    The search ends after some milliseconds, so the group may be only part of the whole.
    """
    orbit = np.arange(len(kinds))
    _merge(graph, kinds, orbit)
    return orbit


def automorphism(graph: Adjacency, kinds: Ints, u: int, v: int) -> Ints | None:
    """The images of all vertices under one that takes ``u`` to ``v``, if one is found."""
    # With just these two orbits, only the map from the lower to the higher is tried.
    orbit = np.full(len(kinds), u, np.int64)
    orbit[v] = v
    image = _merge(graph, kinds, orbit)
    return None if orbit[u] != orbit[v] else image if u < v else np.argsort(image)


def _merge(graph: Adjacency, kinds: Ints, orbit: Ints) -> Ints:
    """Returns the last map that was tried."""
    holder = np.empty(2 << len(kinds).bit_length(), np.int64)
    work = Scratch._make([*np.zeros((7, len(kinds)), np.int64), holder, np.array([_EFFORT])])
    merge_orbits(graph, kinds, kinds.copy(), orbit, work)
    return work.image


def exercise() -> None:
    edge = Instance(np.ones(2, np.int64), np.array([[0, 1]]), np.zeros(1, bool), np.zeros(2, bool))
    orbits(edge.adjacency, edge.weights)
