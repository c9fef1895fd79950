"""``mwif stellate``."""

import argparse

import mwif
from mwif.cli.altering import add_file_arguments, rewrite
from mwif.cli.pins import named_vertices


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    explanation = "enough corners of the face to tell it from the others"
    parser.add_argument("--face", required=True, metavar="V,V,V", help=explanation)


def run(arguments: argparse.Namespace) -> int:
    return rewrite(
        arguments, lambda graph: mwif.stellate(graph, named_vertices(graph, [arguments.face], "--face"))
    )
