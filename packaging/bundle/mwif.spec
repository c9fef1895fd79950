"""PyInstaller's recipe. It makes a folder, not one file, so that Qt's libraries stay replaceable."""

import re
import shutil
import sys
from pathlib import Path

HERE = Path(SPECPATH)
ROOT = HERE.parents[1]
PACKAGES = (ROOT / "solver" / "mwif", ROOT / "mwif_gui")
sys.path.insert(0, str(HERE))

import macos
from notices import write_notices

from mwif import __version__

# Gurobi's terms forbid passing it on, and igraph and readline are under the GPL.
NOT_OURS_TO_SHIP = ["gurobipy", "igraph", "readline"]
# Optional imports of our libraries, which the building environment may happen to hold.
UNUSED = ["dask", "distributed", "jinja2", "mypy", "pandas", "pygments", "pytest", "rich", "scipy", "tkinter"]
# The virtual keyboard is under the GPL. It and the GTK theme would pull in whole toolkits.
UNUSED_PLUGINS = ("virtualkeyboard", "qgtk3", "qpdf", "eglfs", "qvnc", "qtuiotouch")


def modules_under(folder):
    """Each module, and each that one imports by name, where PyInstaller cannot follow."""
    for path in folder.rglob("*.py"):
        yield ".".join(path.relative_to(folder.parent).with_suffix("").parts).removesuffix(".__init__")
        yield from re.findall(r'import_module(?:\(|, )"([\w.]+)"', path.read_text("utf-8"))


def skip_unused_plugins():
    """Before the analysis, which would follow each plugin to its libraries."""
    from PyInstaller.utils.hooks.qt import pyside6_library_info as qt

    collect = qt.collect_plugins
    qt.collect_plugins = lambda kind: [
        plugin for plugin in collect(kind) if not any(name in Path(plugin[0]).name for name in UNUSED_PLUGINS)
    ]


skip_unused_plugins()
analysis = Analysis(
    [str(HERE / "entry.py")],
    pathex=[str(ROOT / "solver"), str(ROOT)],
    hiddenimports=sorted({module for package in PACKAGES for module in modules_under(package)}),
    datas=[(str(ROOT / "resources"), "mwif_resources")],
    excludes=NOT_OURS_TO_SHIP + UNUSED,
    hooksconfig={"matplotlib": {"backends": ["Agg", "PDF", "SVG"]}},
    # The kernels' cache is named after their sources, and a certificate's checker is copied from its own.
    module_collection_mode={"mwif": "py"},
)
archive = PYZ(analysis.pure)
icon = None if sys.platform == "linux" else str(ROOT / "resources" / "icons" / "mwif.png")
programs = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon)
    for name, console in (("mwif-gui", False), ("mwif", True))
]
collected = COLLECT(*programs, analysis.binaries, analysis.datas, name="mwif", upx=False)
folder = Path(collected.name)

write_notices([source for _, source, _ in analysis.pure + analysis.binaries], folder)
if sys.platform == "darwin":
    # Given to BUNDLE and not copied in later, which would break its signature.
    notices = [("NOTICE.txt", str(folder / "NOTICE.txt"), "DATA"), *Tree(str(folder / "licences"), "licences")]
    about = {"bundle_identifier": macos.IDENTIFIER, "version": __version__, "info_plist": macos.info_plist()}
    BUNDLE(collected, notices, name="mwif.app", icon=icon, **about)
elif sys.platform == "linux":
    shutil.copytree(HERE / "linux", folder, dirs_exist_ok=True)
    shutil.copy(ROOT / "resources" / "icons" / "mwif.svg", folder)
