"""What Qt needs from a Linux system and pip cannot bring. Elsewhere Qt's wheels are complete."""

from __future__ import annotations

import ctypes
import os
import shutil
import subprocess
import sys
from pathlib import Path

# Each library that Qt links to, with its package on Debian and Ubuntu.
_ALWAYS = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11.so.6": "libx11-6",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_A_WINDOW = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def provide_qt_libraries(window: bool) -> None:
    if sys.platform != "linux":
        return
    needed = {**_ALWAYS, **_FOR_A_WINDOW} if window else _ALWAYS
    missing = {library: package for library, package in needed.items() if not _loads(library)}
    if not _has_font():
        missing["a font"] = "fonts-dejavu-core"
    if missing:
        install_packages(missing)


def install_packages(missing: dict[str, str]) -> None:
    """Install the Debian package of each missing thing, or else end with the command that would."""
    print(f"This system lacks {', '.join(missing)}.", file=sys.stderr, flush=True)
    packages = " ".join(missing.values())
    if not shutil.which("apt-get"):
        sys.exit(f"Install them and run this again. Debian calls the packages: {packages}")
    is_root = os.geteuid() == 0
    if is_root or (shutil.which("sudo") and sys.stdin.isatty() and _agrees(f"Install {packages} with sudo?")):
        apt = [*([] if is_root else ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
        subprocess.call([*apt, "update"])
        install = [*apt, "install", "--no-install-recommends", *missing.values()]
        if subprocess.call(install, stdout=subprocess.DEVNULL) == 0:
            return
    sys.exit(f"Install them and run this again:\n    sudo apt-get install {packages}")


def _agrees(question: str) -> bool:
    return input(f"{question} [Y/n] ").strip().lower() in ("", "y", "yes")


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _has_font() -> bool:
    if shutil.which("fc-list"):
        return bool(subprocess.run(["fc-list"], capture_output=True).stdout)
    return any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]"))
