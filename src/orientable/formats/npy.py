"""Reading symbols from NumPy's .npy files: a flat array, a row, a column, or a table's column."""

import io
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orientable.common.errors import InputError

from .symbol_parsing import CellError, Cells
from .text_pages import Page, pick


def is_npy(data: bytes) -> bool:
    return data.startswith(np.lib.format.MAGIC_PREFIX)


def read_npy(data: bytes, page: Page) -> NDArray[Any]:
    """Numbers are left for the caller to check, as those of any array are."""
    array, column = _array(data), page.options.column
    names = list(array.dtype.names or ())
    width = len(names) or (array.shape[1] if array.ndim == 2 else 1)
    if column is not None:
        k = pick(column, names or [""] * width, "column")
        array = array[names[k]] if names else array[:, k] if array.ndim == 2 else array
        page.note(f"read column {k + 1} of {width}")
    elif names or (array.ndim == 2 and 1 not in array.shape):
        raise InputError(
            f"this array of shape {array.shape} has {width} columns: "
            "if one holds the symbols, give it with --column"
        )
    if array.dtype.kind in "biuf":
        return array
    if array.dtype.kind not in "SU" or array.size != max(array.shape, default=1):
        raise InputError(f"a .npy file must hold numbers or letters in a row, not {array.dtype}")
    try:
        return Cells(page).read(array.ravel().astype(str).tolist())
    except CellError as error:
        raise InputError(f"position {error.index}: {error}") from None
    except (ValueError, SystemError):
        raise InputError("this is a damaged .npy file: its letters cannot be decoded") from None


def _array(data: bytes) -> NDArray[Any]:
    """Its header is checked against its size, so that it cannot ask for memory or a pickle."""
    stream = io.BytesIO(data)
    try:
        major, _ = np.lib.format.read_magic(stream)
        formats: Any = np.lib.format
        header = formats.read_array_header_1_0 if major == 1 else formats.read_array_header_2_0
        shape, by_columns, dtype = header(stream)
        if not dtype.hasobject:
            flat = np.frombuffer(data, dtype, offset=stream.tell())
            return flat.reshape(shape, order="F" if by_columns else "C")
    except Exception as error:  # NumPy's header parser raises many kinds
        raise InputError(f"this is a damaged .npy file: {error}") from None
    raise InputError("a .npy file must hold numbers or letters, and not pickled objects")
