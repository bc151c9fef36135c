"""The limits on q, n and a sequence's length, and the checks of integer arguments against them."""

import operator
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from math import isqrt
from typing import Any

from .errors import InputError, LimitError

MAX_Q = 2**16
MAX_N = 1024
MAX_UNSTORED_N = 256  # for a track that is located in without being stored
MAX_SYMBOLS = 2**27  # the longest sequence that a construction stores


def integer(value: Any, name: str, *, least: int | None = None, limit: int | None = None) -> int:
    """`value` as a Python int. NumPy and SymPy integers pass; floats and booleans do not."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{name} must be an integer, not {value!r}")
    number = operator.index(value)
    if least is not None and number < least:
        raise InputError(f"{name} must be at least {least}, not {in_brief(number)}")
    if limit is not None and number > limit:
        raise LimitError(f"{name} = {in_brief(number)} is past the limit of {limit}")
    return number


def alphabet_size(q: Any) -> int:
    return integer(q, "q", least=2, limit=MAX_Q)


def order(n: Any, *, least: int = 1) -> int:
    return integer(n, "n", least=least, limit=MAX_N)


def require_few_words(q: int, n: int, limit: int, purpose: str = "") -> None:
    """Raise `LimitError` if there are more than `limit` words of n symbols."""
    if q**n > limit:
        raise LimitError(f"q^n = {q}^{n} is past the limit of {limit}{purpose}")


def require_storable(count: int, what: str) -> None:
    """Refuse, before anything is allocated, to hold more than `MAX_SYMBOLS` items."""
    if count > MAX_SYMBOLS:
        size = f"{count:,}" if count < 10**30 else f"over 2^{count.bit_length() - 1}"
        raise LimitError(f"{what} would hold {size} items, past the limit of {MAX_SYMBOLS:,}")


@contextmanager
def all_digits() -> Iterator[None]:
    """Lift, for a moment, Python's limit on the digits that it prints. q^n may have 4,933."""
    usual = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(usual)


def in_brief(number: int) -> str:
    """A number for a message: in full, or to three figures if it is too long to read."""
    from decimal import Decimal

    return str(number) if abs(number) < 10**30 else f"about {Decimal(number):.2e}"


def is_prime(q: int) -> bool:
    return q > 1 and all(q % d for d in range(2, isqrt(q) + 1))
