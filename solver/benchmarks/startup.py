"""Times whole processes, from their start, once the kernels are compiled.

    python solver/benchmarks/startup.py [--runs 7]

The window is real where there is a screen, and offscreen otherwise.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import mwif

# Usable: the window has been painted, and the event loop has come round again.
_WINDOW = """
import os
from PySide6 import QtCore, QtWidgets

class Timed(QtWidgets.QApplication):
    def __init__(self, arguments):
        super().__init__(arguments)
        self.installEventFilter(self)

    def eventFilter(self, target, event):
        if event.type() == QtCore.QEvent.Type.Paint and isinstance(target, QtWidgets.QMainWindow):
            self.removeEventFilter(self)
            QtCore.QTimer.singleShot(0, lambda: os._exit(0))
        return False

QtWidgets.QApplication = Timed
from mwif_gui.app import main
main([])
raise SystemExit("the window never opened")
"""


def timer(environment: dict[str, str], runs: int) -> Callable[..., list[float]]:
    def seconds(*arguments: str) -> float:
        started = time.perf_counter()
        subprocess.run([sys.executable, *arguments], env=environment, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - started

    # The first run fills the disk cache.
    return lambda *arguments: [seconds(*arguments) for _ in range(runs + 1)][1:]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--runs", type=int, default=7)
    runs = parser.parse_args().runs
    mwif.prepare(print)
    with tempfile.TemporaryDirectory() as folder:
        graph = str(Path(folder, "grid.graphml"))
        mwif.write(mwif.generate("G_5_5_10_50"), graph)
        environment = {**os.environ, "MWIF_STATE_DIR": folder}
        if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
            environment["QT_QPA_PLATFORM"] = "offscreen"
        timed = timer(environment, runs)
        print("| Process | Median (s) | Slowest (s) | Target (s) |\n| --- | ---: | ---: | ---: |")
        for title, target, arguments in (
            ("`mwif-gui`, until the window is usable", 1.5, ["-c", _WINDOW]),
            ("`mwif --help`", 0.2, ["-m", "mwif", "--help"]),
            ("`mwif solve` on a 5×5 grid", 1.5, ["-m", "mwif", "solve", graph]),
        ):
            times = timed(*arguments)
            print(f"| {title} | {statistics.median(times):.2f} | {max(times):.2f} | {target} |", flush=True)


if __name__ == "__main__":
    main()
