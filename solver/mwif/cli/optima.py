"""``mwif optima``."""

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
    parser.add_argument("--limit", type=int, default=10, metavar="N", help="how many to list (default: 10)")
    add_common_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    loaded = load_one(arguments.file, arguments.weight, arguments.weights, arguments.format)
    return analyse(
        arguments, loaded, partial(mwif.optima, loaded.graph, arguments.problem, arguments.limit), _rows
    )


def _rows(found: "mwif.Optima") -> Iterator[tuple[str, str]]:
    if found.count == 0:
        yield "optima", "0, as the pins cannot hold"
        return
    yield found.problem, "unknown" if found.weight is None else number(found.weight)
    yield "optima", "unknown" if found.count is None else str(found.count)
    if found.count:
        yield "always", names(found.always or [])
        yield "never", names(found.never or [])
        yield from ((f"no. {k}", names(vertices)) for k, vertices in enumerate(found.solutions or [], 1))
