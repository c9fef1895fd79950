"""Sets up whatever is missing, and runs the tests: ``python3 packaging/run_tests.py [PYTEST ARGUMENTS]``."""

import os
import sys

from environment import ROOT, prepared, run
from system import provide_qt_libraries

if __name__ == "__main__":
    provide_qt_libraries(window=False)
    python = prepared("dev")
    # Otherwise each process of the tests would compile the kernels for itself.
    run(python, "-c", "import mwif; mwif.prepare(lambda message: print(message, flush=True))")
    offscreen = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    spread = ("--numprocesses=logical", "--maxprocesses=8", "--dist=worksteal")
    run(python, "-m", "pytest", *spread, *sys.argv[1:], cwd=ROOT, env=offscreen)
