"""``mwif profile``."""

import argparse
from collections.abc import Iterator
from functools import partial

import mwif
from mwif.cli.analysing import add_common_arguments, analyse
from mwif.cli.pins import named_vertices
from mwif.cli.reading import load_one
from mwif.cli.summary import names, number


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--ports", action="append", required=True, metavar="V,V", help="up to four vertices")
    add_common_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    loaded = load_one(arguments.file, arguments.weight, arguments.weights, arguments.format)
    ports = named_vertices(loaded.graph, arguments.ports, "--ports")
    return analyse(arguments, loaded, partial(mwif.profile, loaded.graph, ports), _rows)


def _rows(found: "mwif.Profile") -> Iterator[tuple[str, str]]:
    yield "ports", names(found.ports)
    if not found.states:
        yield "states", "unknown" if found.states is None else "none, as the pins cannot hold"
        return
    table = [("trees", "forest", "vertices")]
    for state in found.states:
        trees = " ".join(f"{{{names(tree)}}}" for tree in state.trees) or "(none)"
        table.append((trees, number(state.weight), names(state.vertices)))
    wide, high = (max(len(row[column]) for row in table) for column in (0, 1))
    for k, (trees, weight, vertices) in enumerate(table):
        yield "" if k else "states", f"{trees:<{wide}}  {weight:>{high}}  {vertices}"
