"""Ctrl-C as a terminal sends it, to a command and all of its children, on any system."""

import os
import signal
import subprocess
import sys

ON_WINDOWS = sys.platform == "win32"
# Options of Popen. The command gets a terminal's worth of processes to itself, which spares the tests' own.
APART = {"creationflags": subprocess.CREATE_NO_WINDOW} if ON_WINDOWS else {"start_new_session": True}

# Only a process on the same console can press the key.
_PRESS = """
import ctypes, sys
system = ctypes.windll.kernel32
system.FreeConsole()
assert system.AttachConsole(int(sys.argv[1]))
system.SetConsoleCtrlHandler(None, True)
assert system.GenerateConsoleCtrlEvent(0, 0)
"""


def press_ctrl_c(process):
    """For a process that was started ``APART``."""
    if ON_WINDOWS:
        subprocess.run([sys.executable, "-c", _PRESS, str(process.pid)], check=True)
    else:
        os.killpg(process.pid, signal.SIGINT)
