"""Writing JSON whose large integers survive programs, such as jq, that round them to doubles."""

import json
import sys
from collections.abc import Mapping
from typing import Any

from orientable.common.errors import InputError
from orientable.common.limits import all_digits

_SAFE = 2**53 - 1


def dump_json(data: Any, *, indent: int | None = None) -> str:
    """Each field that holds an integer past 2^53 gains a `NAME_exact`, with it as a string."""
    separators = (",", ":") if indent is None else None
    with all_digits():
        return json.dumps(_with_exact_fields(data), indent=indent, separators=separators)


@all_digits()
def states(document: dict[str, Any], name: str, value: int) -> bool:
    """Whether the field is `value`, allowing for the rounding of a large one."""
    number, exact = document.get(name), document.get(f"{name}_exact")
    if exact not in (None, str(value)):
        return False
    if type(number) is int and number == value:
        return True
    if value > sys.float_info.max:  # such a program keeps nothing of it
        return exact is not None
    is_a_double = type(number) in (int, float) and abs(number or 0) <= sys.float_info.max
    return value > _SAFE and is_a_double and float(number or 0) == float(value)


def certificate_field(data: Any, name: str, expected: type = object) -> Any:
    if not isinstance(data, Mapping) or name not in data:
        raise InputError(f"the certificate lacks the field {name!r}")
    if not isinstance(data[name], expected):
        raise InputError(f"the field {name!r} must be a {expected.__name__}")
    return data[name]


def _with_exact_fields(data: Any) -> Any:
    if isinstance(data, dict):
        fields = {}
        for name, value in data.items():
            fields[name] = _with_exact_fields(value)
            if _is_large(value):
                fields[f"{name}_exact"] = _as_strings(value)
        return fields
    if isinstance(data, list | tuple) and not set(map(type, data)) <= {int}:
        return [_with_exact_fields(item) for item in data]
    return data


def _is_large(value: Any) -> bool:
    if isinstance(value, list | tuple):
        if set(map(type, value)) == {int}:
            return bool(max(value) > _SAFE or min(value) < -_SAFE)
        return any(map(_is_large, value))
    return isinstance(value, int) and abs(value) > _SAFE


def _as_strings(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_as_strings(item) for item in value]
    return str(value) if type(value) is int else value
