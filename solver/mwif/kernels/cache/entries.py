"""The files of the cache: one for each kernel and signature, and a list of them for each module.

Each carries a checksum, and a damaged one counts as missing. What a process has read or written stays in its
memory, so a module that was found ready loads whatever happens to the disk later.
"""

import hashlib
import inspect
import os
import pickle
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from mwif.kernels.cache.places import mark_used, roots, writable_roots

_FORMAT = 1
_SHARED = Path(__file__).parents[1]
_NO_KERNEL_CODE = ("__init__.py", "compiling.py", "memory.py")
_NUMBA_OPTIONS = ("CPU_NAME", "CPU_FEATURES", "OPT", "BOUNDSCHECK", "DISABLE_JIT")
_held: dict[str, bytes] = {}


@cache
def _setting() -> bytes:
    """All that machine code depends on besides our sources."""
    import llvmlite
    import numba
    import numpy
    from llvmlite import binding
    from numba.core.codegen import get_host_cpu_features

    versions = sys.version, numba.__version__, llvmlite.__version__, numpy.__version__
    processor = binding.get_process_triple(), binding.get_host_cpu_name(), get_host_cpu_features()
    options = [getattr(numba.config, name) for name in _NUMBA_OPTIONS]
    return repr((_FORMAT, versions, processor, options)).encode()


@cache
def _folder_of(package: Path) -> str:
    """A name that changes with the content of ``package`` or of the shared kernels, and not with its path."""
    shared = [source for source in _SHARED.glob("*.py") if source.name not in _NO_KERNEL_CODE]
    digest = hashlib.sha256(_setting())
    for sources in (package.glob("*.py"), shared):
        for source in sorted(sources):
            digest.update(source.read_bytes())
    return f"{package.name}-{digest.hexdigest()[:16]}"


@cache
def module_entry(module: str, kind: str) -> str:
    """The name of a file about ``module``, which is not imported for it."""
    top, *rest = module.split(".")
    path = Path(inspect.getfile(import_module(top))).parent.joinpath(*rest)
    return f"{_folder_of(path if path.is_dir() else path.parent)}/{path.name}.{kind}"


def _checksum(name: str, content: bytes) -> bytes:
    return zlib.crc32(content, zlib.crc32(name.encode())).to_bytes(4)


def _read(name: str) -> bytes | None:
    for root in () if name in _held else roots():
        with suppress(OSError):
            whole = (root / name).read_bytes()
            if whole[:4] == _checksum(name, content := whole[4:]):
                return _held.setdefault(name, content)
    return _held.get(name)


def _write(name: str, content: bytes) -> None:
    _held[name] = content
    for root in writable_roots():
        path = root / name
        part = path.with_name(f"{os.urandom(8).hex()}.part")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            part.write_bytes(_checksum(name, content) + content)
            os.replace(part, path)
            return
        except OSError:
            with suppress(OSError):
                part.unlink()


def is_ready(module: str) -> bool:
    """Whether every kernel of ``module`` will load without compiling."""
    name = module_entry(module, "ready")
    is_first_look = name not in _held
    listed = _read(name)
    if listed is None or None in map(_read, listed.decode().split()):
        # Whoever mends the module writes a new list.
        _held.pop(name, None)
        return False
    if is_first_look:
        mark_used(name.partition("/")[0])
    return True


def record_ready(module: str) -> None:
    """List the kernels of the package of ``module``, once all have been called."""
    name = module_entry(module, "ready")
    folder = name.partition("/")[0]
    kernels = [each for each in list(_held) if each.startswith(folder) and each.endswith(".kernel")]
    _write(name, "\n".join(kernels).encode())


class KernelCache:
    """Takes the place of numba's cache of one function, whose files depend on paths and trust any content."""

    cache_path = None

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        from numba.core.compiler import CompileResult

        context.refresh()
        if content := _read(self._name(signature)):
            # A class of its arguments may have moved or changed, outside the package.
            with suppress(AttributeError, ImportError):
                saved_for, parts = pickle.loads(content)
                if saved_for == signature:
                    return CompileResult._rebuild(context, *parts)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        from numba.core.serialize import dumps

        if compiled.library.has_dynamic_globals:
            raise TypeError(f"{self._function.__name__} holds an address, so it cannot be cached")
        _write(self._name(signature), dumps((signature, compiled._reduce())))

    def _name(self, signature: Any) -> str:
        function = self._function
        source = Path(inspect.getfile(function))
        enclosed = pickle.dumps([cell.cell_contents for cell in function.__closure__ or ()])
        digest = hashlib.sha256(f"{function.__code__.co_firstlineno} {signature}".encode() + enclosed)
        return (
            f"{_folder_of(source.parent)}/{source.stem}.{function.__name__}-{digest.hexdigest()[:8]}.kernel"
        )
