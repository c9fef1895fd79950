"""Times ``mwif gadgets`` on plantri's triangulations, as whole processes.

    python solver/benchmarks/gadgets.py [--plantri PATH] [--jobs 2]

The pieces are those of minimum degree 4 on 6 to 17 vertices. Memory is the peak of the sum over processes.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from instances import print_header, print_row

import mwif


def _triangulations(path: Path, command: list[str], orders: range) -> str:
    runs = (subprocess.run([*command, "-g", str(n)], capture_output=True, check=True) for n in orders)
    path.write_bytes(b"".join(run.stdout for run in runs))
    return str(path)


def _search(*words: str) -> tuple[str, ...]:
    started, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile() as output:
        process = psutil.Popen([sys.executable, "-m", "mwif", "gadgets", "--json", *words], stdout=output)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children()]))
            time.sleep(0.1)
        output.seek(0)
        result = json.load(output)
    first, seconds = result["best"][0], time.perf_counter() - started
    counts = f"{result['pieces']:,}", f"{result['profiles']:,}"
    return *counts, f"{first['forest']} of {first['n']}", f"{seconds:.0f}", f"{peak / 2**20:.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--plantri", default="plantri")
    parser.add_argument("--jobs", default="2")
    arguments = parser.parse_args()
    if not (plantri := shutil.which(arguments.plantri)):
        raise SystemExit("this needs plantri: give its path with --plantri")
    mwif.gadgets(["C~"], max_vertices=4)  # Compiling is not timed.
    with tempfile.TemporaryDirectory() as folder:
        pieces = _triangulations(Path(folder, "pieces.g6"), [plantri, "-m4"], range(6, 18))
        hosts = _triangulations(Path(folder, "hosts.g6"), [plantri], range(4, 9))
        words = pieces, "--max-vertices", "60", "--jobs", arguments.jobs
        print_header("Hosts", "Pieces", "Profiles", "Least ratio", "Seconds", "MB")
        print_row("One edge", *_search(*words))
        print_row("Triangulations of up to 8 vertices", *_search(*words, "--hosts", hosts))


if __name__ == "__main__":
    main()
