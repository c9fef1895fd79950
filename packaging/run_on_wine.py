"""Sets up Wine with Windows' Python and wheels, and runs the tests there.

python3 packaging/run_on_wine.py [PYTEST ARGUMENTS]
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import threading

from environment import ROOT
from foreign import home, provide_python
from system import install_packages

# Wine 8 lacks functions that later versions of Qt call.
_QT = "PySide6-Essentials==6.8.*"
_FOR_THE_TESTS = ("highspy", "pytest-timeout", "pytest-xdist")
_HANG_SECONDS = 600
_PREPARE = "import mwif; mwif.prepare(lambda message: print(message, flush=True))"
# Dask waits for the clock to show one time twice, and Wine's is too fine for that. Windows' ticks at 64 Hz.
_COARSE_CLOCK = """import functools, time
time.time = functools.partial(lambda fine: int(fine() * 64) / 64, time.time)
"""


def _on_windows(path: object) -> str:
    return f"Z:{path}".replace("/", "\\")


def _settings() -> dict[str, str]:
    folder = home("wine")
    return {
        **os.environ,
        "WINEPREFIX": str(folder / "prefix"),
        "WINEDEBUG": "-all",
        # Microsoft's own C runtime, which comes with this Python. No debugger, .NET or browser may pop up.
        "WINEDLLOVERRIDES": "ucrtbase=n,b;winedbg.exe,mscoree,mshtml=d",
        "WINEPATH": _on_windows(folder / "python" / "Library" / "bin"),
        # Wine stores names of files in this encoding. Windows' own stays code page 1252.
        "LC_ALL": "C.UTF-8",
        "MWIF_CACHE_DIR": _on_windows(folder / "cache"),
        "PYTHONDONTWRITEBYTECODE": "",
        "PYTHONPYCACHEPREFIX": _on_windows(folder / "bytecode"),
    }


def _wine(*command: object) -> None:
    """Like ``run``, but through a pipe: Python does not start under Wine if its output is a file."""
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    process = subprocess.Popen(["wine", *map(str, command)], cwd=ROOT, env=_settings(), **streams)
    # In a thread, as Wine's own services inherit the pipe and outlive the command.
    copying = threading.Thread(target=_copy_out, args=(process.stdout.fileno(),), daemon=True)
    copying.start()
    status = process.wait()
    copying.join(1)
    if status:
        sys.exit(status)


def _copy_out(pipe: int) -> None:
    while text := os.read(pipe, 4096):
        os.write(sys.stdout.fileno(), text)


if __name__ == "__main__":
    if not shutil.which("wine"):
        install_packages({"Wine": "wine", "64-bit Wine": "wine64"})
    python = home("wine") / "python" / "python.exe"
    provide_python(python.parent, "win-64", "x86_64-pc-windows-msvc", _QT, *_FOR_THE_TESTS)
    (python.parent / "Lib" / "site-packages" / "sitecustomize.py").write_text(_COARSE_CLOCK, "utf-8")
    _wine("winecfg", "-v", "win10")
    _wine(python, "-c", _PREPARE)
    # A test that hangs costs its process, and xdist goes on in another.
    spread = ("--numprocesses=logical", "--maxprocesses=4", "--dist=worksteal")
    _wine(python, "-m", "pytest", *spread, f"--timeout={_HANG_SECONDS}", *sys.argv[1:])
