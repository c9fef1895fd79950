"""``mwif verify``."""

import argparse
import json

import mwif
from mwif.cli.options import add_checker_option
from mwif.cli.terminal import tell


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERTIFICATE", help="a file from mwif solve --certificate")
    parser.add_argument("--graph6", metavar="LINE", help="also check that it is about this graph")
    add_checker_option(parser)
    parser.add_argument("--json", action="store_true", help="print the verdict as one JSON object")


def run(arguments: argparse.Namespace) -> int:
    verdict = mwif.verify(arguments.certificate, arguments.graph6)
    print(json.dumps(vars(verdict)) if arguments.json else verdict.message)
    if arguments.save_checker:
        tell(f"saved the checker as {mwif.save_checker(arguments.certificate)}")
    return 0 if verdict else 1
