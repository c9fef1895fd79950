"""Where both programs of the bundle start, and the child processes that they start."""

import multiprocessing
import sys
from pathlib import Path

from mwif.kernels.cache.children import CHILD_FLAG, serve

if __name__ == "__main__":
    multiprocessing.freeze_support()
    if sys.argv[1:2] == [CHILD_FLAG]:
        serve(sys.argv[2:])
    elif Path(sys.executable).stem == "mwif":
        from mwif.cli import main as command_line

        sys.exit(command_line())
    else:
        from mwif_gui.app import main as app

        sys.exit(app())
