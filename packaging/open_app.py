"""Sets up whatever is missing, and opens the app: ``python3 packaging/open_app.py [FILE...]``."""

import os
import sys

from environment import prepared, run
from system import provide_qt_libraries


def _has_screen() -> bool:
    return sys.platform != "linux" or any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    )


if __name__ == "__main__":
    provide_qt_libraries(window=True)
    python = prepared()
    if not _has_screen():
        sys.exit(
            f"mwif is set up, but there is no screen to open it on. Try: {python.with_name('mwif')} --help"
        )
    run(python, "-m", "mwif_gui", *sys.argv[1:])
