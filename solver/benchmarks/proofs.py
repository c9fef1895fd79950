"""Times ``auto`` on every class of graph, as Markdown tables.

    python solver/benchmarks/proofs.py FOLDER [classes] [seeds] [pace] [unproven] [hard]

FOLDER holds the reference instances and their ``optima.tsv``. Without names, all but ``hard`` run.
"""

import argparse
import statistics
from pathlib import Path

import networkx as nx
from instances import Case, Folder, apart, print_header, print_row, solved

import mwif

_GROUP_TITLES = ("Graphs", "Limit", "Proven", "Mean", "Slowest", "Peak memory")
_SEEDS = range(11, 16)


def classes(folder: Folder) -> None:
    lattices = ("G_1*", "T_1*")
    unit = [Case("grid", nx.grid_2d_graph(12, 12), problem) for problem in mwif.PROBLEMS]
    print_header(*_GROUP_TITLES)
    for problem, limit in (("forest", 1.5), ("tree", 10)):
        _group(
            f"At most 81 vertices, {problem}", folder.cases("*.fvs", problem=problem, most_vertices=81), limit
        )
    _group("Rand_100_3069", folder.cases("Rand_100_3069*"), 0.5)
    _group("Rand_100_841", folder.cases("Rand_100_841*"), 120)
    _group("R_200_12139", folder.cases("R_200_12139*"), 10)
    _group("R_300_27209", folder.cases("R_300_27209*"), 120)
    _group("H_7_10_75", folder.cases("H_7*"), 5)
    _group("Grids and tori, 10×10 to 17×17", folder.cases(*lattices), 15)
    _group("G_20_20, G_23_13", folder.cases("G_20_20*", "G_23_13*"), 120)
    _group("Planar counterexamples, in ten vertex orders", folder.shuffled_planar(), 1)
    _group("Unit 12×12 grid, forest and tree", unit, 20)
    _group("Unit Q6", [Case("Q6", nx.hypercube_graph(6))], 20)


def seeds(folder: Folder) -> None:
    """The hardest weights, 10 to 25, on graphs that no setting was fitted to."""
    print_header(*_GROUP_TITLES)
    for name, problem, limit in [
        ("R_75_490", "forest", 1.5),
        ("R_75_490", "tree", 10),
        ("H_6", "forest", 1.5),
        ("H_6", "tree", 10),
        ("G_17_17", "forest", 15),
        ("T_17_17", "forest", 15),
    ]:
        cases = [Case(name, mwif.generate(f"{name}_10_25", seed), problem) for seed in _SEEDS]
        _group(f"{name}_10_25, {problem}", cases, limit)


def pace(folder: Folder) -> None:
    cases = folder.cases("pace2016/*")
    outcomes = apart(solved, cases, "auto", 10)
    pairs = list(zip(cases, outcomes, strict=True))
    print(
        f"\nPACE 2016: {sum(outcome.proven for outcome in outcomes)} of {len(cases)} proven within 10 s each"
    )
    print(
        "Of those, unproven in the table:", sum(outcome.proven and not case.proven for case, outcome in pairs)
    )
    print("Open:", *(case.name for case, outcome in pairs if not outcome.proven))
    print("Below the table:", *(case.name for case, outcome in pairs if outcome.reached is None))
    print("Above it:", sum(bool(case.known and outcome.weight > case.known) for case, outcome in pairs))
    print(f"Peak memory: {outcomes[-1].megabytes:.0f} MB")


def unproven(folder: Folder) -> None:
    _one_by_one([case for case in folder.cases("carrabs/*", "generated/*") if not case.proven], 10)


def hard(folder: Folder) -> None:
    _one_by_one(folder.cases("G_23_23*", "T_23_23*", "R_200_796*"), 600)


def _group(title: str, cases: list[Case], limit: float) -> None:
    outcomes = apart(solved, cases, "auto", limit)
    seconds = [outcome.seconds for outcome in outcomes]
    proven = f"{sum(outcome.proven for outcome in outcomes)} of {len(cases)}"
    times = (f"{value:.2f} s" for value in (statistics.mean(seconds), max(seconds)))
    print_row(title, f"{limit} s", proven, *times, f"{outcomes[-1].megabytes:.0f} MB")


def _one_by_one(cases: list[Case], limit: float) -> None:
    print_header("Graph", "Best known", "Reached after", "Weight", "Bound", "Time", "Peak memory")
    for case in cases:
        (outcome,) = apart(solved, [case], "auto", limit)
        reached = "not reached" if outcome.reached is None else f"{outcome.reached:.1f} s"
        cost = (f"{outcome.seconds:.1f} s", f"{outcome.megabytes:.0f} MB")
        print_row(case.name, case.known, reached, outcome.weight, outcome.bound, *cost)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (classes, seeds, pace, unproven, hard)}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("parts", nargs="*", default=list(parts)[:-1])
    arguments = parser.parse_args()
    mwif.prepare(print)
    for name in arguments.parts:
        parts[name](Folder(arguments.folder))
