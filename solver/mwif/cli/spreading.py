"""Where the work of a command runs, and messages beside a status line."""

import argparse
import time

from mwif.cli.terminal import StatusLine, tell

_REDRAW_SECONDS = 0.1


def add_worker_options(parser: argparse.ArgumentParser) -> None:
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--jobs",
        type=at_least_one,
        metavar="N",
        help="work in N processes, which share the cores (default: 1)",
    )
    where.add_argument("--scheduler", metavar="ADDRESS", help="work on the cluster of this Dask scheduler")


def at_least_one(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number, at least 1, not {text!r}")
    return int(text)


class Console(StatusLine):
    def __init__(self) -> None:
        super().__init__()
        self._started, self._drawn_at = time.monotonic(), 0.0

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    def say(self, message: str) -> None:
        self.clear()
        tell(message)

    def update(self, status: str) -> None:
        if time.monotonic() - self._drawn_at > _REDRAW_SECONDS:
            self._drawn_at = time.monotonic()
            self.show(status)


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"
