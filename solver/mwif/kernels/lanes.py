"""Vectors of sixteen 32-bit floats for kernels.

numba's own vectoriser gives up on gathers and pays for every short loop's remainder. These are plain
LLVM vectors, which it splits to fit any processor. Arrays must be padded to a multiple of ``WIDTH``.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model

WIDTH = 16
_INDEX = ir.IntType(32)
_VECTOR = ir.VectorType(ir.FloatType(), WIDTH)
_PAIR = ir.VectorType(ir.FloatType(), 2)


class _Lanes(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")


_LANES = _Lanes()
register_model(_Lanes)(lambda manager, lanes: models.PrimitiveModel(manager, lanes, _VECTOR))


def _shuffle(builder: Any, left: Any, right: Any, order: Any) -> Any:
    return builder.shuffle_vector(left, right, ir.VectorType(_INDEX, len(order))(list(order)))


def _as_vectors(context: Any, builder: Any, signature: Any, values: Any) -> list[Any]:
    """The arguments, with each plain number repeated in every lane."""
    vectors = []
    for kind, value in zip(signature.args, values, strict=True):
        if kind != _LANES:
            number = context.cast(builder, value, kind, types.float32)
            first = builder.insert_element(_VECTOR(None), number, _INDEX(0))
            value = _shuffle(builder, first, first, [0] * WIDTH)
        vectors.append(value)
    return vectors


def _address(context: Any, builder: Any, kind: Any, array: Any, at: Any, element: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [at]), element.as_pointer())


def _lanewise(combine: Any) -> Any:
    @intrinsic
    def function(typing: Any, left: Any, right: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            return combine(builder, *_as_vectors(context, builder, signature, values))

        return _LANES(left, right), generate

    return function


def _define_operator(symbol: Any, instruction: str) -> None:
    function = _lanewise(lambda builder, a, b: getattr(builder, instruction)(a, b, flags=["contract"]))

    @overload(symbol, jit_options={"forceinline": True})
    def implement(left: Any, right: Any) -> Any:
        def apply(left: Any, right: Any) -> Any:
            return function(left, right)

        return apply if _LANES in (left, right) else None


_define_operator(operator.add, "fadd")
_define_operator(operator.sub, "fsub")
_define_operator(operator.mul, "fmul")
at_least = _lanewise(lambda builder, a, b: builder.select(builder.fcmp_ordered(">", a, b), a, b))
at_most = _lanewise(lambda builder, a, b: builder.select(builder.fcmp_ordered("<", a, b), a, b))


@intrinsic
def load(typing: Any, array: Any, at: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, array, values[0], values[1], _VECTOR), align=4)

    return _LANES(array, types.intp), generate


@intrinsic
def store(typing: Any, array: Any, at: Any, lanes: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(context, builder, array, values[0], values[1], _VECTOR), align=4)

    return types.void(array, types.intp, _LANES), generate


@intrinsic
def partners(typing: Any, lanes: Any) -> Any:
    """Lanes 0 and 1 swapped, 2 and 3 swapped, and so on."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _shuffle(builder, values[0], values[0], [lane ^ 1 for lane in range(WIDTH)])

    return _LANES(_LANES), generate


def _unzipped(context: Any, builder: Any, signature: Any, pairs: Any) -> Any:
    halves = [_shuffle(builder, pairs, pairs, range(first, 2 * WIDTH, 2)) for first in (0, 1)]
    return context.make_tuple(builder, signature.return_type, halves)


def _zipped(builder: Any, first: Any, second: Any) -> Any:
    return _shuffle(builder, first, second, [k // 2 + k % 2 * WIDTH for k in range(2 * WIDTH)])


@intrinsic
def load_pairs(typing: Any, table: Any, at: Any) -> Any:
    """Both columns of the rows from ``at`` of a two-column table."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        both = ir.VectorType(ir.FloatType(), 2 * WIDTH)
        address = _address(context, builder, table, values[0], builder.add(values[1], values[1]), both)
        return _unzipped(context, builder, signature, builder.load(address, align=4))

    return types.UniTuple(_LANES, 2)(table, types.intp), generate


@intrinsic
def store_pairs(typing: Any, table: Any, at: Any, first: Any, second: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = _zipped(
            builder, *_as_vectors(context, builder, signature.replace(args=(first, second)), values[2:])
        )
        address = _address(context, builder, table, values[0], builder.add(values[1], values[1]), pairs.type)
        builder.store(pairs, address, align=4)

    return types.void(table, types.intp, first, second), generate


def _pair_address(context: Any, builder: Any, table: Any, array: Any, row: Any) -> Any:
    return _address(context, builder, table, array, builder.add(row, row), _PAIR)


@intrinsic
def add_pair(typing: Any, target: Any, target_row: Any, source: Any, source_row: Any) -> Any:
    """``target[target_row] += source[source_row]`` on two-column tables, in one instruction."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = _pair_address(context, builder, target, *values[:2])
        addend = builder.load(_pair_address(context, builder, source, *values[2:]), align=4)
        builder.store(builder.fadd(builder.load(address, align=4), addend), address, align=4)

    return types.void(target, types.intp, source, types.intp), generate


@intrinsic
def copy_pair(typing: Any, target: Any, target_row: Any, source: Any, source_row: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pair = builder.load(_pair_address(context, builder, source, *values[2:]), align=4)
        builder.store(pair, _pair_address(context, builder, target, *values[:2]), align=4)

    return types.void(target, types.intp, source, types.intp), generate
