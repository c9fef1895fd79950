"""Random numbers, bit tricks and union-find for kernels."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from mwif.core.arrays import Ints, Words
from mwif.kernels.jit import inline


@inline
def unsigned(index: int) -> Any:
    """An index that numba need not test for a minus sign."""
    return np.uint32(index)


@inline
def scrambled(value: Any) -> Any:
    """The SplitMix64 hash of ``value``."""
    bits = np.uint64(value) + np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inline
def uniform(seed: Words) -> float:
    """The next number in [0, 1) of the stream whose state is ``seed[0]``."""
    seed[0] += np.uint64(0x9E3779B97F4A7C15)
    return np.int64(scrambled(seed[0]) >> np.uint64(11)) * 2.0**-53


@inline
def find(parent: Ints, vertex: int) -> int:
    """The representative of ``vertex`` in a union-find structure, with path halving."""
    while parent[vertex] != vertex:
        parent[vertex] = parent[parent[vertex]]
        vertex = parent[vertex]
    return vertex


@intrinsic
def lowest_bit(typing: Any, word: Any) -> Any:
    """The position of the lowest set bit of a 64-bit word that is not 0."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.cttz(values[0], ir.IntType(1)(1))

    return types.int64(word), generate


@intrinsic
def bit_count(typing: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.ctpop(values[0])

    return types.int64(word), generate
