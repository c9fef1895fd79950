"""``mwif report``."""

import argparse
from pathlib import Path

from mwif.cli.options import ManyFiles
from mwif.cli.spreading import counted
from mwif.cli.terminal import tell, warn


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "results",
        nargs="+",
        action=ManyFiles,
        metavar="RESULTS.csv",
        help="one or more files that a batch wrote",
    )
    parser.add_argument(
        "--format", choices=("markdown", "latex"), default="markdown", help="(default: markdown)"
    )
    plot = parser.add_mutually_exclusive_group()
    explanation = "for the instances proven over time: SVG, PNG or PDF (default: RESULTS-proven.svg)"
    plot.add_argument("--plot", type=Path, metavar="FILE", help=explanation)
    plot.add_argument("--no-plot", action="store_true", help="only print the tables")


def run(arguments: argparse.Namespace) -> int:
    from mwif.errors import InputError
    from mwif.formats.faults import blaming
    from mwif.studies.batch.records import parse
    from mwif.studies.report import markup
    from mwif.studies.report.study import Study
    from mwif.studies.report.tables import tables

    records, warnings = [], []
    for path in arguments.results:
        with blaming(path):
            sheet = parse(path.read_bytes())
        records += sheet.records
        if sheet.torn:
            warnings.append(f"{path}: the last row is cut short, and left out")
    study = Study(records)
    if not study.runs:
        raise InputError(f"there are no runs in {', '.join(map(str, arguments.results))}")
    if not arguments.no_plot:
        from mwif.studies.report.plot import draw

        first = arguments.results[0]
        picture = arguments.plot or first.with_name(f"{first.stem}-proven.svg")
        try:
            draw(study, picture)
            tell(f"drew {picture}")
        except InputError as error:
            if arguments.plot:
                raise
            warnings.append(f"no plot: {error}")
    render = markup.latex if arguments.format == "latex" else markup.markdown
    print("\n\n".join(map(render, tables(study))))
    if study.errors:
        warnings.append(f"{counted(study.errors, 'error row')}: a failed run counts as not proven")
    for record in study.contradictions():
        warnings.append(
            f"{record.file}: the {record.problem} bound of {record.method} is below another's weight"
        )
    if any(record.engine == "gurobi" for record in study.runs):
        warnings.append("some runs used Gurobi, whose terms forbid publishing benchmarks of it")
    warn(warnings)
    return 0
