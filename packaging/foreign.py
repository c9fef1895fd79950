"""A Python for another system, with mwif's dependencies as that system's wheels. An emulator runs it.

The Python comes from conda-forge. uv picks the wheels, because pip would judge a dependency's markers by
this system even under ``--platform``.
"""

from __future__ import annotations

import hashlib
import os
import runpy
import shutil
import sys
from pathlib import Path

from environment import ROOT, create, python_in, run

VERSION = "3.11"


def home(name: str) -> Path:
    """The folder of the run called ``name``: its Python, its compiled kernels, and whatever else it keeps."""
    folder = Path(os.environ.get("MWIF_FOREIGN_DIR") or ROOT / "build" / "foreign").resolve() / name
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def provide_python(prefix: Path, conda_platform: str, wheel_platform: str, *more: str) -> None:
    """Keep in ``prefix`` a Python that imports this checkout, its dependencies, Dask, pytest and ``more``.

    The platforms are as conda and uv name them: ``"win-64"`` and ``"x86_64-pc-windows-msvc"``.
    """
    project, stamp = ROOT / "pyproject.toml", prefix / "installed"
    state = hashlib.sha256(project.read_bytes() + repr(more).encode()).hexdigest()
    packages = (
        prefix / ("Lib" if conda_platform.startswith("win") else f"lib/python{VERSION}") / "site-packages"
    )
    if not (prefix / "conda-meta").exists():
        _create_python(prefix, conda_platform)
    if not (stamp.exists() and stamp.read_text() == state):
        system = ("--python-platform", wheel_platform, "--python-version", VERSION, "--only-binary", ":all:")
        wanted = ("--requirements", project, "--extra", "cluster", "pytest", "pytest-qt", *more)
        run(uv(), "pip", "install", "--quiet", "--target", packages, *system, *wanted)
        stamp.write_text(state)
    _link_checkout(packages)


def uv() -> Path:
    """The user's uv, or else one from PyPI in an environment of its own."""
    if found := shutil.which("uv"):
        return Path(found)
    python = python_in(home("uv"))
    program = python.with_stem("uv")
    if not program.exists():
        create(home("uv"))
        run(python, "-m", "pip", "install", "--quiet", "uv")
    return program


def _create_python(prefix: Path, platform: str) -> None:
    if not shutil.which("micromamba"):
        sys.exit(
            "This needs micromamba, to fetch a Python for another system. Install it and run this again."
        )
    print(f"Installing Python for {platform} and mwif's libraries into {prefix}.", flush=True)
    source = ("--platform", platform, "--override-channels", "--channel", "conda-forge")
    run("micromamba", "create", "--quiet", "--yes", "--prefix", prefix, *source, f"python={VERSION}")


def _link_checkout(packages: Path) -> None:
    """What an editable install would do. The links are followed by this system, whichever is emulated."""
    folders = {"mwif": "solver/mwif", "mwif_gui": "mwif_gui", "mwif_resources": "resources"}
    for name, folder in folders.items():
        (packages / name).unlink(missing_ok=True)
        (packages / name).symlink_to(ROOT / folder)
    version = runpy.run_path(str(ROOT / "solver" / "mwif" / "version.py"))["__version__"]
    (packages / "mwif.dist-info").mkdir(exist_ok=True)
    (packages / "mwif.dist-info" / "METADATA").write_text(f"Name: mwif\nVersion: {version}\n", "utf-8")
