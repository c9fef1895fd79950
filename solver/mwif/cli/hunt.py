"""``mwif hunt``."""

import argparse
import os
import threading
from collections.abc import Iterator
from contextlib import ExitStack, closing
from typing import TYPE_CHECKING

from mwif.cli.spreading import Console, add_worker_options, at_least_one
from mwif.cli.terminal import INTERRUPTED
from mwif.errors import InputError

if TYPE_CHECKING:
    from mwif.studies.hunting.chunks import Chunk, Haul
    from mwif.studies.hunting.search import Search

_WHERE = (
    "arithmetic, comparisons, and, or and not, over forest, tree, optima, tree_optima, n, m, min_degree, "
    "max_degree, degeneracy, girth, diameter, triangles, connectivity, independence, clique, planar, "
    'bipartite, connected and regular; such as "planar and forest < n / 2"'
)
_USUAL_COUNT, _USUAL_BEST = 1000, 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    explanation = "graph6 or sparse6 lines, or what plantri writes; - reads the input"
    source.add_argument("file", nargs="?", metavar="FILE", help=explanation)
    explanation = "hunt among the graphs that 'mwif generate' makes of this name, such as triangulation_20"
    source.add_argument("--family", metavar="NAME", help=explanation)
    explanation = f"how many seeds of the family to try (default: {_USUAL_COUNT})"
    parser.add_argument("--count", type=at_least_one, metavar="N", help=explanation)
    parser.add_argument("--seed", type=int, metavar="N", help="the first of them (default: 0)")
    parser.add_argument("--where", metavar="EXPRESSION", help=_WHERE)
    order = parser.add_mutually_exclusive_group()
    for word in ("least", "greatest"):
        explanation = f'print only the matches where this is {word}, such as "forest / n"'
        order.add_argument(f"--{word}", metavar="EXPRESSION", help=explanation)
    explanation = f"how many of those to print (default: {_USUAL_BEST})"
    parser.add_argument("--best", type=at_least_one, metavar="K", help=explanation)
    parser.add_argument("--values", action="store_true", help="print the quantities beside each match")
    explanation = "write the matches and their quantities as a table; - prints it instead of the graph6"
    parser.add_argument("--csv", metavar="FILE", help=explanation)
    explanation = "report a graph as unproven once one of its quantities takes S seconds"
    parser.add_argument("--time-limit", type=float, metavar="S", help=explanation)
    explanation = "end the whole hunt after S seconds, with what it has found"
    parser.add_argument("--stop-after", type=float, metavar="S", help=explanation)
    add_worker_options(parser)


def run(arguments: argparse.Namespace) -> int:
    from mwif.cli.matches import Matches
    from mwif.formats.stream import blocks_at, source_of
    from mwif.studies.hunting.chunks import chunks, seeded_chunks

    _check(arguments)
    search = _search(arguments)
    if arguments.family is None:
        tasks, numbering = chunks(blocks_at(arguments.file), search), "line"
    else:
        count = arguments.count or _USUAL_COUNT
        tasks, numbering = seeded_chunks(arguments.family, arguments.seed or 0, count, search), "seed"
    console = Console()
    matches = Matches(search, numbering, arguments.values, arguments.csv, console)
    with console, closing(matches), ExitStack() as cleanup:
        try:
            for haul in _hauls(tasks, arguments, console, cleanup):
                matches.take(haul)
                if haul.fault:
                    raise InputError(f"{source_of(arguments.file)}, line {haul.fault[1]}: {haul.fault[0]}")
        except _OutOfTime:
            matches.finish("time is up: ")
        except KeyboardInterrupt:
            matches.finish("stopped: ")
            return INTERRUPTED
        except InputError:
            matches.give_best()
            raise
        else:
            matches.finish()
    return 0


class _OutOfTime(Exception):
    pass


def _check(arguments: argparse.Namespace) -> None:
    ranks = arguments.least is not None or arguments.greatest is not None
    if arguments.best and not ranks:
        raise InputError('--best needs --least or --greatest, such as --least "forest / n"')
    if arguments.where is None and not ranks:
        raise InputError("say what to look for, with --where, --least or --greatest (see 'mwif hunt --help')")
    if arguments.family is None and (arguments.count or arguments.seed is not None):
        raise InputError("--count and --seed are for --family, not for a file")
    if arguments.stop_after is not None and not arguments.stop_after >= 0:
        raise InputError(
            f"--stop-after must be a number of seconds, not negative: got {arguments.stop_after}"
        )
    paths = [path for path in (arguments.file, arguments.csv) if path and os.path.isfile(path)]
    if len(paths) == 2 and os.path.samefile(*paths):
        raise InputError(f"--csv would replace {arguments.file}, which holds the graphs")


def _search(arguments: argparse.Namespace) -> "Search":
    from mwif.studies.hunting.search import Ranking, Search

    ranking = None
    if arguments.least is not None or arguments.greatest is not None:
        ranking = Ranking.checked(arguments.least, arguments.greatest, arguments.best or _USUAL_BEST)
    where = "True" if arguments.where is None else arguments.where
    return Search(where, arguments.time_limit, arguments.values or arguments.csv is not None, ranking)


def _hauls(
    tasks: Iterator["Chunk"], arguments: argparse.Namespace, console: Console, cleanup: ExitStack
) -> Iterator["Haul"]:
    from mwif.workers import Lost, open_workers, spread

    stop = threading.Event()
    if arguments.stop_after is not None:
        timer = threading.Timer(min(arguments.stop_after, threading.TIMEOUT_MAX), stop.set)
        cleanup.callback(timer.cancel)
        timer.start()

    def check_clock() -> None:
        if stop.is_set():
            raise _OutOfTime

    if arguments.scheduler is None and (arguments.jobs or 1) == 1:
        for task in tasks:
            task.prepare(console.say)
            haul = task.run(stop)
            # What the stop cut short is not unproven, but untried.
            check_clock()
            yield haul
        return
    workers = cleanup.enter_context(open_workers(arguments.jobs, arguments.scheduler, console.say))
    for task, outcome in spread(workers, tasks, ordered=True, retries=1, on_wait=check_clock):
        yield task.abandoned(outcome.reason) if isinstance(outcome, Lost) else outcome
        check_clock()
