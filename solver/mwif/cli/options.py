"""Flags that more than one subcommand has."""

import argparse
from typing import Any

from mwif.catalogue import ENGINES
from mwif.wildcards import expand_wildcards


class ManyFiles(argparse.Action):
    """Stores a list of paths, with their wildcards expanded."""

    def __call__(self, _parser: Any, arguments: argparse.Namespace, words: Any, _flag: Any = None) -> None:
        setattr(arguments, self.dest, expand_wildcards(words))


def add_weight_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--weight",
        metavar="ATTRIBUTE",
        help="the vertex attribute, or the column of --weights, that holds the weights (default: weight)",
    )
    parser.add_argument("--weights", metavar="FILE", help="a table with a vertex and its weight in each row")


def add_solver_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--engine",
        choices=ENGINES,
        default="auto",
        help="for the formulations; auto takes Gurobi where its licence allows, or else SCIP",
    )
    parser.add_argument(
        "--time-limit", type=float, metavar="S", help="return the best so far after S seconds"
    )
    parser.add_argument("--threads", type=int, metavar="N", help="how many to use (default: all cores)")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for random choices (default: 0)")


def add_pin_options(parser: argparse.ArgumentParser) -> None:
    for flag, verb in (("--require", "hold"), ("--forbid", "leave out")):
        explanation = f"vertices that the solution must {verb}; may be repeated"
        parser.add_argument(flag, action="append", default=[], metavar="V,V", help=explanation)


def add_reading_option(parser: argparse.ArgumentParser, flag: str = "--format") -> None:
    parser.add_argument(
        flag, metavar="NAME", help="read the input as this format, such as edgelist, whatever it looks like"
    )


def add_format_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--format",
        metavar="NAME",
        help="the format to write, such as matrix, where the extension does not tell",
    )


def add_checker_option(parser: argparse.ArgumentParser) -> None:
    explanation = "put a copy of the checker, which needs only Python, beside the certificate"
    parser.add_argument("--save-checker", action="store_true", help=explanation)
