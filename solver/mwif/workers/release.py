"""Whether a process of a cluster runs this very mwif. Tasks travel as pickles of its private classes."""

import asyncio
import hashlib
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from mwif.version import __version__

_PACKAGE = Path(__file__).parents[1]


class Release(NamedTuple):
    """Installs from two commits may share a ``version``, but not a ``digest``."""

    version: str
    digest: str


def _this_release() -> Release:
    digest = hashlib.sha256()
    for source in sorted(_PACKAGE.rglob("*.py"), key=lambda path: path.parts):
        # Git may end lines its own way on Windows.
        digest.update(source.read_bytes().replace(b"\r\n", b"\n"))
    return Release(__version__, digest.hexdigest()[:8])


# Taken on import, so that a worker that was not restarted after an upgrade still gives the old one.
OURS = _this_release()


async def working_release() -> Release:
    """What the other process runs. Where it lacks mwif, the answer is the error from unpickling this."""
    for library in ("networkx", "numba"):
        try:
            await asyncio.to_thread(import_module, library)
        except OSError as error:
            # The client would take this for a broken connection, and ask again for ever.
            raise ImportError(str(error)) from None
    return OURS


def objection(answer: object) -> str | None:
    """What is wrong with a process that gave this ``answer`` to ``working_release``."""
    if answer == OURS:
        return None
    # A worker's error comes through the scheduler as text.
    text = " ".join(str(answer).split())
    if isinstance(answer, Release):
        fault = f"has mwif {answer.version} (source {answer.digest})"
    elif "No module named 'mwif'" in text:
        fault = "lacks mwif"
    elif "No module named 'mwif." in text:
        fault = "has an earlier mwif"
    else:
        fault = f"cannot run mwif ({text})"
    return f"{fault}: install this mwif, {OURS.version} (source {OURS.digest}), there and start it again"
