"""``mwif generate``."""

import argparse

import mwif
from mwif.cli.options import add_format_option
from mwif.cli.terminal import warn


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "name",
        metavar="NAME",
        help="class, size and range of weights, as in the paper: G_9_9_10_25 (grid), GNQ_9_12_10_25 (oblong "
        "grid), T_9_9_10_25 (torus), H_6_10_50 (hypercube) or R_50_232_10_75 (50 vertices, 232 random "
        "edges); a random planar_16_32, triangulation_16, regular_16_3, bipartite_7_8_26 or "
        "high-girth_20_3_5 (vertices, greatest degree, least girth); or a classic or named graph, such as "
        "cycle_8, complete-bipartite_3_4 or petersen_10_25. "
        "Without the last two numbers every vertex weighs 1",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="picks the graph (default: 0)")
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help="the file to write")
    add_format_option(parser)


def run(arguments: argparse.Namespace) -> int:
    from mwif.formats.writing import save

    graph = mwif.generate(arguments.name, arguments.seed)
    losses = save(graph, arguments.output, arguments.format)
    # Nobody asked for a drawing.
    warn(loss for loss in losses if "positions" not in loss)
    return 0
