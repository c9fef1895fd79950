"""Installs mwif into a fresh environment and, outside the checkout, solves a file and opens the app.

python3 packaging/check_install.py WHEEL|SDIST|git+file://...
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from environment import ROOT, create, python_in, run
from system import provide_qt_libraries


def check(requirement: str, folder: Path) -> None:
    create(folder / "environment")
    python = python_in(folder / "environment")
    run(python, "-m", "pip", "install", "--quiet", "--no-compile", requirement)
    settings = {"MWIF_CACHE_DIR": str(folder), "MWIF_STATE_DIR": str(folder), "QT_QPA_PLATFORM": "offscreen"}
    settings["MWIF_COMPILE_IN_BACKGROUND"] = "0"  # No compiler may outlive the folder.
    outside = {"cwd": folder, "env": {**os.environ, **settings, "PYTHONPATH": ""}}
    (folder / "triangle.col").write_text("p edge 3 3\nn 1 2\nn 2 3\nn 3 4\ne 1 2\ne 2 3\ne 3 1\n")
    for options in ([], ["--method", "dcut", "--engine", "scip"]):
        command = [python.with_name("mwif"), "solve", "triangle.col", "--json", *options]
        result = json.loads(subprocess.check_output(command, **outside))
        if (result["status"], result["weight"]) != ("optimal", 7):
            sys.exit(f"The installed solver is wrong: {result}")
    workbook = ROOT / "tests" / "solver" / "formats" / "typed" / "edge-sheet.xlsx"
    run(python.with_name("mwif"), "convert", workbook, "sheet.col", **outside)
    run(python, "-P", ROOT / "packaging" / "probe_app.py", "triangle.col", timeout=120, **outside)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    source = Path(sys.argv[1])
    provide_qt_libraries(window=False)
    with tempfile.TemporaryDirectory() as scratch:
        check(str(source.resolve()) if source.exists() else sys.argv[1], Path(scratch))
    print(f"{sys.argv[1]} installs, solves a file, and opens the app with its icons and examples.")
