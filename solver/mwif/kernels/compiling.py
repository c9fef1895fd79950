"""First-time compiling."""

import threading
from collections.abc import Callable


def prepare(on_message: Callable[[str], None] | None = None, stop: threading.Event | None = None) -> bool:
    """Get the kernels ready; false if ``stop`` was set first."""
    return not (stop and stop.is_set())
