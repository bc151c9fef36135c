"""Turning the containers of other libraries into plain text, lists and arrays, or refusing them.

Iterating over such a container is not enough: a pandas table gives its column labels, a Biopython
sequence its letters, and NumPy's `poly1d` its coefficients from the highest power down. The
objects are recognised by their attributes, so that none of those libraries is imported.
"""

from collections.abc import Iterable, Mapping, Set
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from orientable.common.errors import InputError

T = TypeVar("T")


def text_of(value: Any) -> str | None:
    """The text of a string, or of a Biopython sequence or record. None for anything else."""
    if isinstance(value, str):
        return value
    if not (hasattr(type(value), "reverse_complement") and hasattr(value, "__bytes__")):
        return None
    try:
        return bytes(value).decode("latin-1")
    except ValueError:
        raise InputError(f"the letters of this {type(value).__name__} are not defined") from None


def is_list_like(value: Any) -> bool:
    """Whether it holds items in an order of its own, as text, a set or a polynomial does not."""
    if isinstance(value, Set | Mapping | np.poly1d) or text_of(value) is not None:
        return False
    if getattr(value, "is_FiniteSet", False) or getattr(value, "shape", None) == ():
        return False
    return isinstance(value, Iterable) or hasattr(value, "__array__")


def in_memory(value: T) -> T | list[Any]:
    """An iterator or other plain collection as a list, whose items can be looked at twice."""
    if isinstance(value, list | tuple | str | bytes | bytearray):
        return value
    knows_more = hasattr(value, "__array__") or hasattr(value, "q")
    return list(cast(Iterable[Any], value)) if not knows_more and is_list_like(value) else value


def as_array(value: Any, name: str) -> NDArray[Any]:
    """The items of a list, an array, a table or a matrix, by position and never by label."""
    _require_list_like(value, name)
    if isinstance(value, np.ndarray) and np.any(getattr(value, "mask", False)):
        raise InputError(f"the array has masked entries, and {name} can have no gaps")
    try:
        return np.asarray(value if hasattr(value, "__array__") else list(value))
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{name} must be flat, not a list of lists") from None


def as_flat_array(value: Any, name: str) -> NDArray[Any]:
    """The same with one dimension. A table with only one row or one column will do."""
    array = as_array(value, name)
    if array.ndim == 2 and 1 in array.shape:
        return array.ravel()
    if array.ndim != 1:
        raise InputError(f"{name} must be flat, but this one has shape {array.shape}")
    return array


def as_list(value: Any, name: str) -> list[Any]:
    """The same as a list, in which the numbers of an array have become Python's own."""
    if hasattr(value, "__array__"):
        return list(as_flat_array(value, name).tolist())
    _require_list_like(value, name)
    return [x.item() if isinstance(x, np.generic) else x for x in value]


def _require_list_like(value: Any, name: str) -> None:
    if not is_list_like(value):
        raise InputError(
            f"{name} must be given in order, as in a list, tuple, string or array, "
            f"not {type(value).__name__}"
        )
