"""What ``optima``, ``explain`` and ``profile`` share."""

import argparse
import json
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

import mwif
from mwif.cli.options import add_pin_options, add_reading_option, add_weight_options
from mwif.cli.pins import pin_warnings, pins
from mwif.cli.summary import labelled
from mwif.cli.terminal import INTERRUPTED, StatusLine, stop_on_interrupt, tell, warn
from mwif.quoting import printable

Found = TypeVar("Found", "mwif.Optima", "mwif.Profile", "mwif.Explanation")


def add_common_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a graph file; its format is told from its content")
    parser.add_argument("--time-limit", type=float, metavar="S", help="give up after S seconds")
    add_weight_options(parser)
    add_reading_option(parser)
    add_pin_options(parser)
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def analyse(
    arguments: argparse.Namespace,
    loaded: "mwif.Loaded",
    ask: Callable[..., Found],
    rows: Callable[[Found], Iterable[tuple[str, str]]],
) -> int:
    require, forbid = pins(loaded.graph, arguments.require, arguments.forbid)
    with stop_on_interrupt() as stop, StatusLine() as line:
        found = ask(
            require=require, forbid=forbid, time_limit=arguments.time_limit, on_progress=line.show, stop=stop
        )
    warn(loaded.warnings + pin_warnings(loaded.graph))
    if found.reason:
        tell(f"not complete: {found.reason}")
    with _any_number_of_digits():
        lines = [json.dumps(found.to_dict())] if arguments.json else labelled(loaded, rows(found))
        print("\n".join(lines if arguments.json else map(printable, lines)))
    return INTERRUPTED if stop.is_set() else 0


@contextmanager
def _any_number_of_digits() -> Iterator[None]:
    usual = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(usual)
