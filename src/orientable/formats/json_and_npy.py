"""Reading symbols from the formats that a library parses: JSON, and NumPy's .npy files."""

import io
import json
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from orientable.common.errors import InputError

from .pages import Page, Symbols, listed, pick
from .separated_lists import read_list
from .spellings import read_cells

JSON_OBJECT = r'\s*+\{\s*+"[^"\n]*+"\s*+:'
_ROW_NUMBER = re.compile(r"[0-9]{1,18}")


def parse_json(text: str | bytes) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"this is not valid JSON: {error}") from None


def is_json(page: Page) -> bool:
    """An object, or a list of rows. A flat list has better errors from `read_list`."""
    if re.match(rf"\s*+\[?{JSON_OBJECT}", page.text):
        return True
    return page.options.column is not None and bool(re.match(r"\s*+\[\s*+\[", page.text))


def read_json(page: Page) -> Symbols:
    """Read the field that `column` names, or else the only list that could be symbols."""
    data, column = parse_json(page.text), page.options.column
    if isinstance(data, list) and data and isinstance(data[0], dict | list):
        data = _columns(data)
    elif isinstance(data, dict) and not any(_may_be_symbols(page, x) for _, x in _fields(data)):
        data = _from_pandas(data)
    if not isinstance(data, dict):
        if column is not None:
            raise InputError("this JSON is one list, and has no columns")
        return _symbols(page, data, "the list")
    fields = dict(_fields(data))
    if column is not None:
        name = list(fields)[pick(column, list(fields), "column")]
    elif str(fields.get("format")).startswith("orientable-"):  # its q, n and kind would be lost
        raise InputError("a saved track must be alone in its file: remove any comment or fence")
    else:
        names = [name for name, value in fields.items() if _may_be_symbols(page, value)]
        if not names:
            raise InputError("this JSON holds no list of symbols, and is not a saved track")
        if len(names) > 1:
            raise InputError(f"this JSON holds several lists: give --column one of {listed(names)}")
        name = names[0]
    others = listed([repr(other) for other in fields if other != name])
    page.note(f"read the field {name!r}" + (f", and skipped {others}" if others else ""))
    return _symbols(page, fields[name], repr(name))


def read_npy(data: bytes, page: Page) -> NDArray[Any]:
    """Numbers are left for the caller to check, as those of any array are."""
    try:
        array = np.lib.format.read_array(stream := io.BytesIO(data), allow_pickle=False)
    except Exception as error:  # NumPy's parser of headers raises many kinds
        raise InputError(f"this .npy file is damaged, or holds pickled objects: {error}") from None
    if stream.read(1):
        raise InputError("this .npy file is damaged, or holds more than one array")
    names = list(array.dtype.names or ())
    width = len(names) or (array.shape[1] if array.ndim == 2 else 1)
    if page.options.column is not None:
        k = pick(page.options.column, names or [""] * min(width, len(data)), "column")
        array = array[names[k]] if names else array[:, k] if array.ndim == 2 else array
        page.note(f"read column {k + 1} of {width}")
    elif names or (array.ndim == 2 and 1 not in array.shape):
        cause = f"this array of shape {array.shape} has {width} columns"
        raise InputError(f"{cause}: if one holds the symbols, give it with --column")
    if array.dtype.kind in "biuf":
        return array
    is_row = array.size == max(array.shape, default=1) and array.itemsize
    if array.dtype.kind not in "SU" or not is_row:
        raise InputError(f"a .npy file must hold numbers or letters in a row, not {array.dtype}")
    try:
        letters = array.ravel().astype(str).tolist()
    except (ValueError, SystemError):
        raise InputError("this .npy file is damaged: its letters cannot be decoded") from None
    return _symbols(page, letters, "the array")


def _columns(rows: list[Any]) -> dict[str, list[Any]]:
    records = [dict(enumerate(row, 1)) if isinstance(row, list) else row for row in rows]
    for number, record in enumerate(records, 1):
        if not isinstance(record, dict):
            raise InputError(f"item {number} is not a row, although the first item is")
    keys = dict.fromkeys(key for record in records for key in record)
    if len(keys) > 1000:
        raise InputError(f"these rows have {len(keys)} different fields, so they make no table")
    return {str(key): [record.get(key) for record in records] for key in keys}


def _from_pandas(data: dict[str, Any]) -> list[Any] | dict[str, Any]:
    """A Series as a list, or a DataFrame as its columns, from what `to_json()` writes by default.

    Any other object is returned as it is.
    """
    if _is_series(data):
        return _in_row_order(data)
    if all(map(_is_series, data.values())):
        return {name: _in_row_order(column) for name, column in data.items()}
    return data


def _is_series(value: Any) -> bool:
    """Whether this is an object from the numbers of rows to single values."""
    if not isinstance(value, dict) or not value or not all(map(_ROW_NUMBER.fullmatch, value)):
        return False
    return not any(isinstance(cell, dict | list) for cell in value.values())


def _in_row_order(series: dict[str, Any]) -> list[Any]:
    """The values of a Series whose rows count upwards, even if its keys were sorted as text."""
    keys = list(series)
    if keys == sorted(keys):
        keys.sort(key=int)
    for before, key in pairwise(keys):
        if int(key) != int(before) + 1:
            raise InputError(
                f"the keys of this JSON number its rows, but {key} comes after {before}: if no row "
                "is missing or out of order, save it with reset_index(drop=True).to_json()"
            )
    return [series[key] for key in keys]


def _fields(data: dict[str, Any], path: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in data.items():
        if isinstance(value, dict) and path.count(".") < 20:
            yield from _fields(value, f"{path}{key}.")
        else:
            yield f"{path}{key}", value


def _may_be_symbols(page: Page, value: Any) -> bool:
    if isinstance(value, str):
        return bool(re.fullmatch(rf"(?:{page.symbol}[ ,]*+){{3,}}+", value))
    return isinstance(value, list) and bool(value) and not isinstance(value[0], dict)


def _symbols(page: Page, value: object, name: str) -> Symbols:
    def fail(index: int, cause: str) -> NoReturn:
        raise InputError(f"item {index + 1} of {name}: {cause}") from None

    if isinstance(value, list):
        return read_cells(page, list(map(str, value)), fail)
    if not isinstance(value, str):
        raise InputError(f"{name} is not a list of symbols")
    try:
        return read_list(page.part(value))
    except InputError as error:
        raise InputError(f"in {name}, {error}") from None
