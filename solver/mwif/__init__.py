"""Maximum weighted induced forests and trees, proven optimal.

The names in ``__all__`` are the whole public interface. Each is imported on first use, so that
``mwif --help`` does not wait for numpy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from mwif.catalogue import ENGINES, METHODS, PROBLEMS
    from mwif.core.result import Progress, Result
    from mwif.errors import InputError
    from mwif.kernels.compiling import prepare
    from mwif.solving import solve

__version__ = "0.1.0"

__all__ = ["ENGINES", "METHODS", "PROBLEMS", "InputError", "Progress", "Result", "prepare", "solve"]

_HOMES = {
    "mwif.catalogue": ("ENGINES", "METHODS", "PROBLEMS"),
    "mwif.core.result": ("Progress", "Result"),
    "mwif.errors": ("InputError",),
    "mwif.kernels.compiling": ("prepare",),
    "mwif.solving": ("solve",),
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(home), name)
    raise AttributeError(f"module 'mwif' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
