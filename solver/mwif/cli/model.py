"""``mwif model``."""

import argparse
import json

import mwif
from mwif.catalogue import MODELS, PROBLEMS
from mwif.cli.options import add_pin_options, add_reading_option, add_weight_options
from mwif.cli.pins import pin_warnings, pins
from mwif.cli.reading import load_one
from mwif.cli.terminal import INTERRUPTED, stop_on_interrupt, tell, warn


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a graph file; its format is told from its content")
    parser.add_argument(
        "-o", "--output", required=True, metavar="OUT", help="the file to write, which ends in .lp or .mps"
    )
    parser.add_argument(
        "--method", default="flow", metavar="METHOD", help=f"{' or '.join(MODELS)} (default: flow)"
    )
    parser.add_argument("--problem", choices=PROBLEMS, default="forest", help="(default: forest)")
    parser.add_argument("--time-limit", type=float, metavar="S", help="give up after S seconds")
    add_weight_options(parser)
    add_reading_option(parser)
    add_pin_options(parser)
    parser.add_argument("--json", action="store_true", help="print each vertex's variable in a JSON object")


def run(arguments: argparse.Namespace) -> int:
    loaded = load_one(arguments.file, arguments.weight, arguments.weights, arguments.format)
    require, forbid = pins(loaded.graph, arguments.require, arguments.forbid)
    options = {name: getattr(arguments, name) for name in ("method", "problem", "time_limit")}
    with stop_on_interrupt() as stop:
        variables = mwif.model(
            loaded.graph, arguments.output, require=require, forbid=forbid, stop=stop, **options
        )
    warn(loaded.warnings + pin_warnings(loaded.graph))
    if variables is None:
        tell(f"{'stopped' if stop.is_set() else 'the time ran out'}: no model was written")
    if arguments.json:
        print(json.dumps({"method": arguments.method, "problem": arguments.problem, "variables": variables}))
    return INTERRUPTED if stop.is_set() else int(variables is None)
