"""``mwif batch``."""

import argparse
from contextlib import closing
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING

from mwif.catalogue import METHODS, PROBLEMS
from mwif.cli.options import ManyFiles, add_reading_option, add_solver_options
from mwif.cli.spreading import Console, add_worker_options, counted
from mwif.cli.terminal import INTERRUPTED

if TYPE_CHECKING:
    from mwif.studies.batch.runs import Batch, Settings

_BAR_WIDTH = 24


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        nargs="+",
        action=ManyFiles,
        metavar="PATH",
        help="graph files, folders and graph6 or plantri collections",
    )
    explanation = "the file to append to; the runs that it already holds are skipped"
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="RESULTS.csv", help=explanation)
    for flag, choices in (("--method", METHODS), ("--problem", PROBLEMS)):
        explanation = f"any of {', '.join(choices)} (default: {next(iter(choices))})"
        parser.add_argument(flag, action="extend", type=_names, metavar="A,B", help=explanation)
    add_solver_options(parser)
    parser.add_argument(
        "--weight", metavar="ATTRIBUTE", help="the vertex attribute that holds the weights (default: weight)"
    )
    add_reading_option(parser)
    add_worker_options(parser)


def run(arguments: argparse.Namespace) -> int:
    from mwif.studies.batch.journal import Journal
    from mwif.studies.batch.runs import Batch
    from mwif.studies.batch.sources import sources
    from mwif.workers import open_workers

    settings, status = _settings(arguments), 0
    settings.check()
    console = Console()
    with console:
        graphs = sources(arguments.paths, arguments.output, arguments.weight, console.say, arguments.format)
        with (
            open_workers(arguments.jobs or 1, arguments.scheduler, console.say) as workers,
            closing(Journal(arguments.output)) as journal,
        ):
            batch = Batch(graphs, settings, journal, console.say)
            try:
                batch.run(workers, lambda: console.update(_progress_bar(batch, console.seconds)))
            except KeyboardInterrupt:
                status = INTERRUPTED
        console.say(f"{arguments.output}: {_summary(batch)}")
    return status


def _names(text: str) -> list[str]:
    return [name.strip().lower() for name in text.split(",")]


def _settings(arguments: argparse.Namespace) -> "Settings":
    from mwif.core.job import usable_cores
    from mwif.studies.batch.runs import Settings

    threads = arguments.threads
    if threads is None:
        # A Dask worker runs a task on each of its threads.
        threads = 1 if arguments.scheduler else max(1, usable_cores() // (arguments.jobs or 1))
    problems = list(dict.fromkeys(arguments.problem or ["forest"]))
    methods = list(dict.fromkeys(arguments.method or ["auto"]))
    return Settings(
        problems, methods, arguments.engine, arguments.time_limit, threads, arguments.seed, arguments.weight
    )


def _progress_bar(batch: "Batch", seconds: float) -> str:
    ended = batch.total - batch.left
    bar = ("#" * (_BAR_WIDTH * ended // batch.total)).ljust(_BAR_WIDTH, ".")
    text = f"[{bar}] {ended:,}/{batch.total:,} runs  {timedelta(seconds=int(seconds))}"
    return text + (f"  {batch.failed:,} failed" if batch.failed else "")


def _summary(batch: "Batch") -> str:
    parts = [f"{counted(batch.done, 'run')} done"]
    if batch.failed:
        parts.append(f"{batch.failed:,} failed")
    if batch.missing < batch.total:
        parts.append(f"{batch.total - batch.missing:,} already there")
    if batch.left:
        parts.append(f"{batch.left:,} left: the same command goes on from here")
    return ", ".join(parts)
