"""Sets up whatever is missing, and runs the tests: ``python3 packaging/run_tests.py [PYTEST ARGUMENTS]``."""

import os
import sys
from pathlib import Path

from environment import ROOT, prepared, run
from system import provide_qt_libraries


def run_tests(python: Path, arguments: list[str]) -> None:
    # Otherwise each process of the tests would compile the kernels for itself.
    run(python, "-c", "import mwif; mwif.prepare(lambda message: print(message, flush=True))")
    offscreen = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    spread = ("--numprocesses=logical", "--maxprocesses=8", "--dist=worksteal")
    run(python, "-m", "pytest", *spread, *arguments, cwd=ROOT, env=offscreen)


if __name__ == "__main__":
    provide_qt_libraries(window=False)
    run_tests(prepared("dev"), sys.argv[1:])
