"""Reading symbols from JSON: a list, an object with a list in it, or one column of some rows."""

import json
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from numpy.typing import NDArray

from orientable.common.errors import InputError

from .plain_text import read_plain
from .symbol_parsing import CellError, Cells
from .text_pages import Page, listed, pick
from .unread_formats import JSON_LINES, is_json_lines

_OBJECT = r'\{\s*+"[^"\n]*+"\s*+:'
_ROW_NUMBER = re.compile(r"[0-9]{1,18}")


def is_json_object(text: str) -> bool:
    return bool(re.match(rf"\s*+{_OBJECT}", text))


def is_json(page: Page) -> bool:
    """An object, or a list of rows. A flat list has better errors as a list literal."""
    if re.match(rf"\s*+\[?\s*+{_OBJECT}", page.text):
        return True
    return page.options.column is not None and bool(re.match(r"\s*+\[\s*+\[", page.text))


def parse_json(text: str | bytes) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        if isinstance(error, json.JSONDecodeError) and is_json_lines(error):
            raise InputError(JSON_LINES) from None
        raise InputError(f"this is not valid JSON: {error}") from None


def read_json(page: Page) -> NDArray[Any]:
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
    else:
        names = [name for name, value in fields.items() if _may_be_symbols(page, value)]
        if not names:
            raise InputError("this JSON holds no list of symbols, and is not a saved track")
        if len(names) > 1:
            raise InputError(f"this JSON holds several lists: give --column one of {listed(names)}")
        name = names[0]
    symbols = _symbols(page, fields[name], repr(name))
    others = listed([repr(other) for other in fields if other != name])
    page.note(f"read the field {name!r}" + (f", and skipped {others}" if others else ""))
    return symbols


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


def _symbols(page: Page, value: Any, name: str) -> NDArray[Any]:
    if isinstance(value, str):
        try:
            return read_plain(page.part(value, 1))
        except InputError as error:
            raise InputError(f"in {name}, {error}") from None
    if not isinstance(value, list):
        raise InputError(f"{name} is not a list of symbols")
    try:
        return Cells(page).read([str(item) for item in value])
    except CellError as error:
        raise InputError(f"item {error.index + 1} of {name}: {error}") from None
