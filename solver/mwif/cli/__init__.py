"""The ``mwif`` command.

Each subcommand is a module of this package with ``add_arguments(parser)`` and ``run(arguments) -> int``.
Only the chosen one is imported, and it leaves heavy imports to ``run``, so that help comes at once.
"""

import argparse
import atexit
import errno
import gc
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

import mwif
from mwif.cli.streams import drop_output, is_closed_pipe, set_up_streams
from mwif.cli.terminal import BAD_INPUT, INTERRUPTED, tell
from mwif.errors import InputError

COMMANDS = {
    "solve": "find a heaviest induced forest or tree in a graph file",
    "verify": "check a certificate, which proves that a solution is optimal",
    "optima": "count and list all the heaviest induced forests or trees",
    "explain": "show disjoint pieces of a graph, and what each must lose",
    "profile": "find the heaviest forest for each way of holding and joining a few vertices",
    "convert": "save a graph file in another format",
    "glue": "glue a piece onto a vertex, an edge or a triangle of a graph",
    "flip": "flip an edge between two triangular faces",
    "stellate": "put a vertex into a face, joined to its corners",
    "model": "write a formulation as an LP or MPS file, for a solver of your own",
    "generate": "write a graph of one of the paper's classes, a random or classic family, or a named graph",
    "batch": "run many graphs against many methods, into a CSV file",
    "report": "print the paper's tables from the results of a batch",
    "hunt": "print the graphs of a graph6 stream or a family that satisfy an expression, or the best",
    "gadgets": "glue pieces onto the edges of hosts, and print the graphs with the least forest / n",
}
_BROKEN_PIPE = 141


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see '{self.prog} --help')")


def build_parser(commands: Sequence[str] = tuple(COMMANDS)) -> argparse.ArgumentParser:
    """Lists every subcommand, but knows the arguments of ``commands`` only."""
    # With abbreviations, any new flag could break a script.
    parser = _Parser(prog="mwif", description=(mwif.__doc__ or "").split("\n")[0], allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"mwif {mwif.__version__}")
    subparsers = parser.add_subparsers(title="commands", dest="command", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        description = f"{summary[0].upper()}{summary[1:]}."
        subparser = subparsers.add_parser(name, help=summary, description=description, allow_abbrev=False)
        if name in commands:
            import_module(f"mwif.cli.{name}").add_arguments(subparser)
    return parser


def _set_up_process() -> None:
    set_up_streams()
    # Searching numba's many objects for cycles, on import and on exit, took a quarter of a small solve.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if argv is None:
        _set_up_process()
    try:
        arguments = build_parser(words[:1]).parse_args(words)
        status: int = import_module(f"mwif.cli.{arguments.command}").run(arguments)
        sys.stdout.flush()
    except InputError as error:
        tell(f"mwif: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        if is_closed_pipe(error):
            # The reader, say `head`, has had enough.
            drop_output()
            return _BROKEN_PIPE
        if error.errno != errno.ENOSPC:
            raise
        tell(f"mwif: cannot write the output: {error.strerror}")
        drop_output()
        return BAD_INPUT
    return status
