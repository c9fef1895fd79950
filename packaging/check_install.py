"""Installs mwif afresh and, outside the checkout, solves a file and opens the app.

python3 packaging/check_install.py [--thorough] WHEEL|SDIST|git+file://...|BUNDLE

``--thorough`` also runs the other commands and, on Linux, proves a graph in a real window. These need all the
compiled kernels, so it takes them from your cache. A bundle is always checked that way.
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from environment import ROOT, create, python_in, run
from real_window import prove
from system import provide_qt_libraries

# Too large for the search that runs while the kernels compile. The optimum is from OEIS A354673.
_GRID, _GRID_OPTIMUM = "G_9_9", 59


class Trial:
    """The installed programs of the folder ``programs``, run in ``folder``."""

    def __init__(self, programs: Path, folder: Path, is_thorough: bool) -> None:
        self.programs, self.folder = programs, folder
        self.settings = {**os.environ, "PYTHONPATH": "", "MWIF_STATE_DIR": str(folder)}
        # No compiler may outlive the folder.
        self.settings.update(MWIF_COMPILE_IN_BACKGROUND="0", QT_QPA_PLATFORM="offscreen")
        if not is_thorough:
            self.settings["MWIF_CACHE_DIR"] = str(folder)

    def mwif(self, *words: object) -> bytes:
        command = [self.programs / "mwif", *map(str, words)]
        return subprocess.check_output(command, cwd=self.folder, env=self.settings)

    def expect(self, command: str, **expected: object) -> None:
        found = json.loads(self.mwif(*command.split(), "--json"))
        if any(found[key] != value for key, value in expected.items()):
            sys.exit(f"mwif {command} should give {expected}, but gives {found}")

    def solve(self) -> None:
        (self.folder / "triangle.col").write_text("p edge 3 3\nn 1 2\nn 2 3\nn 3 4\ne 1 2\ne 2 3\ne 3 1\n")
        self.expect("solve triangle.col", status="optimal", weight=7)
        self.expect("solve triangle.col --method dcut --engine scip", status="optimal", weight=7)
        self.mwif("convert", ROOT / "tests" / "solver" / "formats" / "typed" / "edge-sheet.xlsx", "sheet.col")

    def run_other_commands(self) -> None:
        self.mwif("generate", "petersen", "-o", "petersen.g6")
        self.expect("optima petersen.g6", weight=7, count=20)
        self.expect("solve petersen.g6 --certificate proof.json --save-checker", status="optimal", weight=7)
        self.mwif("verify", "proof.json")
        run(sys.executable, "-I", "check_mwif_certificate.py", "proof.json", cwd=self.folder)
        self.mwif("model", "petersen.g6", "--method", "mtz", "-o", "model.lp")
        self.mwif("gadgets", "petersen.g6", "--max-vertices", 18, "--best", 1)
        self.mwif("batch", "petersen.g6", "triangle.col", "--jobs", 2, "-o", "results.csv")
        if (self.folder / "results.csv").read_text("utf-8").count(",optimal,") != 2:
            sys.exit("A batch on two processes did not prove both graphs.")
        self.mwif("report", "results.csv", "--plot", "proven.pdf")

    def prove_in_window(self) -> None:
        self.mwif("generate", _GRID, "-o", "lattice.g6")
        row = prove(self.programs / "mwif-gui", self.folder / "lattice.g6", self.settings)
        if (row["status"], row["weight"]) != ("optimal", str(_GRID_OPTIMUM)):
            sys.exit(f"The app is wrong: {row}")
        print(f"The real window proved {_GRID_OPTIMUM} vertices optimal on a 9×9 grid.")


def check(source: str, folder: Path, is_thorough: bool) -> None:
    path, home = Path(source), folder / "installed here"
    if (path / "NOTICE.txt").exists():
        is_thorough = True
        trial = Trial(shutil.copytree(path, home, symlinks=True), folder, is_thorough)
        trial.solve()
    else:
        create(home)
        python = python_in(home)
        run(
            python,
            "-m",
            "pip",
            "install",
            "--quiet",
            "--no-compile",
            path.resolve() if path.exists() else source,
        )
        trial = Trial(python.parent, folder, is_thorough)
        trial.solve()
        probe = ROOT / "packaging" / "probe_app.py"
        run(python, "-P", probe, "triangle.col", timeout=120, cwd=folder, env=trial.settings)
    if is_thorough:
        trial.run_other_commands()
        if sys.platform == "linux":
            trial.prove_in_window()


if __name__ == "__main__":
    sources = [word for word in sys.argv[1:] if word != "--thorough"]
    if len(sources) != 1:
        sys.exit(__doc__)
    provide_qt_libraries(window=False)
    with tempfile.TemporaryDirectory() as scratch:
        check(sources[0], Path(scratch), "--thorough" in sys.argv)
    print(f"{sources[0]} installs and works.")
