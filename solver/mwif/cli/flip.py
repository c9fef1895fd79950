"""``mwif flip``."""

import argparse

import mwif
from mwif.cli.altering import add_file_arguments, rewrite
from mwif.cli.pins import named_vertices


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.add_argument("--edge", required=True, metavar="V,V", help="an edge between two triangular faces")


def run(arguments: argparse.Namespace) -> int:
    return rewrite(
        arguments, lambda graph: mwif.flip(graph, named_vertices(graph, [arguments.edge], "--edge"))
    )
