"""A prefetch instruction for compiled kernels that spend their time waiting on cache misses.

Without it, the solver takes about 1.4 times as long once q^n is past 2^25.
"""

import functools
from typing import Any


def prefetch(array: Any, index: int) -> None:
    """Start to fetch `array[index]`, which will soon be wanted. It changes no result.

    The interpreter does nothing here, and compiled code has one instruction, which cannot fault.
    """


@functools.cache
def teach_prefetch() -> None:
    """Tell Numba what `prefetch` compiles to."""
    from llvmlite import ir
    from numba import extending, types
    from numba.core import cgutils

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array_type, index_type = signature.args
        array = context.make_array(array_type)(context, builder, arguments[0])
        index = context.cast(builder, arguments[1], index_type, types.intp)
        item = cgutils.get_item_pointer(context, builder, array_type, array, [index])
        address, number = cgutils.voidptr_t, ir.IntType(32)
        shape = ir.FunctionType(ir.VoidType(), [address, number, number, number])
        instruction = builder.module.declare_intrinsic("llvm.prefetch", [address], shape)
        to_read, keep_close, is_data = number(0), number(3), number(1)
        builder.call(instruction, [builder.bitcast(item, address), to_read, keep_close, is_data])
        return context.get_dummy_value()

    def result_type(array: Any, index: Any) -> Any:
        return types.none

    extending.type_callable(prefetch)(lambda context: result_type)
    extending.lower_builtin(prefetch, types.Array, types.Integer)(emit)
