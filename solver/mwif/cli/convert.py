"""``mwif convert``."""

import argparse

from mwif.cli.altering import add_file_arguments, rewrite

add_arguments = add_file_arguments


def run(arguments: argparse.Namespace) -> int:
    return rewrite(arguments, lambda graph: graph)
