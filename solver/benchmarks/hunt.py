"""Times a hunt through the connected graphs on 9 vertices, piped from nauty's geng, as whole processes.

    python solver/benchmarks/hunt.py [--vertices 9] [--where "forest > tree"]

The same stream is also cut to a sample and solved by ``mwif.solve``, which checks the compiled path and
shows what it saves.
"""

import argparse
import shutil
import subprocess
import sys
import time

import networkx as nx

import mwif

_SAMPLE = 300


def _hunt(generator: list[str], where: str, jobs: int) -> tuple[list[str], str, float]:
    """The matches, the counts and the seconds."""
    command = [sys.executable, "-m", "mwif", "hunt", "-", "--where", where, "--jobs", str(jobs)]
    started = time.perf_counter()
    with subprocess.Popen(generator, stdout=subprocess.PIPE) as graphs:
        ended = subprocess.run(command, stdin=graphs.stdout, capture_output=True, text=True, check=True)
    return ended.stdout.split(), ended.stderr.splitlines()[-1], time.perf_counter() - started


def _check_sample(codes: list[str], matches: set[str], where: str) -> float:
    """The seconds for each graph on the general path, which every multigraph takes."""
    condition, sample = mwif.Condition(where), codes[:: max(1, len(codes) // _SAMPLE)]
    mwif.prepare()
    started = time.perf_counter()
    for code in sample:
        if bool(condition.holds(nx.MultiGraph(nx.from_graph6_bytes(code.encode())))) != (code in matches):
            raise SystemExit(f"the two paths disagree on {code}")
    return (time.perf_counter() - started) / len(sample)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--vertices", default="9")
    parser.add_argument("--where", default="forest > tree")
    arguments = parser.parse_args()
    if not (geng := shutil.which("nauty-geng") or shutil.which("geng")):
        raise SystemExit("this needs geng, from the package nauty")
    generator = [geng, "-cq", arguments.vertices]
    _hunt([geng, "-cq", "3"], arguments.where, 1)  # Compiling is not timed.

    print("| Run | Result | Seconds |\n| --- | --- | ---: |")
    for jobs in (1, 2):
        matches, counts, seconds = _hunt(generator, arguments.where, jobs)
        print(f"| `--jobs {jobs}` | {counts} | {seconds:.1f} |")
    codes = subprocess.run(generator, capture_output=True, text=True, check=True).stdout.split()
    each = _check_sample(codes, set(matches), arguments.where)
    print(f"| `mwif.solve` on each, projected from a sample | the sample agrees | {each * len(codes):.0f} |")


if __name__ == "__main__":
    main()
