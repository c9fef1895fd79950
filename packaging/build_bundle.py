"""Builds the desktop bundle ``dist/mwif``, and on macOS ``dist/mwif.app`` too.

python3 packaging/build_bundle.py
"""

from environment import ROOT, prepared, run
from system import provide_qt_libraries

if __name__ == "__main__":
    # The bundle takes its copies of these from this system.
    provide_qt_libraries(window=True)
    run(prepared("bundle"), "-m", "PyInstaller", "--noconfirm", "packaging/bundle/mwif.spec", cwd=ROOT)
