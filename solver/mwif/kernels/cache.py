"""Names the folders that hold compiled kernels."""

import hashlib
import os
from functools import cache
from pathlib import Path

import platformdirs


def cache_root() -> Path:
    return Path(os.environ.get("MWIF_CACHE_DIR") or platformdirs.user_cache_dir("mwif", appauthor=False))


@cache
def cache_folder(package: Path) -> Path:
    """A folder whose name changes with any source file of ``package`` or of the shared kernels."""
    digest = hashlib.sha256()
    for folder in (package, Path(__file__).parent):
        for source in sorted(folder.glob("*.py")):
            digest.update(source.read_bytes())
    return cache_root() / f"{package.name}-{digest.hexdigest()[:16]}"
