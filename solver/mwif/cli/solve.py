"""``mwif solve``."""

import argparse
import json
import os
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import mwif
from mwif.catalogue import METHODS, PROBLEMS
from mwif.cli.options import (
    add_checker_option,
    add_pin_options,
    add_reading_option,
    add_solver_options,
    add_weight_options,
)
from mwif.cli.pins import pin_warnings, pins
from mwif.cli.reading import load_one
from mwif.cli.spreading import add_worker_options
from mwif.cli.summary import progress_line, summary
from mwif.cli.terminal import INTERRUPTED, StatusLine, stop_on_interrupt, tell, warn
from mwif.errors import InputError
from mwif.quoting import printable

_JSON_KEYS = (
    *("status", "problem", "method", "engine", "weight", "bound", "gap", "root_bound", "nodes"),
    *("vertices", "removed", "seconds"),
)
_POLL_SECONDS = 0.1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a graph file; its format is told from its content")
    parser.add_argument("--problem", choices=PROBLEMS, default="forest", help="(default: forest)")
    parser.add_argument(
        "--method", choices=METHODS, default="auto", metavar="METHOD", help="%(choices)s (default: auto)"
    )
    add_solver_options(parser)
    add_weight_options(parser)
    add_reading_option(parser)
    add_pin_options(parser)
    explanation = "keep the state of the solve in this file, and go on from it if it exists"
    parser.add_argument("--checkpoint", metavar="PATH", help=explanation)
    add_worker_options(parser)
    explanation = "also write a proof that nothing is heavier, which mwif verify checks"
    parser.add_argument("--certificate", metavar="OUT", help=explanation)
    add_checker_option(parser)
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def run(arguments: argparse.Namespace) -> int:
    _check_certificate(arguments)
    loaded = load_one(arguments.file, arguments.weight, arguments.weights, arguments.format)
    require, forbid = pins(loaded.graph, arguments.require, arguments.forbid)
    warnings = loaded.warnings + pin_warnings(loaded.graph)
    names = (
        "problem",
        "method",
        "engine",
        "time_limit",
        "threads",
        "seed",
        "checkpoint",
        "jobs",
        "scheduler",
        "certificate",
    )
    options = {name: getattr(arguments, name) for name in names}
    with stop_on_interrupt() as stop:
        solve = partial(mwif.solve, loaded.graph, require=require, forbid=forbid, stop=stop, **options)
        result = _watched(solve, warnings)
    if arguments.json:
        # The notes say which engine ran and why, or why the pins cannot hold.
        for note in result.notes:
            tell(note)
        asked = {} if arguments.certificate is None else {"certificate": result.certificate}
        print(json.dumps(_record(result, loaded, warnings) | asked))
    else:
        print("\n".join(map(printable, summary(result, loaded))))
    if arguments.save_checker and result.certificate:
        tell(f"saved the checker as {mwif.save_checker(result.certificate)}")
    return INTERRUPTED if stop.is_set() else 0


def _check_certificate(arguments: argparse.Namespace) -> None:
    if arguments.save_checker and arguments.certificate is None:
        raise InputError("--save-checker needs --certificate")
    for source in filter(None, (arguments.file, arguments.weights) if arguments.certificate else ()):
        with suppress(OSError):
            if os.path.samefile(source, arguments.certificate):
                raise InputError(f"the certificate would replace {source}: give another path")


def _watched(solve: Callable[..., "mwif.Result"], warnings: list[str]) -> "mwif.Result":
    """Solve in a thread: Python handles Ctrl-C only in the main one, and not inside an engine."""
    from concurrent.futures import ThreadPoolExecutor, wait

    latest: list[mwif.Progress] = []
    told: list[str] = []
    started = threading.Event()

    def on_progress(event: mwif.Progress) -> None:
        if not started.is_set():
            started.set()
            warn(warnings)
        if event.compiling:
            if event.message and event.message not in told:
                line.clear()
                told.append(event.message)
                tell(event.message)
            return
        latest[:] = [event]
        if event.warning and event.message:
            line.clear()
            told.append(event.message)
            warn([event.message])

    with StatusLine() as line, ThreadPoolExecutor(1) as pool:
        future = pool.submit(solve, on_progress=on_progress)
        while not wait([future], _POLL_SECONDS).done:
            if latest:
                line.show(progress_line(latest[0]))
    result = future.result()
    if not started.is_set():
        warn(warnings)
    warn(warning for warning in result.warnings if warning not in told)
    return result


def _record(result: "mwif.Result", loaded: "mwif.Loaded", warnings: list[str]) -> dict[str, Any]:
    return {key: getattr(result, key) for key in _JSON_KEYS} | {
        "graph": {"vertices": len(loaded.graph), "edges": loaded.graph.number_of_edges()},
        "warnings": warnings + result.warnings,
    }
