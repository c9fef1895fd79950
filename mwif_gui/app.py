"""``mwif-gui``: reads the arguments, and runs the windows on a qasync loop."""

import argparse
import asyncio
import gc
import os
import signal
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import mwif

_LAST_WAIT_SECONDS = 0.3


def main(arguments: Sequence[str] | None = None) -> int:
    _keep_messages()
    parser = argparse.ArgumentParser(
        prog="mwif-gui",
        description="Draw a graph or open one, and find its heaviest induced forest and tree.",
    )
    parser.add_argument("files", nargs="*", metavar="FILE", help="each opens in its own window")
    parser.add_argument("--version", action="version", version=f"mwif {mwif.__version__}")
    files = mwif.expand_wildcards(parser.parse_args(arguments).files)
    # The layouts' matrices are small, and idle BLAS threads would spin on the solver's cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        import PySide6.QtWidgets  # noqa: F401
    except ImportError as error:
        print(f"mwif-gui: Qt cannot start, as a system library is missing: {error}", file=sys.stderr)
        return 1
    # Python would only hear Ctrl+C inside some slot. Unsaved work is recovered, as after any kill.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _run(files)


def _keep_messages() -> None:
    """Windows gives an app no standard streams, and the cause of a failed start would be lost."""
    if sys.platform == "win32" and sys.stderr is None:
        with suppress(OSError):
            log = Path(tempfile.gettempdir(), "mwif-gui.log")
            sys.stdout = sys.stderr = log.open("w", buffering=1, encoding="utf-8", errors="backslashreplace")


def _run(files: list[Path]) -> int:
    import qasync

    from mwif_gui.basics.background import join_workers
    from mwif_gui.window.application import Application
    from mwif_gui.window.desktop import Desktop

    app = Application()
    with qasync.QEventLoop(app) as loop:
        asyncio.set_event_loop(loop)
        desktop = Desktop(app)
        loop.call_soon(app.start, desktop, files)
        status: int = loop.run_until_complete(desktop.until_closed())
        all_ended = join_workers(_LAST_WAIT_SECONDS)
    if not all_ended:
        # Tearing Python down under a thread that is still reading a huge file can crash. All is saved by now.
        os._exit(status)
    # Or else Python's last collections walk through every graph that was open.
    gc.freeze()
    return status
