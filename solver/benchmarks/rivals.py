"""Sets ``auto`` beside the paper's best formulation on SCIP, and beside igraph, as a Markdown table.

    python solver/benchmarks/rivals.py FOLDER [--cap 120] [--igraph-cap 20]

FOLDER holds the reference instances and their ``optima.tsv``. igraph is in the extra ``benchmark``.
"""

import argparse
import multiprocessing
import statistics
import time
from pathlib import Path

import igraph
from instances import Case, Folder, Outcome, apart, print_header, print_row, solved

import mwif

_SLOW_SECONDS = 5
_START_UP_SECONDS = 2
# The paper finds TCYC best on its small instances, and these on its large ones.
_BEST_ON_LARGE = {"G": "flow", "H": "mtz", "R": "tcyc"}


def chosen_cases(folder: Folder) -> list[Case]:
    small = folder.cases("carrabs/*", "generated/*", most_vertices=81)
    large = folder.cases("H_7_10_75_s1*", "G_17_17_10_50_s1*", "Rand_100_841_8723*")
    return [case for case in small if not case.name.startswith(("R_50_784", "R_75_1739"))] + large


def igraph_seconds(case: Case) -> float:
    graph = igraph.Graph.from_networkx(case.graph)
    weights, started = graph.vs["weight"], time.perf_counter()
    removed = graph.feedback_vertex_set(weights)
    seconds = time.perf_counter() - started
    assert sum(weights) - sum(weights[v] for v in removed) == case.known
    return seconds


def _timed(outcome: Outcome) -> str:
    gap = (outcome.bound - outcome.weight) / outcome.bound
    return f"{outcome.seconds:.2f} s" if outcome.proven else f"open, gap {gap:.1%}"


def main(folder: Folder, cap: float, igraph_cap: float) -> None:
    mwif.prepare(print)
    print_header("Graph", "`auto`", "Formulation", "On SCIP", "Ratio", "igraph")
    ratios, megabytes = [], 0.0
    for case in chosen_cases(folder):
        method = "tcyc" if len(case.graph) <= 81 else _BEST_ON_LARGE[case.name[0]]
        (ours,), (theirs,) = (apart(solved, [case], name, cap) for name in ("auto", method))
        try:
            other = f"{apart(igraph_seconds, case, patience=igraph_cap + _START_UP_SECONDS):.2f} s"
        except multiprocessing.TimeoutError:
            other = "open"
        ratio, megabytes = theirs.seconds / ours.seconds, max(megabytes, ours.megabytes)
        ratios += [ratio] * (theirs.seconds > _SLOW_SECONDS)
        shown = f"{'' if theirs.proven else '> '}{ratio:.0f}"
        print_row(case.name, _timed(ours), method.upper(), _timed(theirs), shown, other)
    print(f"\nOn the {len(ratios)} that take SCIP over {_SLOW_SECONDS} s, the geometric mean of the ratio is")
    print(f"{statistics.geometric_mean(ratios):.0f}. The peak memory of auto is {megabytes:.0f} MB.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cap", type=float, default=120)
    parser.add_argument("--igraph-cap", type=float, default=20)
    arguments = parser.parse_args()
    main(Folder(arguments.folder), arguments.cap, arguments.igraph_cap)
