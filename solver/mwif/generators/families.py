"""The families of graphs, and how each is built."""

from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import NamedTuple

import networkx as nx
import numpy as np

from mwif.formats.faults import Fault
from mwif.formats.limits import check_counts
from mwif.generators import planar, sampling
from mwif.layouts.shapes import bipartite, ring
from mwif.layouts.spacing import Points

PAPER, RANDOM, CLASSIC, NAMED = "The paper's classes", "Random families", "Classic families", "Named graphs"


class Size(NamedTuple):
    """One of a family's numbers, with a value that shows the family well."""

    title: str
    usual: int
    least: int


class Family(NamedTuple):
    """How a family is presented. ``is_random`` says whether the seed picks the edges too."""

    title: str
    group: str
    sizes: tuple[Size, ...]
    is_random: bool


class Builder(NamedTuple):
    """``build`` takes the sizes, and ``rng`` for a random family. ``counts`` bounds vertices and edges."""

    title: str
    group: str
    build: Callable[..., nx.Graph]
    sizes: tuple[Size, ...] = ()
    counts: Callable[..., tuple[int, int]] = lambda *_: (0, 0)
    place: Callable[[nx.Graph], Points] | None = None
    is_random: bool = False


def _lattice(title: str, wraps: bool) -> Builder:
    return Builder(
        title,
        PAPER,
        lambda rows, columns: nx.grid_2d_graph(rows, columns, periodic=wraps),
        (Size("Rows", 4, 0), Size("Columns", 6, 0)),
        lambda rows, columns: (max(rows, 1) * max(columns, 1), 0),
        lambda graph: np.array([(x, y) for y, x in graph], float),
    )


def _hypercube(dimension: int) -> nx.Graph:
    if dimension > 60:
        raise Fault(f"2^{dimension} vertices are over the limit")
    check_counts(2**dimension, dimension * 2**dimension // 2)
    graph = nx.empty_graph(2**dimension)
    graph.add_edges_from((v, v ^ 1 << bit) for v in range(2**dimension) for bit in range(dimension))
    return graph


def _generalised_petersen(count: int, step: int) -> nx.Graph:
    graph = nx.cycle_graph(count)
    graph.add_edges_from((v, count + v) for v in range(count))
    graph.add_edges_from((count + v, count + (v + step) % count) for v in range(count))
    return graph


def _line(graph: nx.Graph) -> Points:
    return np.array([(1.25 * index, 0.0) for index in range(len(graph))])


def _circle(graph: nx.Graph) -> Points:
    return ring(len(graph))


def _wheel(graph: nx.Graph) -> Points:
    return np.vstack([(0, 0), ring(len(graph) - 1) * 1.25])


def _two_rings(graph: nx.Graph) -> Points:
    """An odd vertex out goes in the middle."""
    inner = ring(len(graph) // 2)
    return np.vstack([inner * 1.9, inner, (0, 0)])[: len(graph)]


def _named(
    title: str, build: Callable[[], nx.Graph], place: Callable[[nx.Graph], Points] | None = None
) -> Builder:
    return Builder(title, NAMED, build, place=place)


def _random(
    title: str, build: Callable[..., nx.Graph], counts: Callable[..., tuple[int, int]], *sizes: Size
) -> Builder:
    return Builder(title, RANDOM, build, sizes, counts, is_random=True)


_VERTICES = (Size("Vertices", 6, 1),)

BUILDERS = {
    "G": _lattice("Grid", wraps=False),
    "T": _lattice("Torus", wraps=True),
    "H": Builder("Hypercube", PAPER, _hypercube, (Size("Dimension", 4, 0),)),
    "R": Builder(
        "Random",
        PAPER,
        sampling.uniform,
        (Size("Vertices", 25, 0), Size("Edges", 50, 0)),
        lambda n, m: (n, m),
        is_random=True,
    ),
    "planar": _random(
        "Random planar", planar.planar, lambda n, m: (n, 3 * n), Size("Vertices", 16, 1), Size("Edges", 32, 0)
    ),
    "triangulation": _random(
        "Random triangulation", planar.triangulation, lambda n: (n, 3 * n - 6), Size("Vertices", 16, 3)
    ),
    "regular": _random(
        "Random regular",
        sampling.regular,
        lambda n, degree: (n, n * min(degree, n) // 2),
        *(Size("Vertices", 16, 1), Size("Degree", 3, 0)),
    ),
    "bipartite": _random(
        "Random bipartite",
        sampling.two_sided,
        lambda a, b, m: (a + b, m),
        *(Size("First side", 7, 1), Size("Second side", 8, 1), Size("Edges", 26, 0)),
    ),
    "high-girth": _random(
        "Random high girth",
        sampling.high_girth,
        lambda n, *_: (n, 0),
        *(Size("Vertices", 20, 3), Size("Max degree", 3, 2), Size("Min girth", 5, 3)),
    ),
    "path": Builder("Path", CLASSIC, nx.path_graph, _VERTICES, lambda n: (n, n), _line),
    "cycle": Builder("Cycle", CLASSIC, nx.cycle_graph, (Size("Vertices", 6, 3),), lambda n: (n, n), _circle),
    "wheel": Builder(
        "Wheel",
        CLASSIC,
        lambda n: nx.wheel_graph(n + 1),
        (Size("Spokes", 6, 3),),
        lambda n: (n + 1, 2 * n),
        _wheel,
    ),
    "complete": Builder(
        "Complete", CLASSIC, nx.complete_graph, _VERTICES, lambda n: (n, n * (n - 1) // 2), _circle
    ),
    "complete-bipartite": Builder(
        "Complete bipartite",
        CLASSIC,
        nx.complete_bipartite_graph,
        (Size("First side", 3, 1), Size("Second side", 4, 1)),
        lambda a, b: (a + b, a * b),
        bipartite,
    ),
    "chvatal": _named("Chvátal", nx.chvatal_graph),
    "cube": _named("Cube", nx.cubical_graph),
    "desargues": _named("Desargues", lambda: _generalised_petersen(10, 3), _two_rings),
    "dodecahedron": _named("Dodecahedron", lambda: _generalised_petersen(10, 2)),
    "durer": _named("Dürer", lambda: _generalised_petersen(6, 2), _two_rings),
    "frucht": _named("Frucht", nx.frucht_graph),
    "grotzsch": _named("Grötzsch", lambda: nx.mycielskian(nx.cycle_graph(5)), _two_rings),
    "heawood": _named("Heawood", nx.heawood_graph, _circle),
    "hoffman-singleton": _named("Hoffman–Singleton", nx.hoffman_singleton_graph, _circle),
    "icosahedron": _named("Icosahedron", nx.icosahedral_graph),
    "mcgee": _named("McGee", lambda: nx.LCF_graph(24, [12, 7, -7], 8), _circle),
    "mobius-kantor": _named("Möbius–Kantor", lambda: _generalised_petersen(8, 3), _two_rings),
    "octahedron": _named("Octahedron", nx.octahedral_graph),
    "pappus": _named("Pappus", nx.pappus_graph, _circle),
    "petersen": _named("Petersen", lambda: _generalised_petersen(5, 2), _two_rings),
    "tutte": _named("Tutte", nx.tutte_graph),
    "tutte-coxeter": _named("Tutte–Coxeter", lambda: nx.LCF_graph(30, [-13, -9, 7, -7, 9, 13], 5), _circle),
}

FAMILIES: Mapping[str, Family] = MappingProxyType(
    {name: Family(each.title, each.group, each.sizes, each.is_random) for name, each in BUILDERS.items()}
)
