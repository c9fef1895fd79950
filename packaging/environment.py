"""The virtual environment ``.venv`` in the checkout, made and kept current on demand.

This runs before anything is installed, on whatever Python 3 the user has: standard library only.
"""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from system import install_packages

ROOT = Path(__file__).resolve().parents[1]
_FOLDER = ROOT / ".venv"
_OLDEST = (3, 11)


def python_in(folder: Path) -> Path:
    return folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def project() -> dict[str, Any]:
    """What ``pyproject.toml`` holds. This alone needs Python 3.11."""
    import tomllib

    return tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))


def run(*command: object, **options: Any) -> None:
    """Run ``command``, and end with its status if it fails. It has said why."""
    try:
        status = subprocess.call([str(word) for word in command], **options)
    except KeyboardInterrupt:
        status = 130
    if status:
        sys.exit(status)


def prepared(extra: str = "") -> Path:
    """The Python of an environment that holds this checkout, with the optional dependencies ``extra``."""
    python, stamp, state = python_in(_FOLDER), _FOLDER / f"installed-{extra or 'app'}", _state()
    if python.exists() and stamp.exists() and stamp.read_text() == state:
        return python
    print(f"Installing mwif and its libraries into {_FOLDER}. This takes a minute or two.", flush=True)
    if not (python.exists() and _succeeds(python, "import pip")):
        create(_FOLDER)
    run(python, "-m", "pip", "install", "--quiet", "--editable", f".[{extra}]" if extra else ".", cwd=ROOT)
    stamp.write_text(state)
    return python


def create(folder: Path) -> None:
    python = _recent_python()
    if not _succeeds(python, "import ensurepip"):
        code = "import sys; print('%d.%d' % sys.version_info[:2], end='')"
        version = subprocess.check_output([python, "-c", code], text=True)
        install_packages({f"the venv module of Python {version}": f"python{version}-venv"})
    run(python, "-m", "venv", folder)


def _state() -> str:
    """Changes when the installed copy goes stale: code is linked, but resources are copied."""
    digest = hashlib.sha256(os.fsencode(ROOT))
    for path in [ROOT / "pyproject.toml", *sorted((ROOT / "resources").rglob("*"))]:
        if path.is_file():
            digest.update(os.fsencode(path) + path.read_bytes())
    return digest.hexdigest()


def _recent_python() -> str:
    others = (shutil.which(f"python3.{minor}") for minor in range(_OLDEST[1], _OLDEST[1] + 10))
    for python in (sys.executable, *others):
        if python and _succeeds(python, f"import sys; sys.exit(sys.version_info < {_OLDEST})"):
            return python
    sys.exit(f"mwif needs Python {_OLDEST[0]}.{_OLDEST[1]} or later: see https://www.python.org/downloads/")


def _succeeds(python: str | Path, code: str) -> bool:
    return subprocess.run([str(python), "-c", code], capture_output=True).returncode == 0
