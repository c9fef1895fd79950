"""The two folders that may hold the cache: the usual one, and a spare for what cannot be written there."""

import hashlib
import os
import re
import shutil
import stat
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import platformdirs

_LEAST_FREE_BYTES = 16 << 20
_SPARE_NAMES = 20
_UNUSED_SECONDS = 30 * 24 * 3600
_PACKAGE_FOLDER = re.compile(r"\w+-[0-9a-f]{16}")
# The last two are of releases that used numba's own files.
_OUR_FILE = re.compile(r".+\.(?:kernel|ready|lock|part)|ready-[0-9a-f]{16}|\w+_[0-9a-f]{40}")


def usual_root() -> Path:
    chosen = os.environ.get("MWIF_CACHE_DIR") or platformdirs.user_cache_dir("mwif", appauthor=False)
    return Path(os.path.abspath(chosen))


def roots(create: bool = False) -> Iterator[Path]:
    """The usual folder, and then the spare, which is only made if ``create`` and if it is asked for."""
    yield (usual := usual_root())
    with suppress(OSError):
        yield _private_folder(create) / hashlib.sha256(os.fsencode(usual)).hexdigest()[:16]


def _private_folder(create: bool) -> Path:
    """A cache holds code, so a folder that another user made or can write to is passed over."""
    user = ""
    if sys.platform != "win32":
        user = f"-{os.getuid()}"
    for number in range(_SPARE_NAMES):
        folder = Path(tempfile.gettempdir(), f"mwif-cache{user}-{number}")
        if create and not os.path.lexists(folder):
            with suppress(FileExistsError):
                folder.mkdir(0o700)
        status = folder.lstat()
        # On Windows the temporary folder is the user's own.
        is_private = sys.platform == "win32" or (status.st_uid == os.getuid() and not status.st_mode & 0o077)
        if is_private and stat.S_ISDIR(status.st_mode):
            return folder
    raise FileExistsError("every name for a private folder is taken")


def _trouble_with(root: Path) -> str | None:
    """Why nothing can be written to ``root``, if that is so."""
    probe = root / f"{os.urandom(8).hex()}.part"
    try:
        root.mkdir(parents=True, exist_ok=True)
        probe.write_bytes(b"probe")
        return "the disk is full" if shutil.disk_usage(root).free < _LEAST_FREE_BYTES else None
    except OSError as error:
        return error.strerror or str(error)
    finally:
        with suppress(OSError):
            probe.unlink()


def writable_roots() -> Iterator[Path]:
    return (root for root in roots(create=True) if not _trouble_with(root))


def news_of_spare() -> str | None:
    """That the usual folder cannot be written. The spare remembers that this has been said."""
    if not (trouble := _trouble_with(usual := usual_root())):
        return None
    if (spare := next(writable_roots(), None)) is None:
        outcome = "every start compiles again"
    else:
        try:
            (spare / "said").touch(exist_ok=False)
        except OSError:
            return None
        outcome = f"compiled code is kept in {spare}"
    return f"cannot write to {usual} ({trouble}), so {outcome}: set MWIF_CACHE_DIR to choose a folder"


def mark_used(folder: str) -> None:
    for root in roots():
        with suppress(OSError):
            os.utime(root / folder)


def prune() -> None:
    """Remove what no installation has used for long. The root may be a folder with a user's own files."""
    for root in roots():
        for folder in root.glob("*-*"):
            with suppress(OSError):
                if (
                    _PACKAGE_FOLDER.fullmatch(folder.name)
                    and time.time() - folder.stat().st_mtime > _UNUSED_SECONDS
                    and all(map(_OUR_FILE.fullmatch, os.listdir(folder)))
                ):
                    shutil.rmtree(folder)
