"""Deciding whether arithmetic between a sequence and a NumPy value is done mod q or on arrays."""

from typing import Any

import numpy as np

from orientable.common.errors import InputError

from .galois_fields import field_order
from .symbol_arrays import is_scalar

_REFLECTED = {np.add: "__radd__", np.subtract: "__rsub__", np.multiply: "__rmul__"}


def is_constant(value: object) -> bool:
    """Whether it is a number that is meant to act in Z_q. NumPy's floats act on the array."""
    if isinstance(value, np.generic):
        return isinstance(value, np.integer)
    return is_scalar(value)


def require_clear_operand(value: Any, q: int, *, is_factor: bool = False) -> None:
    """Refuse an operand of +, - or * for which it is unclear whether the result is mod q.

    Those are the arrays of integers, which know no q, and the values in a field of another size.
    """
    if size := field_order(value):
        if size != q or type(value).degree > 1:
            raise InputError(f"arithmetic needs one alphabet, and GF({size}) is not Z_{q}")
    elif hasattr(value, "__array__") and not isinstance(getattr(value, "q", None), int):
        array = np.asarray(value)
        if array.ndim and array.dtype.kind in ("iuO" if is_factor else "iuOb"):
            raise TypeError(
                f"arithmetic between a sequence over Z_{q} and this {type(value).__name__} may or "
                f"may not be meant mod {q}: for a sum mod {q}, make it a Ring or a Word; for "
                "plain integers, use the sequence's `array`"
            )


class ArrayOperand:
    """A base class for sequences: NumPy's integers act on them as `int` does, in Z_q.

    A sum, difference or product with an array of integers is refused, as it is with a list. Every
    other NumPy operation treats the sequence as a plain array.
    """

    __slots__ = ()

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        is_operator = ufunc in _REFLECTED and method == "__call__" and not options
        if is_operator:
            first, q = inputs[0], self.q  # type: ignore[attr-defined]
            for value in inputs:
                require_clear_operand(value, q, is_factor=ufunc is np.multiply)
            if isinstance(first, np.integer | np.ndarray) and _is_one_integer(first):
                return getattr(self, _REFLECTED[ufunc])(first)
        if any(isinstance(target, ArrayOperand) for target in options.get("out", ())):
            return NotImplemented
        options = {name: _plain(value) for name, value in options.items()}
        return getattr(ufunc, method)(*map(_plain, inputs), **options)


def _is_one_integer(value: Any) -> bool:
    return value.shape == () and value.dtype.kind in "iu"


def _plain(value: Any) -> Any:
    return np.asarray(value) if isinstance(value, ArrayOperand) else value
