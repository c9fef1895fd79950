"""Arrays laid out for vector instructions."""

import math

import numpy as np

_CACHE_LINE = 64


def aligned_zeros(shape: tuple[int, int], kind: type) -> np.ndarray:
    """Zeros that start on a cache line, so that no vector straddles two."""
    count = math.prod(shape)
    cells: np.ndarray = np.zeros(count + _CACHE_LINE, kind)
    skip = -cells.ctypes.data % _CACHE_LINE // cells.itemsize
    return cells[skip : skip + count].reshape(shape)
