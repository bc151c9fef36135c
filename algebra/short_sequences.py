"""Fast operations on short sequences, which are held as bytes with one symbol to a byte.

A call into NumPy costs as much as a whole operation on a short sequence, and scripts make them
by the million. Here a map of symbols is `bytes.translate`, and a termwise sum is a sum of integers.
"""

import functools
from collections.abc import Callable
from operator import itemgetter

import numpy as np

MAX_LENGTH = 4096
MAX_Q = 128  # so that the sum of two symbols never carries into the next byte

_FROM_DIGITS = bytes.maketrans(b"0123456789", bytes(range(10)))
_TO_DIGITS = bytes.maketrans(bytes(range(10)), b"0123456789")
_ALPHABETS = [bytes(range(q)) for q in range(MAX_Q + 1)]
# `bytes` would take the elements of any galois field for integers too.
_INTEGERS = frozenset([int, np.int64, np.uint8])

from_bytes = int.from_bytes


def as_bytes(symbols: object, q: object) -> bytes | None:
    """The symbols of a short list, tuple or string of digits. None if anything is unusual."""
    if type(q) is not int or not 2 <= q <= MAX_Q:
        return None
    if type(symbols) is list or type(symbols) is tuple:
        if len(symbols) > MAX_LENGTH or not _INTEGERS.issuperset(map(type, symbols)):
            return None
        try:
            data = bytes(symbols)
        except ValueError:
            return None
    elif type(symbols) is str and q <= 10 and len(symbols) <= MAX_LENGTH and symbols.isdigit():
        data = symbols.encode().translate(_FROM_DIGITS)
    else:
        return None
    out_of_range = data.translate(None, _ALPHABETS[q])
    return None if out_of_range else data


def as_text(data: bytes, q: int) -> str:
    return data.translate(_TO_DIGITS).decode() if q <= 10 else " ".join(map(str, data))


@functools.lru_cache(maxsize=4096)
def table(q: int, factor: int = 1, constant: int = 0) -> bytes:
    """For `bytes.translate`: a -> factor * a + constant mod q."""
    return bytes((factor * a + constant) % q for a in range(256))


def termwise_sum(ours: bytes, theirs: bytes, q: int) -> bytes:
    return (from_bytes(ours) + from_bytes(theirs)).to_bytes(len(ours)).translate(table(q))


@functools.lru_cache(maxsize=256)
def window_cutter(count: int, n: int) -> Callable[[bytes], tuple[bytes, ...]]:
    """A function that cuts the first `count` windows out of a text, in one call."""
    if count == 1:
        return lambda text: (text[:n],)
    return itemgetter(*_slices(n)[:count])


@functools.lru_cache(maxsize=32)
def _slices(n: int) -> list[slice]:
    return [slice(i, i + n) for i in range(MAX_LENGTH)]
