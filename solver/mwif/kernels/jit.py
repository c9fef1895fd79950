"""The decorators that compile kernels, and where their machine code is cached.

numba checks only a function's own file for changes, so a cached caller would outlive a change to its
callee. Each cache folder is therefore named after the content of every file that its kernels may call:
those beside them, and those in this package.
"""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numba

from mwif.kernels.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])


def _compiled(function: Any, **options: bool) -> Any:
    usual = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder(Path(inspect.getfile(function)).parent))
    try:
        return numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)(function)
    finally:
        numba.config.CACHE_DIR = usual


def kernel(function: Function) -> Function:
    """A cached function that Python calls. It releases the GIL, and may allocate arrays."""
    return _compiled(function, cache=True)


def step(function: Function) -> Function:
    """A function that only kernels call. It allocates nothing, which spares it reference counting."""
    return _compiled(function, _nrt=False, no_cpython_wrapper=True)


def inline(function: Function) -> Function:
    """A ``step`` so small and hot that it is always inlined."""
    return _compiled(function, _nrt=False, no_cpython_wrapper=True, forceinline=True)
