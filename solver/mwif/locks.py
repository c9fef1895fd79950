"""Locks on open files, which keep other processes out and end when the file is closed or its holder dies."""

import errno
import sys
from typing import BinaryIO

# On Windows a lock keeps readers out too, so it is on a byte far beyond the content.
_LOCKED_BYTE = 2**31 - 2


def take_lock(file: BinaryIO) -> bool:
    """False only if another has it: some file systems have no locks. May move the file's position."""
    try:
        if sys.platform == "win32":
            import msvcrt

            file.seek(_LOCKED_BYTE)
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return error.errno not in (errno.EACCES, errno.EAGAIN)
    return True
