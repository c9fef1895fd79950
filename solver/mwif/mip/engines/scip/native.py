"""Two calls into SCIP's C library that PySCIPOpt lacks, or makes while holding the GIL.

Where the library cannot be reached both still work, only less promptly.
"""

import ctypes
from functools import cache
from pathlib import Path
from typing import Any

import pyscipopt


def interrupt(scip: Any) -> None:
    """End the solve, even inside an LP. Safe from any thread."""
    # Between its phases SCIP forgets an interrupt, or fails on it. A limit always holds.
    scip.setParam("limits/time", 0)
    if (library := _library()) and scip.getStage() == pyscipopt.SCIP_STAGE.SOLVING:
        library.SCIPinterruptLP(_address(scip), 1)


def free(scip: Any) -> None:
    """Release the model. A large search tree takes seconds to free, so that is done without the GIL."""
    if library := _library():
        library.SCIPfreeProb(_address(scip))
    scip.free()


@cache
def _library() -> ctypes.CDLL | None:
    extension = Path(pyscipopt.scip.__file__)
    # Windows does not look for a symbol in a library's dependencies.
    for path in (extension, *extension.parents[1].glob("pyscipopt*/libscip*.dll")):
        library = ctypes.CDLL(str(path))
        if hasattr(library, "SCIPinterruptLP"):
            return library
    return None


def _address(scip: Any) -> ctypes.c_void_p:
    signature = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
    unwrap = signature(("PyCapsule_GetPointer", ctypes.pythonapi))
    return ctypes.c_void_p(unwrap(scip.to_ptr(give_ownership=False), b"scip"))
