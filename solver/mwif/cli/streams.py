"""Makes standard output and error behave alike on every system."""

import errno
import io
import os
import stat
import sys


def set_up_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            # As under pythonw.
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8", errors="replace"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            if sys.platform == "win32" and not stream.isatty():
                # Or else a file gets a legacy code page, and nauty a carriage return in each graph.
                chosen = os.environ.get("PYTHONIOENCODING")
                stream.reconfigure(encoding=None if chosen else "utf-8", newline="\n")
            # A name that the encoding lacks must not cost the user the result.
            stream.reconfigure(errors="backslashreplace")


def is_closed_pipe(error: OSError) -> bool:
    """Windows calls a pipe with no reader an invalid argument."""
    if sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None:
        return any(stat.S_ISFIFO(os.fstat(each.fileno()).st_mode) for each in (sys.stdout, sys.stderr))
    return isinstance(error, BrokenPipeError)


def drop_output() -> None:
    """What could not be written is still buffered, and Python would complain again as it exits."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, sys.stdout.fileno())
    try:
        sys.stderr.flush()
    except OSError:
        os.dup2(nowhere, sys.stderr.fileno())
