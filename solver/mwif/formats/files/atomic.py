"""Replaces a file whole or not at all."""

import errno
import os
import secrets
import shutil
import sys
import time
from collections.abc import Iterable
from pathlib import Path

_RETRY_SECONDS = 0.05


def replace_file(path: Path, content: bytes | Iterable[bytes], retries: int = 20) -> None:
    """``retries`` are for Windows, which replaces no file that is open. Virus scanners soon let go."""
    target = Path(os.path.realpath(path))
    if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
        raise PermissionError(errno.EACCES, "this is read-only, or not a plain file")
    scratch = target.with_name(f".{secrets.token_hex(6)}.tmp")
    try:
        with scratch.open("xb") as file:
            file.writelines([content] if isinstance(content, bytes) else content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        _move(scratch, target, retries)
    finally:
        scratch.unlink(missing_ok=True)


def _move(scratch: Path, target: Path, retries: int) -> None:
    for left in range(retries, -1, -1):
        try:
            os.replace(scratch, target)
            return
        except PermissionError:
            if sys.platform != "win32":
                raise
            time.sleep(_RETRY_SECONDS if left else 0)
    raise PermissionError(errno.EACCES, "another program has this file open")
