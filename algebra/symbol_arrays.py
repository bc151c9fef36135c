"""Converting the user's symbols to a checked NumPy array, and adding such arrays mod q.

Iterating over another library's container is not enough: a pandas table gives its column labels, a
Biopython sequence its letters, and NumPy's `poly1d` its coefficients from the highest power down.
The containers are recognised by their attributes, so that none of those libraries is imported.
"""

import re
from collections.abc import Iterable, Mapping, Set
from numbers import Real
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from orientable.common.errors import InputError
from orientable.common.limits import MAX_Q, integer
from orientable.formats.alphabets import allowed_range, labels_hint
from orientable.formats.reading import parse

from .galois_fields import require_residues

Array: TypeAlias = NDArray[Any]
SymbolsLike: TypeAlias = str | Iterable[int] | Array
T = TypeVar("T")

_BLOCK = 2**16  # symbols added at a time: they fit the cache, and their sum fits 32 bits


def symbol_type(q: int) -> type[np.unsignedinteger[Any]]:
    return np.uint8 if q <= 256 else np.uint16


def is_scalar(value: object) -> bool:
    if isinstance(value, str):  # NumPy's strings have the shape of a scalar
        return False
    return isinstance(value, int | Real | np.bool_) or getattr(value, "shape", None) == ()


def as_symbols(
    data: SymbolsLike, *, q: int | None, alphabet: str | None = None, titles: bool = True
) -> Array:
    """`data` as a flat array of symbols below q, which may share its memory.

    Nothing is reduced mod q: a value out of range is an error that gives its position. Without
    `titles`, text is all symbols, so that a wrong first one cannot pass for a title.
    """
    own_q = getattr(data, "q", None)
    if q is not None and isinstance(own_q, int) and own_q != q:
        raise InputError(f"the sequence is over Z_{own_q}, but q = {q} was given")
    if (text := text_of(data)) is not None:
        array = parse(text, q=q, alphabet=alphabet, titles=titles)
    else:
        data = in_memory(data)
        require_residues(data, q, "the sequence")
        array = _flat_integers(data, alphabet)
    bound = MAX_Q if q is None else q
    largest = int(array.max()) if array.size else 0
    if largest >= bound or (array.size and array.dtype.kind != "u" and array.min() < 0):
        position = int(np.argmax((array < 0) | (array >= bound)))
        raise InputError(
            f"symbol {array[position]} at position {position} is out of range: "
            f"{allowed_range(q)}{labels_hint(q=q, least=array.min(), greatest=largest)}"
        )
    return np.ascontiguousarray(array, dtype=symbol_type(q or largest + 1))


def _flat_integers(data: Any, alphabet: str | None) -> Array:
    """Any list or array as a one-dimensional array of whole numbers, with the range unchecked."""
    if isinstance(data, bytes | bytearray) and re.fullmatch(rb"[\s -~]*\w[\s -~]*", data[:200]):
        raise InputError("these bytes look like text: decode them, or use numpy.frombuffer")
    array = as_flat_array(data, "a sequence")
    if array.dtype.kind in "iu":
        return array
    if array.dtype.kind == "b" or not array.size:
        return array.astype(np.uint8)
    if array.dtype.kind == "f":
        whole = np.isfinite(array) & (array == np.floor(array))
        if not whole.all():
            position = int(np.argmin(whole))
            raise InputError(f"{array[position]} at position {position} is not a whole number")
        return array
    values = array.astype(str).tolist() if array.dtype.kind == "S" else array.tolist()
    if alphabet and all(isinstance(value, str) for value in values):
        symbols = parse(" ".join(values), alphabet=alphabet, titles=False)
        if 1 < len(values) < len(symbols):
            raise InputError(
                f"these {len(values)} strings may be one sequence or several: "
                'for one, write "".join(strings), and otherwise give each by itself'
            )
        return symbols
    items = enumerate(values)
    return np.array([integer(x, f"the symbol at position {i}") for i, x in items], dtype=object)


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


def is_list_like(value: object) -> bool:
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


def as_array(value: Any, name: str) -> Array:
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


def as_flat_array(value: Any, name: str) -> Array:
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


def _require_list_like(value: object, name: str) -> None:
    if not is_list_like(value):
        raise InputError(
            f"{name} must be given in order, as in a list, tuple, string or array, "
            f"not {type(value).__name__}"
        )


def add(symbols: Array, constant: int, *, q: int, out: Array | None = None) -> Array:
    """symbols + constant mod q, without a division."""
    constant %= q
    if out is None:
        out = np.empty_like(symbols)
    if 2 * q > np.iinfo(symbols.dtype).max + 1:
        return np.take(np.roll(np.arange(q, dtype=symbols.dtype), -constant), symbols, out=out)
    for start in range(0, len(symbols), _BLOCK):
        total = symbols[start : start + _BLOCK] + constant
        # Where total < q the unsigned difference wraps round, and loses the comparison.
        np.minimum(total, total - q, out=out[start : start + _BLOCK])
    return out


def prefix_sums(symbols: Array, *, q: int, factor: int = 1, first: int = 0) -> Array:
    """t_0 = first and t_(i+1) = t_i + factor * s_i mod q: one term more than `symbols`."""
    sums = np.empty(len(symbols) + 1, dtype=symbols.dtype)
    sums[0] = first
    for start in range(0, len(symbols), _BLOCK):
        block = np.cumsum(symbols[start : start + _BLOCK], dtype=np.uint32)
        if factor != 1:
            block = block % q * (factor % q)
        block += sums[start]
        block -= block // q * q  # NumPy divides by a scalar far faster than it takes remainders
        sums[start + 1 : start + 1 + _BLOCK] = block
    return sums
