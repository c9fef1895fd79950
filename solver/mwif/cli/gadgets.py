"""``mwif gadgets``."""

import argparse
import json
import os
from typing import TYPE_CHECKING, Any

from mwif.cli.spreading import Console, add_worker_options
from mwif.cli.terminal import INTERRUPTED, stop_on_interrupt, tell, warn

if TYPE_CHECKING:
    from mwif.studies.gadget_search.glued import GluedGraph
    from mwif.studies.gadget_search.search import GadgetResult


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("pieces", metavar="PIECES", help="graph6 or sparse6 lines, or what plantri writes; - reads the input")
    add("--hosts", metavar="FILE", help="the graphs to glue the pieces onto (default: one edge)")
    add(
        "--max-vertices",
        type=int,
        metavar="N",
        help="of a glued graph (default: 60, or room for two of the largest pieces)",
    )
    add("--best", type=int, default=10, metavar="K", help="how many graphs to list (default: 10)")
    add(
        "--beam",
        type=int,
        default=200,
        metavar="N",
        help="how many gluings to keep for each host and number of vertices (default: 200)",
    )
    add("--time-limit", type=float, metavar="S", help="list the best so far after about S seconds")
    add("--json", action="store_true", help="print the result as one JSON object")
    add_worker_options(parser)


def run(arguments: argparse.Namespace) -> int:
    # The matrices are small, and BLAS threads would wait for each other longer than they work.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from mwif.formats.writing import to_graph6
    from mwif.studies.gadget_search.search import Search

    console = Console()
    with console, stop_on_interrupt() as stop:
        limits = arguments.max_vertices, arguments.best, arguments.beam, arguments.time_limit
        search = Search(*limits, stop, console.say, console.update)
        result = search.run(arguments.pieces, arguments.hosts, arguments.jobs, arguments.scheduler)
    warn(result.warnings)
    codes = [to_graph6(glued.graph) for glued in result.best]
    if arguments.json:
        print(json.dumps(_as_json(result, codes)))
    else:
        for code, glued in zip(codes, result.best, strict=True):
            print(code, flush=True)
            _describe(glued)
        tell(result.summary())
    return INTERRUPTED if stop.is_set() else 0


def _describe(glued: "GluedGraph") -> None:
    host = "one edge" if glued.host == "A_" else f"the host of line {glued.host_line}, {glued.host}"
    tell(f"{glued.forest}/{len(glued.graph)} = {float(glued.ratio):.4f} on {host}")
    for part in glued.parts:
        tell(
            f"  on {part.edge[0]}-{part.edge[1]}: {len(part.vertices)} more vertices with the profile "
            f"{part.profile}, by edge {part.ports[0]}-{part.ports[1]} of line {part.line}, {part.piece}"
        )


def _as_json(result: "GadgetResult", codes: list[str]) -> dict[str, Any]:
    best = [
        {"graph6": code, "n": len(glued.graph), "forest": glued.forest}
        | {"host": glued.host, "host_line": glued.host_line, "parts": [p._asdict() for p in glued.parts]}
        for code, glued in zip(codes, result.best, strict=True)
    ]
    return vars(result) | {"best": best}
