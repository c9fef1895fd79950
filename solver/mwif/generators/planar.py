"""Random triangulations, and random planar graphs taken from them."""

import random
from collections import deque
from itertools import accumulate, pairwise
from typing import NamedTuple

import networkx as nx

from mwif.formats.faults import Fault


class _Step(NamedTuple):
    """One step round the outer face: along an edge to ``vertex``, or past a loose stem at ``vertex``."""

    vertex: int
    is_stem: bool


def triangulation(n: int, rng: random.Random) -> nx.Graph:
    """Uniform among the rooted simple triangulations, in linear time.

    The bijection is that of Poulalhon and Schaeffer: a plane tree with two stems at each of its ``n − 2``
    vertices closes into triangles, and the stems that are left go to two more vertices.
    """
    graph = nx.empty_graph(n)
    face = _close_triangles(graph, _tree_with_stems(graph, n - 2, rng))
    # At just two places one stem follows another, and there the last two vertices take turns.
    pole, other = n - 2, n - 1
    graph.add_edge(pole, other)
    for before, step in pairwise([face[-1], *face]):
        if step.is_stem:
            if before.is_stem:
                pole, other = other, pole
            graph.add_edge(step.vertex, pole)
    return graph


def planar(n: int, m: int, rng: random.Random) -> nx.Graph:
    """``m`` random edges of a random triangulation."""
    whole = triangulation(n, rng) if n >= 3 else nx.complete_graph(n)
    if m > (room := whole.number_of_edges()):
        raise Fault(f"a planar graph on {n} vertices has room for {room} edges, not {m}")
    graph = nx.empty_graph(n)
    graph.add_edges_from(rng.sample(list(whole.edges), m))
    return graph


def _tree_with_stems(graph: nx.Graph, order: int, rng: random.Random) -> list[_Step]:
    """Add a uniform tree on ``order`` vertices to ``graph``, and return the walk round it."""
    # A new vertex brings three more steps: its two stems, and the way back.
    word = [3] * (order - 1) + [-1] * (3 * order - 1)
    rng.shuffle(word)
    # By the cycle lemma, two rotations of the word do not run out of steps before their end.
    heights = list(accumulate(word))
    start = heights.index(min(heights) + rng.randrange(2)) + 1
    path, stems, walk = [0], [0], []
    for letter in word[start:] + word[:start]:
        is_stem = letter < 0 and stems[path[-1]] < 2
        if is_stem:
            stems[path[-1]] += 1
        elif letter < 0:
            path.pop()
        else:
            graph.add_edge(path[-1], len(stems))
            path.append(len(stems))
            stems.append(0)
        walk.append(_Step(path[-1], is_stem))
    return walk


def _close_triangles(graph: nx.Graph, walk: list[_Step]) -> deque[_Step]:
    """A stem with two edges after it becomes the third side of a triangle. Returns the outer face."""
    face: deque[_Step] = deque()

    def take(step: _Step) -> None:
        while not step.is_stem and len(face) >= 2 and face[-2].is_stem and not face[-1].is_stem:
            face.pop()
            graph.add_edge(face.pop().vertex, step.vertex)
        face.append(step)

    for step in walk:
        take(step)
    while not face[0].is_stem:
        take(face.popleft())
    return face
