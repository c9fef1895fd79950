"""``mwif hunt``."""

import argparse
import sys
import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from typing import TYPE_CHECKING

from mwif.cli.spreading import Console, add_worker_options, counted
from mwif.cli.terminal import INTERRUPTED
from mwif.errors import InputError

if TYPE_CHECKING:
    from mwif.studies.hunting.chunks import Chunk, Haul

_WHERE = (
    "arithmetic, comparisons, and, or and not, over forest, tree, n, m, girth, min_degree, max_degree, "
    'planar, bipartite and connected; such as "planar and forest < n / 2"'
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="graph6 or sparse6 lines, or what plantri writes; - reads the input"
    )
    parser.add_argument("--where", required=True, metavar="EXPRESSION", help=_WHERE)
    parser.add_argument(
        "--time-limit",
        type=float,
        metavar="S",
        help="report a graph as unproven once a solve takes S seconds",
    )
    add_worker_options(parser)


def run(arguments: argparse.Namespace) -> int:
    from mwif.formats.stream import blocks_at, source_of
    from mwif.studies.hunting.chunks import chunks
    from mwif.studies.hunting.condition import Condition

    condition = Condition(arguments.where)
    if arguments.time_limit is not None and not arguments.time_limit >= 0:
        raise InputError(
            f"the time limit must be a number of seconds, not negative: got {arguments.time_limit}"
        )
    source = source_of(arguments.file)
    counts: Counter[str] = Counter()
    console = Console()
    with console, ExitStack() as cleanup:
        tasks = chunks(blocks_at(arguments.file), condition, arguments.time_limit)
        try:
            for haul in _hauls(tasks, arguments, console, cleanup):
                _print(haul, console)
                counts.update(graphs=haul.graphs, matches=len(haul.matches), unproven=len(haul.unproven))
                if haul.fault:
                    raise InputError(f"{source}, line {haul.fault[1]}: {haul.fault[0]}")
                console.update(_summary(counts))
        except KeyboardInterrupt:
            console.say(f"stopped: {_summary(counts)}")
            return INTERRUPTED
        console.say(_summary(counts))
    return 0


def _hauls(
    tasks: Iterator["Chunk"], arguments: argparse.Namespace, console: Console, cleanup: ExitStack
) -> Iterator["Haul"]:
    from mwif.workers import Lost, open_workers, spread

    if arguments.scheduler is None and (arguments.jobs or 1) == 1:
        for task in tasks:
            task.prepare(console.say)
            yield task.run(threading.Event())
        return
    workers = cleanup.enter_context(open_workers(arguments.jobs, arguments.scheduler, console.say))
    for task, outcome in spread(workers, tasks, ordered=True, retries=1):
        yield task.abandoned(outcome.reason) if isinstance(outcome, Lost) else outcome


def _print(haul: "Haul", console: Console) -> None:
    if haul.matches:
        if sys.stdout.isatty():
            console.clear()
        print("\n".join(haul.matches), flush=True)
    for line, code, reason in haul.unproven:
        console.say(f"unproven, line {line} ({reason}): {code}")


def _summary(counts: Counter[str]) -> str:
    matches, graphs = counted(counts["matches"], "match", "matches"), counted(counts["graphs"], "graph")
    return f"{matches} of {graphs}, {counts['unproven']:,} unproven"
