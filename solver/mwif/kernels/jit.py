"""The decorators that compile kernels.

A cached caller must not outlive a change to its callee. Each cache folder is therefore named after the
content of every file that its kernels may call: those beside them, and those in this package.
"""

from collections.abc import Callable
from typing import Any, TypeVar

import numba

from mwif.kernels.cache.entries import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])


def _compiled(function: Any, **options: bool) -> Any:
    return numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)(function)


def kernel(function: Function) -> Function:
    """A cached function that Python calls. It releases the GIL, and may allocate arrays."""
    compiled = _compiled(function)
    compiled._cache = KernelCache(function)
    return compiled


def step(function: Function) -> Function:
    """A function that only kernels call. It allocates nothing, which spares it reference counting."""
    return _compiled(function, _nrt=False, no_cpython_wrapper=True)


def inline(function: Function) -> Function:
    """A ``step`` so small and hot that it is always inlined."""
    return _compiled(function, _nrt=False, no_cpython_wrapper=True, forceinline=True)
