"""What the subcommands share that read a graph, alter it and write the outcome."""

import argparse
from collections.abc import Callable
from typing import TYPE_CHECKING

from mwif.cli.options import add_format_option, add_reading_option, add_weight_options
from mwif.cli.reading import load_one
from mwif.cli.terminal import warn

if TYPE_CHECKING:
    import networkx as nx


def add_file_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="IN", help="a graph file")
    parser.add_argument(
        "target", metavar="OUT", help="the file to write, such as graph.graphml or graph.mwif"
    )
    add_weight_options(parser)
    add_reading_option(parser, "--input-format")
    add_format_option(parser)


def rewrite(arguments: argparse.Namespace, alter: Callable[["nx.Graph"], "nx.Graph"]) -> int:
    from mwif.formats.writing import save

    loaded = load_one(arguments.source, arguments.weight, arguments.weights, arguments.input_format)
    warn(loaded.warnings)
    warn(save(alter(loaded.graph), arguments.target, arguments.format))
    return 0
