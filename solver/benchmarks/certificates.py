"""Times the writing and checking of certificates, as a Markdown table.

    python solver/benchmarks/certificates.py FOLDER [small] [planar] [medium] [seeds] [large]

FOLDER holds the reference instances and their ``optima.tsv``. Without names, all groups run.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import networkx as nx
from instances import Case, Folder, print_header, print_row

import mwif

_TIME_LIMIT = 300


class Outcome(NamedTuple):
    name: str
    writing: float
    checking: float
    megabytes: float


def _groups(folder: Folder) -> dict[str, tuple[str, Callable[[], list[Case]]]]:
    def medium() -> list[Case]:
        cases = [case for case in folder.cases("*", most_vertices=81) if len(case.graph) > 50]
        return [*cases, Case("unit grid", nx.grid_2d_graph(10, 10), known=72, proven=True)]

    classes = ("G_7_7", "T_7_7", "H_5", "R_50_85", "R_50_232", "R_50_784")
    large = {"path": nx.path_graph(5000), "ladder": nx.ladder_graph(2500), "wheel": nx.wheel_graph(2000)}
    large["petersens"] = nx.disjoint_union_all([nx.petersen_graph()] * 500)
    return {
        "small": (
            "At most 50 vertices, both problems",
            lambda: [
                case for each in mwif.PROBLEMS for case in folder.cases("*", problem=each, most_vertices=50)
            ],
        ),
        "planar": ("Planar counterexamples, in ten vertex orders", folder.shuffled_planar),
        "medium": ("Forests on 51 to 81 vertices, and the unit 10×10 grid", medium),
        "seeds": (
            "Fresh graphs of the classes up to 50 vertices, both problems",
            lambda: [
                Case(name, mwif.generate(f"{name}_10_25", seed), problem)
                for name in classes
                for seed in (11, 12, 13)
                for problem in mwif.PROBLEMS
            ],
        ),
        "large": (
            "Narrow graphs of 2,000 to 5,000 vertices, both problems",
            lambda: [
                Case(name, graph, problem) for name, graph in large.items() for problem in mwif.PROBLEMS
            ],
        ),
    }


def _certified(case: Case, path: Path) -> Outcome:
    result = mwif.solve(case.graph, case.problem, time_limit=_TIME_LIMIT, threads=2, certificate=path)
    if not result.certificate or (case.proven and result.weight != case.known):
        raise AssertionError(f"{case.name}: {result} {result.warnings}")
    started = time.perf_counter()
    subprocess.run(
        [sys.executable, "-I", "-S", mwif.save_checker(path), path], check=True, capture_output=True
    )
    return Outcome(case.name, result.seconds, time.perf_counter() - started, path.stat().st_size / 1e6)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("groups", nargs="*")
    arguments = parser.parse_args()
    groups = _groups(Folder(arguments.folder))
    mwif.prepare()
    print_header("Graphs", "Count", "Longest to write", "Longest to check", "Largest", "Slowest graph")
    with tempfile.TemporaryDirectory() as scratch:
        for title, cases in (groups[name] for name in arguments.groups or groups):
            outcomes = [_certified(case, Path(scratch, "proof.json")) for case in cases()]
            writing, checking, size = (max(outcome[k] for outcome in outcomes) for k in (1, 2, 3))
            slowest = max(outcomes, key=lambda outcome: outcome.writing).name
            print_row(
                title, len(outcomes), f"{writing:.1f} s", f"{checking:.1f} s", f"{size:.2f} MB", slowest
            )


if __name__ == "__main__":
    main()
