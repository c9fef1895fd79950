"""Reruns the paper's study of small instances, on generated graphs with SCIP.

    python solver/benchmarks/study.py FOLDER [--jobs 2] [--seeds 5] [--time-limit 600]

The graphs, two CSV files and a plot go into FOLDER, and a second run does only what is missing.
It prints the tables by class and size; `mwif report FOLDER/results.csv` has them by group.
"""

import argparse
from itertools import product
from pathlib import Path

import mwif
from mwif.cli import main as command
from mwif.formats.writing import save
from mwif.studies.batch.records import parse
from mwif.studies.report import markup, plot
from mwif.studies.report.groups import group_of
from mwif.studies.report.study import Study
from mwif.studies.report.tables import tables

_FORMULATIONS = "cyc,flow,mtz,tcyc,dcut"
_WEIGHTS = ("10_25", "10_50", "10_75")
# The smallest sizes of each of the paper's classes, which all five formulations prove in seconds.
_COMPARED = ("G_5_5", "GNQ_8_3", "H_4", "H_5", "T_5_5", "T_7_7", "R_25_33", "R_25_69", "R_25_204", "R_50_85")
# Forest against tree needs only optima, so it takes all of the paper's sizes.
_OTHERS = (
    *("G_7_7", "G_9_9", "GNQ_9_6", "GNQ_12_6", "H_6", "T_9_9"),
    *("R_50_232", "R_50_784", "R_75_157", "R_75_490", "R_75_1739"),
)


def _graphs(folder: Path, sizes: tuple[str, ...], seeds: int) -> list[str]:
    folder.mkdir(parents=True, exist_ok=True)
    paths = []
    for size, weights, seed in product(sizes, _WEIGHTS, range(1, seeds + 1)):
        paths.append(str(folder / f"{size}_{weights}_s{seed}.fvs"))
        save(mwif.generate(f"{size}_{weights}", seed), paths[-1], "fvs")
    return paths


def _studied(paths: list[str], results: Path, options: list[str]) -> Study:
    if status := command(
        ["batch", *paths, "--engine", "scip", "--threads", "1", "-o", str(results), *options]
    ):
        raise SystemExit(status)
    study = Study(parse(results.read_bytes()).records)
    if study.errors or study.contradictions():
        raise SystemExit(f"{results} has errors or contradictions: run mwif report on it")
    return study


def _tables_by_size(study: Study) -> list[str]:
    return [markup.markdown(table) for table in tables(study, lambda file: group_of(file).rsplit("_", 2)[0])]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--jobs", default="2")
    parser.add_argument("--seeds", type=int, default=5, help="graphs in each group")
    parser.add_argument("--time-limit", default="600")
    arguments = parser.parse_args()
    folder, options = arguments.folder, ["--jobs", arguments.jobs, "--time-limit", arguments.time_limit]

    compared = _graphs(folder / "graphs", _COMPARED, arguments.seeds)
    study = _studied(compared, folder / "results.csv", ["--method", _FORMULATIONS, *options])
    plot.draw(study, folder / "proven.svg")
    everything = _graphs(folder / "graphs", _COMPARED + _OTHERS, arguments.seeds)
    optima = _studied(everything, folder / "optima.csv", ["--problem", "forest,tree", *options])
    print(*_tables_by_size(study), _tables_by_size(optima)[-1], sep="\n\n")


if __name__ == "__main__":
    main()
