"""The most that a file may hold."""

from mwif.formats.faults import Fault

MAX_VERTICES = 2_000_000
MAX_EDGES = 5_000_000
MAX_BYTES = 256 * 2**20
MAX_NESTING = 100


def check_counts(vertices: int = 0, edges: int = 0, line: int | None = None) -> None:
    if vertices > MAX_VERTICES:
        raise Fault(f"{vertices:,} vertices are over the limit of {MAX_VERTICES:,}", line)
    if edges > MAX_EDGES:
        raise Fault(f"{edges:,} edges are over the limit of {MAX_EDGES:,}", line)


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise Fault(f"the content is over the limit of {MAX_BYTES // 2**20} MB")


def check_nesting(depth: int, line: int | None) -> None:
    if depth > MAX_NESTING:
        raise Fault(f"the nesting is over the limit of {MAX_NESTING} levels", line)
