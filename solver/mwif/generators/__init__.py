"""Seeded graphs by name: the paper's five classes, random and classic families, and named graphs."""

import random
import re
import unicodedata
from numbers import Integral

import networkx as nx

from mwif.errors import InputError
from mwif.formats.faults import Fault, blaming
from mwif.formats.limits import check_counts
from mwif.generators.families import BUILDERS, PAPER, Builder

_NAME = re.compile(r"([^0-9]+?)((?:_[0-9]{1,15})*)")


def generate(name: str, seed: int = 0) -> nx.Graph:
    """A graph on the vertices from 1. ``name`` is one of the ``FAMILIES`` with its sizes, joined by ``_``.

    Two more numbers bound uniform whole weights, as in the paper's names; without them every vertex weighs 1.
    Families with a usual drawing have positions, about one unit apart.

    >>> graph = generate("H_4_10_25", seed=1)
    >>> len(graph), graph.number_of_edges()
    (16, 32)
    >>> len(generate("Petersen")), len(generate("wheel_5"))
    (10, 6)
    """
    if not isinstance(seed, Integral):
        raise InputError(f"the seed must be a whole number: got {seed!r}")
    with blaming(name):
        builder, sizes, weights = _parsed(name)
        low, high = weights or (1, 1)
        if low > high:
            raise Fault(f"the lowest weight, {low}, is above the highest, {high}")
        check_counts(*builder.counts(*sizes))
        full_name = name.upper() + ("" if weights else "_1_1")
        rng = random.Random(f"{full_name} {seed}" if builder.group == PAPER else int(seed))
        built = builder.build(*sizes, rng=rng) if builder.is_random else builder.build(*sizes)
    number = {vertex: index for index, vertex in enumerate(built, 1)}
    graph = nx.empty_graph(number.values())
    graph.add_edges_from((number[u], number[v]) for u, v in built.edges)
    if builder.place:
        nx.set_node_attributes(graph, dict(enumerate(map(tuple, builder.place(built).tolist()), 1)), "pos")
    nx.set_node_attributes(graph, {vertex: rng.randint(low, high) for vertex in graph}, "weight")
    return graph


def _parsed(name: str) -> tuple[Builder, list[int], list[int]]:
    # The paper calls a grid that is not square GNQ.
    found = _NAME.fullmatch(re.sub(r"(?i)^GNQ_", "G_", name))
    family = next((each for each in BUILDERS if found and _letters(each) == _letters(found[1])), None)
    if not (found and family):
        others = ", ".join(each for each, builder in BUILDERS.items() if builder.group != PAPER)
        paper = ", ".join(_usage(each) for each, builder in BUILDERS.items() if builder.group == PAPER)
        raise Fault(f"expected {paper} or one of {others}")
    builder, numbers = BUILDERS[family], [int(number) for number in found[2].split("_")[1:]]
    # The paper gives the dimension of a hypercube twice.
    if family == "H" and len(numbers) == 4 and numbers[0] == numbers[1]:
        del numbers[0]
    sizes, weights = numbers[: len(builder.sizes)], numbers[len(builder.sizes) :]
    if len(sizes) < len(builder.sizes) or len(weights) not in (0, 2):
        raise Fault(
            f"expected {_usage(family)}, or {_usage(family)}_LOW_HIGH for random weights, such as G_9_9_10_25"
        )
    for size, value in zip(builder.sizes, sizes, strict=True):
        if value < size.least:
            raise Fault(f"{size.title.upper()} must be at least {size.least}")
    return builder, sizes, weights


def _usage(family: str) -> str:
    return "_".join([family, *(size.title.upper().replace(" ", "-") for size in BUILDERS[family].sizes)])


def _letters(text: str) -> str:
    """So that Möbius–Kantor is mobius-kantor."""
    return "".join(filter(str.isalpha, unicodedata.normalize("NFD", text))).lower()
