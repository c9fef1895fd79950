"""``mwif explain``."""

import argparse
from collections.abc import Iterator
from functools import partial

import mwif
from mwif.catalogue import PROBLEMS
from mwif.cli.analysing import add_common_arguments, analyse
from mwif.cli.reading import load_one
from mwif.cli.summary import names, number


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--problem", choices=PROBLEMS, default="forest", help="(default: forest)")
    add_common_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    loaded = load_one(arguments.file, arguments.weight, arguments.weights, arguments.format)
    return analyse(arguments, loaded, partial(mwif.explain, loaded.graph, arguments.problem), _rows)


def _rows(found: "mwif.Explanation") -> Iterator[tuple[str, str]]:
    yield found.problem, number(found.weight) + ("" if found.proven else " (not proven best)")
    yield "loss", f"{number(found.explained)} explained, {number(found.unexplained)} not"
    for piece in found.pieces:
        yield piece.kind, f"loses {number(piece.loss)} of {names(piece.vertices)}"
