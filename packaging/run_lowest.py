"""Runs the tests on the oldest Python and the lowest version of each library that ``pyproject.toml`` allows.

python3 packaging/run_lowest.py [PYTEST ARGUMENTS]
"""

import os
import sys

from environment import ROOT, project, python_in, run
from foreign import home, uv
from run_tests import run_tests
from system import provide_qt_libraries

# A bound that no install can reach, because another library asks for more, would go untried.
_CHECK_BOUNDS = """
import sys
from importlib.metadata import requires, version
from packaging.requirements import Requirement
from packaging.version import Version

for wanted in map(Requirement, requires("mwif")):
    applies = not wanted.marker or "extra" in str(wanted.marker) or wanted.marker.evaluate()
    if applies and wanted.name != "mwif":
        bounds = {Version(each.version) for each in wanted.specifier if each.operator == ">="}
        if not wanted.specifier or bounds - {Version(version(wanted.name))}:
            sys.exit(f"The lowest version that installs for {wanted} is {version(wanted.name)}.")
"""

if __name__ == "__main__":
    provide_qt_libraries(window=False)
    folder, settings = home("lowest"), project()
    python = python_in(folder / "environment")
    if not python.exists():
        oldest = settings["project"]["requires-python"].removeprefix(">=")
        run(uv(), "venv", "--quiet", "--python", oldest, folder / "environment")
    install = (uv(), "pip", "install", "--quiet", "--python", python, "--resolution", "lowest-direct")
    # Hatchling asks for the second to make an editable install.
    building = (*settings["build-system"]["requires"], "editables>=0.3")
    everything = ("--requirements", ROOT / "pyproject.toml", "--all-extras", "--only-binary", ":all:")
    run(*install, "--upgrade", *everything, *building)
    run(*install, "--no-deps", "--no-build-isolation", "--reinstall", "--editable", ROOT)
    run(python, "-P", "-c", _CHECK_BOUNDS)
    os.environ["MWIF_CACHE_DIR"] = str(folder / "cache")
    # An old library may call what the newest versions of its own dependencies have deprecated.
    run_tests(python, ["-W", "ignore::DeprecationWarning", *sys.argv[1:]])
