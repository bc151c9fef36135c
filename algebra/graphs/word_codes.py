"""Many words of one length as an array of their codes, which are exact however long they are."""

from typing import Any

import numpy as np

from orientable.common.limits import integer

from ..mirrors import Mirror
from ..sequences import Word
from ..symbol_arrays import Array, symbol_type

MAX_WORDS = 2**28  # in a set, and among the words that are tried for one


def code_type(q: int, n: int) -> Any:
    return np.int32 if q**n < 2**31 else np.int64 if q**n < 2**63 else object


def codes_of(rows: Array, q: int) -> Array:
    """The code of each row of symbols."""
    codes = np.zeros(len(rows), dtype=code_type(q, rows.shape[1]))
    for column in rows.T:
        codes *= q
        codes += column.astype(codes.dtype)
    return codes


def rows_of(codes: Array, *, q: int, n: int) -> Array:
    """The n symbols of each code, as one row."""
    rows = np.empty((len(codes), n), dtype=symbol_type(q))
    for i in reversed(range(n)):
        shorter = codes // q
        rows[:, i], codes = codes - shorter * q, shorter
    return rows


def in_order(codes: Array) -> Array:
    """The codes, sorted and each only once."""
    codes = np.sort(codes)
    return np.delete(codes, np.flatnonzero(codes[1:] == codes[:-1]))


def is_among(codes: Array, members: Array) -> Array:
    """For each code, whether it is one of the `members`, which are sorted."""
    if not len(members):
        return np.zeros(len(codes), dtype=bool)
    if codes.dtype != object and members[-1] < 16 * len(codes):
        is_member = np.zeros(int(members[-1]) + 2, dtype=bool)
        is_member[members] = True
        return is_member.take(codes, mode="clip")
    return np.asarray(members.take(members.searchsorted(codes), mode="clip") == codes)


def mirrored(codes: Array, mirror: Mirror, n: int) -> Array:
    """The code of each word's mirror, from those of blocks of its symbols, last block first."""
    q, images = mirror.q, np.zeros_like(codes)
    block = max(1, 16 // q.bit_length())
    for done in range(0, n, block):
        size = min(block, n - done)
        shorter = codes // q**size
        last_block = (codes - shorter * q**size).astype(np.int32)
        images = images * q**size + mirror.codes(n=size).astype(codes.dtype)[last_block]
        codes = shorter
    return images


def inverse_image(codes: Array, morphism: Any, *, q: int, n: int) -> Array:
    """The words that the morphism sends to one of these words of n symbols. Both are sorted.

    They grow by a symbol at a time, and each is kept while its image starts one of the words.
    """
    d, tried = morphism.degree, "the number of words to try"
    integer(q ** (d + 1), tried, limit=MAX_WORDS // (d + 1))
    blocks = rows_of(np.arange(q ** (d + 1)), q=q, n=d + 1)
    rule = morphism(Word._adopt(blocks.ravel(), q)).array[:: d + 1].reshape(q**d, q)
    starts = [codes]
    while len(starts) < n:
        starts.append(in_order(starts[-1] // q))
    integer(max(map(len, starts[1:]), default=1) * q ** (d + 1), tried, limit=MAX_WORDS)
    lifts = np.arange(q**d).astype(code_type(q, n + d))
    images = np.zeros(q**d, dtype=codes.dtype)
    for allowed in reversed(starts):
        integer(len(lifts) * q, tried, limit=MAX_WORDS)
        next_symbols = rule[(lifts % q**d).astype(np.int32)].astype(codes.dtype)
        images = (q * images[:, np.newaxis] + next_symbols).ravel()
        lifts = (q * lifts[:, np.newaxis] + np.arange(q).astype(lifts.dtype)).ravel()
        is_kept = is_among(images, allowed)
        lifts, images = lifts[is_kept], images[is_kept]
    return lifts
