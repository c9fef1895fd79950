"""The reference instances, and solves of them in processes of their own, for the benchmarks to share."""

import csv
import multiprocessing
import random
import resource
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import networkx as nx

import mwif

Answer = TypeVar("Answer")


class Case(NamedTuple):
    """``known`` is the weight of a solution from elsewhere, and ``proven`` whether it is optimal."""

    name: str
    graph: nx.Graph
    problem: str = "forest"
    known: int | None = None
    proven: bool = False


class Outcome(NamedTuple):
    """``reached`` is when the incumbent first matched the known weight, if it did."""

    proven: bool
    weight: float
    bound: float
    seconds: float
    reached: float | None
    megabytes: float


class Folder:
    """A folder with ``optima.tsv`` and the files that it lists."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with (path / "optima.tsv").open(encoding="utf-8") as table:
            self._rows = list(csv.DictReader(table, delimiter="\t"))

    def cases(self, *patterns: str, problem: str = "forest", most_vertices: int = sys.maxsize) -> list[Case]:
        return [
            Case(
                Path(row["file"]).stem,
                mwif.read(self.path / row["file"]),
                problem,
                int(row[problem]) if row[problem] else None,
                bool(row[problem]) and (problem == "tree" or row["forest_proven"] == "yes"),
            )
            for row in self._rows
            if any(map(Path(row["file"]).match, patterns)) and int(row["vertices"]) <= most_vertices
        ]

    def shuffled_planar(self) -> list[Case]:
        """Each planar counterexample in ten vertex orders."""
        cases = []
        for file in sorted((self.path / "planar").glob("*.g6")):
            graph = mwif.read(file)
            for seed in range(10):
                shuffled = nx.empty_graph(random.Random(seed).sample(list(graph), len(graph)))
                shuffled.add_edges_from(graph.edges)
                cases.append(Case(file.stem, shuffled))
        return cases


def apart(function: Callable[..., Answer], *arguments: Any, patience: float | None = None) -> Answer:
    """Call ``function`` in a new process, which ends in ``multiprocessing.TimeoutError`` if it is late."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply_async(function, arguments).get(patience)


def solved(cases: list[Case], method: str, limit: float) -> list[Outcome]:
    """Solve each case on two threads with no licence. An answer that contradicts the table is an error."""
    outcomes = []
    for case in cases:
        result = mwif.solve(case.graph, case.problem, method, "scip", time_limit=limit, threads=2)
        assert result.weight is not None
        assert result.bound is not None
        known = case.known or 0
        if result.bound < known or (case.proven and result.weight > known):
            raise AssertionError(f"{case.name}: {result} contradicts the known weight {known}")
        reached = next((event.seconds for event in result.history if (event.weight or 0) >= known), None)
        proven = result.status == "optimal"
        outcomes.append(
            Outcome(proven, result.weight, result.bound, result.seconds, reached, peak_megabytes())
        )
    return outcomes


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*titles: str) -> None:
    print()
    print_row(*titles)
    print_row(*["---"] * len(titles))
