"""``mwif glue``."""

import argparse
from typing import TYPE_CHECKING

import mwif
from mwif.cli.altering import add_file_arguments, rewrite
from mwif.cli.pins import named_vertices
from mwif.cli.reading import load_one
from mwif.cli.terminal import warn

if TYPE_CHECKING:
    import networkx as nx


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.add_argument("--piece", required=True, metavar="FILE", help="the graph to glue on")
    explanation = "a vertex, an edge or a triangle of the piece"
    parser.add_argument("--ports", required=True, metavar="V,V", help=explanation)
    explanation = "the vertices of IN that the ports become, in order; repeat it for more copies"
    parser.add_argument("--onto", required=True, action="append", metavar="V,V", help=explanation)


def run(arguments: argparse.Namespace) -> int:
    piece = load_one(arguments.piece, None, None)
    warn(f"{arguments.piece}: {warning}" for warning in piece.warnings)
    ports = named_vertices(piece.graph, [arguments.ports], "--ports")

    def glued(graph: "nx.Graph") -> "nx.Graph":
        places = [named_vertices(graph, [place], "--onto") for place in arguments.onto]
        return mwif.glue(graph, piece.graph, places, ports)

    return rewrite(arguments, glued)
